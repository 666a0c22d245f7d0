// The files that can hold links, read once.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Encoding } from '../../encoding/decode.js';
import type { Flavor } from '../../flavors/flavor.js';
import { splitPage } from '../../flavors/page-header.js';
import { dataText, withoutControlKeys } from '../../page/data-html.js';
import { describeError, InputError, Refusal } from '../../problems/problems.js';
import { isHandWrittenPage, isSettingsName, pageFormat, type PageFormat } from '../../names/file-kinds.js';
import { readPageSettings } from '../../page/page-settings.js';
import type { PageSettings } from '../../page/parsed-page.js';
import { extensionOf, folderOf, nameOf, type SourcePath } from '../../names/paths.js';
import { readProperties, type FrontMatter } from '../../settings/front-matter.js';
import type { Language } from '../../settings/languages.js';
import type { PrivacySettings } from '../../settings/privacy-settings.js';
import { parseYaml } from '../../settings/yaml.js';
import { offsetOfLine, readExactText, withPlainLineEnds, type ExactText } from './exact-text.js';
import { SettingsByFolder } from './folder-settings.js';
import type { Entry, Inventory } from './inventory.js';
import { roleOf } from './roles.js';

export type DocumentFormat = PageFormat | 'html' | 'css' | 'settings';

export interface SourceDocument extends ExactText {
  path: SourcePath;
  format: DocumentFormat;
  hash: string;
  flavor: Flavor;
  /** Of a page whose front matter can be read. */
  settings?: PageSettings;
  privacy?: PrivacySettings;
  passwords?: string[];
  language?: Language;
  /** The words of its properties, where there may be wikilinks among them. */
  propertiesText?: string;
  /** Offsets in `text`. Without front matter both are 0. */
  headerStart: number;
  bodyStart: number;
}

type Header = Pick<
  SourceDocument,
  'settings' | 'privacy' | 'passwords' | 'language' | 'propertiesText' | 'headerStart' | 'bodyStart'
>;

const NO_HEADER: Header = {
  settings: undefined,
  privacy: undefined,
  passwords: undefined,
  language: undefined,
  propertiesText: undefined,
  headerStart: 0,
  bodyStart: 0,
};

export function hashOf(bytes: Uint8Array | string): string {
  return hash('sha256', bytes).slice(0, 16);
}

function isPageFormat(format: DocumentFormat): format is PageFormat {
  return format === 'markdown' || format === 'wikitext' || format === 'yaml';
}

function formatOf(path: SourcePath): DocumentFormat | undefined {
  if (isSettingsName(nameOf(path))) return 'settings';
  if (roleOf(path) === 'private') return undefined;
  if (isHandWrittenPage(path)) return 'html';
  return extensionOf(path) === '.css' ? 'css' : pageFormat(path);
}

function yamlPageHeader(text: string): Omit<FrontMatter, 'body'> {
  const documents = parseYaml(text).filter((document) => document !== null && document !== undefined);
  return { ...readProperties(documents, text, 1), header: text, headerLine: 1, bodyLine: Infinity };
}

/** Bad front matter keeps a page out of a build, but its links should work once that is mended. */
function readHeader(format: DocumentFormat, text: string, { pages }: Flavor): Header {
  if (!isPageFormat(format)) return NO_HEADER;
  try {
    const plain = withPlainLineEnds(text);
    const frontMatter = format === 'yaml' ? yamlPageHeader(plain) : splitPage(plain, pages);
    return {
      settings: readPageSettings(frontMatter, pages.addressKeys),
      privacy: frontMatter.privacy,
      passwords: frontMatter.passwords,
      language: frontMatter.language,
      propertiesText: frontMatter.header.includes('[[')
        ? dataText(withoutControlKeys(frontMatter.properties))
        : undefined,
      headerStart: offsetOfLine(text, frontMatter.headerLine),
      bodyStart: offsetOfLine(text, frontMatter.bodyLine),
    };
  } catch (error) {
    if (error instanceof InputError) return NO_HEADER;
    throw error;
  }
}

/** The document as it would be with another path and text. */
export function revised(document: SourceDocument, path: SourcePath, text: string): SourceDocument {
  return { ...document, path, text, ...readHeader(document.format, text, document.flavor) };
}

function readDocument(
  entry: Entry,
  inventory: Inventory,
  flavor: Flavor,
  encoding?: Encoding,
): SourceDocument | undefined {
  const { path, type } = entry;
  const format = formatOf(path);
  // Settings behind a symbolic link still lock their folder.
  if (!format || !(type === 'file' || (type === 'link' && format === 'settings'))) return undefined;
  let bytes: Buffer;
  try {
    bytes = readFileSync(inventory.locate(entry));
  } catch (error) {
    throw new Refusal(`${path}: ${describeError(error)}, so its links cannot be checked.`);
  }
  const exact = readExactText(bytes, encoding);
  return { path, format, hash: hashOf(bytes), flavor, ...exact, ...readHeader(format, exact.text, flavor) };
}

/** `encoding` holds where no folder states one. */
export function readDocuments(
  inventory: Inventory,
  flavor: Flavor,
  encoding: Encoding | undefined,
): Map<SourcePath, SourceDocument> {
  const entries = [...inventory.entries.values()];
  const settings = new Map<SourcePath, SourceDocument>();
  for (const entry of entries.filter(({ path }) => isSettingsName(nameOf(path)))) {
    const document = readDocument(entry, inventory, flavor);
    if (document) settings.set(entry.path, document);
  }
  const folders = new SettingsByFolder(settings, encoding);
  const documents = new Map<SourcePath, SourceDocument>();
  for (const entry of entries) {
    const { path } = entry;
    const document =
      settings.get(path) ?? readDocument(entry, inventory, flavor, folders.encodingIn(folderOf(path)));
    if (document) documents.set(path, document);
  }
  return documents;
}
