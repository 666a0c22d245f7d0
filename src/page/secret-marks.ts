// Secrets as a page marks them. Who their audiences are is for the privacy stage to say.

export interface SecretMark {
  /** As typed. With none, it is for the first audience. */
  names: string[];
  /** A callout's title, which may be meant as names. */
  title?: string;
}

/** A stretch of a page. */
export interface Secret extends SecretMark {
  line: number;
  /** The places, among the page's secrets, of those around it. */
  within: number[];
}

/** Which secrets a parse keeps. */
export interface Secrecy {
  /** Headings that make their sections secret. */
  headings: string[];
  /** The names of the site's audiences, in lower case. */
  audiences?: string[];
  /** For each secret of the page, in order: the label to show it with. One without is cut out. */
  labels?: (string | null)[];
}

/** Where a site is set up for secrets, whatever looks like the mark of one counts as one. */
export function isWary({ headings, audiences = [] }: Secrecy): boolean {
  return headings.length + audiences.length > 0;
}

export function splitNames(text: string): string[] {
  return text.split(/[\s,;|]+/).filter(Boolean);
}
