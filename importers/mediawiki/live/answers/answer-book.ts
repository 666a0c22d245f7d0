// The wiki's answers, as the backup keeps them. It stands in for the wiki during a conversion.
import { digest } from '../../../../src/algorithms/digest.js';
import { DATA_TAGS } from '../../../../src/wikitext/tag-scanner.js';
import type {
  WikiAnswer,
  Question,
  CallReach,
  RunningWiki,
} from '../../../../src/wikitext/templates/running-wiki.js';
import type { Wiki } from '../../../../src/wikitext/wiki/wiki.js';
import { ownCopy } from '../../../common/report.js';
import { LineFile, type ByteRange } from '../backup/line-file.js';
import { LISTING_TAGS, tagName, type CallGraph } from './call-graph.js';

export interface KeptAnswer {
  kind: Question['kind'];
  question: string;
  /** Left out where the answer is the same on every page. */
  page?: string;
  /** Of all that the answer depends on. Only a download looks at it: a conversion takes what there is. */
  stamp: number;
  /** Left out where the wiki gave nothing that we can use. */
  answer?: WikiAnswer;
}

/** What one page needed. */
export interface Gathered {
  /** By key. */
  open: Map<number, KeptAnswer>;
  answered: Set<number>;
}

function keyOf({ kind, question, page }: Omit<KeptAnswer, 'stamp'>): number {
  return digest([kind, question, page ?? '']);
}

export class AnswerBook implements RunningWiki {
  private readonly path: string;
  private readonly graph: CallGraph;
  private readonly wiki: Wiki;
  private readonly tags: ReadonlySet<string>;
  private readonly spans = new Map<number, ByteRange>();
  private readonly file: LineFile<KeptAnswer>;
  /** Those that the wiki failed to answer in this run. */
  private readonly givenUp = new Set<number>();
  private gathered: Gathered | undefined;

  /** `tags` are those of the wiki's extensions. */
  constructor(path: string, graph: CallGraph, wiki: Wiki, tags: string[]) {
    this.path = path;
    this.graph = graph;
    this.wiki = wiki;
    // Maps, forms and charts need the wiki's scripts or pictures. Their source says more.
    this.tags = new Set(tags.filter((tag) => LISTING_TAGS.has(tag) || !DATA_TAGS.has(tag)));
    this.file = new LineFile<KeptAnswer>(path, (entry, span) => this.spans.set(keyOf(entry), span));
  }

  reach(wikitext: string): CallReach {
    return this.graph.reach(wikitext);
  }

  answer(asked: Question): WikiAnswer | 'awaited' | undefined {
    const { kind, wikitext: question } = asked;
    if (kind === 'tag' && !this.tags.has(tagName(question))) return undefined;
    const page = asked.page && this.wiki.fullName(asked.page);
    const key = keyOf({ kind, question, page });
    const span = this.spans.get(key);
    const entry = span && this.file.at(span);
    if (!this.gathered) return entry?.answer;

    const stamp = this.graph.stamp(asked);
    if (entry?.stamp !== stamp && !this.givenUp.has(key)) {
      this.gathered.open.set(key, { kind, question: ownCopy(question), page, stamp });
      return 'awaited';
    }
    this.gathered.answered.add(key);
    return entry?.answer;
  }

  /** Runs a conversion to learn its questions. One whose answer is out of date counts as open. */
  gather(convert: () => unknown): Gathered {
    const gathered: Gathered = { open: new Map(), answered: new Set() };
    this.gathered = gathered;
    try {
      convert();
    } catch {
      // This run only gathers questions. The page's fault is reported when it is converted.
    }
    this.gathered = undefined;
    return gathered;
  }

  add(entry: KeptAnswer): void {
    this.spans.set(keyOf(entry), this.file.add(entry));
  }

  /** The next update asks again. Until then, an earlier answer is better than none. */
  giveUp(entry: KeptAnswer): void {
    this.givenUp.add(keyOf(entry));
  }

  /** Ends the use of this book. */
  keepOnly(keys: ReadonlySet<number>): void {
    const { spans, file } = this;
    function* entries(): Generator<KeptAnswer> {
      for (const key of [...keys].sort((a, b) => a - b)) {
        const span = spans.get(key);
        if (span) yield file.at(span);
      }
      file.close();
    }
    LineFile.write(this.path, entries());
  }

  close(): void {
    this.file.close();
  }
}
