// Puts questions to the wiki, many in one request.
import { digest } from '../../../../src/algorithms/digest.js';
import { failure, warning } from '../../../../src/problems/problems.js';
import type { WikiAnswer } from '../../../../src/wikitext/templates/running-wiki.js';
import type { ListedPage } from '../backup/backup.js';
import { content, record, records, string, type Json } from '../client/json.js';
import type { Job } from '../download/job.js';
import { inBatches } from '../download/listing.js';
import { ApiError, PassingFault, WikiFault } from '../faults.js';
import { siteInfoFrom } from '../site-facts.js';
import type { AnswerBook, KeptAnswer } from './answer-book.js';
import { drawnParts } from './drawn-html.js';

/** A wiki gives one request the time and size of one page. */
export const MOST_QUESTIONS = 100;
const MOST_CHARACTERS = 200_000;
/** What a call shows when it fails, which may only mean that those before it used up the request's limits. */
const FAILED = /class="scribunto-error|class="error"|<!-- WARNING: /;
/** An extension that answers with HTML, where others answer with wikitext. */
const DRAWN = /<a\s[^<>]*\bhref=/;

function* batchesOf(entries: KeptAnswer[]): Generator<KeptAnswer[]> {
  let [batch, size] = [[] as KeptAnswer[], 0];
  for (const entry of entries) {
    if (
      batch.length >= MOST_QUESTIONS ||
      (batch.length > 0 && size + entry.question.length > MOST_CHARACTERS)
    ) {
      yield batch;
      [batch, size] = [[], 0];
    }
    batch.push(entry);
    size += entry.question.length;
  }
  if (batch.length > 0) yield batch;
}

function displayTitleIn({ properties }: Json): string | undefined {
  const listed = records(properties).find(({ name }) => name === 'displaytitle');
  return listed ? content(listed, 'value') : string(record(properties).displaytitle);
}

export class Asker {
  private readonly job: Job;
  private readonly book: AnswerBook;
  private readonly listed: ReadonlyMap<string, ListedPage>;
  private readonly base: URL;
  private readonly refusedKinds = new Set<KeptAnswer['kind']>();

  constructor(job: Job, book: AnswerBook, listed: ReadonlyMap<string, ListedPage>) {
    this.job = job;
    this.book = book;
    this.listed = listed;
    this.base = new URL(siteInfoFrom(job.state.site).base ?? job.api.url);
  }

  async ask(entries: Iterable<KeptAnswer>): Promise<void> {
    const groups = new Map<string, KeptAnswer[]>();
    for (const entry of entries) {
      const group = groups.get(`${entry.kind} ${entry.page}`) ?? [];
      groups.set(`${entry.kind} ${entry.page}`, group);
      group.push(entry);
    }
    for (const group of groups.values()) for (const batch of batchesOf(group)) await this.askBatch(batch);
  }

  /** All are of one kind, and for one page or for none. */
  private async askBatch(batch: KeptAnswer[]): Promise<void> {
    const [first] = batch;
    if (!first) return;
    if (this.refusedKinds.has(first.kind)) return batch.forEach((entry) => this.book.giveUp(entry));
    let answers: (WikiAnswer | undefined)[] | undefined;
    try {
      answers = await (first.kind === 'call' ? this.expand(batch, first.page) : this.draw(batch, first.page));
    } catch (error) {
      return this.recover(batch, first, error);
    }
    if (!answers) return batch.length > 1 ? this.askHalves(batch) : this.book.add(first);

    const failed = batch.filter((_, at) => at > 0 && FAILED.test(answers[at]?.wikitext ?? ''));
    // Where the first failed too, with all of the limits to itself, the others are no victims.
    const isAllFailed = failed.length === batch.length - 1 && FAILED.test(answers[0]?.wikitext ?? '');
    const again = new Set(isAllFailed || first.page !== undefined ? [] : failed);
    batch.forEach((entry, at) => again.has(entry) || this.book.add({ ...entry, answer: answers[at] }));
    await this.askBatch([...again]);
  }

  private async askHalves(batch: KeptAnswer[]): Promise<void> {
    for (const half of inBatches(batch, Math.ceil(batch.length / 2))) await this.askBatch(half);
  }

  /** One call that brings the wiki down must not end the import, nor must a wiki that takes no questions. */
  private async recover(batch: KeptAnswer[], first: KeptAnswer, error: unknown): Promise<void> {
    const isCrash =
      (error instanceof PassingFault && (error.status ?? 0) >= 500) ||
      (error instanceof ApiError && error.code.startsWith('internal_api_error'));
    if (!(error instanceof WikiFault) || (error instanceof PassingFault && !isCrash)) throw error;
    await this.job.checkWikiAnswers();
    if (isCrash && batch.length > 1) return this.askHalves(batch);
    batch.forEach((entry) => this.book.giveUp(entry));
    if (isCrash) {
      const call = first.question.slice(0, 80);
      return this.job.report(
        warning(first.page ?? call, `the wiki could not expand ${call}. ${error.message}`),
      );
    }
    this.refusedKinds.add(first.kind);
    const things = first.kind === 'call' ? 'Lua and extensions' : 'tags of extensions';
    this.job.report(failure(things, `they stay unexpanded, as in an export. ${error.message}`));
  }

  /** Undefined where a call ran on into the next, as one with unclosed brackets does. */
  private async expand(
    batch: KeptAnswer[],
    title: string | undefined,
  ): Promise<(WikiAnswer | undefined)[] | undefined> {
    const questions = batch.map(({ question }) => question);
    const rule = `\nURSA${digest(questions)}ASRU\n`;
    const answer = await this.job.api.ask({
      action: 'expandtemplates',
      title,
      revid: this.listed.get(title ?? '')?.revision?.id,
      prop: 'wikitext|properties',
      text: rule + questions.join(rule) + rule,
    });
    const result = record(answer.expandtemplates);
    // The API may trim the text.
    const parts = `\n${content(result, 'wikitext')?.trim()}\n`.split(rule).slice(1, -1);
    if (parts.length !== batch.length) return undefined;
    const displayTitle = title === undefined ? undefined : displayTitleIn(result);
    return parts.map((part, at) => {
      if (part === questions[at]) return undefined;
      const isDrawn = DRAWN.test(part) && !/^\{\{\s*[^#\s]|^\{\{\s*#invoke/i.test(questions[at] ?? '');
      const [drawn] = isDrawn ? drawnParts(`<div id="part">${part}</div>`, ['part'], this.base) : [];
      return { wikitext: drawn ?? part, displayTitle };
    });
  }

  private async draw(batch: KeptAnswer[], title: string | undefined): Promise<(WikiAnswer | undefined)[]> {
    const ids = batch.map((_, at) => `ursa-part-${at}`);
    const answer = await this.job.api.ask({
      action: 'parse',
      title,
      contentmodel: 'wikitext',
      prop: 'text',
      disableeditsection: 1,
      text: batch.map(({ question }, at) => `<div id="${ids[at]}">${question}</div>`).join('\n'),
    });
    const { text } = record(answer.parse);
    const html = string(text) ?? content(record(text), 'text') ?? '';
    return drawnParts(html, ids, this.base).map((wikitext) => (wikitext ? { wikitext } : undefined));
  }
}
