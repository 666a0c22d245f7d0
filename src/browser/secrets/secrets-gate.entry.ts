// public/secrets-gate.js. It stands in the head of every page of a site that has secrets or locked pages.
// Most readers have no key, and load secrets.js only when they ask to unlock something.
import { SECRET_PAGE_PATH } from '../../lock/vault.js';
import { LIVE_RELOAD_URL } from '../../serve/reload-message.js';
import { hasStoredKeys } from '../lock/keyring.js';
import { isFrameOfReader } from '../neighbours/framed.js';
import { element } from '../theme/dom.js';
import { baseSheet, loadBlockStyles, loadFile } from '../theme/load-file.js';
import { GATE_GLOBAL, secretsApi, type Gate } from './api.js';

const UNLOCK_BUTTON = '[data-ursa-unlock]';

const ownScript = document.currentScript as HTMLScriptElement;
const { src, dataset } = ownScript;
const { salt = '', path = '' } = dataset;
const styles = element('link', { rel: 'stylesheet', href: new URL('secrets.css', src).href });
const scriptUrl = new URL('secrets.js', src).href;
let loading: Promise<unknown> | undefined;

async function load(): Promise<void> {
  if (secretsApi()) return;
  // The styles first, since the script shows its buttons at once.
  loading ??= Promise.all([loadFile(styles, ownScript), loadBlockStyles()]).then(() =>
    loadFile(element('script', { src: scriptUrl })),
  );
  await loading.finally(() => (loading = undefined));
}

/** Only the theme has a button that needs no more than this script. */
function isNeededAtOnce(): boolean {
  const hasButton = baseSheet() && document.querySelector(UNLOCK_BUTTON);
  const isServed = document.querySelector(`script[src="${LIVE_RELOAD_URL}"]`);
  return !hasButton || Boolean(isServed) || path === SECRET_PAGE_PATH;
}

Reflect.set(self, GATE_GLOBAL, { salt, path, load } satisfies Gate);

if (!isFrameOfReader() && hasStoredKeys(salt)) {
  // Written, so that the parser waits for it: it must hold back the public version before that is painted.
  document.write(styles.outerHTML + element('script', { src: scriptUrl }).outerHTML);
}

document.addEventListener('DOMContentLoaded', () => {
  if (!isFrameOfReader() && isNeededAtOnce()) void load();
});

document.addEventListener('click', (event) => {
  const button = (event.target as Element).closest?.<HTMLElement>(UNLOCK_BUTTON);
  if (!button || secretsApi()) return;
  event.preventDefault();
  void load().then(() => secretsApi() && button.click());
});
