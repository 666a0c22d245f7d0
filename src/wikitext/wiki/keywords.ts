// Wikis in other languages accept keywords of their own, and an export does not list them.
// local-keywords.json holds the spellings that MediaWiki 1.39 accepts, under their English forms.
// scripts/make-local-keywords.js makes it from MediaWiki's language files.
import localKeywords from './local-keywords.json' with { type: 'json' };

const BY_LANGUAGE = new Map<string, Record<string, string>>(Object.entries(localKeywords));

const ENGLISH: Record<string, string> = {
  thumb: 'thumbnail',
  frame: 'framed|enframed',
  center: 'centre',
  DEFAULTSORT: 'DEFAULTSORTKEY|DEFAULTCATEGORYSORT',
  switch:
    `__TOC__ __NOTOC__ __FORCETOC__ __NOEDITSECTION__ __NEWSECTIONLINK__ __NONEWSECTIONLINK__ __NOGALLERY__
    __HIDDENCAT__ __EXPECTUNUSEDCATEGORY__ __INDEX__ __NOINDEX__ __STATICREDIRECT__ __DISAMBIG__ __NOGLOBAL__
    __NOCONTENTCONVERT__ __NOCC__ __NOTITLECONVERT__ __NOTC__ __NOWYSIWYG__ __NOFACTBOX__ __SHOWFACTBOX__
    __NOCACHE__ __NOTITLE__ __ARCHIVEDTALK__ __NOTALK__`.replace(/\s+/g, '|'),
};

/** What a running wiki says of its magic words. */
export interface OwnKeywords {
  /** The spellings of each of our keywords. */
  keywords?: Record<string, string[]>;
  /** From each spelling to the English one. One that ignores case is in lower case. */
  callNames?: Record<'functions' | 'variables', ReadonlyMap<string, string>>;
}

export class Keywords {
  private readonly callNames: OwnKeywords['callNames'];
  private readonly tables: Record<string, string>[];
  private readonly known = new Map<string, ReadonlySet<string>>();
  /** Whether an unknown word may still be a keyword, since the wiki's language is not on the list. */
  readonly areIncomplete: boolean;

  /** Without a language, the keywords of all languages count. */
  constructor(language: string | undefined, { keywords, callNames }: OwnKeywords = {}) {
    const base = language?.toLowerCase().replace(/-.*/, '');
    const own = BY_LANGUAGE.get(base === 'no' ? 'nb' : (base ?? ''));
    this.tables = [ENGLISH, ...(base === undefined ? BY_LANGUAGE.values() : [own ?? {}])];
    this.areIncomplete = !keywords && base !== undefined && base !== 'en' && own === undefined;
    const told = Object.entries(keywords ?? {}).filter(([, words]) => words.length > 0);
    this.tables.push(Object.fromEntries(told.map(([keyword, words]) => [keyword, words.join('|')])));
    this.callNames = callNames;
  }

  /** The English name of the function or variable that a call starts with. Only a running wiki tells these. */
  calledBy(callee: string): string | undefined {
    if (!this.callNames) return undefined;
    const [written = '', argument] = callee.split(/[:：]/, 2);
    const names = this.callNames[argument === undefined ? 'variables' : 'functions'];
    return names.get(written) ?? names.get(written.toLowerCase());
  }

  /** In lower case, the English one first. */
  spellings(keyword: string): ReadonlySet<string> {
    let spellings = this.known.get(keyword);
    if (!spellings) {
      const local = this.tables.flatMap((table) => table[keyword]?.split('|') ?? []);
      spellings = new Set([keyword, ...local].map((word) => word.toLowerCase()));
      this.known.set(keyword, spellings);
    }
    return spellings;
  }

  /** Which of the keywords this word is, if any. */
  match<Keyword extends string>(word: string, keywords: readonly Keyword[]): Keyword | undefined {
    const lower = word.toLowerCase();
    return keywords.find((keyword) => this.spellings(keyword).has(lower));
  }
}
