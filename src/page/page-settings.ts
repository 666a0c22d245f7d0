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

export function readPageSettings(frontMatter: Header): PageSettings {
  const { properties, header, headerLine } = frontMatter;
  const template = textProperty(properties, 'template');
  return {
    title: textProperty(properties, 'title'),
    menuLabel: textProperty(properties, 'menu-label'),
    sortAs: textProperty(properties, 'menu-sort-as'),
    aliases: [...listProperty(properties, 'aliases'), ...listProperty(properties, 'alias')],
    noSearch: flagProperty(properties, 'noSearch'),
    isSnippet: property(properties, 'snippet') === true,
    redirect: readRedirect(frontMatter),
    template: template ? { name: template, line: lineOfKey(header, 'template', headerLine) } : undefined,
    autoIndex: readAutoIndex(properties),
  };
}

export function readTags(properties: Properties): string[] {
  const names = [...listProperty(properties, 'tags'), ...listProperty(properties, 'categories')];
  const tags = names.flatMap((name) => (name.startsWith('#') ? name.slice(1).split(/\s+#/) : name));
  return tags.filter(Boolean);
}
