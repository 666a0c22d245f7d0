import { PAYLOAD_VERSION, type Payload } from '../../lock/payload.js';
import { word } from '../words.js';
import { deriveKey, openPayload, type Bytes } from './cryptography.js';
import { fallbackCrypto } from './fallback-client.js';
import { forgetKeys, keepKey, knownKeys } from './keyring.js';
import { reveal } from './reveal.js';
import { webCrypto } from './web-crypto.js';

const ownUrl = (document.currentScript as HTMLScriptElement).src;
const primitives = globalThis.crypto?.subtle
  ? webCrypto
  : fallbackCrypto(new URL('lock-fallback.js', ownUrl));

class Widget {
  private readonly payload: Payload;
  private readonly field: HTMLInputElement;
  private isBusy = false;

  constructor(private readonly element: HTMLElement) {
    this.payload = JSON.parse(this.part('script').textContent ?? '') as Payload;
    this.field = this.part('input[type=password]');
    const form = this.part('form');
    const submit = (): void => {
      void this.submit(this.field.value, this.part<HTMLInputElement>('input[type=checkbox]').checked);
    };
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      submit();
    });
    if ('submitted' in form.dataset) submit();
  }

  private part<Part extends HTMLElement>(selector: string): Part {
    return this.element.querySelector(selector) as Part;
  }

  private say(message: string): void {
    this.part('.lock-status').textContent = message;
  }

  async tryKey(key: Bytes): Promise<boolean> {
    const html = await openPayload(primitives, this.payload, key);
    if (html !== undefined && this.element.isConnected) {
      reveal(this.element, html, () => {
        forgetKeys(this.payload.salt);
        location.reload();
      });
    }
    return html !== undefined;
  }

  async tryKnownKeys(): Promise<void> {
    for (const key of knownKeys(this.payload.salt)) {
      if (await this.tryKey(key)) return;
    }
  }

  async submit(password: string, remember: boolean): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    const progress = this.part<HTMLProgressElement>('progress');
    this.field.removeAttribute('aria-invalid');
    this.say(word('unlocking'));
    try {
      if (this.payload.version !== PAYLOAD_VERSION) throw new Error(word('pageChanged'));
      const key = await deriveKey(primitives, password, this.payload, (share) => {
        progress.hidden = false;
        progress.value = share;
      });
      if (await this.tryKey(key)) {
        keepKey(this.payload.salt, key, remember);
        await Promise.all(widgets.filter((other) => other !== this).map((other) => other.tryKey(key)));
      } else {
        this.say(word('wrongPassword'));
        this.field.setAttribute('aria-invalid', 'true');
        this.field.select();
      }
    } catch (error) {
      this.say(error instanceof Error ? error.message : String(error));
    } finally {
      progress.hidden = true;
      this.isBusy = false;
    }
  }
}

// Every widget brings this script. The first copy to run takes them all.
const unclaimed = [...document.querySelectorAll<HTMLElement>('.ursa-lock:not([data-ready])')];
const widgets = unclaimed.map((element) => new Widget(element));
for (const element of unclaimed) element.dataset.ready = '';
// A failure here shows again, with its message, when the reader submits the form.
for (const widget of widgets) widget.tryKnownKeys().catch(() => undefined);

// The Back button must not bring back a page that has been locked since.
addEventListener('pageshow', ({ persisted }) => {
  if (persisted && widgets.length > 0) location.reload();
});
