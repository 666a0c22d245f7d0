import { looseText } from '../../names/loose-text.js';
import { decodeUrlPart } from '../../names/paths.js';
import { secretsApi } from '../secrets/api.js';
import { word } from '../words.js';

/** Scripts that arrive through innerHTML are inert, so each is made anew, in order. */
export async function runScripts(scripts: HTMLScriptElement[]): Promise<void> {
  for (const inert of scripts) {
    const script = document.createElement('script');
    for (const { name, value } of inert.attributes) script.setAttribute(name, value);
    script.text = inert.text;
    const settled = new Promise((resolve) => {
      script.addEventListener('load', resolve);
      script.addEventListener('error', resolve);
    });
    inert.replaceWith(script);
    if (script.src && ['', 'module', 'text/javascript'].includes(script.type)) await settled;
  }
}

/** A public page links to a locked heading by the words typed, since its id would give the heading away. */
function scrollToFragment(content: HTMLElement): void {
  const fragment = decodeUrlPart(location.hash.slice(1)).replace(/^\^/, 'block-');
  if (fragment === '') return;
  const candidates = [...content.querySelectorAll('[id]')];
  const target =
    candidates.find(({ id }) => id === fragment) ??
    candidates.find(({ id, textContent }) =>
      [id, textContent ?? ''].map(looseText).includes(looseText(fragment)),
    );
  target?.scrollIntoView();
}

/** Puts decrypted HTML in the widget's place, and tells the theme with an `ursa:unlocked` event. */
export function reveal(widget: HTMLElement, html: string, lockAgain: () => void): void {
  const hadFocus = widget.contains(document.activeElement);
  const content = document.createElement('div');
  content.className = 'ursa-unlocked';
  // Inert until its addresses are mended, so that the host is never asked for a secret picture's name.
  const inert = document.createElement('template');
  inert.innerHTML = html;
  secretsApi()?.readdress(inert.content);
  content.append(inert.content);
  const scripts = [...content.querySelectorAll('script')];

  const button = document.createElement('button');
  button.type = 'button';
  button.className = 'lock-again';
  button.textContent = word('lockAgain');
  button.addEventListener('click', lockAgain);
  content.append(button);
  widget.replaceWith(content);

  if (hadFocus) {
    content.tabIndex = -1;
    content.focus({ preventScroll: true });
  }
  content.dispatchEvent(new CustomEvent('ursa:unlocked', { bubbles: true }));
  scrollToFragment(content);
  void runScripts(scripts);
}
