import { existsSync } from 'node:fs';
import { Refusal } from '../../../src/problems/problems.js';

/** What counts only where the input is the address of a running wiki. */
export interface LiveOptions {
  /** Bring an earlier import up to date. Files that were edited since stay as they are. */
  update?: boolean;
  /** Seconds to wait between two requests. */
  delay?: number;
  /** How often a request that failed is made again; 6 unless given. */
  retries?: number;
  /** A URL or e-mail address for the User-Agent, at which the wiki's owner can reach you. */
  contact?: string;
  /** An account or a bot password. Unless given, from URSA_WIKI_USER and URSA_WIKI_PASSWORD. */
  login?: { user: string; password: string };
  /** Send the password to another machine even without HTTPS. */
  allowHttpLogin?: boolean;
}

export function isAddress(input: string): boolean {
  return /^https?:\/\//i.test(input);
}

/** As a browser shows it, with a path but no scheme. */
const BARE_ADDRESS = /^(?:[a-z\d-]+\.)+[a-z]{2,}(?::\d+)?\/|^[a-z\d.-]+\.(?:com|org|net|wiki|gg|io)$/i;

/** For an input that is no address. */
export function checkNeedsNoAddress({ input, update }: LiveOptions & { input: string }): void {
  if (BARE_ADDRESS.test(input) && !existsSync(input))
    throw new Refusal(`${input} does not exist. If it is a running wiki, write https://${input}`);
  if (update)
    throw new Refusal("--update needs the wiki's address. To import a file again, use --overwrite.");
}
