import type { OutputPath, SourcePath } from '../names/paths.js';

/** Where a link leads, as plain data. `suffix` is its query and fragment, encoded. */
export type Destination =
  /** `page` is the page that the reader ends up on, after any redirects. `label` replaces a wikilink's words. */
  | {
      kind: 'found';
      output: OutputPath;
      suffix: string;
      page?: SourcePath;
      anchor?: string;
      label?: string;
      isConcealed?: true;
    }
  | { kind: 'external'; url: string; label?: string }
  /** `output` is where an ordinary link would have led. A name that fits nothing has none. A concealed one leads to a secret. */
  | { kind: 'missing'; output?: OutputPath; suffix: string; isConcealed?: true; label?: string };
