// The parse stage for one file. It reads no other, so it can run on any thread and be cached.
import { decodeText, decodingDoubt } from '../encoding/decode.js';
import { splitPage } from '../flavors/page-header.js';
import { spelledTitle } from '../flavors/page-names.js';
import { wordsFor } from '../languages/words.js';
import { parseMarkdown } from '../markdown/parse-markdown.js';
import { furnitureKind, pageFormat } from '../names/file-kinds.js';
import type { SourcePath } from '../names/paths.js';
import { dataHtml, dataText, shownDocuments } from '../page/data-html.js';
import { PageOutline } from '../page/page-outline.js';
import { readPageSettings, readTags } from '../page/page-settings.js';
import { blockNamesAmong, emptyFacts, type Facts, type Link } from '../page/parsed-page.js';
import { blamePlugins, loadPlugins, markdownHooks, type MarkdownHook } from '../plugins/load-plugins.js';
import { failureFrom, InputError } from '../problems/problems.js';
import { cutSecrets } from '../secrets/cut-secrets.js';
import { privacyWithSecretKeys } from '../secrets/secret-data.js';
import { refuseSurvivingSecrets } from '../secrets/survivors.js';
import { encodeSearchData } from '../search/page-data.js';
import { readProperties } from '../settings/front-matter.js';
import { flagProperty, textProperty } from '../settings/properties.js';
import { parseYaml } from '../settings/yaml.js';
import { contentHash, readBriefly, type SourceFile } from '../source/source-file.js';
import type { parseWikitextPage, WikitextPage } from '../wikitext/site-page.js';
import {
  noteFilesOfFaultyCanvas,
  parseBaseFile,
  parseCanvasFile,
  type ParsedBody,
} from './canvas-and-base.js';
import { drawingHtml, isDrawing } from './drawing.js';
import type { ParsedFile } from './page-records.js';
import type { ParseOptions, ParseRequest } from './parse-options.js';
import { propertiesHtml } from './shown-properties.js';

const LARGEST_PAGE_MB = 20;

/** What is loaded only for the files that need it. */
export interface ParseTools {
  hooks?: MarkdownHook[];
  parseWikitext?: typeof parseWikitextPage;
}

export async function loadParseTools({ file, options }: ParseRequest): Promise<ParseTools> {
  const isWikitext = pageFormat(file.path) === 'wikitext';
  return {
    hooks: options.plugins && markdownHooks(await loadPlugins(options.plugins)),
    parseWikitext: isWikitext ? (await import('../wikitext/site-page.js')).parseWikitextPage : undefined,
  };
}

interface Parsed extends ParsedBody, Partial<Omit<WikitextPage, 'html'>> {
  isDrawing?: true;
  /** All of a YAML page, of which the properties are the first document. */
  documents?: unknown[];
}

function parseYamlPage(text: string, outline: PageOutline): Parsed {
  const documents = parseYaml(text).filter((document) => document !== null && document !== undefined);
  const read = readProperties(documents, text, 1);
  const shown = shownDocuments(documents);
  outline.text = dataText(shown);
  return {
    frontMatter: { ...read, header: text, headerLine: 1 },
    documents,
    html: shown.map((document) => dataHtml(document)).join(''),
  };
}

function parseWikitextBody(
  body: string,
  outline: PageOutline,
  bodyLine: number,
  parse: typeof parseWikitextPage,
): WikitextPage {
  const { secrecy } = outline;
  const { text } = cutSecrets({ text: body, fileLine: (line) => bodyLine + line }, 'wikitext', outline);
  // It goes by way of Markdown, where a heading that was kept must not count again.
  outline.secrecy = undefined;
  const page = parse(text, outline, bodyLine);
  outline.secrecy = secrecy;
  return page;
}

function parseText(
  text: string,
  outline: PageOutline,
  options: ParseOptions,
  { hooks, parseWikitext }: ParseTools,
): Parsed {
  const format = pageFormat(outline.file);
  if (format === 'yaml') return parseYamlPage(text, outline);
  if (format === 'base') return parseBaseFile(text, outline);
  const { dialect } = options.rules;
  const extensions = options.markdownExtensions;
  if (format === 'canvas') return parseCanvasFile(text, outline, { dialect, extensions, plugins: hooks });

  const frontMatter = splitPage(text, options.rules);
  const { body, bodyLine, properties } = frontMatter;
  if (options.language) outline.words = wordsFor(options.language, textProperty(properties, 'lang'));
  if (parseWikitext) return { frontMatter, ...parseWikitextBody(body, outline, bodyLine, parseWikitext) };
  if (isDrawing(outline.file, properties))
    return { frontMatter, html: drawingHtml(body, outline), isDrawing: true };
  const html = parseMarkdown(body, outline, {
    dialect,
    extensions,
    plugins: hooks,
    properties,
    specialCharacters: flagProperty(properties, 'specialCharacters', true),
    fileLine: (line) => bodyLine + line,
  });
  return { frontMatter, html };
}

