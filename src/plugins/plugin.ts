// The interface of plugins. It is public, and the feed and the sitemap are built on it too.
import type { MarkdownIt } from 'markdown-it';

export interface PluginPage {
  /** The source file, from the root of the notes. */
  readonly path: string;
  /** Its address, from the root of the site. */
  readonly url: string;
  readonly title: string;
  readonly tags: readonly string[];
  /** The front matter. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** The `path` of each public page that it links to, and of each that links to it. */
  readonly links: readonly string[];
  readonly backlinks: readonly string[];
}

export interface PluginSite {
  readonly name: string;
  /** Its full address, if that was given. It ends in a slash. */
  readonly url: string | undefined;
  readonly lang: string;
  /** The public pages: none that is locked, hidden or withheld. */
  readonly pages: readonly PluginPage[];
  /** The `url` of each of those, and of the public folder lists, tag pages and hand-written pages. */
  readonly urls: readonly string[];
}

/** Paths from the root of the output, each with its text. */
export type PluginFiles = Record<string, string>;

export interface Plugin {
  /** Sets up markdown-it. It runs in every thread that parses, and perhaps more than once. */
  markdown?(md: MarkdownIt): void;
  /** Returns a page's HTML, which opens with its title. It is not called for locked pages. */
  body?(html: string, page: PluginPage, site: PluginSite): string;
  /** Returns further files for the output. */
  files?(site: PluginSite): PluginFiles | Promise<PluginFiles>;
}
