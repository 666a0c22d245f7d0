// Reads the text of the best pages, a batch at a time, to look for phrases and to settle their order.
import type { TextPart } from '../../search/format.js';
import { wordsIn } from '../../search/words.js';
import type { Collection } from './collection.js';
import type { SearchAnswer } from './engine.js';
import { resultExcerpt, type Excerpt } from './excerpt.js';
import { together, type Lookup } from './lookup.js';
import { Highlighter } from './highlights.js';
import { bestPassage } from './passages.js';
import { partWith } from './phrases.js';
import { bestPart, byRank, hasEveryWord, isSought, type Hit } from './ranking.js';

export interface Result extends Excerpt {
  /** What was typed and is not on the page, common words aside. */
  lacking: string[];
}

interface ReadHit extends Hit {
  result: Result;
  likeness: number;
}

/** Showing a result may mean fetching a file of text, so results come a few at a time. */
const TEXT_BYTES_AT_ONCE = 200_000;
const [FEWEST_AT_ONCE, MOST_AT_ONCE] = [5, 12];
/** Of pages that have the words of a phrase, before the reader must ask for more. */
const MOST_READ_AT_ONCE = 60;

/** The index knows a title's words, but not their order or punctuation. */
function likenessOf(title: string, query: string): number {
  if (title.toLowerCase() === query.trim().toLowerCase()) return 2;
  return Number(wordsIn(title).join() === wordsIn(query).join());
}

export class ResultList {
  readonly results: Result[] = [];
  private readCount = 0;
  private readonly highlighter: Highlighter;
  private readonly batchSize: number;

  constructor(
    private readonly collection: Collection,
    readonly answer: SearchAnswer,
  ) {
    this.highlighter = new Highlighter(answer.clauses);
    const fileSize = Math.max(...collection.indexes.map(({ manifest }) => manifest.textShardSize));
    this.batchSize = Math.max(
      FEWEST_AT_ONCE,
      Math.min(MOST_AT_ONCE, Math.floor(TEXT_BYTES_AT_ONCE / fileSize)),
    );
  }

  get hasMore(): boolean {
    return this.readCount < this.answer.hits.length;
  }

  /** Of the pages not read yet, only those count that no phrase can rule out. */
  tally(): { total: number; withEveryWord: number; mayGrow: boolean } {
    const phrases = this.answer.clauses.filter(({ isPhrase }) => isPhrase);
    const unread = this.answer.hits.slice(this.readCount);
    const certain = unread.filter(({ page }) => !phrases.some((phrase) => hasEveryWord(page, phrase)));
    const lacking = [
      ...this.results.map((result) => result.lacking),
      ...certain.map((hit) => this.lackingIn(hit)),
    ];
    const withEveryWord = lacking.filter((words) => words.length === 0).length;
    return { total: lacking.length, withEveryWord, mayGrow: certain.length < unread.length };
  }

  /** Changes nothing until it ends, so it can be dropped on the way. */
  *readMore(): Lookup<void> {
    const { answer, batchSize, results } = this;
    const read: ReadHit[] = [];
    const last = Math.min(answer.hits.length, this.readCount + MOST_READ_AT_ONCE);
    // Where files are large, the search for a phrase pauses at the first find.
    const enough = batchSize === MOST_AT_ONCE ? batchSize : 1;
    let next = this.readCount;
    while (read.length < enough && next < last) {
      const hits = answer.hits.slice(next, next + batchSize);
      next += hits.length;
      read.push(...(yield* together(hits.map((hit) => this.read(hit)))).flat());
    }
    read.sort((a, b) => b.likeness - a.likeness || byRank(a, b));
    // Several indexes may each have a share of one page.
    for (const { result } of read)
      if (!results.some(({ path }) => path === result.path)) results.push(result);
    this.readCount = next;
  }

  private lackingIn({ page }: Hit): string[] {
    return this.answer.clauses.filter(isSought).flatMap(({ text, matches }) => {
      return matches.some(({ isCommon, pages }) => !isCommon && !pages.has(page)) ? [text] : [];
    });
  }

  /** Gives nothing for a page that a phrase rules out. */
  private *read(hit: Hit): Lookup<ReadHit[]> {
    const { collection, answer, highlighter } = this;
    let part: number | undefined;
    for (const phrase of answer.clauses.filter(({ isPhrase }) => isPhrase)) {
      const found = yield* partWith(collection, hit.page, phrase);
      if ((found !== undefined) !== isSought(phrase)) return [];
      part ??= found;
    }
    const text = (yield* collection.text(
      hit.page,
      part ?? bestPart(hit.page, highlighter.sought),
    )) as TextPart;
    const passage = bestPassage(text, highlighter);
    const result = { ...resultExcerpt(text, passage, highlighter), lacking: this.lackingIn(hit) };
    const score = hit.score * (1 + passage.bonus);
    return [{ ...hit, score, result, likeness: likenessOf(text[1], answer.query) }];
  }
}
