// A page's properties, from front matter or from the `key:: value` lines that open a page in Logseq.
import { readProperties, splitFrontMatter, type FrontMatter } from '../settings/front-matter.js';
import { refuseKeysInBody } from '../settings/misplaced-keys.js';
import { countLines } from '../settings/properties.js';
import type { PageRules } from './flavor.js';

/** They may be the page's first block, if that holds nothing else. */
const PROPERTY_LINES =
  /^\n*(?:(?:[\p{L}_][^\s:]*::(?: .*)?(?:\n|$))+|- (?: *[\p{L}_][^\s:]*::(?: .*)?(?:\n|$))+(?![ \t]))/u;
const PROPERTY = /^(?:- )? *([^\s:]+)::(.*)/;
const LIST_KEY = /^(?:alias(?:es)?|tags)$/i;
/** A comma within brackets is part of a name. */
const LIST_ITEM = /#?\[\[.*?\]\]|[^,\s][^,]*/g;

function valueOf(key: string, text: string): unknown {
  if (LIST_KEY.test(key)) return Array.from(text.matchAll(LIST_ITEM), ([item]) => item.trim());
  return text === 'true' || text === 'false' ? text === 'true' : text;
}

function readPropertyLines(header: string, body: string): FrontMatter {
  const entries = header.split('\n').map((line) => {
    const [, key, text = ''] = PROPERTY.exec(line) ?? [];
    return key === undefined ? undefined : ([key, valueOf(key, text.trim())] as const);
  });
  // The same lines as YAML, which is where a password is read from.
  const yaml = entries.map((entry) => entry?.map((part) => JSON.stringify(part)).join(': ')).join('\n');
  const properties = Object.fromEntries(entries.filter((entry) => entry !== undefined));
  const settings = readProperties([properties], yaml, 1);
  const bodyLine = countLines(header) + 1;
  refuseKeysInBody(body, bodyLine, settings.passwords !== undefined);
  return { ...settings, header, headerLine: 1, body, bodyLine };
}

function openingLines(text: string, { propertyLines }: PageRules): FrontMatter | undefined {
  const header = propertyLines ? PROPERTY_LINES.exec(text)?.[0] : undefined;
  return header === undefined ? undefined : readPropertyLines(header, text.slice(header.length));
}

/** Throws as `splitFrontMatter` does. */
export function splitPage(text: string, rules: PageRules): FrontMatter {
  return openingLines(text, rules) ?? splitFrontMatter(text);
}
