/** An HTTP status, or a few words where none tells the story: "timeout", "missing anchor". */
export type LinkStatus = number | string;

export interface CrawledPage {
  /** Absolute and distinct, with their fragments. */
  links: string[];
  anchors: string[];
  /** Links that are no URL at all, as they were written. */
  malformed?: string[];
  /** Targets of wikilinks that the generator found no page for. */
  missing?: string[];
  /** Where a meta refresh sends the reader. */
  refresh?: string;
  /** Part of the page is encrypted, and its anchors with it. */
  isLocked?: boolean;
}

/** What one request for one URL came to. A redirect's target is a URL of its own. */
export type Outcome =
  | { kind: 'page'; page: CrawledPage }
  | { kind: 'file' }
  | { kind: 'redirect'; to: string }
  | { kind: 'broken'; status: LinkStatus }
  | { kind: 'unverified'; status: LinkStatus };

export type UrlState = 'pending' | 'in-progress' | 'complete' | 'failed';

export function splitFragment(link: string): [url: string, fragment: string] {
  const hash = link.indexOf('#');
  return hash < 0 ? [link, ''] : [link.slice(0, hash), link.slice(hash + 1)];
}
