// Writes the pieces of an export in schema 0.11, each element on the line on which revision-store.ts looks for it.
import { isIP } from 'node:net';
import { digest } from '../../../../src/algorithms/digest.js';
import type { SiteInfo } from '../../../../src/wikitext/wiki/wiki.js';
import { content, flag, integer, record, string, type Json } from '../client/json.js';
import type { ListedPage } from './backup.js';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};
/* eslint-disable-next-line no-control-regex -- XML cannot hold these */
const UNWRITABLE = /[&<>"\r\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const BASE36_SHA1_LENGTH = 31;

export const REVISION_START = '    <revision>';
export const REVISION_END = '    </revision>';
export const PAGE_END = '  </page>\n';
export const EXPORT_END = '</mediawiki>\n';

function escaped(value: string | number): string {
  return String(value).replace(UNWRITABLE, (sign) => ESCAPES[sign] ?? '\ufffd');
}

function element(name: string, value: string | number | undefined, attributes = ''): string {
  return value === undefined ? '' : `<${name}${attributes}>${escaped(value)}</${name}>`;
}

function lines(depth: number, elements: string[]): string {
  return elements
    .filter(Boolean)
    .map((line) => `${'  '.repeat(depth)}${line}\n`)
    .join('');
}

/** The API gives hashes in base 16, and an export in base 36. */
function exportHash(revision: Json): string {
  const hex = flag(revision.sha1hidden) ? '' : (string(revision.sha1) ?? '');
  return /^[\da-f]{40}$/.test(hex) ? BigInt(`0x${hex}`).toString(36).padStart(BASE36_SHA1_LENGTH, '0') : '';
}

/** An id alone will not do: a wiki that was restored from an export gives the same ids to other texts. */
export function revisionKey(id: string, timestamp: string, hash: string): number {
  return digest([id, timestamp, hash]);
}

export function keyOfRevision(revision: Json): number {
  return revisionKey(String(integer(revision.revid)), escaped(timestampOf(revision)), exportHash(revision));
}

function timestampOf(revision: Json): string {
  return string(revision.timestamp)?.replace(/\s/g, '') ?? '';
}

function caseRule(isSensitive: boolean | undefined): string {
  return isSensitive ? 'case-sensitive' : 'first-letter';
}

export function exportStart(site: SiteInfo, general: Json): string {
  const namespaces = (site.namespaces ?? []).map(({ key, name, caseSensitive }) =>
    element('namespace', name, ` key="${key}" case="${caseRule(caseSensitive ?? site.caseSensitive)}"`),
  );
  const facts = [
    element('sitename', site.name),
    element('dbname', string(general.wikiid)),
    element('base', site.base),
    element('generator', string(general.generator)),
    element('case', caseRule(site.caseSensitive)),
  ];
  const language = escaped(site.language ?? 'en');
  return `<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="${language}">
  <siteinfo>
${lines(2, facts)}    <namespaces>
${lines(3, namespaces)}    </namespaces>
  </siteinfo>
`;
}

export function pageStart({ title, namespace, id, isRedirect }: ListedPage): string {
  const facts = [element('title', title), element('ns', namespace), element('id', id)];
  return `  <page>\n${lines(2, [...facts, isRedirect ? '<redirect />' : ''])}`;
}

function contributor(revision: Json): string {
  const user = string(revision.user);
  if (flag(revision.userhidden) || user === undefined) return '<contributor deleted="deleted" />';
  // Authors who came with an import have no account either, and are named `prefix>Name`.
  const who = isIP(user)
    ? element('ip', user)
    : element('username', user) + element('id', integer(revision.userid) || undefined);
  return `<contributor>${who}</contributor>`;
}

/** By role. Before MediaWiki 1.32, the revision itself is its one slot. */
export function slotsOf(revision: Json): [string, Json][] {
  const slots = Object.entries(record(revision.slots));
  return slots.length > 0 ? slots.map(([role, slot]) => [role, record(slot)]) : [['main', revision]];
}

/** An administrator is given hidden text beside the flag that hides it. */
export function textUnlessHidden(revision: Json, slot: Json): string | undefined {
  return flag(revision.texthidden) || flag(slot.texthidden) ? undefined : content(slot, 'content');
}

function slotElements(revision: Json, slot: Json): string[] {
  const text = textUnlessHidden(revision, slot);
  return [
    element('model', string(slot.contentmodel)),
    element('format', string(slot.contentformat)),
    text === undefined
      ? '<text deleted="deleted" />'
      : element('text', text, ` bytes="${Buffer.byteLength(text)}" xml:space="preserve"`),
  ];
}

export function revisionXml(revision: Json): string {
  const id = integer(revision.revid);
  const slots = slotsOf(revision);
  const main = slots.find(([role]) => role === 'main')?.[1] ?? {};
  const otherSlot = ([role, slot]: [string, Json]): string =>
    `<content>${element('role', role)}${element('origin', id)}${slotElements(revision, slot).join('')}</content>`;
  const body = lines(3, [
    element('id', id),
    element('parentid', integer(revision.parentid) || undefined),
    element('timestamp', timestampOf(revision)),
    contributor(revision),
    flag(revision.minor) ? '<minor />' : '',
    flag(revision.commenthidden)
      ? '<comment deleted="deleted" />'
      : element('comment', string(revision.comment) || undefined),
    element('origin', id),
    ...slotElements(revision, main),
    ...slots.filter(([role]) => role !== 'main').map(otherSlot),
    element('sha1', exportHash(revision)),
  ]);
  return `${REVISION_START}\n${body}${REVISION_END}\n`;
}
