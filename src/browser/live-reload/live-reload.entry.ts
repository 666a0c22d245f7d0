// Added to each page by `ursa serve`.
import type { LiveMessage } from '../../serve/reload-message.js';
import { showErrors } from './error-overlay.js';
import { reloadInPlace, rememberScrolling } from './scroll-memory.js';

const script = document.currentScript as HTMLScriptElement;
const shownFile = decodeURIComponent(script.dataset.file ?? '');

let knownVersion = script.dataset.version;
/** The page was withheld for an error. It stays on screen, and keeps its place, until that is mended. */
let isWithheld = false;
let swapping: Promise<unknown> = Promise.resolve();
let events: EventSource | undefined;

/** The old sheet stays until the new one has loaded, so the page never shows unstyled. */
async function swapSheet(sheet: HTMLLinkElement, version: string): Promise<void> {
  const url = new URL(sheet.href);
  if (url.origin !== location.origin || sheet.disabled) return;
  url.searchParams.set('ursa-version', version);
  const fresh = sheet.cloneNode() as HTMLLinkElement;
  fresh.href = url.href;
  sheet.after(fresh);
  await new Promise((loaded) => (fresh.onload = fresh.onerror = loaded));
  sheet.remove();
}

/** One swap at a time, or quick saves would each copy the other's sheets. */
function swapStyles(version: string): void {
  swapping = swapping.then(() => {
    const sheets = document.querySelectorAll<HTMLLinkElement>('link[rel~="stylesheet"][href]');
    return Promise.all([...sheets].map((sheet) => swapSheet(sheet, version)));
  });
}

function receive({ version, action, withheld, errors }: LiveMessage): void {
  const isNews = version !== knownVersion;
  const wasWithheld = isWithheld;
  knownVersion = version;
  if (isNews || errors.length === 0) isWithheld = withheld.includes(shownFile);

  showErrors(errors);
  if (isWithheld) return;
  if (wasWithheld || (isNews && action === 'reload')) reloadInPlace();
  else if (isNews) swapStyles(version);
}

/** Browsers allow six connections to a host, so tabs in the background give theirs up. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(new URL('events', script.src));
  events.onmessage = (event: MessageEvent<string>) => receive(JSON.parse(event.data) as LiveMessage);
}

// A frame is reloaded with the page that holds it, unless that page is not ours, as in an editor.
if (!window.frameElement) {
  rememberScrolling();
  document.addEventListener('visibilitychange', listenWhileVisible);
  listenWhileVisible();
}
