// A wiki that still runs can expand what we cannot. This is what the expander needs of it.
import type { Title } from '../wiki/wiki.js';

/** What a piece of wikitext may do, through all the templates and modules that it calls. */
export interface CallReach {
  /** Its result may differ from page to page. */
  readsPage: boolean;
  /** It invokes a module that looks at the arguments of the template around it. */
  readsCaller: boolean;
  /** `<infobox>` needs its template's arguments, which are lost when the wiki expands that template. */
  holdsInfobox: boolean;
  /** It shares the Variables extension's values with the rest of the page. */
  usesVariables: boolean;
}

export interface Question {
  /** A call is expanded. A tag has to be drawn. */
  kind: 'call' | 'tag';
  wikitext: string;
  /** Left out where the answer is the same on every page. */
  page?: Title;
}

export interface WikiAnswer {
  /** As untrusted as any page. */
  wikitext: string;
  displayTitle?: string;
}

export interface RunningWiki {
  reach(wikitext: string): CallReach;
  /** `awaited` while the questions are being gathered: the page is then read again. Undefined where there is none. */
  answer(question: Question): WikiAnswer | 'awaited' | undefined;
}
