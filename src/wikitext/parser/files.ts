// `[[File:...]]`, with its options, and the lines of a gallery.
import { inlinesOf, link, paragraph, text, wordsIn } from '../../document/nodes.js';
import type { Alignment, Block, Image, Inline } from '../../document/tree.js';
import { mediaKind } from '../../names/file-kinds.js';
import { extensionOf, withoutExtension } from '../../names/paths.js';
import type { FileEmbed } from '../markers.js';
import type { TreeBuilder } from '../tree/builder.js';
import { findInterwiki } from '../wiki/interwiki.js';
import { cleanUrl, startsWithScheme } from './external-links.js';
import type { ParserState } from './reader.js';

const FLAGS = [
  'thumb',
  'frame',
  'left',
  'right',
  'center',
  'none',
  'frameless',
  'border',
  'upright',
] as const;
const IGNORED =
  /^(?:baseline|sub|super|sup|top|text-top|middle|bottom|text-bottom|loop|muted|(?:page|class|lang|start|end|thumbtime)\s*=.*|upright[ =][\d.]*|\s*px)$/s;

interface FileOptions {
  width?: string;
  height?: string;
  align?: Alignment | 'none';
  isFramed?: boolean;
  alt?: string;
  link?: string;
  caption?: string;
}

function readSize(option: string, { page }: ParserState): FileOptions | undefined {
  const [, width, height, unit = ''] =
    /^(\d*)(?:x(\d+))? *(\D*)$/.exec(option.replace(/px ?px$/, 'px')) ?? [];
  const isSize = unit === '' ? page.ursaDialect : page.wiki.keywords.match(unit, ['px']);
  if (!isSize || !(width || height)) return undefined;
  // Two numbers are a box to fit in, and giving both would distort the image.
  return width ? { width: `${width}px` } : { height: `${height}px` };
}

function readOption(option: string, reader: ParserState): FileOptions {
  const { keywords } = reader.page.wiki;
  const equals = option.indexOf('=');
  const flag = keywords.match(
    equals < 0 ? option : option.slice(0, equals),
    equals < 0 ? FLAGS : ['thumb', 'upright'],
  );
  if (flag === 'thumb' || flag === 'frame') return { isFramed: true };
  if (flag === 'left' || flag === 'right' || flag === 'center' || flag === 'none') return { align: flag };
  if (flag || option === '' || IGNORED.test(option)) return {};
  const named = equals < 0 ? undefined : keywords.match(option.slice(0, equals), ['alt', 'link']);
  if (named) return { [named]: option.slice(equals + 1).trim() };
  return readSize(option, reader) ?? { caption: option };
}

/** Of several, the wiki shows the last. */
function leaveOutCaption(caption = '', { page, markers }: ParserState): void {
  page.omissions.leaveOut(
    'unused-text',
    "a picture's surplus captions and unknown options",
    markers.wordsOf(caption),
  );
}

/** A table cannot stand in a caption, so it follows the figure. */
function readCaption(
  caption = '',
  reader: ParserState,
  tree: TreeBuilder,
): { caption: Inline[]; tables: Block[] } {
  if (!caption.includes('{|') || !tree.takesBlocks) return { caption: reader.inlines(caption), tables: [] };
  const blocks = reader.midLineBlocks(caption);
  return { caption: inlinesOf(blocks.splice(0, blocks[0]?.type === 'paragraph' ? 1 : 0)), tables: blocks };
}

function readOptions(written: string[], reader: ParserState): FileOptions {
  const options: FileOptions = {};
  for (const option of written) {
    const read = readOption(option.trim(), reader);
    // In a language whose keywords we lack, a lone word before the caption most likely asks for a frame.
    const followsKeyword = read.caption !== undefined && /^\p{Ll}+$/u.test(options.caption ?? '');
    if (followsKeyword && reader.page.wiki.keywords.areIncomplete) options.isFramed = true;
    else if (read.caption !== undefined) leaveOutCaption(options.caption, reader);
    if (read.alt !== undefined) leaveOutCaption(options.alt, reader);
    Object.assign(options, read);
  }
  return options;
}

function linkUrl(target: string, { page }: ParserState): string | undefined {
  if (startsWithScheme(target)) return page.links.url(cleanUrl(target));
  const title = page.wiki.parseTitle(target);
  if (!title) return undefined;
  const interwiki = page.links.exists(title)
    ? undefined
    : findInterwiki(target.replace(/^:/, ''), page.wiki.site);
  return interwiki ? interwiki.url : page.links.page(title, target);
}

/** On Fandom a name without an extension is a video; in a folder of files it is an image that lost its own. */
function isImage(name: string, url: string, { page }: ParserState): boolean {
  if (mediaKind(name) === 'image' || mediaKind(url) === 'image') return true;
  return Boolean(page.ursaDialect) && extensionOf(name) === '' && extensionOf(url) === '';
}

function addFile(
  { title, written }: FileEmbed,
  options: FileOptions,
  caption: Inline[],
  reader: ParserState,
  tree: TreeBuilder,
): void {
  const url = reader.page.links.file(title.name, written);
  if (!isImage(title.name, url, reader)) {
    leaveOutCaption(options.alt, reader);
    const download = [link(url, [text(title.name)]), ...(caption.length > 0 ? [text(': '), ...caption] : [])];
    return options.isFramed ? tree.addBlocks([paragraph(download)]) : tree.addInlines(download);
  }

  const isFigure = options.isFramed && tree.takesBlocks;
  const described = options.alt ? reader.inlines(options.alt) : isFigure ? [] : caption;
  if (options.alt && !isFigure && options.alt !== options.caption) leaveOutCaption(options.caption, reader);
  const align = options.align ?? (options.isFramed ? 'right' : 'none');
  const image: Image = {
    type: 'image',
    url,
    alt: wordsIn(described).trim() || (mediaKind(title.name) ? withoutExtension(title.name) : title.name),
    width: options.width,
    height: options.height,
    align: align === 'none' ? undefined : align,
  };
  const target = options.link ? linkUrl(options.link, reader) : undefined;
  const linked = (children: Inline[]): Inline[] =>
    target === undefined ? children : [link(target, children)];
  if (!isFigure) tree.addInlines(linked([image]));
  else if (caption.length > 0) tree.addBlocks([{ type: 'figure', image, children: linked(caption) }]);
  else tree.addBlocks([paragraph(linked([image]))]);
}

/** `defaults` are the options that a gallery gives to each of its images. */
export function readFile(
  file: FileEmbed,
  reader: ParserState,
  tree: TreeBuilder,
  defaults: FileOptions = {},
): void {
  const options = { ...defaults, ...readOptions(file.options, reader) };
  const { caption, tables } = readCaption(options.caption, reader, tree);
  addFile(file, options, caption, reader, tree);
  if (tables.length > 0) tree.addBlocks(tables);
}
