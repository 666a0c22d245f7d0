// public/secrets.js. For a reader with a key, the gate writes it into the head, so that it can hold back the
// public version from a reader who is about to get another. For others it comes when they ask to unlock.
import { INDEX_FOLDER, SECRET_PAGE_PATH } from '../../lock/vault.js';
import { decodeUrlPart, encodePath } from '../../names/paths.js';
import { knownKeys } from '../lock/keyring.js';
import { primitivesFor } from '../lock/primitives.js';
import { loadBlockStyles } from '../theme/load-file.js';
import { Addresses } from './addresses.js';
import { API_GLOBAL, secretsGate, type Gate, type SecretsApi } from './api.js';
import { addAudienceSwitch } from './audience-switch.js';
import { listenForUnlock, showControls, unlockForm, type Lock } from './controls.js';
import { showEdition } from './show-edition.js';
import { decodeUtf8, Vault } from './vault.js';
import './secrets.css';

/** On a slow line, the public version is better than none. */
const LONGEST_BLANK_MS = 5000;

const script = document.currentScript as HTMLScriptElement;
const { salt, path: ownPath } = secretsGate() as Gate;
const root = new URL('..', script.src);
const primitives = primitivesFor(script.src);
const vault = new Vault(root, primitives);
const lock: Lock = { salt, vault, primitives };
const addresses = new Addresses(vault, root, new URL(encodePath(ownPath), root));
const isSecretPage = ownPath === SECRET_PAGE_PATH;
const parsed = new Promise<unknown>((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', resolve);
  else resolve(undefined);
});
let isShown = false;

/** Menus, search results and the like make their links later. */
function readdressNewLinks(): void {
  const readdress = (node: Node): void => {
    if (!(node instanceof Element)) return;
    for (const link of node.matches('a[href]') ? [node] : node.querySelectorAll('a[href]'))
      addresses.readdressLink(link);
  };
  const observer = new MutationObserver((changes) =>
    changes.forEach(({ addedNodes }) => addedNodes.forEach(readdress)),
  );
  observer.observe(document.body, { childList: true, subtree: true });
}

async function showOwnVersion(): Promise<void> {
  for (const key of knownKeys(salt)) await vault.tryKey(key);
  await vault.openEditions();
  const path = isSecretPage ? addresses.secretPageAt(location) : ownPath;
  const bytes = path === undefined ? undefined : await vault.editionWith(path)?.read(path);
  await parsed;
  if (bytes && path) {
    await loadBlockStyles();
    addresses.page = new URL(encodePath(path), root);
    await showEdition(decodeUtf8(bytes), addresses, isSecretPage);
    document.querySelector('main')?.dispatchEvent(new CustomEvent('ursa:unlocked', { bubbles: true }));
    isShown = true;
  }
  readdressNewLinks();
}

async function whileHidden(work: () => Promise<void>): Promise<void> {
  const hiding = document.documentElement.animate({ visibility: ['hidden', 'hidden'] }, LONGEST_BLANK_MS);
  try {
    await work();
  } catch (error) {
    await parsed;
    const notice = Object.assign(document.createElement('p'), {
      className: 'ursa-secrets-fault',
      role: 'alert',
    });
    notice.textContent = error instanceof Error ? error.message : String(error);
    (document.querySelector('main') ?? document.body).prepend(notice);
  }
  // A moment later, when the theme has set up the new text and its menu.
  setTimeout(() => {
    hiding.cancel();
    if (isShown && location.hash)
      document.getElementById(decodeUrlPart(location.hash.slice(1)))?.scrollIntoView();
  });
}

const api: SecretsApi = {
  pending: knownKeys(salt).length > 0 ? whileHidden(showOwnVersion) : undefined,
  urlOf: (url) => addresses.urlOf(url),
  readdress: (content) => addresses.readdress(content),
  trueUrl: (url) => addresses.trueUrl(url),
  pageAt: (url) => addresses.pageAt(url),
  indexes: () => {
    const indexed = vault.editions.filter(({ catalog }) => catalog.hasIndex);
    return indexed.map((edition) => async (file) => decodeUtf8(await edition.read(INDEX_FOLDER + file)));
  },
  async admit(key) {
    if (!(await vault.tryKey(key))) return;
    await vault.openEditions();
    showControls(lock);
    if (!api.pending) readdressNewLinks();
  },
};
Reflect.set(self, API_GLOBAL, api);

listenForUnlock(lock);
// On the window, so that the picture viewer has the first say.
addEventListener('click', (event) => void addresses.downloadIfSealed(event));
void Promise.all([parsed, api.pending]).then(() => {
  if (isSecretPage && !isShown)
    document.querySelector('.ursa-secret-page')?.replaceChildren(unlockForm(lock));
  return addAudienceSwitch(showControls(lock), salt);
});

// The Back button must not bring back a page that has been locked since.
addEventListener('pageshow', ({ persisted }) => {
  if (persisted) location.reload();
});
