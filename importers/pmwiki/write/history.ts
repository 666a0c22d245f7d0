// Hands each page's past versions to the git history.
import { readFileSync } from 'node:fs';
import { describeError } from '../../../src/problems/problems.js';
import type { Edit, GitHistory } from '../../common/git-history.js';
import type { ReportBuilder } from '../../common/report.js';
import type { PageRole } from '../choose-pages.js';
import type { ConvertedPage, Converter } from '../converter.js';
import { parsePageFile } from '../store/page-file.js';
import { pastEdits } from '../store/revisions.js';
import type { PmWiki } from '../wiki.js';

/** Shorter ones turn up on two pages by chance. */
const SHORTEST_SENTENCE = 10;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The words that the page now holds only where no reader sees them. */
function hiddenWords({ markdown, view }: ConvertedPage): Set<string> {
  const shown = new Set(wordsOf(markdown));
  return new Set(
    wordsOf([...view.hiddenText, ...view.textVariables.map(({ value }) => value)].join(' ')).filter(
      (word) => !shown.has(word),
    ),
  );
}

function sentencesOf(text: string): string[] {
  const sentences = text.split(/\n|[.!?] /).map((sentence) => wordsOf(sentence).join(' '));
  return sentences.filter((sentence) => sentence.length >= SHORTEST_SENTENCE);
}

/** The sentences that only protected pages hold now. One may have been moved there from a public page. */
export function protectedSentences(wiki: PmWiki): Set<string> {
  const pages = [...wiki.pages.values()];
  const secret = pages.filter(({ name, isStock }) => !isStock && wiki.isProtected(name));
  const sentences = new Set(secret.flatMap((page) => sentencesOf(page.text)));
  for (const page of sentences.size > 0 ? pages.filter(({ name }) => wiki.read(name)) : []) {
    for (const sentence of sentencesOf(page.text)) sentences.delete(sentence);
  }
  return sentences;
}

export interface HistoryWork {
  secretSentences: ReadonlySet<string>;
  history: GitHistory;
  converter: Converter;
  report: ReportBuilder;
  charset?: string;
}

/**
 * Old versions pass through the same rules as the current one. What a page hides today may have stood
 * in plain sight before someone hid it, so a version that shows any of it is left out.
 */
export function recordHistory(current: ConvertedPage, role: PageRole, work: HistoryWork): void {
  const { history, converter, report, charset, secretSentences } = work;
  const { page, options } = current.view;
  const { file } = options;
  const note = (message: string): void => report.note(page.name, 'history', message);
  if (options.hasPassword) {
    history.keepOut(file);
    return note('a locked page is kept out of the repository, since its file is not encrypted');
  }
  const secrets = hiddenWords(current);
  const tells = (text: string): boolean =>
    secrets.size > 0 && wordsOf(text).some((word) => secrets.has(word));

  const edits: Pick<Edit, 'content' | 'author' | 'time' | 'summary'>[] = [page];
  const onBroken = (): void =>
    note('a stored change does not fit the text; the history before it is left out');
  try {
    const fields = page.path ? parsePageFile(readFileSync(page.path), { charset, history: true }) : new Map();
    for (const edit of pastEdits(fields, onBroken)) {
      const version = { ...page, ...edit };
      const { markdown } = converter.convert(version, role);
      const wasMoved =
        secretSentences.size > 0 && sentencesOf(edit.text).some((one) => secretSentences.has(one));
      if (wasMoved || tells(markdown))
        note('versions with text that is now hidden or protected are left out');
      else edits.push({ author: edit.author, time: edit.time, summary: edit.summary, content: markdown });
    }
  } catch (error) {
    note(`the older history is left out: ${describeError(error)}`);
  }
  for (const { content, author, time, summary = '' } of edits.reverse()) {
    history.addEdit({
      source: page.name,
      file,
      content,
      author,
      time,
      summary: tells(summary) ? '' : summary,
    });
  }
}
