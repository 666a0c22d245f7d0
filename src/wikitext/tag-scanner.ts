// Finds comments, and the tags whose content is not read as wikitext at first: <nowiki>, <ref> and so on.

/** Their content is a program or data for an extension that we cannot run. */
export const DATA_TAGS: ReadonlySet<string> = new Set(
  `timeline graph score hiero mapframe maplink inputbox createbox categorytree dpl dynamicpagelist rss poll
  charinsert forum bloglist activityfeed choose uml graphviz mermaid`.split(/\s+/),
);
/** Their content is not for the text of the page. */
export const SILENT_TAGS: ReadonlySet<string> = new Set(
  'templatedata templatestyles indicator section languages seo metadesc css headertabs pagequality'.split(
    ' ',
  ),
);
/** Links inside them are links. */
export const WIKITEXT_TAGS: ReadonlySet<string> = new Set(
  'ref references poem gallery imagemap tabber infobox'.split(' '),
);
const LITERAL_TAGS = 'nowiki pre source syntaxhighlight math chem ce youtube'.split(' ');
const EXTENSION_TAGS = new Set([...DATA_TAGS, ...SILENT_TAGS, ...WIKITEXT_TAGS, ...LITERAL_TAGS]);
const INCLUSION_TAGS = new Set(['includeonly', 'noinclude', 'onlyinclude']);
/** The Translate extension takes its tags, and the numbers of its fragments, out before anything is read. */
const TRANSLATE_PIECES = [
  /<translate(?: nowrap)?>\n?/,
  // A closing tag on a line of its own takes the line along.
  /(?<=\n)<\/translate>\n/,
  /<\/(?:translate|tvar)>/,
  /<tvar(?:\s+name\s*=|\|)[^<>]*>/,
  // The older <tvar|name> ends with </>.
  /(?<=<tvar\|[^<>]{1,99}>[^<]{0,999})<\/>/,
  /<!--T:[^<>\n]{1,99}-->[ \n]?/,
];
const TRANSLATE_MARKUP = new RegExp(TRANSLATE_PIECES.map(({ source }) => source).join('|'), 'y');