function ifAny<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** A book's page of contents has a title, which is no entry. */
function menuOf(html: string, isPage: boolean): string {
  return isPage ? html.replace(/^<h1.*<\/h1>/, '') : html;
}

function factsOf(parsed: Parsed, outline: PageOutline, { rules, markdownExtensions }: ParseOptions): Facts {
  const { frontMatter, html, categories = [], redirect } = parsed;
  const isMarkdown = pageFormat(outline.file) === 'markdown' && !parsed.isDrawing;
  const table = propertiesHtml(frontMatter, outline, {
    readsLinks: markdownExtensions,
    showsUnasked: isMarkdown && rules.showsProperties,
  });
  const isMenu =
    furnitureKind(outline.file, rules.furniture) === 'menu' || outline.file === rules.contentsPage;
  const { properties, passwords } = frontMatter;
  const { openingHeading, headings, anchors, links, needs } = outline;
  const settings = readPageSettings(frontMatter, rules.addressKeys);
  settings.title ??= spelledTitle(outline.file, rules, openingHeading);
  settings.redirect ??= redirect;
  return {
    properties,
    settings,
    privacy: privacyWithSecretKeys(frontMatter, parsed.documents ?? [properties], outline),
    passwords,
    secrets: ifAny(outline.secrets),
    openingHeading,
    headings,
    anchors,
    tags: [...readTags(properties, rules.dialect.wideTags), ...categories],
    inlineTags: [...new Set(links.filter(({ kind }) => kind === 'tag').map(({ target }) => target))],
    links,
    queries: ifAny(outline.queries),
    fields: ifAny(outline.fields),
    listItems: ifAny(outline.listItems),
    needs: [...needs],
    isEmpty: html === '',
    menuHtml: isMenu ? menuOf(html, outline.file === rules.contentsPage) : undefined,
    propertiesHtml: table || undefined,
    blockNames: rules.dialect.outliner ? blockNamesAmong(anchors) : undefined,
    isDrawing: parsed.isDrawing,
  };
}

/** As far as they can be found with the front matter read as text. */
function linksOfFaultyPage(
  path: SourcePath,
  text: string,
  { rules }: ParseOptions,
  { parseWikitext }: ParseTools,
): Link[] {
  const outline = new PageOutline(path);
  outline.secrecy = undefined;
  try {
    if (parseWikitext) parseWikitext(text, outline, 1);
    else if (pageFormat(path) === 'canvas') noteFilesOfFaultyCanvas(text, outline);
    else if (isDrawing(path, {})) drawingHtml(text, outline);
    else parseMarkdown(text, outline, { dialect: rules.dialect });
  } catch {
    // The page's first fault is the one to report.
  }
  return outline.links;
}

export function parseFile(
  { path, location, size }: SourceFile,
  options: ParseOptions,
  tools: ParseTools,
): ParsedFile {
  let [hash, text] = [0, ''];
  try {
    if (size > LARGEST_PAGE_MB * 1_000_000)
      throw new InputError(`the file is larger than ${LARGEST_PAGE_MB} MB`);
    const bytes = readBriefly({ location, size });
    hash = contentHash(bytes);
    text = decodeText(bytes, options.encoding);
    const outline = new PageOutline(path);
    const secrecy = (outline.secrecy = options.secrecy ?? { headings: [] });
    const doubt = decodingDoubt(bytes, text, options.encoding);
    if (doubt) outline.warn(doubt.message, doubt.line);
    const parsed = parseText(text, outline, options, tools);
    if (!secrecy.labels) refuseSurvivingSecrets(parsed.html, outline, secrecy.headings);
    const facts = factsOf(parsed, outline, options);
    const searchData = options.search ? encodeSearchData(facts, outline.text) : '';
    return { outcome: { hash, problems: outline.problems }, facts, html: parsed.html, searchData };
  } catch (error) {
    const problems = [failureFrom(path, blamePlugins(options.plugins ?? [], error), 'the page is withheld')];
    const facts: Facts = {
      ...emptyFacts(),
      isUnreadable: true,
      links: linksOfFaultyPage(path, text, options, tools),
    };
    const mayPass = error instanceof InputError ? undefined : true;
    return { outcome: { hash, problems, mayPass }, facts, html: '', searchData: '' };
  }
}
