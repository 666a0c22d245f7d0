// A wiki as it was read, from an export or from a folder.
import type { Problem } from '../../src/problems/problems.js';
import type { RunningWiki } from '../../src/wikitext/templates/running-wiki.js';
import type { Title, Wiki } from '../../src/wikitext/wiki/wiki.js';

export interface SourcePage {
  /** The wiki's own name for it, as in `Talk:Foo bar`. */
  source: string;
  title: Title;
  text(): string;
  edited?: Date;
  /** Where it is not wikitext: `Scribunto`, `css`, `json` and so on. */
  model?: string;
  /** Content that some extensions store beside the page's text. */
  extraSlots?: { role: string; text(): string }[];
  /** The export says so, which helps in a language whose keyword we lack. */
  isRedirect?: boolean;
  /** Why it cannot be imported at all. */
  fault?: string;
  /** For a page from a folder: its file and the folders above it, relative to the input. */
  origin?: { path: string; folders: string[] };
  /** Its front matter, or the settings of a folder above it, may lock or hide it. */
  mayBePrivate?: boolean;
  /** The YAML that its file opened with. */
  frontMatter?: { header: string; keys: string[] };
}

export interface SourceWiki {
  wiki: Wiki;
  /** For a wiki that was read from its address. */
  runningWiki?: RunningWiki;
  /** Its pages are converted only to learn what they need, and not written. */
  isTrial?: boolean;
  /** Told each name of a file that a page uses and no upload has. */
  onMissingFile?(name: string): void;
  /** By source. */
  pages: Map<string, SourcePage>;
  /** In a folder: the paths of the files that are no pages. */
  otherFiles: string[];
  /** The uploads that an export holds: from each one's name to a temporary file. */
  embeddedFiles?: Map<string, string>;
  isFolder: boolean;
  /** The export breaks off. */
  isIncomplete?: boolean;
  problems: Problem[];
}
