// A text's lines as the search for secrets sees them. It is no parser: where a parser would have to
// choose, it takes the reading that keeps more secret.

export type Syntax = 'markdown' | 'wikitext';

export interface Line {
  /** The indentation, quote signs and list marker before its content. */
  prefix: string;
  content: string;
  quoteDepth: number;
  /** It is surely an example in a code block, and so starts no secret. */
  isExample: boolean;
  /** It may be code or a comment, and so ends no secret. */
  isLiteral: boolean;
  /** For a line that opens a code block: the line that closes it. */
  fenceEnd?: number;
}

/** Zero-based lines, both within the secret. */
export type Extent = [first: number, last: number];

const MARKDOWN_PREFIX = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t])*/;
const FENCE = /^(`{3,}(?!.*`)|~{3,})\s*(.*)/;
/** Such fences hold Markdown. */
const PROSE_FENCE = /^(?:ad-|col(?:-md)?$)/;
const LITERAL_EDGE = /<!--|-->|<\/?(?:pre|nowiki|script|style|textarea|syntaxhighlight|source|math)\b|\$\$/gi;

export function firstAfter(lines: Line[], start: number, isEnd: (line: Line, at: number) => boolean): number {
  let at = start + 1;
  while (at < lines.length && !isEnd(lines[at] as Line, at)) at++;
  return at;
}

/** The sign that closes the fence which this line opens, if it opens one. */
export function fenceOf({ content }: Line): string | undefined {
  return FENCE.exec(content)?.[1];
}

export function closesFence({ content }: Line, fence: string): boolean {
  const [, run, rest] = FENCE.exec(content) ?? [];
  return run !== undefined && run.startsWith(fence) && rest === '';
}

/** The fence's last line. Undefined if it, or the quote or list item around it, ends without one. */
function endOfFence(lines: Line[], start: number, fence: string): number | undefined {
  const opening = lines[start] as Line;
  const leastIndent = opening.quoteDepth > 0 ? 0 : opening.prefix.length;
  for (let at = start + 1; at < lines.length; at++) {
    const line = lines[at] as Line;
    if (line.quoteDepth < opening.quoteDepth) return undefined;
    if (line.quoteDepth === opening.quoteDepth && closesFence(line, fence)) return at;
    if (line.content !== '' && line.prefix.length < leastIndent) return undefined;
  }
  return undefined;
}

/** One fence without an end throws the pairing of all others into doubt. */
function markFences(lines: Line[]): void {
  const fenced: Line[] = [];
  let areAllClosed = true;
  for (let at = 0; at < lines.length && areAllClosed; at++) {
    const [, fence, info = ''] = FENCE.exec(lines[at]?.content ?? '') ?? [];
    if (!fence) continue;
    const end = endOfFence(lines, at, fence);
    (lines[at] as Line).fenceEnd = end;
    const inside = lines.slice(at + 1, end);
    for (const line of inside) line.isLiteral = true;
    if (!PROSE_FENCE.test(info)) for (const line of inside) fenced.push(line);
    areAllClosed = end !== undefined;
    at = end ?? at;
  }
  if (areAllClosed) for (const line of fenced) line.isExample = true;
}

function markLiteralElements(lines: Line[]): void {
  let closing: string | undefined;
  for (const line of lines.filter(({ isExample }) => !isExample)) {
    line.isLiteral ||= closing !== undefined;
    for (const [found] of line.content.replace(/`[^`]*`/g, '').matchAll(LITERAL_EDGE)) {
      const edge = found.toLowerCase();
      if (closing !== undefined) closing = edge === closing ? undefined : closing;
      else if (edge === '<!--') closing = '-->';
      else if (edge === '$$') closing = edge;
      else if (/^<\w/.test(edge)) closing = edge.replace('<', '</');
    }
  }
}

export function readLines(texts: string[], syntax: Syntax): Line[] {
  const lines = texts.map((text): Line => {
    const [prefix = ''] = (syntax === 'markdown' ? MARKDOWN_PREFIX : /^\s*/).exec(text) ?? [];
    const quoteDepth = prefix.split('>').length - 1;
    return {
      prefix,
      content: text.slice(prefix.length).trim(),
      quoteDepth,
      isExample: false,
      isLiteral: false,
    };
  });
  if (syntax === 'markdown') markFences(lines);
  markLiteralElements(lines);
  return lines;
}
