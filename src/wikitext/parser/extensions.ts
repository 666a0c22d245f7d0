// What each extension tag becomes.
import { decodeHTMLStrict } from 'entities/decode';
import { link, paragraph, text } from '../../document/nodes.js';
import type { Block } from '../../document/tree.js';
import type { PageContext } from '../context.js';
import { MARKER, type Extension } from '../markers.js';
import { cleanSource } from '../preprocess.js';
import { DATA_TAGS, SILENT_TAGS } from '../tag-scanner.js';
import { TreeBuilder } from '../tree/builder.js';
import { Namespace } from '../wiki/wiki.js';
import { readFile } from './files.js';
import type { Footnote } from './footnotes.js';
import type { ParserState } from './reader.js';
import { setAsideLinks } from './wiki-links.js';

type TagReader = (tag: Extension, reader: ParserState, tree: TreeBuilder) => void;

function literal({ content = '' }: Extension, { markers }: ParserState): string {
  return markers.restore(content);
}

function wikitext({ content = '', isExpanded }: Extension, reader: ParserState): string {
  return isExpanded ? content : reader.expand(content);
}

function trimLines(code: string): string {
  return code.replace(/^\s*\n/, '').trimEnd();
}

function boldLine(label: string, reader: ParserState): Block {
  return paragraph([{ type: 'strong', children: reader.inlines(label) }]);
}

const pre: TagReader = (tag, reader, tree) => {
  const code = literal(tag, reader).replace(/<\/?nowiki>/gi, '');
  tree.addBlocks([{ type: 'code', value: trimLines(decodeHTMLStrict(code)) }]);
};

const HIGHLIGHTING_TAGS = new Set(['source', 'syntaxhighlight']);

export function isCodeBlock(
  { name, attributes, content = '' }: Extension,
  { codeTags }: PageContext,
): boolean {
  if ('inline' in attributes || attributes.enclose === 'none') return false;
  // Nothing tells how the wiki drew a tag of its own, but code on one line is mostly part of a sentence.
  return HIGHLIGHTING_TAGS.has(name) || (Boolean(codeTags?.includes(name)) && content.includes('\n'));
}

const highlighted: TagReader = (tag, reader, tree) => {
  const lang = tag.attributes.lang?.toLowerCase() ?? (HIGHLIGHTING_TAGS.has(tag.name) ? undefined : tag.name);
  const value = trimLines(literal(tag, reader));
  if (!HIGHLIGHTING_TAGS.has(tag.name) && (tag.attributes.hidden ?? 'false') !== 'false') {
    reader.page.note('hidden-text', `<${tag.name} hidden> is kept as a comment`);
    reader.bookmarks.reach({ type: 'comment', remark: value });
  } else if (isCodeBlock(tag, reader.page)) tree.addBlocks([{ type: 'code', lang, value }]);
  else tree.addInlines([{ type: 'inlineCode', value: value.trim() }]);
};

const math: TagReader = (tag, reader, tree) => {
  const tex = literal(tag, reader).trim();
  const value = tag.name === 'math' ? tex : `\\ce{${tex}}`;
  if (tag.attributes.display === 'block') tree.addBlocks([{ type: 'math', value }]);
  else tree.addInlines([{ type: 'inlineMath', value }]);
};

function defineFootnote(tag: Extension, reader: ParserState, defaultGroup = ''): Footnote {
  const { name, follow, group = defaultGroup } = tag.attributes;
  // Editors indent the lines of a long citation, and mean no preformatted text by it.
  const read = (): Block[] => reader.midLineBlocks(wikitext(tag, reader).trim().replace(/\n +/g, '\n'));
  const content = tag.content?.trim() ? { wikitext: reader.markers.wordsOf(tag.content), read } : undefined;
  return reader.footnotes.define(group, name || follow, content, Boolean(follow));
}

const ref: TagReader = (tag, reader, tree) => {
  if (tag.attributes.name || tag.content?.trim())
    tree.addInlines([reader.footnotes.refer(defineFootnote(tag, reader))]);
};

const references: TagReader = (tag, reader, tree) => {
  const { markers, footnotes, page } = reader;
  const { group = '' } = tag.attributes;
  const rest = wikitext(tag, reader).replace(MARKER, (marker, index: string) => {
    const token = markers.get(index);
    if (token.type !== 'extension' || token.name !== 'ref' || !token.attributes.name) return marker;
    defineFootnote(token, reader, group);
    return ' ';
  });
  page.omissions.leaveOut(
    'misplaced-text',
    'text in <references> that is no footnote',
    markers.wordsOf(rest),
  );
  if (tree.isAmongPageBlocks) tree.addBlocks(footnotes.list(group));
};

const poem: TagReader = (tag, reader, tree) => {
  const verses = trimLines(wikitext(tag, reader)).split(/\n\n+/);
  const indented = (line: string): string =>
    line.replace(/^[ :]+/, (indent) => '&nbsp;'.repeat(indent.replaceAll(':', '    ').length));
  tree.addBlocks(
    reader.blocks(verses.map((verse) => verse.split('\n').map(indented).join('<br>\n')).join('\n\n')),
  );
};

