import type { ImportOptions } from '../common/options.js';
import type { LiveOptions } from './live/options.js';

export interface MediaWikiOptions extends Omit<ImportOptions, 'output'>, LiveOptions {
  /** An XML export (plain, .gz or .bz2), a folder of wikitext files, or the address of any page of a running wiki. */
  input: string;
  /** The folder to write. Needed unless `inPlace` is set. */
  output?: string;
  /** Convert a folder where it is, moving the originals to its `.trash/`. */
  inPlace?: boolean;
  /** Evaluate template calls from the definitions in the input. */
  expandTemplates?: boolean;
  /** The folder of uploads, flat or in MediaWiki's hashed layout. */
  images?: string;
  /** Prefixes to drop from names and links: `Fict` makes `Fict:Dragon` the page `Dragon`. */
  stripPrefix?: string[];
  /** The wiki's own tags around code: `lisp` makes `<lisp>…</lisp>` a code block. */
  codeTag?: string[];
  /** Further link prefixes, each with a URL in which `$1` stands for the page. */
  interwiki?: Record<string, string>;
}
