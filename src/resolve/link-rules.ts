// What a kind of folder adds to the ways of finding a link's target. Each is tried only if the usual way fails.

export interface LinkRules {
  /** A Markdown link may give a name, as a wikilink does. */
  byName?: boolean;
  /** What a path may start with to mean the source's root: the source's own path in its vault, or Zola's `@`. */
  rootPaths?: string[];
  /** The tool serves `a/b.md` as `a/b/`, so a relative link may count from there. */
  pagesAreFolders?: boolean;
  /** A wikilink without a label shows its page's title. */
  showsTitles?: boolean;
  /** People link to pages that they never write, so such links share one warning. */
  hasUnwrittenPages?: boolean;
  /** From the source to a folder outside it, whose files the tool serves from the site's root. */
  staticFolder?: string;
  /** The file name or title of the page that stands for the root. */
  frontPage?: string;
}
