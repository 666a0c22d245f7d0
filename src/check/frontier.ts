// Every URL that a crawl knows of, and how far it has come with each.
import * as limits from './limits.js';
import { splitFragment, type Outcome, type UrlState } from './outcome.js';
import { withoutQuery, type Scope } from './scope.js';

export interface FrontierEntry {
  readonly url: string;
  state: UrlState;
  outcome?: Outcome;
  /** The fewest redirects between a link and this URL. */
  hops: number;
  /** Links followed to get here, by the way it was first found. */
  readonly clicks: number;
}

function hasEndlessPath(path: string): boolean {
  const names = path.split('/');
  if (names.length > limits.MAX_PATH_DEPTH) return true;
  return names.some((name) => names.filter((other) => other === name).length > limits.MAX_NAME_REPEATS);
}

export class Frontier {
  readonly entries = new Map<string, FrontierEntry>();
  /** The first URLs that met each limit, with its name. They are never fetched. */
  readonly beyondLimits = new Map<string, string>();
  /** Told of each new URL. */
  onPending: (entry: FrontierEntry) => void = () => {};

  private readonly listedByLimit = new Map<string, number>();
  private readonly queriesByPath = new Map<string, number>();
  /** One copy of each link's text, however many pages hold it. */
  private readonly knownLinks = new Map<string, string>();
  private readonly seedCount: number;

  /** Seeds are known to exist, so no limit applies to them. */
  constructor(
    readonly scope: Scope,
    seeds: readonly string[],
    private readonly maxUrls: number,
  ) {
    for (const url of seeds) this.add(url, 0, 0);
    this.seedCount = seeds.length;
  }

  /** Records what a URL came to, and takes on the URLs that it leads to. */
  settle(entry: FrontierEntry, outcome: Outcome): void {
    entry.outcome = outcome;
    entry.state = outcome.kind === 'broken' || outcome.kind === 'unverified' ? 'failed' : 'complete';
    if (outcome.kind === 'redirect') {
      this.scope.noteRedirect(entry.url, outcome.to);
      this.reach(outcome.to, entry.hops + 1, entry.clicks);
    } else if (outcome.kind === 'page') {
      const links = outcome.page.links.map((link) => this.follow(link, entry.clicks + 1));
      outcome.page.links = links.filter((link) => link !== undefined);
    }
  }

  /** The link to keep for the report, if any. */
  private follow(link: string, clicks: number): string | undefined {
    const known = this.knownLinks.get(link);
    if (known !== undefined) return known;
    if (!this.reach(link, 0, clicks)) return this.beyondLimits.has(splitFragment(link)[0]) ? link : undefined;
    this.knownLinks.set(link, link);
    return link;
  }

  /** False where a limit stood in the way, which a shorter way here may not meet. */
  private reach(link: string, hops: number, clicks: number): boolean {
    const [url] = splitFragment(link);
    const entry = this.entries.get(url);
    if (entry) {
      if (hops >= entry.hops) return true;
      // A link into the middle of a long chain of redirects may still get to its end.
      entry.hops = hops;
      if (entry.outcome?.kind === 'redirect') this.reach(entry.outcome.to, hops + 1, clicks);
    } else if (hops <= limits.MAX_REDIRECTS && this.scope.isChecked(url)) {
      const limit = this.limitMetBy(url, clicks);
      if (limit) this.turnAway(url, limit);
      else this.add(url, hops, clicks);
      return !limit;
    }
    return true;
  }

  private limitMetBy(url: string, clicks: number): string | undefined {
    if (this.entries.size - this.seedCount + 1 >= this.maxUrls) return 'too many URLs';
    if (url.length > limits.MAX_URL_LENGTH) return 'URL too long';
    if (!this.scope.isInside(url)) return undefined;
    if (clicks > limits.MAX_CLICKS) return 'too many clicks from the start';

    const path = withoutQuery(url);
    if (hasEndlessPath(path.slice(this.scope.root.length))) return 'endless path';
    if (path === url) return undefined;
    const queries = (this.queriesByPath.get(path) ?? 0) + 1;
    this.queriesByPath.set(path, queries);
    return queries > limits.MAX_QUERIES_PER_PATH ? 'too many queries for one path' : undefined;
  }

  private turnAway(url: string, limit: string): void {
    const count = this.listedByLimit.get(limit) ?? 0;
    if (count === limits.MAX_LISTED_PER_LIMIT || this.beyondLimits.has(url)) return;
    this.listedByLimit.set(limit, count + 1);
    this.beyondLimits.set(url, limit);
  }

  private add(url: string, hops: number, clicks: number): void {
    const entry: FrontierEntry = { url, state: 'pending', hops, clicks };
    this.entries.set(url, entry);
    this.onPending(entry);
  }
}
