// public/search.js, the launcher that every page loads. It opens a working field at once, so that no key
// is lost and a phone shows its keyboard, and only then fetches the rest.
import { word } from '../words.js';

const ownUrl = (document.currentScript as HTMLScriptElement).src;
const urlOf = (path: string): string => new URL(path, ownUrl).href;
let dialog: HTMLDialogElement | undefined;

function createDialog(): HTMLDialogElement {
  const made = document.createElement('dialog');
  made.id = 'ursa-search-dialog';
  made.className = 'ursa-search';
  made.setAttribute('aria-label', word('search'));
  made.innerHTML =
    '<form class="ursa-search-form"><input type="search" name="q" ' +
    'autocomplete="off" autocapitalize="off" spellcheck="false"></form>';
  const field = made.querySelector('input') as HTMLInputElement;
  field.ariaLabel = field.placeholder = word('searchThisSite');
  (made.firstChild as HTMLFormElement).action = urlOf('../search/index.html');
  // The bare dialog is shown only if its style is slow to come.
  const hiding = made.animate({ opacity: [0, 0] }, 400);
  // A search field would take the first Escape to empty itself.
  made.onkeydown = (event) => {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    made.close();
  };

  const style = document.createElement('link');
  style.rel = 'stylesheet';
  style.href = urlOf('search-engine.css');
  style.onload = () => hiding.cancel();
  const engine = document.createElement('script');
  engine.src = urlOf('search-engine.js');
  document.body.append(made, style, engine);
  return made;
}

function open(event: Event): void {
  event.preventDefault();
  let input = document.querySelector<HTMLInputElement>('#ursa-search-page input');
  if (!input) {
    dialog ??= createDialog();
    if (!dialog.open) dialog.showModal();
    input = dialog.querySelector('input');
  }
  input?.focus();
  input?.select();
}

document.addEventListener('click', (event) => {
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey);
  if (isPlain && (event.target as Element).closest?.('[data-ursa-search]')) open(event);
});

document.addEventListener('keydown', (event) => {
  const target = event.composedPath()[0] as HTMLElement;
  const isTyping = target.isContentEditable || /^(?:INPUT|TEXTAREA|SELECT)$/.test(target.tagName);
  const withCommand = event.ctrlKey || event.metaKey;
  const isK = /^k$/i.test(event.key) && !event.altKey && !event.shiftKey;
  if (withCommand ? isK : event.key === '/' && !isTyping) open(event);
});

// A hand-written page is copied as it is, and so has no words yet.
if (!document.querySelector('script[src*="public/words"]')) {
  document.head.append(Object.assign(document.createElement('script'), { src: urlOf('words.js') }));
}
