import { Refusal } from '../../src/problems/problems.js';

/** The address of the old wiki, which people also give without its scheme. */
export function parseOldUrl(written: string | undefined): URL | undefined {
  if (written === undefined) return undefined;
  const url = URL.parse(written.includes('://') ? written : `https://${written}`);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Refusal(`--old-url needs an address such as https://example.org/wiki/, not "${written}".`);
  }
  return new URL(url.origin + url.pathname);
}

export function hostOf(url: URL): string {
  return url.host.replace(/^www\./, '');
}
