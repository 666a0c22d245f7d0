// Streams the revisions of an XML export, in any version of its schema.
import { SaxesParser } from 'saxes';
import { describeError, InputError, Refusal, type ProgressListener } from '../../src/problems/problems.js';
import type { SiteInfo } from '../../src/wikitext/wiki/wiki.js';
import { readDumpText, type DumpPiece } from './dump-text.js';

export interface DumpPage {
  /** With its namespace's prefix. */
  title: string;
  isRedirect?: boolean;
}

export interface Revision {
  id?: number;
  /** In ISO form. */
  timestamp?: string;
  /** Undefined for an anonymous edit, whose address is never read. */
  author?: string;
  comment?: string;
  /** `wikitext` or undefined for wikitext; else `Scribunto`, `css`, `json` and so on. */
  model?: string;
  /** Undefined where an administrator hid it, or the export leaves it out. */
  text?: string;
  /** Content beside the main text. */
  slots?: { role: string; text: string }[];
}

/** The strings are slices of large pieces of the file, and keep those alive: copy what you keep. */
export interface DumpListener {
  onSite?(site: SiteInfo): void;
  /** For every revision, in the order of the file. */
  onRevision(page: DumpPage, revision: Revision): void;
  /** All of this page's revisions were read. */
  onPageEnd?(page: DumpPage): void;
  /** For the current version of each upload whose content the export holds. */
  onUpload?(name: string, base64: string): void;
  /** For the first place that was probably decoded wrongly. */
  onDoubt?(message: string, line: number): void;
  onProgress?: ProgressListener;
}

export const EXPECTED_INPUT =
  'Expected a MediaWiki XML export (.xml, .gz or .bz2, from Special:Export or dumpBackup.php), or a folder of .txt, .wiki or .mediawiki files.';

/** Old wikis export control characters that XML forbids. */
const HARMLESS_FAULT = /disallowed character\.|malformed character entity|the string "]]>"/;

/** Some extensions, such as Proofread Page, have a model of their own for what is wikitext. */
const WIKITEXT_FORMAT = 'text/x-wiki';

class DumpParser {
  hasStarted = false;
  hasEnded = false;
  readonly xml = new SaxesParser();
  private readonly listener: DumpListener;
  private readonly site: SiteInfo = { namespaces: [] };
  private readonly path: string[] = [];
  private page: DumpPage = { title: '' };
  private revision: Revision = {};
  private upload: { name?: string; isOld?: boolean; base64?: string } = {};
  private slotRole = '';
  private text = '';

  constructor(listener: DumpListener) {
    this.listener = listener;
    this.xml.on('opentag', ({ name, attributes }) => this.open(name, attributes));
    this.xml.on('closetag', ({ attributes }) => this.close(attributes));
    this.xml.on('text', (text) => (this.text += text));
    this.xml.on('cdata', (text) => (this.text += text));
    this.xml.on('error', ({ message }) => {
      if (HARMLESS_FAULT.test(message) && this.hasStarted) return;
      const reason = message.replace(/^\d+:\d+: |\.$/g, '');
      throw new InputError(`the XML is malformed at column ${this.xml.column} (${reason})`, this.xml.line);
    });
  }

  private open(name: string, attributes: Record<string, string>): void {
    if (this.path.length === 0) {
      if (name !== 'mediawiki') throw new InputError(`it holds <${name}>, not <mediawiki>`);
      this.hasStarted = true;
      this.site.language = attributes['xml:lang'];
      this.listener.onSite?.(this.site);
    }
    this.path.push(name);
    this.text = '';
    if (name === 'page') this.page = { title: '' };
    if (name === 'revision') this.revision = {};
    if (name === 'upload') this.upload = {};
  }

  private close(attributes: Record<string, string>): void {
    const { site, page, revision, listener, text } = this;
    const place = this.path.slice(-2).join('/');
    this.path.pop();
    this.text = '';
    this.hasEnded = this.path.length === 0;
    const caseSensitive = attributes.case === undefined ? undefined : attributes.case === 'case-sensitive';

    if (place === 'siteinfo/sitename') site.name = text.trim();
    else if (place === 'siteinfo/base') site.base = text.trim();
    else if (place === 'siteinfo/case') site.caseSensitive = text.trim() === 'case-sensitive';
    else if (place === 'namespaces/namespace')
      site.namespaces?.push({ key: Number(attributes.key), name: text.trim(), caseSensitive });
    else if (place === 'mediawiki/siteinfo') listener.onSite?.(site);
    else if (place === 'page/title') page.title = text.trim();
    else if (place === 'page/redirect') page.isRedirect = true;
    else if (place === 'revision/id') revision.id = Number(text);
    else if (place === 'revision/timestamp') revision.timestamp = text.trim();
    else if (place === 'contributor/username') revision.author = text;
    else if (place === 'revision/comment') revision.comment = text;
    else if (place === 'revision/model') revision.model = text.trim();
    else if (place === 'revision/format' && text.trim() === WIKITEXT_FORMAT) revision.model = 'wikitext';
    else if (place === 'content/role') this.slotRole = text.trim();
    else if (place === 'content/text') (revision.slots ??= []).push({ role: this.slotRole, text });
    else if (place === 'revision/text') revision.text = isWithheld(text, attributes) ? undefined : text;
    else if (place === 'page/revision') listener.onRevision(page, revision);
    else if (place === 'mediawiki/page') listener.onPageEnd?.(page);
    else if (place.includes('upload')) this.closeInUpload(place, text);
  }

  private closeInUpload(place: string, text: string): void {
    const { upload } = this;
    if (place === 'upload/filename') upload.name = text.trim();
    else if (place === 'upload/archivename') upload.isOld = true;
    else if (place === 'upload/contents') upload.base64 = text;
    else if (place === 'page/upload' && upload.name && upload.base64 && !upload.isOld)
      this.listener.onUpload?.(upload.name, upload.base64);
  }
}

/** A stub export gives the text's length, or in old versions only its number in the database. */
function isWithheld(text: string, { deleted, bytes, id }: Record<string, string>): boolean {
  return (
    deleted !== undefined || (text === '' && (bytes === undefined ? id !== undefined : Number(bytes) > 0))
  );
}

/**
 * Refuses a file that is no export. Throws an InputError, with its line, where an export is cut or
 * malformed; all before that place has then been told to the listener.
 */
export async function readDump(file: string, listener: DumpListener): Promise<void> {
  const parser = new DumpParser(listener);
  let hasDoubted = false;
  const write = ({ text, doubt }: DumpPiece): void => {
    if (doubt && !hasDoubted) listener.onDoubt?.(doubt.plainMessage, parser.xml.line + doubt.line - 1);
    hasDoubted ||= doubt !== undefined;
    parser.xml.write(parser.xml.position === 0 ? text.trimStart() : text);
  };
  try {
    await readDumpText(file, write, listener.onProgress);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const isSystemFault = error instanceof Error && 'syscall' in error;
    if (!parser.hasStarted && isSystemFault)
      throw new Refusal(`${file} cannot be read: ${describeError(error)}.`);
    if (parser.hasStarted && (error instanceof InputError || isSystemFault)) throw error;
    if (parser.hasStarted) throw new InputError('the packed file is cut or damaged here', parser.xml.line);
  }
  if (!parser.hasStarted) throw new Refusal(`${file} is not a MediaWiki export. ${EXPECTED_INPUT}`);
  if (!parser.hasEnded)
    throw new InputError(`the export is cut short at column ${parser.xml.column}`, parser.xml.line);
}
