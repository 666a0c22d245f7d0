// All that parsing depends on besides a file's bytes. It is plain data: workers are sent it, and the
// cache is keyed by it.
import type { PageRules } from '../flavors/flavor.js';
import type { LanguageSettings } from '../languages/words.js';
import type { Secrecy } from '../page/secret-marks.js';
import type { PluginFile } from '../plugins/load-plugins.js';
import type { SourceFile } from '../source/source-file.js';

export interface ParseOptions {
  markdownExtensions: boolean;
  search: boolean;
  rules: PageRules;
  /** Without it, English. */
  language?: LanguageSettings;
  /** For files that are not UTF-8. Without it, their encoding is guessed. */
  encoding?: string;
  /** Without it, the secrets that need no setting are cut out. */
  secrecy?: Secrecy;
  /** Those that set up markdown-it. */
  plugins?: PluginFile[];
}

export interface ParseRequest {
  file: SourceFile;
  options: ParseOptions;
  /** Tells it from other parses of the file, for readers of other secrets. */
  version?: string;
}
