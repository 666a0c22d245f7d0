// The header's buttons: unlock, see the site as others do, and lock again.
import type { Bytes, Primitives } from '../lock/cryptography.js';
import { forgetKeys, isViewingAsOthers, keepKey, setViewingAsOthers, storedKeys } from '../lock/keyring.js';
import { PasswordForm } from '../lock/password-form.js';
import { element } from '../theme/dom.js';
import { loadBlockStyles } from '../theme/load-file.js';
import { word } from '../words.js';
import type { Vault } from './vault.js';

export interface Lock {
  salt: string;
  vault: Vault;
  primitives: Primitives;
}

function passwordFields(): HTMLElement[] {
  const field = element('input', { type: 'password', autocomplete: 'current-password', required: true });
  const entry = [
    element('label', {}, word('password'), field),
    element('button', { type: 'submit' }, word('unlock')),
  ];
  const remember = element('label', {}, element('input', { type: 'checkbox' }), word('rememberMe'));
  return [
    element('p', { className: 'lock-intro', id: 'ursa-unlock-title' }, word('unlockIntro')),
    element('p', { className: 'lock-entry' }, ...entry),
    element('p', { className: 'lock-remember' }, remember),
    element('progress', { ariaLabel: word('unlocking'), max: 1, hidden: true }),
    element('p', { className: 'lock-status', role: 'status' }),
  ];
}

export function unlockForm({ salt, vault, primitives }: Lock): HTMLFormElement {
  const form = element('form', { className: 'lock-form' }, ...passwordFields());
  const tryKey = async (key: Bytes, remember: boolean): Promise<boolean> => {
    if (!(await vault.tryKey(key))) return false;
    keepKey(salt, key, remember);
    if (storedKeys(salt).length === 0) throw new Error(word('unlockNeedsStorage'));
    location.reload();
    return true;
  };
  new PasswordForm(
    form,
    primitives,
    async () => ({ salt, rounds: (await vault.loadDoors()).rounds }),
    tryKey,
  );
  return form;
}

function createDialog(lock: Lock): HTMLDialogElement {
  const close = element(
    'button',
    { type: 'button', className: 'unlock-close', ariaLabel: word('close') },
    '×',
  );
  const dialog = element('dialog', { className: 'ursa-unlock-dialog' }, unlockForm(lock), close);
  dialog.setAttribute('aria-labelledby', 'ursa-unlock-title');
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || target === close) dialog.close();
  });
  return document.body.appendChild(dialog);
}

function iconButton(attribute: string, label: string, onClick: () => void): HTMLButtonElement {
  const button = element('button', {
    type: 'button',
    className: 'icon-button',
    ariaLabel: label,
    title: label,
  });
  button.setAttribute(attribute, '');
  button.addEventListener('click', onClick);
  return button;
}

/** A template without the button gets one in a corner. */
function findUnlockButton(): HTMLElement {
  const own = document.querySelector<HTMLElement>('[data-ursa-unlock]');
  if (own) return own;
  const button = iconButton('data-ursa-unlock', word('openSecrets'), () => undefined);
  document.body.append(
    element('aside', { className: 'ursa-secrets-corner', ariaLabel: word('unlockIntro') }, button),
  );
  return button;
}

function reloadAfter(change: () => void): () => void {
  return () => {
    change();
    location.reload();
  };
}

/** Returns the button that unlocks. It may be called again once the reader has a key. */
export function showControls({ salt, vault }: Lock): HTMLElement {
  const unlock = findUnlockButton();
  unlock.hidden = false;
  const hasKeys = vault.isOpen || (isViewingAsOthers() && storedKeys(salt).length > 0);
  if (!hasKeys || document.querySelector('[data-ursa-lock]')) return unlock;

  const view = iconButton(
    'data-ursa-view',
    word('viewAsOthers'),
    reloadAfter(() => setViewingAsOthers(!isViewingAsOthers())),
  );
  view.ariaPressed = String(isViewingAsOthers());
  unlock.after(
    view,
    iconButton(
      'data-ursa-lock',
      word('lockSite'),
      reloadAfter(() => forgetKeys(salt)),
    ),
  );
  unlock.title = unlock.ariaLabel = word('openMoreSecrets');
  return unlock;
}

export function listenForUnlock(lock: Lock): void {
  let dialog: HTMLDialogElement | undefined;
  document.addEventListener('click', (event) => {
    if (!(event.target as Element).closest?.('[data-ursa-unlock]')) return;
    event.preventDefault();
    void loadBlockStyles().then(() => (dialog ??= createDialog(lock)).showModal());
  });
}
