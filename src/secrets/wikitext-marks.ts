// How wikis mark secrets: {{secret|…}}, and a table, row or cell of the class "secret".
import type { Secrecy } from '../page/secret-marks.js';
import { isLikeSecretHeading } from './headings.js';
import { firstAfter, type Extent, type Line, type Syntax } from './lines.js';
import { audiencesIn, isLikeSecret } from './mistyped-marks.js';

interface WikitextMark {
  extent: Extent;
  /** The audiences that a template's name holds. Its arguments are the secret, and name nobody. */
  names: string[];
}

/** It captures the name, and the braces that close a call without arguments. */
const CALL = /\{\{\s*(?:(?:subst|template):\s*)*([^{}|:]{1,60})(?:\||$|(\}\}))/gi;
/** As in {{secret begin}} and {{GM only}}. */
const FILLER = /^(?:begin|start|top|only|box|text|notes?)$/;
const CLASS_IN_TABLE = /^(?:[:\s]*\{\||[|!])(?:.*[\s|!-])?class\s*=\s*["']?(?:[\w-]+ )*secrets?(?![\w-])/i;
const TABLE_START = /^[:\s]*\{\|/;

/** A bare {{party}} is more likely a box of links, and in Markdown any {{name}} may be a variable. */
function isSecretTemplate(name: string, hasArguments: boolean, syntax: Syntax, secrecy: Secrecy): boolean {
  const words = name
    .toLowerCase()
    .split(/[\s_/-]+/)
    .filter((word) => word !== '' && !FILLER.test(word));
  const others = words.filter((word) => !isLikeSecret(word)).join(' ');
  if (others === '') return words.length > 0;
  if (syntax === 'markdown' && !hasArguments) return false;
  const isAudience = secrecy.audiences?.includes(others) === true;
  const isPlainName = others === name.trim().toLowerCase();
  return (isAudience && (hasArguments || !isPlainName)) || isLikeSecretHeading(name, secrecy.headings);
}

/** The first line at whose end as much has closed as has opened, or else the last of all. */
function endOfNesting(lines: Line[], first: number, stepsIn: (line: Line) => number[]): number {
  let depth = 0;
  const isEnd = (line: Line): boolean => {
    for (const step of stepsIn(line)) depth = Math.max(0, depth + step);
    return depth === 0;
  };
  return Math.min(firstAfter(lines, first - 1, isEnd), lines.length - 1);
}

function braceSteps({ content }: Line): number[] {
  const markup = content.replace(/<nowiki>.*?<\/nowiki>|<!--.*?-->/gi, '');
  return Array.from(markup.matchAll(/[{}]/g), ([brace]) => (brace === '{' ? 1 : -1));
}

function tableSteps({ content, isLiteral }: Line): number[] {
  if (TABLE_START.test(content)) return [1];
  return !isLiteral && /^\|\}(?!\})/.test(content) ? [-1] : [];
}

/** The whole table, since one that lacks a cell may be misread. */
function tableAround(lines: Line[], at: number): Extent {
  let depth = 0;
  for (let first = at; first >= 0; first--) {
    depth += tableSteps(lines[first] as Line)[0] ?? 0;
    if (depth > 0) return [first, Math.max(at, endOfNesting(lines, first, tableSteps))];
  }
  return [at, lines.length - 1];
}

export function wikitextMarkAt(
  lines: Line[],
  at: number,
  syntax: Syntax,
  secrecy: Secrecy,
): WikitextMark | undefined {
  const text = (lines[at] as Line).content.replace(/`[^`]+`|<nowiki>[^<]*<\/nowiki>/gi, '');
  if (syntax === 'wikitext' && CLASS_IN_TABLE.test(text))
    return { extent: tableAround(lines, at), names: [] };
  const calls = [...text.matchAll(CALL)].filter(([, name = '', closing]) =>
    isSecretTemplate(name, closing === undefined, syntax, secrecy),
  );
  if (calls.length === 0) return undefined;
  // Without arguments, a call is a banner for all that follows.
  const isBanner = calls.some(([, , closing]) => closing !== undefined);
  const last = isBanner ? lines.length - 1 : endOfNesting(lines, at, braceSteps);
  return { extent: [at, last], names: calls.length === 1 ? audiencesIn(calls[0]?.[1] ?? '', secrecy) : [] };
}
