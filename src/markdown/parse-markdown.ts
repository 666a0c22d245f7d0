// The tool that bundles the public types sees only files that the source refers to.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./plugins.d.ts" />
import MarkdownIt from 'markdown-it';
import definitionLists from 'markdown-it-deflist';
import highlights from 'markdown-it-mark';
import superscripts from 'markdown-it-sup';
import type { PageOutline } from '../page/page-outline.js';
import { admonitions } from './admonitions.js';
import { asides } from './asides.js';
import { attributes, mayHaveAttributes } from './attributes.js';
import { blockIds } from './block-ids.js';
import { callouts } from './callouts.js';
import { cjkEmphasis, mayHaveCjkEmphasis } from './cjk-emphasis.js';
import { codeBlocks } from './code-blocks.js';
import { removeComments } from './comments.js';
import type { Dialect } from './dialect.js';
import { emoji } from './emoji.js';
import type { PageEnvironment } from './environment.js';
import { fencedMarkdown } from './fenced-markdown.js';
import { footnotes } from './footnotes.js';
import { images } from './images.js';
import { literalElements } from './literal-elements.js';
import { math } from './math.js';
import { nestingLimit } from './nesting-limit.js';
import { outline } from './outline.js';
import { plainRuns } from './plain-runs.js';
import { references } from './references.js';
import { specialCharacters } from './special-characters.js';
import { tables } from './tables.js';
import { tabs } from './tabs.js';
import { tags } from './tags.js';
import { taskLists } from './task-lists.js';
import { wikilinks } from './wikilinks.js';

export interface MarkdownOptions {
  /** Special characters, inline tags, ([ref](url)) and wikilinks: what -M turns off. */
  extensions?: boolean;
  specialCharacters?: boolean;
  dialect?: Dialect;
  /** The user's own rules. A parser is set up once for each list. */
  plugins?: Extension[];
  /** From a zero-based line of the text to the line of the user's file. */
  fileLine?: (line: number) => number;
}

type Parser = InstanceType<typeof MarkdownIt>;

type Extension = (md: Parser) => void;

const NO_PLUGINS: Extension[] = [];
const PLAIN_PATH = /^[\w./#-]*$/;

/** Rules that share a place in markdown-it's chains run in the order of this list. */
function createParser(
  withExtensions: boolean,
  withAttributes: boolean,
  withCjk: boolean,
  plugins: Extension[],
): Parser {
  const md = new MarkdownIt({ html: true });
  md.use(plainRuns).use(footnotes).use(definitionLists).use(superscripts).use(highlights).use(asides);
  md.use(literalElements).use(math).use(emoji).use(specialCharacters, withExtensions);
  md.use(nestingLimit).use(admonitions).use(tabs).use(fencedMarkdown);
  md.use(callouts).use(taskLists).use(blockIds).use(codeBlocks);
  if (withCjk) md.use(cjkEmphasis);
  if (withExtensions) md.use(wikilinks).use(tags).use(references);
  if (withAttributes) md.use(attributes);
  md.use(tables).use(images);
  // Before the outline, so that the links and headings which they make count as any others do.
  for (const plugin of plugins) plugin(md);
  md.use(outline);

  // Most links are plain paths, and taking a URL apart to encode it is costly.
  const normalizeLink = md.normalizeLink.bind(md);
  md.normalizeLink = (url) => (PLAIN_PATH.test(url) ? url : normalizeLink(url));
  const validateLink = md.validateLink.bind(md);
  md.validateLink = (url) => !url.includes(':') || validateLink(url);
  return md;
}

const parsersByPlugins = new WeakMap<Extension[], Map<string, Parser>>();

function parserFor(text: string, withExtensions: boolean, plugins: Extension[]): Parser {
  const parsers = parsersByPlugins.get(plugins) ?? new Map<string, Parser>();
  parsersByPlugins.set(plugins, parsers);
  const withAttributes = mayHaveAttributes(text);
  const withCjk = mayHaveCjkEmphasis(text);
  const key = `${withExtensions} ${withAttributes} ${withCjk}`;
  const parser = parsers.get(key) ?? createParser(withExtensions, withAttributes, withCjk, plugins);
  parsers.set(key, parser);
  return parser.set({ linkify: text.includes('://') || text.includes('@') });
}

/** The HTML of a page's body, with slots for its links. What else it holds goes to `pageOutline`. */
export function parseMarkdown(
  source: string,
  pageOutline: PageOutline,
  options: MarkdownOptions = {},
): string {
  const { extensions = true, dialect = {}, fileLine = (line) => line + 1 } = options;
  const { text, originalLine, unclosedLine } = removeComments(source, dialect);
  if (unclosedLine !== undefined) {
    pageOutline.warn(
      'this %% comment is never closed, so the rest of the page is left out',
      fileLine(unclosedLine),
    );
  }
  const environment: PageEnvironment = {
    outline: pageOutline,
    dialect,
    specialCharacters: options.specialCharacters ?? true,
    fileLine: (line) => fileLine(originalLine(line)),
  };
  const parser = parserFor(text, extensions, options.plugins ?? NO_PLUGINS).set({
    breaks: dialect.lineBreaks ?? false,
  });
  return parser.render(text, environment);
}
