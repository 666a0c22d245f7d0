// What a free licence asks of a copy: to name its source, its licence and its authors.
import { link, paragraph, text } from '../../../src/document/nodes.js';
import type { Block, Inline, TableRow } from '../../../src/document/tree.js';
import { unclaimedPath } from '../../../src/names/unique-paths.js';
import { preprocess, sourceOf } from '../../../src/wikitext/preprocess.js';
import { Namespace } from '../../../src/wikitext/wiki/wiki.js';
import { linkBetween, pageFileText } from '../../common/page-file.js';
import type { SourceWiki } from '../source-wiki.js';
import type { KeptUpload } from './backup/backup.js';
import { record, string, type Json } from './client/json.js';
import { webUrl } from './site-facts.js';

const FOOTER_FILE = 'footer.md';
/** The upload form writes the chosen licence as a template under this heading. */
const LICENCE_SECTION = /^==[^=\n]*(?:licen[cs]|lizenz|лиценз)[^=\n]*==\s*\n([^]*?)(?=^==|(?![^]))/im;
const AUTHOR_FIELD = /\|\s*(?:author|artist)\s*=[ \t]*([^\n|{}[\]<]+|\[\[[^\]\n]+\]\])\s*(?:$|[|}])/im;

function linked(label: string, url: string | undefined): Inline {
  return url ? link(url, [text(label)]) : text(label);
}

function row(cells: Inline[], header = false): TableRow {
  return {
    type: 'tableRow',
    children: cells.map((cell) => ({ type: 'tableCell', header, children: [paragraph([cell])] })),
  };
}

/** Most wikis lack the extension that reads these from a file's description. */
function describedCredit(description: string): { author?: string; licence?: string } {
  const calls = preprocess(LICENCE_SECTION.exec(description)?.[1] ?? '').flatMap((node) =>
    typeof node === 'object' && node.type === 'call' ? [node] : [],
  );
  const names = calls.map(({ callee, parts }) => {
    const name = sourceOf(callee).trim();
    // `{{self|cc-by-4.0}}` says that the uploader grants that licence.
    return /^self$/i.test(name) ? parts.map(({ value }) => sourceOf(value).trim()).join(', ') : name;
  });
  const author = AUTHOR_FIELD.exec(description)?.[1]?.replace(/^\[\[(?:.*\|)?|\]\]$/g, '');
  return { author: author?.trim() || undefined, licence: names.join(', ') || undefined };
}

/** The files are not linked: that would publish those which only locked pages show. */
function creditsTable(uploads: KeptUpload[], { wiki, pages }: SourceWiki): Block {
  const rows = uploads.map(({ name, credit = {} }) => {
    const page = pages.get(wiki.fullName({ namespace: Namespace.file, name }));
    const described = describedCredit(page?.text().replace(/<!--[^]*?(?:-->|$)/g, '') ?? '');
    const uploader = credit.uploader && `uploaded by ${credit.uploader}`;
    return row([
      linked(name, credit.page),
      text(credit.author ?? described.author ?? uploader ?? 'not stated'),
      text(credit.licence ?? described.licence ?? 'not stated'),
    ]);
  });
  return { type: 'table', children: [row(['File', 'Author', 'Licence'].map(text), true), ...rows] };
}

/** `taken` are the paths of the wiki's pages. */
export function creditsFile(taken: ReadonlySet<string>): string {
  const title = taken.has('credits.md') ? 'File credits' : 'Credits';
  return unclaimedPath({ source: '', segments: [title] }, taken);
}

/** The footer, and the credits page where there are files. */
export function* creditFiles(
  site: Json,
  source: SourceWiki,
  credits: { file: string; uploads: KeptUpload[] } | undefined,
  linkStyle?: 'html' | 'md',
): Generator<[string, string]> {
  const { name = 'the wiki', base } = source.wiki.site;
  const rights = record(site.rightsinfo);
  const licenceUrl = webUrl(rights.url, base);
  const licence = string(rights.text) || licenceUrl;
  const footer = [text('From '), linked(name, base), text('.')];
  if (licence) footer.push(text(' Licence: '), linked(licence, licenceUrl), text('.'));

  if (credits) {
    const { file, uploads } = credits;
    footer.push(text(' '), linked('File credits', linkBetween(FOOTER_FILE, file, linkStyle)), text('.'));
    yield [file, pageFileText({ title: 'File credits' }, [creditsTable(uploads, source)])];
  }
  yield [FOOTER_FILE, pageFileText({}, [paragraph(footer)])];
}
