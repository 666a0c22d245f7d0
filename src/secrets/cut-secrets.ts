// Secrets are cut from a text before it is parsed, so nothing that is made from it can hold them.
// A reader who may see some gets another parse, in which those are marked instead.
import { escapeHtml } from '../html/escape.js';
import { looseText } from '../names/loose-text.js';
import type { PageOutline } from '../page/page-outline.js';
import { isWary } from '../page/secret-marks.js';
import { settleDefinitions } from './definitions.js';
import { findSecrets, type SecretSpan } from './find-secrets.js';
import { readLines, type Line, type Syntax } from './lines.js';

export interface NumberedText {
  text: string;
  /** From a zero-based line of `text` to the line of the user's file. */
  fileLine: (line: number) => number;
}

/** A line that is kept or added, with the zero-based line that it comes from. */
type Row = [text: string, from: number];

const MAY_MARK_SECRET = /(?:::|\[!|!!!|\?\?\?|ad-)[\s{.+]*secret/i;
const ROW_OF_LIST_OR_TABLE = /^[\s>]*(?:[-*+]\s|\d+[.)]\s|\|)/;

/** The word alone is found several times sooner. */
function mayMarkSecret(text: string): boolean {
  return /secret/i.test(text) && MAY_MARK_SECRET.test(text);
}

/** What keeps a line inside the quote or list item that `line` is in. */
function marginOf({ prefix }: Line): string {
  return prefix.replace(/[^\s>]/g, ' ');
}

/** What stands in a secret's place: a blank line, unless that would break a list or table in two. */
function gapAt(texts: string[], lines: Line[], { first, last, form }: SecretSpan): string[] {
  const isAmongRows = [texts[first - 1], texts[last + 1]].every((text) =>
    ROW_OF_LIST_OR_TABLE.test(text ?? ''),
  );
  const margin = marginOf(lines[first] as Line);
  return isAmongRows ? [] : [form === 'callout' ? margin.replace(/>[^>]*$/, '') : margin];
}

function titleOf({ title = '' }: SecretSpan, label: string): string {
  const isOnlyNames = title === '' || looseText(title).includes(looseText(label));
  return isOnlyNames ? title || label : `${label}: ${title}`;
}

function rewrite(texts: string[], lines: Line[], spans: SecretSpan[], labels: (string | null)[]): Row[] {
  const replaced = texts.map((text) => [text]);
  // Inner secrets first, so that an outer one has the last word on their lines.
  for (const [index, span] of [...spans.entries()].reverse()) {
    const { first, last, form, isUnclosed, retitle } = span;
    const label = labels[index];
    const opening = lines[first] as Line;
    const margin = marginOf(opening);
    if (!label) {
      replaced.fill([], first, last + 1);
      replaced[first] = gapAt(texts, lines, span);
    } else if (retitle) replaced[first] = [retitle(titleOf(span, label))];
    else {
      const start = `<div class="secret" data-audience="${escapeHtml(label)}">`;
      const own = (at: number): string[] =>
        form === 'block' && (at === first || !isUnclosed) ? [] : (replaced[at] ?? []);
      replaced[first] = [margin, margin + start, margin, ...own(first)];
      replaced[last] = [
        ...(last === first ? (replaced[first] ?? []) : own(last)),
        margin,
        `${margin}</div>`,
        margin,
      ];
    }
  }
  return replaced.flatMap((rows, from) => rows.map((text): Row => [text, from]));
}

/** Adds the text's secrets to `outline`, whether they are cut or not. */
export function cutSecrets(source: NumberedText, syntax: Syntax, outline: PageOutline): NumberedText {
  const { secrecy } = outline;
  if (!secrecy || !(isWary(secrecy) || mayMarkSecret(source.text))) return source;
  const texts = source.text.split('\n');
  const lines = readLines(texts, syntax);
  const spans = findSecrets(lines, syntax, secrecy);
  if (spans.length === 0) return source;

  const earlier = outline.secrets.length;
  spans.forEach(({ names, title, first, last: end, isUnclosed, isGuessed }, index) => {
    const around = spans.slice(0, index).flatMap(({ last }, place) => (last >= first ? earlier + place : []));
    const line = source.fileLine(first);
    outline.secrets.push({ names, title, line, within: around });
    if (isUnclosed) outline.warn('this secret is never closed, so it runs to the end of the page', line);
    else if (isGuessed) {
      const extent = `this looks like a secret, and is kept as one up to line ${source.fileLine(end)}`;
      outline.warn(`${extent}; put it between "::: secret" and ":::", or word it otherwise`, line);
    }
  });

  const rows = rewrite(texts, lines, spans, secrecy.labels?.slice(earlier) ?? []);
  const kept = rows.map(([text]) => text).join('\n');
  const { text, lostFootnotes } =
    syntax === 'markdown' ? settleDefinitions(kept, source.text) : { text: kept, lostFootnotes: [] };
  for (const mark of lostFootnotes) {
    const line = source.fileLine(texts.findIndex((row) => row.includes(mark)));
    outline.warn(
      `the footnote ${mark} is written inside a secret, so only that secret's readers get it`,
      line,
    );
  }
  return { text, fileLine: (line) => source.fileLine(rows[line]?.[1] ?? texts.length - 1) };
}
