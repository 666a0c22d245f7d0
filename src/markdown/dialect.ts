// Where the tools that write Markdown disagree. Syntax that can mean only one thing is read in every folder.

/** Plain data. Each kind of folder gives its own in src/flavors; a plain folder has none of these. */
export interface Dialect {
  /** A single line end is a line break. */
  lineBreaks?: boolean;
  /** Any block in a quote may have lines without the `>`. */
  lazyQuotes?: boolean;
  /** Any sign between the brackets makes a task: `- [/]`. */
  anyTaskMark?: boolean;
  /** A tag may hold emoji, and is anything but a plain number. */
  wideTags?: boolean;
  /** `[[A#B]]` reads "A > B". */
  headingTrails?: boolean;
  /** Which side of a wikilink's bar names the page. Unless it is set, the right is tried if the left finds nothing. */
  wikilinkTarget?: 'left' | 'right';
  /** `![250](a.png)` gives a width, and `![](Note)` embeds a note. */
  vaultImages?: boolean;
  /** A fenced block in a language that nobody knows is taken for a plugin's. */
  pluginBlocks?: boolean;
  /** `(key:: value)` hides its key, and `= date(today)` is a query though it names no page. */
  dataview?: boolean;
  /** Every item of a list is a fact that queries may ask for, and not only tasks. */
  listFacts?: boolean;
  /** `:smile:` */
  emojiCodes?: boolean;
  /** A fenced block of `math` is a formula. */
  mathBlocks?: boolean;
  /** `<div markdown>`, `++ctrl+c++`, icon codes and `--8<--`, of Python-Markdown's extensions. */
  python?: boolean;
  /** Imports, `<Tabs>` and the comments that mark lines of code, of Docusaurus. */
  mdx?: boolean;
  /** Hidden lines of Rust and `{{#include}}`, of mdBook. */
  book?: boolean;
  /** `{{ name() }}` calls a template, as in Zola. */
  shortcodes?: boolean;
  /** `{{fm.key}}`, of Dendron. */
  noteVariables?: boolean;
  /** Properties, task words, block references and macros, of Logseq. */
  outliner?: boolean;
}
