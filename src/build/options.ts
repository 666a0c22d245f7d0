// The library's side of `ursa generate`.
import type { ListedFile } from '../privacy/fate.js';
import type { Problem, ProgressListener } from '../problems/problems.js';

export interface GenerateOptions {
  /** The folder of notes. */
  source?: string;
  /** Default: `output`. */
  output?: string;
  /** A theme folder. Default: `./meta`, if it holds one. */
  meta?: string;
  /** A file of patterns. Only pages that match one are published. */
  whitelist?: string | null;
  /** Paths to leave out: comma lists, or files with one path a line. */
  exclude?: string | string[] | null;
  /** Delete the cache and empty the output first. What Ursa did not write goes to the source's `.trash`. */
  clean?: boolean;
  /** Also publish pages marked `draft: true`. */
  drafts?: boolean;
  /** Leave out the secrets of all audiences but this one, or those of a comma list. */
  audience?: string;
  /** Publish only pages marked `publish: true`, and the files that they use. */
  onlyMarked?: boolean;
  /** The encoding of pages that are not UTF-8, such as `windows-1250`. Default: a guess. */
  encoding?: string;
  /** Plugins besides those in the meta folder: paths of modules, or names of packages. */
  plugins?: string[];
  /** Also write each page as JSON. */
  json?: boolean;
  /** The site's name. */
  name?: string;
  /** The site's address. With it come sitemap.xml, feed.xml and canonical links. */
  siteUrl?: string;
  /** A Handlebars file to use as the default template. */
  template?: string;
  /** A folder of Handlebars templates. */
  templateFolder?: string;
  /** Locks the whole site. Default: the environment's URSA_PASSWORD. */
  password?: string;
  /** False turns off special characters, inline tags, refs and wikilinks. */
  markdownExtensions?: boolean;
  /** False leaves search out. */
  search?: boolean;
  /** Also write search/catalog.js and search/search.js, for a search page of your own. */
  generateSearch?: boolean;
  /** Leave in photos where they were taken. */
  keepMetadata?: boolean;
  /** Follow symbolic links that lead out of the source. */
  followSymlinks?: boolean;
  onProgress?: ProgressListener;

  /** These six are older spellings of the options above. */
  _source?: string;
  _output?: string;
  _meta?: string;
  _whitelist?: string | null;
  _exclude?: string | string[] | null;
  _clean?: boolean;
}

export interface GenerateResult {
  /** The output folder's absolute path. */
  output: string;
  /** How many pages the site has, not counting generated lists. */
  pages: number;
  /** How many pages and files of the source are not published. */
  withheld: number;
  /** The kind of folder that the source is taken for, and why: "an Obsidian vault, by .obsidian". */
  readAs?: string;
  /** Paths within the output of the files that this build changed. */
  written: string[];
  removed: string[];
  /** What lay in the way in the output and was not Ursa's work, and the folder in which it now lies. */
  trashed?: { folder: string; files: string[] };
  problems: Problem[];
}

export interface ListResult {
  /** Every file of the source, with what a build would do with it, and why. */
  files: ListedFile[];
  problems: Problem[];
}
