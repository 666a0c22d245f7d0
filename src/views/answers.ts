// Answers every query of the site, each from the files that its page's readers may know of.
import { shared } from '../algorithms/digest.js';
import { memoize } from '../algorithms/memoize.js';
import type { Flavor } from '../flavors/flavor.js';
import type { Words } from '../languages/words.js';
import { pageFormat } from '../names/file-kinds.js';
import type { SourcePath } from '../names/paths.js';
import { slotOfQuery, type Link } from '../page/parsed-page.js';
import type { PageQuery } from '../page/query-facts.js';
import type { Decision } from '../privacy/decide.js';
import { opensFor } from '../privacy/fate.js';
import { warning, type Problem } from '../problems/problems.js';
import { QueryEngine } from '../query/answer.js';
import { Library, type Circumstances } from '../query/library.js';
import type { Answer, Answers } from '../render/tools.js';
import type { Destination } from '../resolve/destination.js';
import { isPage, type Site, type Text } from '../site/graph.js';
import { wordsOf } from './languages.js';
import { QueryRecords } from './query-records.js';

export interface AnswerOptions {
  circumstances: Circumstances;
  flavor: Flavor;
  folderFate: Decision['folder'];
}

interface Question {
  slot: number;
  query: PageQuery;
  /** The file in which the query is written. */
  file: SourcePath;
}

/** An embedded base is answered for the page that embeds it, which `this` then means. */
function questionsOf(text: Text, { pagesByPath }: Site, hasBases: boolean): Question[] {
  const { queries = [], links } = text.ownFacts;
  const questions = queries.map((query, at) => ({ slot: slotOfQuery(at), query, file: text.path }));
  if (!hasBases) return questions;
  text.destinations.forEach((destination, slot) => {
    if (links[slot]?.kind !== 'embed' || destination.kind !== 'found') return;
    const base = pagesByPath.get(destination.page ?? '');
    if (!base || pageFormat(base.path) !== 'base' || !opensFor(base.fate.passwords, text.fate.passwords))
      return;
    const query = base.ownFacts.queries?.find(
      ({ anchor }) => !destination.anchor || anchor === destination.anchor,
    );
    if (query) questions.push({ slot, query, file: base.path });
  });
  return questions;
}

class Answerer {
  private readonly records: QueryRecords;
  /** Most links of answers name a page by its whole path, and mean the same from anywhere. */
  private readonly byWholePath = new Map<string, Destination>();

  constructor(
    private readonly site: Site,
    private readonly options: AnswerOptions,
    private readonly problems: Problem[],
  ) {
    this.records = new QueryRecords(site, options.folderFate, options.flavor.pages.dialect.dataview === true);
  }

  /** All of `texts` must have the same readers. */
  *answerAll(texts: [Text, Question[]][]): Iterable<[SourcePath, Answers]> {
    const { site, options, records } = this;
    const { dialect } = options.flavor.pages;
    const files = records.visibleWith(texts[0]?.[0].fate.passwords);
    const engineFor = memoize((words: Words) => {
      const library = new Library(files, {
        ...options.circumstances,
        find: (target, from) => site.resolver.resolve({ kind: 'wikilink', target }, from).target?.source,
        vaultFolder: options.flavor.vaultFolder ?? '',
        rootPaths: options.flavor.links.rootPaths ?? [],
        isVault: dialect.dataview === true,
        hasListItems: dialect.listFacts === true,
        locale: words.lang,
      });
      return new QueryEngine(library, words);
    });
    for (const [text, questions] of texts) {
      const engine = engineFor(isPage(text) ? wordsOf(site, text.folder, text) : wordsOf(site));
      yield [
        text.path,
        new Map(questions.map((question) => [question.slot, this.answer(engine, question, text)])),
      ];
    }
  }

  private answer(engine: QueryEngine, { query, file }: Question, text: Text): Answer {
    const { html, links, warnings } = engine.answer(query, this.records.of(text));
    const destinations = links.map((link) => this.destinationOf(link, text));
    // A dead link is reported where it was typed, but a picture may be named by a property that is no link.
    const lost = links.find(
      ({ kind }, at) => (kind === 'embed' || kind === 'asset') && destinations[at]?.kind === 'missing',
    );
    if (lost)
      warnings.push({
        kind: 'query-picture',
        message: `this query shows "${lost.target}", which is missing`,
      });
    for (const { kind, message } of warnings) this.problems.push(warning(file, message, query.line, kind));
    return { html, links, destinations };
  }

  private destinationOf(link: Link, text: Text): Destination {
    const isWholePath = link.kind === 'wikilink' && link.target.startsWith('/') && !link.target.includes('#');
    if (!isWholePath) return this.site.locate(link, text);
    let destination = this.byWholePath.get(link.target);
    if (!destination) this.byWholePath.set(link.target, (destination = shared(this.site.locate(link, text))));
    return destination;
  }
}

export function answerQueries(
  site: Site,
  options: AnswerOptions,
  problems: Problem[],
): Map<SourcePath, Answers> {
  const texts = [...site.pages, ...site.snippets, ...site.furniture];
  const hasBases = texts.some(({ ownFacts }) => ownFacts.queries?.[0]?.view !== undefined);
  const byReaders = new Map<string, [Text, Question[]][]>();
  for (const text of texts) {
    const questions = questionsOf(text, site, hasBases);
    if (questions.length === 0) continue;
    const readers = JSON.stringify(text.fate.passwords ?? null);
    if (!byReaders.get(readers)?.push([text, questions])) byReaders.set(readers, [[text, questions]]);
  }
  const answerer = new Answerer(site, options, problems);
  return new Map([...byReaders.values()].flatMap((group) => [...answerer.answerAll(group)]));
}