function readImageLine(
  line: string,
  reader: ParserState,
  tree: TreeBuilder,
  defaults?: Parameters<typeof readFile>[3],
): void {
  const [written = '', ...options] = setAsideLinks(line, reader).split('|');
  const title = reader.page.wiki.parseTitle(written, Namespace.file);
  if (title) readFile({ type: 'file', title, written: written.trim(), options }, reader, tree, defaults);
  else
    reader.page.omissions.leaveOut(
      'misplaced-text',
      'lines that name no picture in a gallery or an image map',
      reader.markers.wordsOf([written, ...options].join(' ')),
    );
}

const gallery: TagReader = (tag, reader, tree) => {
  const { caption } = tag.attributes;
  if (caption) tree.addBlocks([boldLine(reader.expand(caption), reader)]);
  const figures = new TreeBuilder(reader.page, 'fragment');
  for (const line of wikitext(tag, reader).split('\n'))
    readImageLine(line, reader, figures, { isFramed: true, align: 'none' });
  const children = figures.finish();
  if (children.length > 0) tree.addBlocks([{ type: 'aside', kind: 'gallery', children }]);
};

/** The image, and then the links of its areas as a list. */
const imagemap: TagReader = (tag, reader, tree) => {
  const lines = wikitext(tag, reader).split('\n');
  const [image = ''] = lines.splice(
    Math.max(
      0,
      lines.findIndex((line) => /^\s*[^\s#]/.test(line)),
    ),
    1,
  );
  readImageLine(image, reader, tree);
  const links = new Set<string>();
  for (const line of lines) {
    const linkStart = line.includes('[') && !/^\s*#/.test(line) ? line.indexOf('[') : line.length;
    const shape = reader.markers.wordsOf(line.slice(0, linkStart));
    reader.page.omissions.leaveOut('extension-data', 'the shapes of an image map', shape);
    if (linkStart < line.length) links.add(`* ${line.slice(linkStart)}`);
  }
  tree.addBlocks(reader.blocks([...links].join('\n')));
};

const tabber: TagReader = (tag, reader, tree) => {
  for (const tab of wikitext(tag, reader).split('|-|')) {
    const equals = tab.indexOf('=');
    tree.addBlocks([
      boldLine(tab.slice(0, Math.max(0, equals)).trim(), reader),
      ...reader.blocks(tab.slice(equals + 1).trim()),
    ]);
  }
};

const youtube: TagReader = (tag, reader, tree) => {
  const [address = '', ...options] = literal(tag, reader).trim().split(/[|\s]/);
  const video = /([\w-]{11})(?:[&?#]|$)/.exec(address)?.[1];
  if (!video) return asSource(tag, reader, tree);
  reader.page.omissions.leaveOut('extension-data', 'the options of a video', options.join(' '));
  const url = `https://www.youtube.com/watch?v=${video}`;
  tree.addInlines([link(url, [text(url)])]);
};

const asSource: TagReader = (tag, reader, tree) => {
  const isExtension = DATA_TAGS.has(tag.name) || reader.page.wiki.site.tags?.includes(tag.name);
  const cause = isExtension ? 'needs a MediaWiki extension' : 'shows nothing by itself';
  reader.page.note('surviving-syntax', `<${tag.name}> ${cause}, and is kept as code`);
  tree.addBlocks([{ type: 'code', value: reader.asWritten(tag.source) }]);
};

/** An answer is the text of a page, or of a part of a line. */
const drawnByWiki: TagReader = (tag, reader, tree) => {
  const { templates, title } = reader.page;
  const answer = templates?.runningWiki?.answer({ kind: 'tag', wikitext: tag.source, page: title });
  if (typeof answer !== 'object') return asSource(tag, reader, tree);
  const blocks = reader.midLineBlocks(reader.expand(cleanSource(answer.wikitext)));
  const [first] = blocks;
  const isInline =
    blocks.length === 1 && first?.type === 'paragraph' && !/^<(?:div|p)\b/.test(answer.wikitext);
  if (isInline) tree.addInlines(first.children);
  else tree.addBlocks(blocks);
};

const TAG_READERS: Record<string, TagReader> = {
  nowiki: (tag, reader, tree) => tree.addText(decodeHTMLStrict(literal(tag, reader))),
  pre,
  source: highlighted,
  syntaxhighlight: highlighted,
  math,
  chem: math,
  ce: math,
  ref,
  references,
  poem,
  gallery,
  imagemap,
  tabber,
  youtube,
};

export function readExtension(tag: Extension, reader: ParserState, tree: TreeBuilder): void {
  const { markers, page } = reader;
  if (!markers.spend(tag.source)) return;
  if (page.codeTags?.includes(tag.name)) highlighted(tag, reader, tree);
  else if (!SILENT_TAGS.has(tag.name)) (TAG_READERS[tag.name] ?? drawnByWiki)(tag, reader, tree);
  else
    page.omissions.leaveOut(
      'extension-data',
      `the content of <${tag.name}>`,
      markers.wordsOf(tag.content ?? ''),
    );
}
