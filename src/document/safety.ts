// What may be live in a page made from wiki text. The writer applies this to every tree, so no
// parser can let a script through by mistake.
import { oneOf } from '../algorithms/patterns.js';
import type { Attributes } from './tree.js';

export const INLINE_TAGS: ReadonlySet<string> = new Set(
  `abbr b bdi bdo big cite code data del dfn em i img ins kbd mark q rb rp rt rtc ruby s samp small span strong
  sub sup time u var wbr`.split(/\s+/),
);
export const CONTAINER_TAGS: ReadonlySet<string> = new Set(['div', 'aside', 'details', 'summary', 'center']);

const ATTRIBUTES = new Set('id class style title lang dir align datetime src alt width height'.split(' '));
const SCHEMES = new Set(
  `http https ftp ftps sftp ssh git svn irc ircs gopher telnet nntp news mailto tel sms sip sips xmpp geo urn
  magnet matrix mms bitcoin redis worldwind`.split(/\s+/),
);
/** Nothing that can load a file, or lay text over the rest of the page. */
const STYLE_PROPERTY =
  oneOf(`color background(?:-color)? font(?:-[a-z]+)? text-[a-z]+ (?:border|padding|margin)(?:-[a-z]+)*
  (?:max-|min-)?(?:width|height) float clear display vertical-align white-space
  list-style(?:-type)? line-height letter-spacing`);
const STYLE_VALUE = /^(?:[\w\s#%.,'"!+-]|(?:rgb|hsl)a?\([\d\s.,%/]*\))+$/;

/** Relative, or with a scheme that runs nothing. */
export function isSafeUrl(url: string): boolean {
  // Browsers pass over control characters and spaces when they look for the scheme.
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc} ]/gu, ''))?.[1];
  return scheme === undefined || SCHEMES.has(scheme.toLowerCase());
}

/** The harmless declarations of a `style` attribute, by property. */
export function safeDeclarations(style: string): Map<string, string> {
  const declarations = new Map<string, string>();
  for (const declaration of style.split(';')) {
    const colon = declaration.indexOf(':');
    const property = declaration.slice(0, Math.max(0, colon)).trim().toLowerCase();
    const value = declaration.slice(colon + 1).trim();
    if (STYLE_PROPERTY.test(property) && STYLE_VALUE.test(value)) declarations.set(property, value);
  }
  return declarations;
}

export function formatStyle(declarations: Iterable<[string, string]>): string {
  return Array.from(declarations, ([property, value]) => `${property}: ${value}`).join('; ');
}

export function safeAttributes(attributes: Attributes = {}): Attributes {
  const safe: Attributes = {};
  for (const [name, given] of Object.entries(attributes)) {
    if (!ATTRIBUTES.has(name) || (name === 'src' && !isSafeUrl(given))) continue;
    const value = name === 'style' ? formatStyle(safeDeclarations(given)) : given;
    if (value !== '' || name === 'alt') safe[name] = value;
  }
  return safe;
}
