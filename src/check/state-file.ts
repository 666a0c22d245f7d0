// A crawl's progress as JSON lines: a header, then one line for each change of a URL's state.
// Lines are only ever appended, so saving takes constant time and a kill can tear only the last.
import { appendFileSync, closeSync, createReadStream, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { realLocation } from '../disk/containment.js';
import { acquireLock } from '../disk/process-lock.js';
import { replaceFile } from '../disk/replace-file.js';
import { describeError, Refusal } from '../problems/problems.js';
import { STATE_LOCK_PATIENCE_MS } from './limits.js';
import type { Outcome, UrlState } from './outcome.js';

const FORMAT = 'ursa-crawl';
const VERSION = 1;

/** Everything that decides which URLs a crawl takes on. */
export interface CrawlIdentity {
  site: string;
  external: boolean;
  ignore: string[];
  maxUrls: number;
}

interface Change {
  url: string;
  state: UrlState;
  outcome?: Outcome;
}

type Line = Partial<Change & { format: string; version: number; crawl: CrawlIdentity; finished: boolean }>;

export interface StateFile {
  /** What an interrupted run found, in the order in which it did. */
  earlier: Map<string, Outcome>;
  record(change: Change): void;
  markFinished(): void;
  close(): void;
}

function parseLine(text: string): Line {
  try {
    return Object(JSON.parse(text)) as Line;
  } catch {
    // The URL of a torn line is fetched again.
    return {};
  }
}

function isWhole(outcome: Outcome | undefined): outcome is Outcome {
  if (outcome?.kind === 'page') return [outcome.page?.links, outcome.page?.anchors].every(Array.isArray);
  if (outcome?.kind === 'redirect') return URL.canParse(outcome.to);
  return outcome?.kind === 'file' || outcome?.kind === 'broken' || outcome?.kind === 'unverified';
}

/** Undefined where there is nothing to go on with. */
async function readUnfinished(file: string, crawl: CrawlIdentity): Promise<Map<string, Outcome> | undefined> {
  if (!existsSync(file)) return undefined;
  const outcomes = new Map<string, Outcome>();
  const input = createReadStream(file);
  let header: Line | undefined;
  try {
    for await (const text of createInterface({ input })) {
      const line = parseLine(text.replace(/^\uFEFF/, ''));
      header ??= line;
      if (header.format !== FORMAT) {
        throw new Refusal(`${file} is not the state of a crawl, and would be lost. Give --state a new file.`);
      }
      if (line.finished) return undefined;
      if (line.url && isWhole(line.outcome)) outcomes.set(line.url, line.outcome);
    }
  } finally {
    input.destroy();
  }
  if (outcomes.size === 0) return undefined;
  if (header?.version !== VERSION || JSON.stringify(header.crawl) !== JSON.stringify(crawl)) {
    throw new Refusal(
      `${file} holds an unfinished crawl of ${header?.crawl?.site}, with other options or by another ` +
        'version of Ursa. Repeat that command to finish it, or delete the file to start afresh.',
    );
  }
  return outcomes;
}

export async function openStateFile(file: string, crawl: CrawlIdentity): Promise<StateFile> {
  const location = realLocation(file);
  let unlock: (() => void) | undefined;
  try {
    mkdirSync(dirname(location), { recursive: true });
    unlock = await acquireLock(`${location}.lock`, file, STATE_LOCK_PATIENCE_MS);
    const earlier = await readUnfinished(file, crawl);
    if (!earlier) replaceFile(location, JSON.stringify({ format: FORMAT, version: VERSION, crawl }));

    const descriptor = openSync(location, 'a');
    // The line break comes first, which also ends a torn line.
    const append = (line: Line): void => appendFileSync(descriptor, `\n${JSON.stringify(line)}`);
    return {
      earlier: earlier ?? new Map(),
      record: ({ url, state, outcome }) => append({ url, state, outcome }),
      markFinished: () => append({ finished: true }),
      close() {
        closeSync(descriptor);
        unlock?.();
      },
    };
  } catch (error) {
    unlock?.();
    throw error instanceof Refusal ? error : new Refusal(`${file}: ${describeError(error)}`);
  }
}
