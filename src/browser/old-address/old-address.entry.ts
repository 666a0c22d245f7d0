// Sends a reader on from an address of the old site. Its lists are scripts, which load from file:// too.
import { LOOKUP_GLOBAL, lookupPartPath, looseAddress, type LookupEntry } from '../../names/address-lookup.js';
import { decodeUrlPart, encodePath } from '../../names/paths.js';
import { loadScript } from '../load-script.js';

const script = document.currentScript as HTMLScriptElement;
const root = new URL('..', script.src);
const entries: LookupEntry[] = [];
Object.assign(self, { [LOOKUP_GLOBAL]: entries });

const MOST_PARAMETERS = 6;

/** Best first. A wiki's script also takes the name as a path: `index.php/Sea`. */
function namesAskedFor(): string[] {
  const parameters = [...new URLSearchParams(location.search)].slice(0, MOST_PARAMETERS);
  const names = parameters.map(([key, value]) => `?${key}=${value}`);
  const path = decodeUrlPart(location.pathname.slice(root.pathname.length));
  if (/^$|\.php\d?\/?$|(?:^|\/)index\.html$/.test(path)) return names;
  const afterScript = /\.php\d?\/(.+)/.exec(path)?.[1];
  return [...names, path, ...(afterScript ? [`?title=${afterScript}`, `?n=${afterScript}`] : [])];
}

async function findOutput(): Promise<string | undefined> {
  for (const name of namesAskedFor()) {
    await loadScript(new URL(lookupPartPath(name), root));
    const alike = entries.filter(([known]) => looseAddress(known) === looseAddress(name));
    const [, output] = alike.find(([known]) => known === name.replaceAll(' ', '_')) ?? alike[0] ?? [];
    if (output) return output;
  }
  return undefined;
}

void findOutput().then((output) => {
  const { otherwise, missing } = script.dataset;
  const fallback = (location.search && missing) || otherwise;
  if (output) location.replace(new URL(`./${encodePath(output)}${location.hash}`, root));
  else if (fallback) location.replace(fallback);
});
