import type { FrontMatter } from '../settings/front-matter.js';
import {
  flagProperty,
  lineOfKey,
  listProperty,
  property,
  textProperty,
  type Properties,
} from '../settings/properties.js';
import type { Link, PageSettings } from './parsed-page.js';

type Header = Pick<FrontMatter, 'properties' | 'header' | 'headerLine'>;

const ORDER_KEYS = ['order', 'sidebar_position', 'nav_order', 'weight'];

/** Each with where an address counts from, unless it starts with a slash: the site's root or the page's folder. */
export type AddressKeys = Record<string, 'root' | 'folder'>;

const ADDRESS_KEYS: AddressKeys = { permalink: 'root', redirect_from: 'root' };

function readRedirect({ properties, header, headerLine }: Header): Link | undefined {
  const value = property(properties, 'redirect');
  // To YAML, an unquoted [[Page]] is a list inside a list.
  const text = Array.isArray(value) ? `[[${value.flat().join(', ')}]]` : value;
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  const target = String(text).trim();
  if (target === '') return undefined;
  const line = lineOfKey(header, 'redirect', headerLine);
  const wikilink = /^\[\[([^|]*).*\]\]$/.exec(target)?.[1];
  return wikilink ? { kind: 'wikilink', target: wikilink, line } : { kind: 'link', target, line };
}

function readAutoIndex(properties: Properties): PageSettings['autoIndex'] {
  if (!flagProperty(properties, 'generate-auto-index')) return undefined;
  return {
    depth: Math.max(1, Number(property(properties, 'auto-index-depth')) || 1),
    position: textProperty(properties, 'auto-index-position')?.toLowerCase() === 'bottom' ? 'bottom' : 'top',
  };
}

function readAddresses(
  { properties, header, headerLine }: Header,
  keys: AddressKeys,
): PageSettings['addresses'] {
  const addresses: PageSettings['addresses'] = [];
  for (const key in keys) {
    const values = property(properties, key);
    for (const value of Array.isArray(values) ? values : [values]) {
      const typed = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
      if (typed === '') continue;
      const address = keys[key] === 'folder' && !typed.startsWith('/') ? `./${typed}` : typed;
      addresses.push({ address, line: lineOfKey(header, key, headerLine) });
    }
  }
  return addresses.length > 0 ? addresses : undefined;
}

/** Of a page or a folder. */
export function readOrder(properties: Properties): number | undefined {
  return ORDER_KEYS.map((key) => Number(textProperty(properties, key))).find(Number.isFinite);
}

/** Where a name is wanted, `[[Birds]]` and `[[Fowl|Birds]]` are Birds. */
function withoutBrackets(name: string): string {
  return /^#?\[\[(?:[^|]*\|)?(.+)\]\]$/.exec(name)?.[1]?.trim() ?? name;
}

/** `addressKeys` are those that the folder's tool adds to ours. */
export function readPageSettings(frontMatter: Header, addressKeys?: AddressKeys): PageSettings {
  const { properties, header, headerLine } = frontMatter;
  const template = textProperty(properties, 'template');
  return {
    title: textProperty(properties, 'title'),
    menuLabel: textProperty(properties, 'menu-label') ?? textProperty(properties, 'sidebar_label'),
    sortAs: textProperty(properties, 'menu-sort-as'),
    order: readOrder(properties),
    aliases: [...listProperty(properties, 'aliases'), ...listProperty(properties, 'alias')].map(
      withoutBrackets,
    ),
    addresses: readAddresses(frontMatter, addressKeys ? { ...ADDRESS_KEYS, ...addressKeys } : ADDRESS_KEYS),
    noSearch: flagProperty(properties, 'noSearch'),
    isSnippet: property(properties, 'snippet') === true,
    redirect: readRedirect(frontMatter),
    template: template ? { name: template, line: lineOfKey(header, 'template', headerLine) } : undefined,
    autoIndex: readAutoIndex(properties),
  };
}

/** With `splitsWords`, `tags: sea fish` is two tags, as in Obsidian, where no tag has a space. */
export function readTags(properties: Properties, splitsWords = false): string[] {
  const typed = property(properties, 'tags');
  const isWords = splitsWords && typeof typed === 'string' && !/,|\[\[/.test(typed);
  const own = isWords ? typed.split(/\s+/) : listProperty(properties, 'tags');
  const tags: string[] = [];
  for (const name of own.concat(listProperty(properties, 'categories')).map(withoutBrackets)) {
    for (const tag of name.startsWith('#') ? name.slice(1).split(/\s+#/) : [name]) tags.push(tag);
  }
  return tags.filter(Boolean);
}
