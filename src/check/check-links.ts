import { Refusal, type ProgressListener } from '../problems/problems.js';
import { crawl } from './crawl.js';
import { Frontier } from './frontier.js';
import { HttpClient } from './http-client.js';
import { DEFAULT_CONCURRENCY, DEFAULT_MAX_URLS, DEFAULT_TIMEOUT_SECONDS, MAX_REDIRECTS } from './limits.js';
import { splitFragment } from './outcome.js';
import { createReport, type LinkReport } from './report.js';
import { Scope } from './scope.js';
import { openSite, type SiteUnderCheck } from './site-under-check.js';
import { openStateFile, type StateFile } from './state-file.js';
import { Visitor } from './visitor.js';

export interface CheckLinksOptions {
  /** The URL of a running site, or a folder of HTML. By default http://localhost:8080/. */
  target?: string;
  /** Requests at a time. */
  concurrency?: number;
  /** Also check links that leave the site, without crawling what they lead to. */
  external?: boolean;
  /** Skip URLs that contain one of these; `*` stands for any characters. */
  ignore?: string | string[];
  /** A file to save progress in, from which an interrupted crawl goes on. */
  state?: string;
  /** Seconds that one request may take. */
  timeout?: number;
  maxUrls?: number;
  onProgress?: ProgressListener;
  /** Ends the crawl early, with an error. */
  signal?: AbortSignal;
}

const DEFAULT_TARGET = 'http://localhost:8080/';
/** Node's timers fire at once when given more. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function aboveZero(name: string, value: number): number {
  if (value > 0) return value;
  throw new Refusal(`${name} must be a number above 0.`);
}

/** A start that redirects out of the site would otherwise pass with nothing checked. */
function refuseIfStartLeaves({ scope, entries }: Frontier): void {
  let url = scope.start;
  for (let hop = 0; hop < MAX_REDIRECTS; hop++) {
    const outcome = entries.get(url)?.outcome;
    if (outcome?.kind !== 'redirect') return;
    [url] = splitFragment(outcome.to);
    if (!scope.isInside(url)) {
      throw new Refusal(
        `${scope.start} redirects to ${url}\nIf that is the site, check that address instead.`,
      );
    }
  }
}

/** Outcomes are saved in the order they came, so each finds its URL made known by an earlier one. */
function resume(frontier: Frontier, state: StateFile): void {
  for (const [url, outcome] of state.earlier) {
    const entry = frontier.entries.get(url);
    if (entry) frontier.settle(entry, outcome);
  }
}

async function checkSite(site: SiteUnderCheck, options: CheckLinksOptions): Promise<LinkReport> {
  const concurrency = aboveZero('concurrency', options.concurrency ?? DEFAULT_CONCURRENCY);
  const timeoutMs = aboveZero('timeout', options.timeout ?? DEFAULT_TIMEOUT_SECONDS) * 1000;
  const maxUrls = aboveZero('maxUrls', options.maxUrls ?? DEFAULT_MAX_URLS);
  const external = options.external ?? false;
  const ignore = [options.ignore ?? []].flat().filter(Boolean).sort();

  const scope = new Scope(site.start, external, ignore);
  const seeds = site.seeds.filter((url) => !scope.isIgnored(url));
  if (seeds.length === 0) throw new Refusal(`--ignore leaves nothing of ${site.name} to check.`);
  const frontier = new Frontier(scope, seeds, maxUrls);

  const own = { origin: new URL(site.start).origin, connection: site.connection };
  const client = new HttpClient(Math.min(timeoutMs, LONGEST_TIMER_MS), own);
  const identity = { site: site.name, external, ignore, maxUrls };
  const state = options.state ? await openStateFile(options.state, identity) : undefined;
  const hangUp = (): void => client.close();
  options.signal?.addEventListener('abort', hangUp);
  try {
    if (state) resume(frontier, state);
    await crawl(frontier, new Visitor(client, options.signal), {
      ...options,
      concurrency,
      onChange: state?.record,
    });
    const report = createReport(frontier, seeds);
    state?.markFinished();
    refuseIfStartLeaves(frontier);
    return report;
  } finally {
    options.signal?.removeEventListener('abort', hangUp);
    hangUp();
    state?.close();
  }
}

export async function checkLinks(options: CheckLinksOptions = {}): Promise<LinkReport> {
  const site = await openSite(options.target ?? DEFAULT_TARGET);
  try {
    return await checkSite(site, options);
  } finally {
    await site.close();
  }
}
