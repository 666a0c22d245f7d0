import { readFileSync, statSync } from 'node:fs';
import { isIP } from 'node:net';
import { failureFrom, InputError, warning, type Problem } from '../../../src/problems/problems.js';
import type { ReportBuilder } from '../../common/report.js';
import { LARGEST_PAGE_FILE } from '../limits.js';
import type { WikiFolders } from './find-folders.js';
import { listWikiFiles, type FoundFile, type ListOptions } from './list-files.js';
import {
  decodeWithLabel,
  parsePageFile,
  percentDecode,
  type PageFields,
  type PageFileOptions,
} from './page-file.js';

export interface PmWikiPage {
  /** `Group.Name`. */
  name: string;
  text: string;
  /** Of the last edit, in Unix seconds. */
  time?: number;
  created?: number;
  author?: string;
  summary?: string;
  /** The pages that it linked to when it was saved. */
  targets?: string[];
  readPassword?: string;
  /** It came with PmWiki, and nobody changed it. */
  isStock?: boolean;
  path?: Buffer;
}

export interface PmWikiPages {
  pages: Map<string, PmWikiPage>;
  /** Pages that exist but could not be read. */
  damaged: Set<string>;
}

const PAGE_NAME = /^[^\p{Ll}\s.,][^\s.,]*\.[^\p{Ll}\s.,][^\s.,]*(?<!~)$/u;
const DOUBT =
  'this page is not UTF-8, and its letters may have come out wrong; name its code page, as in --charset windows-1251';
const LATEST_TIME = 253_402_300_799;

export function timeFrom(value: string | undefined): number | undefined {
  const seconds = Number(value);
  return Number.isInteger(seconds) && seconds > 0 && seconds <= LATEST_TIME ? seconds : undefined;
}

/** Some wikis sign an anonymous edit with the host address. */
export function authorFrom(value = ''): string | undefined {
  const author = value.trim();
  return author === '' || isIP(author) ? undefined : author;
}

/** The stored title and description ignore conditionals, so they count only where the text has none. */
function withStoredMetadata(text: string, fields: PageFields): string {
  const missing = ['title', 'description'].filter(
    (key) => fields.get(key) && !/\(:(?:title|description|if|include)/i.test(text),
  );
  return missing.map((key) => `(:${key} [=${fields.get(key)}=]:)\n`).join('') + text;
}

/** Newer versions store a category as `!Name`. */
function targetsFrom(list: string | undefined): string[] | undefined {
  return (
    list?.match(/[^,]+/g)?.map((target) => target.replace(/^!/, 'Category.')) ??
    (list === '' ? [] : undefined)
  );
}

export function pageFrom(name: string, fields: PageFields): PmWikiPage {
  const text = fields.get('text');
  if (text === undefined && !name.endsWith('.GroupAttributes') && !fields.has('time')) {
    throw new InputError('this page file has no text= line');
  }
  return {
    name,
    text: withStoredMetadata((text ?? '').replaceAll('\r', ''), fields),
    time: timeFrom(fields.get('time')),
    created: timeFrom(fields.get('ctime')),
    author: authorFrom(fields.get('author')),
    summary: fields.get('csum'),
    targets: targetsFrom(fields.get('targets')?.normalize('NFC')),
    readPassword: fields.get('passwdread')?.trim() || undefined,
  };
}

function pageNameOf({ segments }: FoundFile, charset?: string): string {
  const bytes = Buffer.from(segments.at(-1) ?? '').toString('latin1');
  return decodeWithLabel(Buffer.from(percentDecode(bytes), 'latin1'), charset).normalize('NFC');
}

function readPage(name: string, { path }: FoundFile, options: PageFileOptions): PmWikiPage {
  if (statSync(path).size > LARGEST_PAGE_FILE) throw new InputError('this page file is larger than 200 MB');
  return { ...pageFrom(name, parsePageFile(readFileSync(path), options)), path };
}

function whyNoPage(fileName: string): string {
  if (fileName.includes(',del-')) return 'deleted';
  return fileName.includes(',') ? 'an old or unfinished copy' : 'not a page file';
}

/** Of two files for one page the later counts, and a password on either. */
function laterOf(one: PmWikiPage, other: PmWikiPage): PmWikiPage {
  const later = (other.time ?? 0) > (one.time ?? 0) ? other : one;
  const passwords = [one.readPassword, other.readPassword];
  const shut = passwords.find((password) => password !== undefined && password !== '@nopass');
  return { ...later, readPassword: shut ?? later.readPassword };
}

export function readPageFiles(
  folders: WikiFolders,
  options: ListOptions,
  report: ReportBuilder,
  problems: Problem[],
): PmWikiPages {
  const pages = new Map<string, PmWikiPage>();
  const unlisted: Problem[] = [];
  const files = listWikiFiles(folders.pages, 1, options, unlisted);
  const damaged = new Set(unlisted.map(({ file }) => file.slice(file.indexOf('/') + 1)));
  problems.push(...unlisted);
  for (const name of damaged) report.skip(name, 'could not be read');
  for (const file of files) {
    const name = pageNameOf(file, options.charset);
    if (!PAGE_NAME.test(name)) {
      report.skip(name, whyNoPage(name));
      continue;
    }
    const onDoubt = (): void => {
      problems.push(warning(file.segments.join('/'), DOUBT));
      report.note(name, 'encoding', DOUBT);
    };
    try {
      const [page, twin] = [readPage(name, file, { charset: options.charset, onDoubt }), pages.get(name)];
      pages.set(name, twin ? laterOf(twin, page) : page);
      if (twin) report.note(name, 'duplicate', 'two files hold this page; the later one was used');
    } catch (error) {
      damaged.add(name);
      problems.push(failureFrom(file.segments.join('/'), error, 'it was left out'));
      report.skip(name, 'damaged');
    }
  }
  for (const file of folders.library && pages.size > 0
    ? listWikiFiles(folders.library, 1, options, [])
    : []) {
    const name = pageNameOf(file, options.charset);
    if (!PAGE_NAME.test(name) || pages.has(name) || damaged.has(name)) continue;
    try {
      pages.set(name, { ...readPage(name, file, { charset: options.charset }), isStock: true });
    } catch {
      damaged.add(name);
    }
  }
  return { pages, damaged };
}
