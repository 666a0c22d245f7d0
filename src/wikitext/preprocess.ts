// The first reading of a page: it finds calls, parameters and extension tags, and takes out comments.
import type { Comment } from '../document/tree.js';
import { withoutMarkerSigns } from './markers.js';
import { TagScanner, type TagScanOptions, type TagSpan } from './tag-scanner.js';

/** What stands between two pipes of a call. `name` is what stands before its first `=`. */
export interface Part {
  name?: SourceNode[];
  value: SourceNode[];
}

/** `{{call|part}}` or `{{{parameter|default}}}`. */
export interface Braces {
  type: 'call' | 'parameter';
  /** What stands before the first bar: a name, and for a parser function its first argument too. */
  callee: SourceNode[];
  parts: Part[];
  opensLine: boolean;
  source: string;
}

export interface ExtensionTag extends TagSpan {
  type: 'tag';
  source: string;
}

/** A comment stands outside all braces, at the end of its line, where it parts no syntax. */
export type SourceNode = string | Braces | ExtensionTag | Comment;

export interface PreprocessOptions extends TagScanOptions {
  /** Given for a page's own text, whose comments are then kept. It is told what `<includeonly>` hides. */
  onHidden?: (text: string) => void;
}

/** A run of opening braces that waits for its closing ones. */
interface Opening {
  start: number;
  count: number;
  callee: SourceNode[];
  parts: Part[];
  /** Inside `[[ ]]`, pipes and closing braces are text. */
  openLinks: number;
}

/** Editors draw lines of dashes around a comment to make it stand out. */
function withoutRules(remark: string): string {
  let end = remark.length;
  while (/[\s-]/.test(remark.charAt(end - 1))) end--;
  return remark.slice(0, end).replace(/^\s*-{2,}/, '');
}

class Preprocessor {
  private readonly text: string;
  private readonly tags: TagScanner;
  private readonly root: SourceNode[] = [];
  private readonly openings: Opening[] = [];
  /** The equals signs of a heading name no argument. */
  private inHeading = false;
  private readonly onHidden: PreprocessOptions['onHidden'];
  /** They wait for the end of their line. */
  private readonly comments: Comment[] = [];

  constructor(text: string, options: PreprocessOptions) {
    this.text = text;
    this.tags = new TagScanner(text, options);
    this.onHidden = options.onHidden;
  }

