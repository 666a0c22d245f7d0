// Keeps a list of results in step with a search field.
import { word } from '../words.js';
import { publicIndex } from './index-loader.js';
import { loadLanguage } from './language-loader.js';
import { elementWithAttributes, resultLink, summaryOf } from './markup.js';
import { sealedIndexes } from './sealed-indexes.js';
import { Searcher, type SearchOutcome } from './searcher.js';

/** `kept` is the number of links that were there before, if these are further results of one query. */
export type ShowLinks = (links: HTMLAnchorElement[], kept: number) => void;

export class LiveResults {
  readonly status = elementWithAttributes('p', { class: 'ursa-search-status', role: 'status' });
  readonly moreButton = elementWithAttributes(
    'button',
    { class: 'ursa-search-more', type: 'button', hidden: '' },
    word('showMore'),
  );
  private readonly searcher: Searcher;
  private shown: { query: string; count: number } | undefined;
  private isFetchingMore = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly input: HTMLInputElement,
    private readonly root: URL,
    private readonly showLinks: ShowLinks,
  ) {
    this.searcher = new Searcher([publicIndex(root), ...sealedIndexes()], () => loadLanguage(root));
    this.searcher.prepare();
    input.addEventListener('input', () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.update(), this.searcher.typingPauseMs);
    });
    this.moreButton.addEventListener('click', () => void this.showMore());
  }

  /** Whether the list answers what the field holds now. */
  get isCurrent(): boolean {
    return this.shown?.query === this.input.value;
  }

  async update(): Promise<void> {
    clearTimeout(this.timer);
    await this.search(false);
  }

  async showMore(): Promise<void> {
    if (!this.isCurrent || this.moreButton.hidden || this.isFetchingMore) return;
    this.isFetchingMore = true;
    await this.search(true);
    this.isFetchingMore = false;
  }

  private async search(wantsMore: boolean): Promise<void> {
    const query = this.input.value;
    if (query.trim() !== '' && !this.shown?.count) this.status.textContent = word('searching');
    const outcome = await this.searcher.search(query, wantsMore);
    if (outcome) this.show(query, outcome, wantsMore ? (this.shown?.count ?? 0) : 0);
  }

  private show(query: string, outcome: SearchOutcome, kept: number): void {
    const results = outcome.kind === 'found' ? outcome.list.results : [];
    this.shown = outcome.kind === 'failed' ? undefined : { query, count: results.length };
    this.status.textContent = summaryOf(outcome);
    const links = results.map((result) => resultLink(result, this.root));
    this.showLinks(links, kept);
    this.moreButton.hidden = outcome.kind !== 'found' || !outcome.list.hasMore;
  }
}
