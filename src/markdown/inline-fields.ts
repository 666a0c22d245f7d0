// What queries may know of a page's text: `key:: value`, `[key:: value]`, `(key:: value)`, and tasks.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import type { InlineField, ListItem } from '../page/query-facts.js';
import { pageOf, type PageEnvironment } from './environment.js';

interface BracketedField {
  start: number;
  end: number;
  key: string;
  /** With the space before it. */
  value: string;
}

const LONGEST_BRACKETED_VALUE = 1000;
const WHOLE_LINE =
  /^[^\p{L}\p{N}`]{0,20}([\p{L}\p{N}][\p{L}\p{M}\p{N}\p{Extended_Pictographic} _/-]{0,100}?)[*_~= ]{0,6}::(.*)$/u;
const CODE_OR_OPENING = /`[^`]{1,1000}`|\\.|[[(]([^[\]():`]{1,100})::/g;

function closingOf(line: string, start: number, from: number): number {
  const [opening, closing] = line[start] === '[' ? '[]' : '()';
  let depth = 0;
  for (let at = from; at < line.length && at < from + LONGEST_BRACKETED_VALUE; at++) {
    if (line[at] === '\\') at++;
    else if (line[at] === opening) depth++;
    else if (line[at] === closing && depth-- === 0) return at;
  }
  return -1;
}

function bracketedFields(line: string): BracketedField[] {
  const fields: BracketedField[] = [];
  for (const { 0: whole, 1: key, index: start } of line.matchAll(CODE_OR_OPENING)) {
    const isInsideLast = start < (fields.at(-1)?.end ?? 0);
    const close = key?.trim() && !isInsideLast ? closingOf(line, start, start + whole.length) : -1;
    const isPartOfLink =
      line[start - 1] === '[' || line.startsWith('](', start - 1) || line.startsWith('](', close);
    if (!key || close < 0 || isPartOfLink) continue;
    fields.push({ start, end: close + 1, key, value: line.slice(start + whole.length, close) });
  }
  return fields;
}

/** As Dataview shows them. Outside a vault, `(std::vector)` and `[a::b]` are far more likely to be prose. */
function shown(line: string, fields: BracketedField[], isVault: boolean): string {
  let [result, copied] = ['', 0];
  for (const { start, end, key, value } of fields) {
    const showsKey = line[start] === '[';
    if (!isVault && !(showsKey && /^\s/.test(value) && !/\s$/.test(key))) continue;
    const label = showsKey ? `<span class="field-key">${key.trim()}</span> ` : '';
    result += `${line.slice(copied, start)}<span class="field">${label}${value.trim()}</span>`;
    copied = end;
  }
  return result + line.slice(copied);
}

function takeFields(inline: Token, { dialect }: PageEnvironment): InlineField[] {
  if (!inline.content.includes('::')) return [];
  const found: InlineField[] = [];
  const lines = inline.content.split('\n').map((line) => {
    const bracketed = bracketedFields(line);
    const [, key, value = ''] = (bracketed.length === 0 && WHOLE_LINE.exec(line)) || [];
    if (key) found.push([key.trim(), value.trim()]);
    for (const field of bracketed)
      found.push([field.key.replace(/^[*_\s]+|[*_\s]+$/g, ''), field.value.trim()]);
    return shown(line, bracketed, dialect.dataview === true);
  });
  inline.content = lines.join('\n');
  return found;
}

function statusOf(inline: Token): string | undefined {
  const box = inline.children?.find(({ type }) => type === 'task_checkbox');
  return box && String(box.attrGet('data-task') ?? (box.attrGet('checked') === null ? ' ' : 'x'));
}

function gatherFacts({ tokens, env, src }: StateCore): void {
  const page = pageOf(env);
  const { outline, dialect, fileLine } = page;
  const hasTasks = tokens.some((token) => statusOf(token) !== undefined);
  if (!dialect.listFacts && !src.includes('::') && !hasTasks) return;
  const openItems: (ListItem | undefined)[] = [];
  let section: string | undefined;

  tokens.forEach((token, at) => {
    if (token.type === 'list_item_open') openItems.push(undefined);
    if (token.type === 'list_item_close') openItems.pop();
    if (token.type !== 'inline') return;
    const text = token.content.trim().replace(/\n[ \t]+/g, '\n');
    const fields = takeFields(token, page);
    const status = statusOf(token);
    if (tokens[at - 1]?.type === 'heading_open') section = text;
    // The fields of a task are its own, and not the page's.
    if (status === undefined) for (const field of fields) outline.fields.push(field);
    if (tokens[at - 2]?.type !== 'list_item_open' || (status === undefined && !dialect.listFacts)) return;

    const parent = openItems.findLast((item) => item !== undefined)?.line;
    const line = fileLine(token.map?.[0] ?? 0);
    const item = { status, text, line, parent, section, fields: fields.length > 0 ? fields : undefined };
    openItems[openItems.length - 1] = item;
    outline.listItems.push(item);
  });
}

export function inlineFields(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'inline_fields', gatherFacts);
}
