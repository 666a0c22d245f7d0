// What the parser needs to know beyond a page's text.
import type { Omissions } from '../document/omissions.js';
import type { SourceNode } from './preprocess.js';
import type { RunningWiki } from './templates/running-wiki.js';
import type { Title, Wiki } from './wiki/wiki.js';

/** Turns the wiki's names into URLs. Undefined makes a link plain text. */
export interface LinkTargets {
  /** `written` is the target as the page spells it. */
  page(title: Title, written: string): string | undefined;
  file(name: string, written: string): string;
  /** For a full URL, which may lead into the wiki itself. */
  url(url: string): string | undefined;
  exists(title: Title): boolean;
  /** Whether any page links to this id. Without it, every id is kept. */
  isLinked?(id: string): boolean;
  /** What a link without a label shows, where that is not its target as written. */
  shownName?(written: string): string;
}

export interface TemplateSource {
  /** The preprocessed text of a page as others embed it, with redirects followed. */
  definition(title: Title): { title: Title; nodes: SourceNode[] } | undefined;
  /** The moment that counts as now, so that the same input always gives the same text. */
  now?: Date;
  articleCount: number;
  /** Expands the calls that need Lua or an extension. */
  runningWiki?: RunningWiki;
}

export interface PageContext {
  wiki: Wiki;
  title: Title;
  /** When the page was last edited. */
  edited?: Date;
  links: LinkTargets;
  /** Without it, no call is evaluated. */
  templates?: TemplateSource;
  /** Pages written for Ursa give an image's width as a bare number, and may end table attributes in `>`. */
  ursaDialect?: boolean;
  /** The wiki's own tags around code, in lower case. */
  codeTags?: readonly string[];
  /** Takes all text of the page that does not reach the tree. */
  omissions: Omissions;
  /** Told what needs a person's attention. */
  note(kind: string, message: string): void;
}
