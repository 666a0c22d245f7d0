// Converts the pages on trial, to learn what else they need of the wiki: answers, and files that it does not list.
import { warning } from '../../../../src/problems/problems.js';
import { Namespace } from '../../../../src/wikitext/wiki/wiki.js';
import { ownCopy, ReportBuilder } from '../../../common/report.js';
import type { MediaWikiOptions } from '../../options.js';
import { readWiki } from '../../read-wiki.js';
import type { AnswerBook, KeptAnswer } from '../answers/answer-book.js';
import { Asker, MOST_QUESTIONS } from '../answers/ask.js';
import type { ListedPage } from '../backup/backup.js';
import type { SavedWiki } from '../saved-wiki.js';
import type { Job } from './job.js';

/** An answer can raise new questions, as when one module's result is another's argument. */
const MOST_ROUNDS = 40;

interface Trial {
  source: string;
  convert(): unknown;
}

class Survey {
  /** What the pages use when all their questions are answered. */
  readonly used = { answers: new Set<number>(), files: new Set<string>() };
  private readonly book: AnswerBook;
  private readonly asker: Asker;
  private readonly shared = new Map<number, KeptAnswer>();
  private filesOfPage: string[] | undefined;

  constructor(book: AnswerBook, asker: Asker) {
    this.book = book;
    this.asker = asker;
  }

  noteFile(name: string): void {
    this.filesOfPage?.push(name);
  }

  /** Says whether the page has all that it needs. */
  async visit(trial: Trial): Promise<boolean> {
    const files: string[] = (this.filesOfPage = []);
    const { open, answered } = this.book.gather(trial.convert);
    if (open.size === 0) {
      answered.forEach((key) => this.used.answers.add(key));
      files.forEach((name) => this.used.files.add(ownCopy(name)));
      return true;
    }
    const shared = [...open].filter(([, { page }]) => page === undefined);
    for (const [key, entry] of shared) this.shared.set(key, entry);
    // The page's own questions wait for those that the shared answers raise, to go in one request.
    if (shared.length === 0) await this.asker.ask(open.values());
    if (this.shared.size >= MOST_QUESTIONS) await this.askShared();
    return false;
  }

  async askShared(): Promise<void> {
    await this.asker.ask(this.shared.values());
    this.shared.clear();
  }
}

/** Returns the names of the files that pages use and `saved` lacks. */
export async function survey(
  job: Job,
  { source, book }: SavedWiki,
  listed: ReadonlyMap<string, ListedPage>,
  options: MediaWikiOptions,
): Promise<string[]> {
  const work = new Survey(book, new Asker(job, book, listed));
  const onMissingFile = (name: string): void => work.noteFile(name);
  const wiki = await readWiki({ ...source, onMissingFile, isTrial: true }, options, {
    report: new ReportBuilder(),
    problems: [],
  });

  let trials: Trial[] = [
    ...wiki.pages,
    { source: 'the menu', convert: () => [...(wiki.otherFiles?.() ?? [])] },
  ];
  for (let round = 0; round < MOST_ROUNDS && trials.length > 0; round++) {
    const advance = job.progress(round === 0 ? 'pages expanded' : 'pages expanded further', trials.length);
    const unsettled: Trial[] = [];
    for (const trial of trials) {
      if (!(await work.visit(trial))) unsettled.push(trial);
      advance(1);
    }
    await work.askShared();
    trials = unsettled;
  }
  for (const { source: page, convert } of trials) {
    book.gather(convert).answered.forEach((key) => work.used.answers.add(key));
    job.report(
      warning(page, `its calls build on each other more than ${MOST_ROUNDS} deep; the rest is unexpanded`),
    );
  }
  book.keepOnly(work.used.answers);
  const names = [...work.used.files].map((name) => source.wiki.titleOf(`File:${name}`, Namespace.file).name);
  return [...new Set(names)].sort();
}
