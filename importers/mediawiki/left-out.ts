// Which pages are the wiki's machinery and not its content.
import { preprocess, wholePart, type SourceNode } from '../../src/wikitext/preprocess.js';
import { Namespace, type Title } from '../../src/wikitext/wiki/wiki.js';
import type { ImportOptions } from '../common/options.js';
import type { SourcePage } from './source-wiki.js';

const MACHINERY = new Map<number, string>([
  [Namespace.special, 'special page'],
  [Namespace.user, 'user page'],
  [Namespace.userTalk, 'user talk page'],
  [Namespace.file, 'file description page'],
  [Namespace.mediaWiki, 'interface page'],
  [Namespace.template, 'template'],
  [Namespace.category, 'category page'],
  [Namespace.module, 'Lua module'],
  [Namespace.translations, 'fragment of a translated page'],
]);
/** Parameters in here, and on indented lines, are examples. */
const CODE = /<(code|tt|kbd)\b[^<>]*>(?:(?!<\1\b)[^])*?<\/\1>|^ .*/gim;

function hasParameter(nodes: SourceNode[]): boolean {
  const pending = [nodes];
  for (const list of pending) {
    for (const node of list) {
      if (typeof node === 'string' || node.type === 'tag' || node.type === 'comment') continue;
      if (node.type === 'parameter' && /^\{\{\{\s*[\p{L}\p{N}_ -]+[|}]/u.test(node.source)) return true;
      [node.callee, ...node.parts.map(wholePart)].forEach((inner) => pending.push(inner));
    }
  }
  return false;
}

export function definesTemplate(text: string): boolean {
  if (!text.includes('{{{')) return false;
  // The tags stay, so that an indented `<pre>` still hides what follows it.
  const prose = text.replace(CODE, (code) => code.replaceAll('{{{', ''));
  return hasParameter(preprocess(prose, { embedded: true })) || hasParameter(preprocess(prose));
}

/** With --full. One that may be private must not leave the folder that locks it. */
export function becomesTagPage({ title, mayBePrivate }: SourcePage): boolean {
  return title.namespace === Namespace.category && !mayBePrivate;
}

/** Undefined for a page to import. */
export function reasonToLeaveOut(
  page: SourcePage,
  text: string,
  { allPages, full }: Pick<ImportOptions, 'allPages' | 'full'>,
): string | undefined {
  if (page.fault) return page.fault;
  const machinery =
    allPages || (full && becomesTagPage(page)) ? undefined : MACHINERY.get(page.title.namespace);
  if (machinery) return machinery;
  // A page that holds only a comment is kept for its sake.
  if (
    preprocess(text, { onHidden: () => {} }).every((node) => typeof node === 'string' && node.trim() === '')
  )
    return 'empty page';
  if (allPages) return undefined;
  if (page.model) return 'code or data, not wikitext';
  // In an export the namespace says what a template is, and a stray parameter must not cost an article.
  return page.origin && definesTemplate(text) ? 'template' : undefined;
}

export function isMachinery({ namespace }: Title): boolean {
  return MACHINERY.has(namespace);
}
