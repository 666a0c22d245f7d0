// The form that turns a typed password into a key, on a locked page and in the header's dialog.
import { word } from '../words.js';
import { deriveKey, type Bytes, type KeyRecipe, type Primitives } from './cryptography.js';

export class PasswordForm {
  private readonly field: HTMLInputElement;
  private isBusy = false;

  constructor(
    private readonly form: HTMLFormElement,
    private readonly primitives: Primitives,
    private readonly recipe: () => Promise<KeyRecipe>,
    /** Says whether the key opened anything. */
    private readonly tryKey: (key: Bytes, remember: boolean) => Promise<boolean>,
  ) {
    this.field = this.part('input[type=password]');
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.submit();
    });
    if ('submitted' in form.dataset) void this.submit();
  }

  private part<Part extends HTMLElement>(selector: string): Part {
    return this.form.querySelector(selector) as Part;
  }

  private say(message: string): void {
    this.part('.lock-status').textContent = message;
  }

  private async submit(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    const progress = this.part<HTMLProgressElement>('progress');
    const [password, remember] = [
      this.field.value,
      this.part<HTMLInputElement>('input[type=checkbox]').checked,
    ];
    this.field.removeAttribute('aria-invalid');
    this.say(word('unlocking'));
    try {
      const key = await deriveKey(this.primitives, password, await this.recipe(), (share) => {
        progress.hidden = false;
        progress.value = share;
      });
      if (await this.tryKey(key, remember)) return;
      this.say(word('wrongPassword'));
      this.field.setAttribute('aria-invalid', 'true');
      this.field.select();
    } catch (error) {
      this.say(error instanceof Error ? error.message : String(error));
    } finally {
      progress.hidden = true;
      this.isBusy = false;
    }
  }
}
