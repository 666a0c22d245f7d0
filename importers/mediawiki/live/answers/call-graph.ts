// Follows a call through the wiki's templates and modules, to learn what its result depends on.
import { digest } from '../../../../src/algorithms/digest.js';
import { memoize, once } from '../../../../src/algorithms/memoize.js';
import { readRedirect } from '../../../../src/wikitext/redirect.js';
import type { Question, CallReach } from '../../../../src/wikitext/templates/running-wiki.js';
import { Namespace, type Title, type Wiki } from '../../../../src/wikitext/wiki/wiki.js';
import type { SourcePage, SourceWiki } from '../../source-wiki.js';
import type { ListedPage } from '../backup/backup.js';
import { traitsOfModule, traitsOfWikitext, type Trait, type Traits } from './traits.js';

/** The traits of a page and of all that it calls, and a digest of their revisions. */
interface Closure {
  traits: Set<Trait>;
  revisions: number;
}

/** They list pages, where other tags draw their own content. */
export const LISTING_TAGS: ReadonlySet<string> = new Set(['dpl', 'dynamicpagelist', 'categorytree']);
const SHARED_CODE: readonly number[] = [Namespace.template, Namespace.module, Namespace.mediaWiki];
/** One page asks about the same text many times over; the next has other texts. */
const MOST_TEXTS_REMEMBERED = 200;

export class CallGraph {
  private readonly wiki: Wiki;
  private readonly pages: ReadonlyMap<string, SourcePage>;
  /** By title. Only stamps need it, and so a conversion does not. */
  private readonly listed: ReadonlyMap<string, ListedPage>;
  private readonly recent = new Map<string, Closure>();

  constructor({ wiki, pages }: SourceWiki, listed: ReadonlyMap<string, ListedPage> = new Map()) {
    this.wiki = wiki;
    this.pages = pages;
    this.listed = listed;
  }

  reach(wikitext: string): CallReach {
    const { traits } = this.closureOfText(wikitext);
    const pageTraits: Trait[] = ['readsPage', 'readsWiki', 'usesVariables', 'isOpaque'];
    return {
      readsPage: pageTraits.some((trait) => traits.has(trait)),
      readsCaller: traits.has('readsCaller'),
      holdsInfobox: traits.has('holdsInfobox'),
      usesVariables: traits.has('usesVariables'),
    };
  }

  /**
   * Changes when the answer may have. The wiki's own `touched` is not enough: it moves only when the wiki gets
   * round to its jobs.
   */
  stamp({ kind, wikitext, page }: Question): number {
    const { traits, revisions } = this.closureOfText(wikitext);
    const listed = page && this.listed.get(this.wiki.fullName(page));
    const isQuery = kind === 'tag' ? LISTING_TAGS.has(tagName(wikitext)) : traits.has('readsWiki');
    const mayCallAnything = traits.has('isOpaque') || (kind === 'tag' && wikitext.includes('{{'));
    return digest([
      revisions,
      listed ? [listed.revision?.key, listed.touched] : '',
      mayCallAnything && this.sharedCode(),
      isQuery && this.wholeWiki(),
    ]);
  }

  private readonly wholeWiki = once(() => this.revisionsOf(this.listed.keys()));

  private readonly sharedCode = once(() => {
    const code = [...this.listed].filter(([, { namespace }]) => SHARED_CODE.includes(namespace));
    return this.revisionsOf(code.map(([name]) => name));
  });

  private revisionsOf(names: Iterable<string>): number {
    return digest([...names].sort().map((name) => [name, this.listed.get(name)?.revision?.key ?? 0]));
  }

  private readonly traitsOfPage = memoize((name: string): Traits => {
    const page = this.pages.get(name);
    const none: Traits = { own: new Set(), calls: [], mentions: [] };
    // A missing template is a red link, but a module may come from elsewhere, as Fandom's `Dev:` ones do.
    if (!page && this.wiki.titleOf(name).namespace !== Namespace.template) none.own.add('isOpaque');
    if (!page) return none;
    if (page.model) return page.model === 'Scribunto' ? traitsOfModule(page.text(), this.wiki) : none;
    const redirect = readRedirect(page.text(), this.wiki, page.isRedirect);
    const target = redirect && this.wiki.parseTitle(redirect.target);
    return target ? { ...none, calls: [target] } : traitsOfWikitext(page.text(), this.wiki, true);
  });

  private readonly closureOfPage = memoize((start: string): Closure => {
    const traits = new Set<Trait>();
    const [reached, mentioned] = [new Set([start]), new Set<string>()];
    for (const name of reached) {
      const { own, calls, mentions } = this.traitsOfPage(name);
      own.forEach((trait) => traits.add(trait));
      calls.forEach((title) => reached.add(this.wiki.fullName(title)));
      mentions.forEach((title) => mentioned.add(this.wiki.fullName(title)));
    }
    return { traits, revisions: this.revisionsOf([...reached, ...mentioned]) };
  });

  private closureOfText(wikitext: string): Closure {
    const known = this.recent.get(wikitext);
    if (known) return known;
    const { own: traits, calls } = traitsOfWikitext(wikitext, this.wiki, false);
    const revisions = calls.map((title: Title) => {
      const called = this.closureOfPage(this.wiki.fullName(title));
      called.traits.forEach((trait) => traits.add(trait));
      const readsCallersName = called.traits.has('readsCaller') && called.traits.has('readsCallersName');
      if (readsCallersName && title.namespace === Namespace.module) traits.add('readsPage');
      return called.revisions;
    });
    const closure = { traits, revisions: digest(revisions) };
    if (this.recent.size >= MOST_TEXTS_REMEMBERED) this.recent.clear();
    this.recent.set(wikitext, closure);
    return closure;
  }
}

export function tagName(source: string): string {
  return /^<([\w-]*)/.exec(source)?.[1]?.toLowerCase() ?? '';
}
