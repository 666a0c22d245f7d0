// The tool that bundles the public types sees only files that the source refers to.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./plugins.d.ts" />
import MarkdownIt from 'markdown-it';
import definitionLists from 'markdown-it-deflist';
import highlights from 'markdown-it-mark';
import superscripts from 'markdown-it-sup';
import type { PageOutline } from '../page/page-outline.js';
import type { Properties } from '../settings/properties.js';
import { cutSecrets } from '../secrets/cut-secrets.js';
import { admonitions } from './admonitions.js';
import { asides } from './asides.js';
import { attributes, mayHaveAttributes } from './attributes.js';
import { blockIds } from './block-ids.js';
import { callouts } from './callouts.js';
import { cjkEmphasis, mayHaveCjkEmphasis } from './cjk-emphasis.js';
import { codeBlocks } from './code-blocks.js';
import { diagrams } from './diagrams.js';
import type { Dialect } from './dialect.js';
import { mdx } from './dialects/mdx.js';
import { noteVariables } from './dialects/note-variables.js';
import { outliner } from './dialects/outliner.js';
import { python, tabIds } from './dialects/python.js';
import { emoji } from './emoji.js';
import type { PageEnvironment } from './environment.js';
import { fencedMarkdown } from './fenced-markdown.js';
import { footnotes } from './footnotes.js';
import { images } from './images.js';
import { inlineFields } from './inline-fields.js';
import { lazyQuotes } from './lazy-quotes.js';
import { literalElements } from './literal-elements.js';
import { math } from './math.js';
import { mediaEmbeds } from './media-embeds.js';
import { nestingLimit } from './nesting-limit.js';
import { notShown } from './not-shown.js';
import { outline } from './outline.js';
import { plainRuns } from './plain-runs.js';
import { queries } from './queries.js';
import { references } from './references.js';
import { spacedLinks } from './spaced-links.js';
import { specialCharacters } from './special-characters.js';
import { tables } from './tables.js';
import { tabs } from './tabs.js';
import { tags } from './tags.js';
import { taskLists } from './task-lists.js';
import { videoSites } from './video-sites.js';
import { visibleText } from './visible-text.js';
import { wikilinks } from './wikilinks.js';

export interface MarkdownOptions {
  /** Special characters, inline tags, ([ref](url)) and wikilinks: what -M turns off. */
  extensions?: boolean;
  specialCharacters?: boolean;
  dialect?: Dialect;
  /** The page's front matter. */
  properties?: Properties;
  /** The user's own rules. A parser is set up once for each list. */
  plugins?: Extension[];
  /** From a zero-based line of the text to the line of the user's file. */
  fileLine?: (line: number) => number;
}

type Parser = InstanceType<typeof MarkdownIt>;

type Extension = (md: Parser) => void;

const NO_PLUGINS: Extension[] = [];
const PLAIN_PATH = /^[\w./#-]*$/;

/** The rules that only some pages need. A parser is set up once for each choice of them. */
interface Choice {
  extensions: boolean;
  attributes: boolean;
  cjk: boolean;
  dialects: (keyof typeof DIALECT_RULES)[];
}

const DIALECT_RULES = { python, mdx, outliner, noteVariables };
const DIALECTS = Object.keys(DIALECT_RULES) as Choice['dialects'];

/** Rules that share a place in markdown-it's chains run in the order of this list. */
function createParser(choice: Choice, plugins: Extension[]): Parser {
  const md = new MarkdownIt({ html: true });
  md.use(plainRuns).use(footnotes).use(definitionLists).use(superscripts).use(highlights).use(asides);
  md.use(literalElements).use(math).use(emoji).use(specialCharacters, choice.extensions);
  md.use(nestingLimit).use(admonitions).use(tabs).use(fencedMarkdown);
  md.use(lazyQuotes).use(callouts).use(taskLists).use(blockIds);
  md.use(queries, choice.extensions).use(diagrams).use(codeBlocks);
  if (choice.extensions) md.use(inlineFields);
  if (choice.cjk) md.use(cjkEmphasis);
  if (choice.extensions) md.use(wikilinks).use(tags).use(references);
  if (choice.attributes) md.use(attributes);
  for (const name of choice.dialects) md.use(DIALECT_RULES[name]);
  md.use(spacedLinks).use(tables).use(videoSites).use(images).use(mediaEmbeds);
  // Before the outline, so that the links and headings which they make count as any others do.
  for (const plugin of plugins) plugin(md);
  md.use(notShown).use(outline);
  if (choice.dialects.includes('python')) md.use(tabIds);

  // Most links are plain paths, and taking a URL apart to encode it is costly.
  const normalizeLink = md.normalizeLink.bind(md);
  md.normalizeLink = (url) => (PLAIN_PATH.test(url) ? url : normalizeLink(url));
  const validateLink = md.validateLink.bind(md);
  md.validateLink = (url) => !url.includes(':') || validateLink(url);
  return md;
}

const parsersByPlugins = new WeakMap<Extension[], Map<string, Parser>>();

function parserFor(text: string, extensions: boolean, dialect: Dialect, plugins: Extension[]): Parser {
  let parsers = parsersByPlugins.get(plugins);
  if (!parsers) parsersByPlugins.set(plugins, (parsers = new Map<string, Parser>()));
  const choice: Choice = {
    extensions,
    attributes: mayHaveAttributes(text),
    cjk: mayHaveCjkEmphasis(text),
    dialects: DIALECTS.filter((name) => dialect[name]),
  };
  const key = `${extensions} ${choice.attributes} ${choice.cjk} ${choice.dialects.join()}`;
  let parser = parsers.get(key);
  if (!parser) parsers.set(key, (parser = createParser(choice, plugins)));
  parser.options.linkify = text.includes('://') || text.includes('@');
  parser.options.breaks = dialect.lineBreaks ?? false;
  return parser;
}

/** The HTML of a page's body, with slots for its links. What else it holds goes to `pageOutline`. */
export function parseMarkdown(
  source: string,
  pageOutline: PageOutline,
  options: MarkdownOptions = {},
): string {
  const { extensions = true, dialect = {}, fileLine = (line) => line + 1 } = options;
  const { text: visible, originalLine, unclosedLine } = visibleText(source, dialect);
  if (unclosedLine !== undefined) {
    pageOutline.warn(
      'this %% comment is never closed, so the rest of the page is left out',
      fileLine(unclosedLine),
    );
  }
  const whole = { text: visible, fileLine: (line: number) => fileLine(originalLine(line)) };
  const { text, fileLine: lineOfText } = cutSecrets(whole, 'markdown', pageOutline);
  const environment: PageEnvironment = {
    outline: pageOutline,
    dialect,
    properties: options.properties ?? {},
    specialCharacters: options.specialCharacters ?? true,
    fileLine: lineOfText,
  };
  return parserFor(text, extensions, dialect, options.plugins ?? NO_PLUGINS).render(text, environment);
}
