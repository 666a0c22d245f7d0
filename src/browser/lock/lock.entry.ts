import { PAYLOAD_VERSION, type Payload } from '../../lock/payload.js';
import { secretsApi, secretsGate, whenPageIsFinal } from '../secrets/api.js';
import { word } from '../words.js';
import { openPayload, type Bytes } from './cryptography.js';
import { forgetKeys, keepKey, knownKeys } from './keyring.js';
import { PasswordForm } from './password-form.js';
import { primitivesFor } from './primitives.js';
import { reveal } from './reveal.js';

const primitives = primitivesFor((document.currentScript as HTMLScriptElement).src);
const widgets: Widget[] = [];

class Widget {
  private readonly payload: Payload;

  constructor(private readonly element: HTMLElement) {
    this.payload = JSON.parse(element.querySelector('script')?.textContent ?? '') as Payload;
    const recipe = async (): Promise<Payload> => {
      if (this.payload.version !== PAYLOAD_VERSION) throw new Error(word('pageChanged'));
      return this.payload;
    };
    const form = element.querySelector('form') as HTMLFormElement;
    new PasswordForm(form, primitives, recipe, (key, remember) => this.tryTypedKey(key, remember));
  }

  async tryKnownKeys(): Promise<void> {
    for (const key of knownKeys(this.payload.salt)) {
      if (await this.tryKey(key)) return;
    }
  }

  private async tryKey(key: Bytes): Promise<boolean> {
    const html = await openPayload(primitives, this.payload, key);
    if (html !== undefined && this.element.isConnected) {
      reveal(this.element, html, () => {
        forgetKeys(this.payload.salt);
        location.reload();
      });
    }
    return html !== undefined;
  }

  private async tryTypedKey(key: Bytes, remember: boolean): Promise<boolean> {
    // The page's pictures are sealed apart from it. Its text is worth showing even without them.
    await secretsGate()
      ?.load()
      .then(() => secretsApi()?.admit(key))
      .catch(() => undefined);
    if (!(await this.tryKey(key))) return false;
    keepKey(this.payload.salt, key, remember);
    await Promise.all(widgets.filter((other) => other !== this).map((other) => other.tryKey(key)));
    return true;
  }
}

// Every widget brings this script. The first copy to run takes them all.
whenPageIsFinal(() => {
  for (const element of document.querySelectorAll<HTMLElement>('.ursa-lock:not([data-ready])')) {
    element.dataset.ready = '';
    widgets.push(new Widget(element));
  }
  // A failure here shows again, with its message, when the reader submits the form.
  for (const widget of widgets) widget.tryKnownKeys().catch(() => undefined);
});

// The Back button must not bring back a page that has been locked since.
addEventListener('pageshow', ({ persisted }) => {
  if (persisted && widgets.length > 0) location.reload();
});
