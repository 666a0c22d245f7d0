// What the words after a code fence ask for, in the spelling of MkDocs, Docusaurus, mdBook and others.

export type LineRange = [first: number, last: number];

export interface CodeInfo {
  language: string;
  title?: string;
  marked: LineRange[];
}

/** Up to a comma (`rust,ignore`), a colon (`js:app.js`) or a brace; or the first class of `{ .sh }`. */
const LANGUAGE = /^(?:\{\s*\.)?([^\s,:{}=]*)(?![^\s,:{}]*=)/;
const TITLE = /\btitle[=:](?:"([^"]*)"|'([^']*)'|([^\s}]+))/;
const MARKED = /\bhl_lines=["']?([\d, -]+)|\{([\d, -]+)\}/;

function readRanges(text: string): LineRange[] {
  return Array.from(text.matchAll(/(\d+)(?:-(\d+))?/g), ([, first, last]) => [
    Number(first),
    Number(last ?? first),
  ]);
}

export function readCodeInfo(info: string): CodeInfo {
  const language = info.startsWith('title:') ? '' : (LANGUAGE.exec(info)?.[1] ?? '');
  const title = TITLE.exec(info)?.slice(1).find(Boolean);
  const marked = MARKED.exec(info)?.slice(1).find(Boolean);
  return { language, title, marked: readRanges(marked ?? '') };
}

const MARKING_COMMENT =
  /^\s*(?:\/\/|#|--|\{?\/\*|<!--)\s*highlight-(next-line|start|end)\s*(?:\*\/\}?|-->)?\s*$/;

/** Docusaurus marks lines with comments, which are not shown. */
export function takeMarkingComments(code: string): { code: string; marked: LineRange[] } {
  const kept: string[] = [];
  const marked: LineRange[] = [];
  let first = 0;
  for (const line of code.split('\n')) {
    const mark = MARKING_COMMENT.exec(line)?.[1];
    if (mark === 'next-line') marked.push([kept.length + 1, kept.length + 1]);
    else if (mark === 'start') first = kept.length + 1;
    else if (mark === 'end') marked.push([first, kept.length]);
    else kept.push(line);
  }
  return { code: kept.join('\n'), marked };
}

/** mdBook hides the lines of Rust that start with `# `, and `##` stands for one sign. */
export function withoutHiddenLines(code: string): string {
  return code.replace(/^[ \t]*#(?: .*)?\n/gm, '').replace(/^([ \t]*)##/gm, '$1#');
}
