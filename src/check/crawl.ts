import { Refusal, type ProgressListener } from '../problems/problems.js';
import type { FrontierEntry, Frontier } from './frontier.js';
import { HostQueue } from './host-queue.js';
import { REQUESTS_PER_OTHER_HOST } from './limits.js';
import type { Outcome } from './outcome.js';
import type { Scope } from './scope.js';
import { CONNECTION_REFUSED, type Visitor } from './visitor.js';

export interface CrawlOptions {
  concurrency: number;
  /** Told each time that a URL's state changes. */
  onChange?: (entry: FrontierEntry) => void;
  onProgress?: ProgressListener;
  signal?: AbortSignal;
}

function hostOf(url: string): string {
  return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
}

/** A site that is not there at all says nothing about its links. */
function refuseIfSiteIsAway(url: string, outcome: Outcome, scope: Scope): void {
  if (outcome.kind !== 'broken' || !scope.isInside(url)) return;
  if (outcome.status === CONNECTION_REFUSED) {
    throw new Refusal(
      `Nothing is listening at ${scope.root}\n` +
        'Start the site with "ursa serve <source>", or check a built folder with "ursa check-links output".',
    );
  }
  if (url === scope.start && typeof outcome.status === 'string') {
    throw new Refusal(`${url} cannot be reached: ${outcome.status}.`);
  }
}

/** Ends when no URL is pending or in progress. */
export async function crawl(frontier: Frontier, visitor: Visitor, options: CrawlOptions): Promise<void> {
  const { scope, entries } = frontier;
  const ownHost = hostOf(scope.start);
  const queue = new HostQueue<FrontierEntry>((host) =>
    host === ownHost ? Infinity : REQUESTS_PER_OTHER_HOST,
  );
  const faults: unknown[] = [];
  let inProgress = 0;
  let done = 0;

  frontier.onPending = (entry) => {
    queue.add(hostOf(entry.url), entry);
    options.onChange?.(entry);
  };
  for (const entry of entries.values()) {
    if (entry.outcome) done++;
    else frontier.onPending(entry);
  }

  async function check(entry: FrontierEntry): Promise<void> {
    options.signal?.throwIfAborted();
    entry.state = 'in-progress';
    options.onChange?.(entry);
    const outcome = await visitor.visit(entry.url, hostOf(entry.url), scope.isInside(entry.url));
    refuseIfSiteIsAway(entry.url, outcome, scope);
    frontier.settle(entry, outcome);
    options.onChange?.(entry);
    options.onProgress?.({ label: 'URLs checked', done: ++done, total: entries.size });
  }

  await new Promise<void>((finish) => {
    function fillPlaces(): void {
      while (faults.length === 0 && inProgress < options.concurrency) {
        const turn = queue.take();
        if (!turn) break;
        inProgress++;
        void check(turn.item)
          .catch((error: unknown) => faults.push(error))
          .then(() => {
            inProgress--;
            turn.release();
            fillPlaces();
          });
      }
      if (inProgress === 0) finish();
    }
    fillPlaces();
  });
  if (faults.length > 0) throw faults[0];
}