  run(): SourceNode[] {
    const outside = /<|\{{2,}/g;
    const inside = /[<|=\n]|\{{2,}|\}{2,3}|\[\[|\]\]/g;
    let position = 0;
    for (;;) {
      const pattern = this.openings.length > 0 ? inside : outside;
      pattern.lastIndex = position;
      const match = pattern.exec(this.text);
      this.add(this.text.slice(position, match?.index));
      if (!match) break;
      position = this.read(match[0], match.index);
    }
    // Braces that were never closed are text.
    for (const { count, callee, parts } of this.openings.splice(0)) {
      for (const node of [
        '{'.repeat(count),
        ...callee,
        ...parts.flatMap((part) => ['|', ...wholePart(part)]),
      ])
        this.add(node);
    }
    return [...this.root, ...this.comments];
  }

  private get nodes(): SourceNode[] {
    const opening = this.openings.at(-1);
    return opening ? (opening.parts.at(-1)?.value ?? opening.callee) : this.root;
  }

  private add(node: SourceNode): void {
    const mayEndLine = typeof node === 'string' && this.comments.length > 0 && this.openings.length === 0;
    const lineEnd = mayEndLine ? node.indexOf('\n') : -1;
    if (mayEndLine && lineEnd >= 0) {
      this.root.push(node.slice(0, lineEnd));
      for (const comment of this.comments.splice(0)) this.root.push(comment);
      this.root.push(node.slice(lineEnd));
    } else if (node !== '') {
      this.nodes.push(node);
    }
  }

  private keepComment(remark: string): void {
    if (this.onHidden && /[^\s-]/.test(remark))
      this.comments.push({ type: 'comment', remark: withoutRules(remark) });
  }

  /** Returns the position after what was read. */
  private read(sign: string, at: number): number {
    if (sign === '<') return this.readTag(at);
    const opening = this.openings.at(-1);
    if (!opening || sign.startsWith('{')) {
      this.openings.push({ start: at, count: sign.length, callee: [], parts: [], openLinks: 0 });
      return at + sign.length;
    }
    if (sign === '[[') opening.openLinks++;
    if (sign === ']]' && opening.openLinks > 0) opening.openLinks--;
    if (sign === '\n' || sign === '|') this.inHeading = sign === '\n' && this.text.startsWith('==', at + 1);

    const part = opening.parts.at(-1);
    if (opening.openLinks > 0) this.add(sign);
    else if (sign.startsWith('}')) return this.close(opening, at, sign.length);
    else if (sign === '|') opening.parts.push({ value: [] });
    else if (sign === '=' && part && !part.name && !this.inHeading)
      Object.assign(part, { name: part.value, value: [] });
    else this.add(sign);
    return at + sign.length;
  }

  private close(opening: Opening, at: number, available: number): number {
    const used = Math.min(available, opening.count);
    const left = opening.count - used;
    const start = opening.start + left;
    this.openings.pop();
    if (left >= 2) this.openings.push({ ...opening, count: left, callee: [], parts: [] });
    else this.add('{'.repeat(left));
    this.add({
      type: used === 3 ? 'parameter' : 'call',
      callee: opening.callee,
      parts: opening.parts,
      opensLine: this.text[opening.start - 1] === '\n',
      source: this.text.slice(start, at + used),
    });
    return at + used;
  }

  private readTag(at: number): number {
    const span = this.tags.spanAt(at);
    if (!span) this.add('<');
    else if (span.tag) this.add({ type: 'tag', ...span.tag, source: this.text.slice(at, span.end) });
    else if (span.hidden !== undefined) this.onHidden?.(span.hidden);
    if (span?.comment === undefined) return span?.end ?? at + 1;
    this.keepComment(span.comment);
    return this.endOfCommentLine(at, span.end) ?? span.end;
  }

  /** A line that holds only comments goes whole, so that it ends no list and no paragraph. */
  private endOfCommentLine(start: number, firstEnd: number): number | undefined {
    const { text, nodes } = this;
    const isSpace = (at: number): boolean => text[at] === ' ' || text[at] === '\t';
    let lineStart = start;
    while (isSpace(lineStart - 1)) lineStart--;
    if (text[lineStart - 1] !== '\n') return undefined;
    let end = firstEnd;
    const further: string[] = [];
    while (isSpace(end) || text.startsWith('<!--', end)) {
      const span = isSpace(end) ? undefined : this.tags.spanAt(end);
      further.push(span?.comment ?? '');
      end = span?.end ?? end + 1;
    }
    if (text[end] !== '\n') return undefined;
    for (const remark of further) this.keepComment(remark);
    const before = nodes.at(-1);
    if (typeof before === 'string') {
      // Adding the line end anew puts the comments before it, and so ahead of the next line.
      const unindented = lineStart < start ? before.slice(0, lineStart - start) : before;
      const hasLineEnd = unindented.endsWith('\n');
      nodes[nodes.length - 1] = hasLineEnd ? unindented.slice(0, -1) : unindented;
      if (hasLineEnd) this.add('\n');
    }
    return end + 1;
  }
}

/** A part as it was written, for callers to which its `=` means nothing. */
export function wholePart({ name, value }: Part): SourceNode[] {
  return name ? [...name, '=', ...value] : value;
}

function onlyIncluded(text: string): string {
  if (!text.includes('<onlyinclude>') || !text.includes('</onlyinclude>')) return text;
  const sections = text.split('<onlyinclude>').slice(1);
  return sections.map((section) => section.split('</onlyinclude>', 1)[0]).join('');
}

export function preprocess(text: string, options: PreprocessOptions = {}): SourceNode[] {
  return new Preprocessor(options.embedded ? onlyIncluded(text) : text, options).run();
}

export function sourceOf(nodes: SourceNode[]): string {
  return nodes
    .map((node) => (typeof node === 'string' ? node : 'source' in node ? node.source : ''))
    .join('');
}

/** A page's text as the other steps expect it. */
export function cleanSource(text: string): string {
  return withoutMarkerSigns(text.replace(/\r\n?/g, '\n'));
}
