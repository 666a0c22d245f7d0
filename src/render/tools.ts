// What making a page can ask for besides its view. The build notes each request, and makes the page
// again when the answer changes.
import type { Locksmith } from '../lock/locksmith.js';
import type { OutputPath, SourcePath } from '../names/paths.js';
import type { BasicTools } from '../output/output.js';
import type { Facts, Link } from '../page/parsed-page.js';
import type { Picture } from '../pictures/measure.js';
import type { LoadedPlugin } from '../plugins/load-plugins.js';
import type { PluginSite } from '../plugins/plugin.js';
import type { Destination } from '../resolve/destination.js';
import type { Template } from '../theme/templates.js';
import type { ThemeFile } from '../theme/theme-files.js';

/** What a query found, with a slot for each link. */
export interface Answer {
  html: string;
  links: Link[];
  destinations: Destination[];
}

/** By the slot of the query, or of the embed of a base. */
export type Answers = ReadonlyMap<number, Answer>;

/** What linking found out about a page, header or footer. */
export interface TextView {
  path: SourcePath;
  /** Empty, as is the title, for a header or footer. */
  output: OutputPath;
  title: string;
  /** Set means locked. */
  passwords: string[] | undefined;
  /** Set where the whole page is a secret. */
  audiences: string[] | undefined;
  /** One for each of its links. */
  destinations: Destination[];
  answers?: Answers;
}

export interface ShownText extends TextView {
  facts: Facts;
  /** With a slot for each link. */
  html: string;
}

export interface RenderTools extends BasicTools {
  /** Any published text, with its body. */
  text(path: SourcePath): ShownText;
  /** Its body as it was typed; '' if it is locked or links to a secret. */
  sourceText(path: SourcePath): string;
  template(file: ThemeFile): Template;
  /** Undefined unless it is a picture that the site shows. */
  picture(path: OutputPath): Picture | undefined;
  locksmith(): Locksmith;
  /** Those with a `body` hook. */
  plugins(): LoadedPlugin[];
  publicSite(): PluginSite;
}
