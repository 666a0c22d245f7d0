// The parse stage for one file. It reads no other, so it can run on any thread and be cached.
import { readFileSync } from 'node:fs';

import { parseMarkdown } from '../markdown/parse-markdown.js';
import { failureFrom, InputError } from '../problems/problems.js';
import { dataHtml, dataText, shownDocuments } from '../page/data-html.js';
import { encodeSearchData } from '../search/page-data.js';
import { pageFormat } from '../names/file-kinds.js';
import { PageOutline } from '../page/page-outline.js';
import { readPageSettings, readTags } from '../page/page-settings.js';
import type { PageSummary } from '../page/parsed-page.js';
import type { SourcePath } from '../names/paths.js';
import { decodeText, decodingDoubt } from '../encoding/decode.js';
import { readProperties, splitFrontMatter, type FrontMatter } from '../settings/front-matter.js';
import { flagProperty } from '../settings/properties.js';
import { contentHash, type SourceFile } from '../source/source-file.js';
import { parseYaml } from '../settings/yaml.js';
import { parseWikitextPage, type WikitextPage } from '../wikitext/site-page.js';
import { encodeRecord } from './page-records.js';

export interface ParseOptions {
  markdownExtensions: boolean;
  search: boolean;
}

const LARGEST_PAGE_MB = 20;
const NO_SEARCH_DATA = new Uint8Array();

interface Body extends Partial<WikitextPage> {
  frontMatter: Omit<FrontMatter, 'body' | 'bodyLine'>;
  html: string;
}

function parseYamlPage(text: string, outline: PageOutline): Body {
  const documents = parseYaml(text).filter((document) => document !== null && document !== undefined);
  const read = readProperties(documents, text, 1);
  const shown = shownDocuments(documents);
  outline.text = dataText(shown);
  return { frontMatter: { ...read, header: text, headerLine: 1 }, html: shown.map(dataHtml).join('') };
}

function parseBody(path: SourcePath, text: string, outline: PageOutline, options: ParseOptions): Body {
  const format = pageFormat(path);
  if (format === 'yaml') return parseYamlPage(text, outline);

  const frontMatter = splitFrontMatter(text);
  const { body, bodyLine, properties } = frontMatter;
  if (format === 'wikitext') return { frontMatter, ...parseWikitextPage(body, outline, bodyLine) };
  const html = parseMarkdown(body, outline, {
    extensions: options.markdownExtensions,
    specialCharacters: flagProperty(properties, 'specialCharacters', true),
    fileLine: (line) => bodyLine + line,
  });
  return { frontMatter, html };
}

function summarize(hash: number, body: Omit<Body, 'html'>, outline: PageOutline): PageSummary {
  const { frontMatter, categories = [], redirect } = body;
  const { properties, passwords } = frontMatter;
  const { openingHeading, headings, anchors, links, problems } = outline;
  const settings = readPageSettings(frontMatter);
  settings.redirect ??= redirect;
  return {
    hash,
    properties,
    settings,
    passwords,
    openingHeading,
    headings,
    anchors,
    tags: [...readTags(properties), ...categories],
    inlineTags: [...new Set(links.filter(({ kind }) => kind === 'tag').map(({ target }) => target))],
    links,
    problems,
  };
}

/** A record with nothing of the file in it. Its hash is 0 if the file could not even be read. */
function withheldRecord(path: SourcePath, hash: number, error: unknown): Buffer {
  const outline = new PageOutline(path);
  outline.problems.push(failureFrom(path, error, 'the page is withheld'));
  const summary = summarize(hash, { frontMatter: splitFrontMatter('') }, outline);
  return encodeRecord({ ...summary, withheld: true }, '', NO_SEARCH_DATA);
}

export function parseToRecord({ path, location, size }: SourceFile, options: ParseOptions): Buffer {
  let hash = 0;
  try {
    if (size > LARGEST_PAGE_MB * 1_000_000)
      throw new InputError(`the file is larger than ${LARGEST_PAGE_MB} MB`);
    const bytes = readFileSync(location);
    hash = contentHash(bytes);
    const outline = new PageOutline(path);
    const text = decodeText(bytes);
    const doubt = decodingDoubt(bytes, text);
    if (doubt) outline.warn(doubt.message, doubt.line);
    const { html, ...body } = parseBody(path, text, outline, options);
    const summary = summarize(hash, body, outline);
    const searchData = options.search ? encodeSearchData(summary, outline.text) : NO_SEARCH_DATA;
    return encodeRecord(summary, html, searchData);
  } catch (error) {
    return withheldRecord(path, hash, error);
  }
}