/** What the content looks like where the tag is the extension's, and not a word about XML or HTML. */
const EXPECTED_CONTENT: Record<string, RegExp> = {
  css: /\{[^{}]*:[^{}]*\}|^\s*\S*\s*$/,
  templatedata: /^\s*(?:\{|$)/,
  templatestyles: /^\s*$/,
  section: /^\s*$/,
  languages: /^\s*$/,
  headertabs: /^\s*$/,
};

export function isExtensionTag(name: string, codeTags: readonly string[] = []): boolean {
  return EXTENSION_TAGS.has(name) || codeTags.includes(name);
}

/** An export does not say which extensions its wiki had. Without one, its tag is ordinary text. */
function isOnlyMentioned(name: string, content: string): boolean {
  if (!SILENT_TAGS.has(name) && !DATA_TAGS.has(name)) return false;
  const runsOn = new RegExp(`<${name}[\\s>]`, 'i').test(content) || /^==.+==\s*$/m.test(content);
  return runsOn || EXPECTED_CONTENT[name]?.test(content) === false;
}

export interface TagSpan {
  name: string;
  attributes: string;
  /** Undefined in `<ref name="a" />`. */
  content: string | undefined;
  contentStart: number;
}

/** A stretch of the text. Without a tag, it is passed over. */
export interface Span {
  end: number;
  tag?: TagSpan;
  comment?: string;
  /** What `<includeonly>` or `<noinclude>` hides. */
  hidden?: string;
}

export interface TagScanOptions {
  /** Reads the text as another page would include it. */
  embedded?: boolean;
  /** The wiki's own tags around code, in lower case. */
  codeTags?: readonly string[];
}

/** Ask in rising order of position. What a search found is remembered, so the cost stays linear. */
export class TagScanner {
  private readonly text: string;
  /** The tag that hides its content: `noinclude` in an embedded page, and otherwise `includeonly`. */
  private readonly hidingTag: string;
  private readonly codeTags: readonly string[];
  private readonly nextClosing = new Map<string, { start: number; end: number } | undefined>();
  private readonly tagName = /<(\/?)([a-z][a-z\d_-]*)(?=[\s>]|\/>)/iy;
  private nextTagEnd = -1;

  constructor(text: string, { embedded, codeTags = [] }: TagScanOptions = {}) {
    this.text = text;
    this.hidingTag = embedded ? 'noinclude' : 'includeonly';
    this.codeTags = codeTags;
  }

  /** What starts at this `<`, if anything. */
  spanAt(start: number): Span | undefined {
    const { text } = this;
    TRANSLATE_MARKUP.lastIndex = start;
    if (TRANSLATE_MARKUP.test(text)) return { end: TRANSLATE_MARKUP.lastIndex };
    if (text.startsWith('<!--', start)) return this.commentAt(start + '<!--'.length);
    this.tagName.lastIndex = start;
    const [opening = '', slash, written = ''] = this.tagName.exec(text) ?? [];
    const name = written.toLowerCase();
    const controlsInclusion = INCLUSION_TAGS.has(name);
    if (!controlsInclusion && (slash || !isExtensionTag(name, this.codeTags))) return undefined;

    if (this.nextTagEnd <= start) this.nextTagEnd = text.indexOf('>', start) + 1 || Infinity;
    const contentStart = this.nextTagEnd;
    if (contentStart === Infinity) return undefined;
    const isEmpty = text[contentStart - 2] === '/';
    if (controlsInclusion) {
      if (name !== this.hidingTag || slash || isEmpty) return { end: contentStart };
      const closing = this.closing(name, contentStart);
      return { end: closing?.end ?? text.length, hidden: text.slice(contentStart, closing?.start) };
    }

    const closing = isEmpty ? undefined : this.closing(name, contentStart);
    if (!isEmpty && !closing) return undefined;
    const attributes = text.slice(start + opening.length, contentStart - (isEmpty ? 2 : 1));
    const content = closing && text.slice(contentStart, closing.start);
    if (content && !this.codeTags.includes(name) && isOnlyMentioned(name, content)) return undefined;
    return { end: closing?.end ?? contentStart, tag: { name, attributes, content, contentStart } };
  }

  private commentAt(contentStart: number): Span {
    const close = this.text.indexOf('-->', contentStart);
    if (close < 0) return { end: this.text.length, comment: this.text.slice(contentStart) };
    return { end: close + '-->'.length, comment: this.text.slice(contentStart, close) };
  }

  private closing(name: string, from: number): { start: number; end: number } | undefined {
    const known = this.nextClosing.get(name);
    if (this.nextClosing.has(name) && (!known || known.start >= from)) return known;
    const pattern = new RegExp(`</${name}\\s*>`, 'gi');
    pattern.lastIndex = from;
    const match = pattern.exec(this.text);
    const found = match ? { start: match.index, end: pattern.lastIndex } : undefined;
    this.nextClosing.set(name, found);
    return found;
  }
}

/**
 * For wikitext that is shown as written, where readers must still not see the comments.
 * `inTags` are those within extension tags, which preprocessing does not reach.
 */
export function cutComments(source: string, options?: TagScanOptions): { text: string; inTags: string[] } {
  if (!source.includes('<!--')) return { text: source, inTags: [] };
  const scanner = new TagScanner(source, options);
  const inTags: string[] = [];
  let [text, copied, tagEnd] = ['', 0, 0];
  for (let at = source.indexOf('<'); at >= 0;) {
    const { tag, comment, hidden, end = at + 1 } = scanner.spanAt(at) ?? {};
    const isLiteral = tag && (LITERAL_TAGS.includes(tag.name) || options?.codeTags?.includes(tag.name));
    if (comment !== undefined) {
      text += source.slice(copied, at);
      copied = end;
      if (at < tagEnd) inTags.push(comment);
    }
    const looksInside = hidden !== undefined || (tag !== undefined && !isLiteral);
    if (looksInside) tagEnd = Math.max(tagEnd, end);
    at = source.indexOf('<', looksInside ? at + 1 : end);
  }
  return { text: text + source.slice(copied), inTags };
}
