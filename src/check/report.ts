// What a finished crawl found. The order in which its URLs were fetched makes no difference here.
import { decodeUrlPart } from '../names/paths.js';
import type { Frontier } from './frontier.js';
import { MAX_REDIRECTS } from './limits.js';
import { splitFragment, type LinkStatus, type CrawledPage } from './outcome.js';
import { withoutQuery, type Scope } from './scope.js';

export interface LinkFinding {
  url: string;
  status: LinkStatus;
  /** The pages that hold the link. */
  from: string[];
}

export interface LinkReport {
  /** How many URLs were fetched. */
  checked: number;
  broken: LinkFinding[];
  /** Links with A to Z, a space or a sign other than a hyphen or dot in their path. */
  unfriendly: { url: string; from: string[] }[];
  /** Links that may be sound: the host would not say, or the crawl met a limit. */
  unverified: LinkFinding[];
  /** Wikilinks to pages that nobody has written. */
  missing: { target: string; from: string[] }[];
}

interface Fault {
  kind: 'broken' | 'unverified';
  url: string;
  status: LinkStatus;
}

/** Letters of every script are fine, as they are in the names that `ursa tidy` gives. */
const UNFRIENDLY_SIGN = /[A-Z]|[^\p{L}\p{M}\p{N}./-]/u;

class Judge {
  private readonly anchorSets = new Map<CrawledPage, Set<string>>();

  constructor(private readonly frontier: Frontier) {}

  /** Follows a link as a browser would. Undefined where it is sound, or is not ours to check. */
  faultOf(link: string): Fault | undefined {
    const [url, fragment] = splitFragment(link);
    const passed = new Set<string>();
    for (let at = url, anchor = fragment; passed.size <= MAX_REDIRECTS;) {
      if (passed.has(at)) return { kind: 'broken', url, status: 'redirect loop' };
      passed.add(at);
      const outcome = this.frontier.entries.get(at)?.outcome;
      if (!outcome) {
        const limit = this.frontier.beyondLimits.get(at);
        return limit ? { kind: 'unverified', url, status: limit } : undefined;
      }
      if (outcome.kind === 'file') return undefined;
      if (outcome.kind === 'page') {
        if (fragment === '' || this.hasAnchor(outcome.page, anchor)) return undefined;
        if (outcome.page.isLocked)
          return { kind: 'unverified', url: link, status: 'anchor in a locked page' };
        return { kind: 'broken', url: link, status: 'missing anchor' };
      }
      if (outcome.kind !== 'redirect') return { kind: outcome.kind, url, status: outcome.status };
      const [next, ownAnchor] = splitFragment(outcome.to);
      [at, anchor] = [next, ownAnchor || anchor];
    }
    return { kind: 'broken', url, status: 'too many redirects' };
  }

  private hasAnchor(page: CrawledPage, fragment: string, forwardings = 0): boolean {
    // What follows :~: asks the browser to find some text.
    const [name = ''] = fragment.split(':~:');
    if (name === '' || name.toLowerCase() === 'top') return true;
    const anchors = this.anchorSets.get(page) ?? new Set(page.anchors);
    this.anchorSets.set(page, anchors);
    if (anchors.has(name) || anchors.has(decodeUrlPart(name))) return true;

    // A page that forwards its reader stands in for its target.
    if (page.refresh === undefined || forwardings === MAX_REDIRECTS) return false;
    const target = this.frontier.entries.get(splitFragment(page.refresh)[0])?.outcome;
    return target?.kind !== 'page' || this.hasAnchor(target.page, fragment, forwardings + 1);
  }
}

/** The starting folder's own name is not the links' fault. */
function isUnfriendly(url: string, scope: Scope): boolean {
  if (!url.startsWith(scope.root)) return false;
  return UNFRIENDLY_SIGN.test(decodeUrlPart(withoutQuery(url).slice(scope.root.length)));
}

function addHolders(holders: Map<string, string[]>, key: string, pages: readonly string[]): void {
  const list = holders.get(key) ?? [];
  holders.set(key, list);
  for (const page of pages) list.push(page);
}

function sorted(holders: Map<string, string[]>): [key: string, from: string[]][] {
  return [...holders.keys()].sort().map((key) => [key, [...new Set(holders.get(key))].sort()]);
}

export function createReport(frontier: Frontier, seeds: readonly string[]): LinkReport {
  const { scope, entries } = frontier;
  const judge = new Judge(frontier);
  const links = new Map<string, string[]>(seeds.map((url) => [url, []]));
  const missing = new Map<string, string[]>();
  for (const { url, outcome } of entries.values()) {
    if (outcome?.kind !== 'page') continue;
    const holder = [url];
    for (const link of outcome.page.links) addHolders(links, link, holder);
    for (const text of outcome.page.malformed ?? []) addHolders(links, text, holder);
    for (const target of outcome.page.missing ?? []) addHolders(missing, target, holder);
  }

  const faults = new Map<string, Fault>();
  const faultHolders = new Map<string, string[]>();
  const unfriendly = new Map<string, string[]>();
  for (const [link, from] of links) {
    if (scope.isIgnored(link)) continue;
    const [url] = splitFragment(link);
    const isUrl = entries.has(url) || URL.canParse(link);
    const fault = isUrl
      ? judge.faultOf(link)
      : ({ kind: 'broken', url: link, status: 'invalid URL' } as const);
    if (fault) {
      faults.set(fault.url, fault);
      addHolders(faultHolders, fault.url, from);
    }
    const otherPages = isUnfriendly(url, scope) ? from.filter((page) => page !== url) : [];
    if (otherPages.length > 0) addHolders(unfriendly, url, otherPages);
  }

  const report: LinkReport = {
    checked: entries.size,
    broken: [],
    unfriendly: sorted(unfriendly).map(([url, from]) => ({ url, from })),
    unverified: [],
    missing: sorted(missing).map(([target, from]) => ({ target, from })),
  };
  for (const [url, from] of sorted(faultHolders)) {
    const { kind, status } = faults.get(url) as Fault;
    report[kind].push({ url, status, from });
  }
  return report;
}
