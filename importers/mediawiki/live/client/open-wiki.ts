// From what the user typed to an API that answers: found, and logged in to where a password is given.
import { Refusal } from '../../../../src/problems/problems.js';
import { ApiError, BY_EXPORT, WikiFault } from '../faults.js';
import type { LiveOptions } from '../options.js';
import { fetchSite } from '../site-facts.js';
import { reasonToKeepPassword } from './addresses.js';
import type { Api } from './api.js';
import type { Connection } from './connection.js';
import { findApi } from './find-api.js';
import type { Json } from './json.js';
import { logIn, type Credentials } from './login.js';
import type { Patience } from './retry.js';

export function parseAddress(typed: string): URL {
  // It is not quoted back, since it may hold a password.
  if (!URL.canParse(typed)) throw new Refusal('That is no address. Copy that of any page from your browser.');
  const url = new URL(typed);
  if (url.username || url.password)
    throw new Refusal(
      'Leave the name and password out of the address: set URSA_WIKI_USER and URSA_WIKI_PASSWORD.',
    );
  return url;
}

export function credentialsFrom({ login }: LiveOptions): Credentials | undefined {
  const { user, password } = login ?? {
    user: process.env.URSA_WIKI_USER,
    password: process.env.URSA_WIKI_PASSWORD,
  };
  if (user && password) return { user, password };
  if (user || password) throw new Refusal('A login needs both URSA_WIKI_USER and URSA_WIKI_PASSWORD.');
  return undefined;
}

export async function connectToWiki(
  address: URL,
  connection: Connection,
  credentials: Credentials | undefined,
  { allowHttpLogin, retries, onProgress }: LiveOptions & Patience,
): Promise<{ api: Api; site: Json }> {
  const api = await findApi(address, connection, { retries, onProgress });
  if (credentials) {
    const reason = reasonToKeepPassword(address, api.url, connection.wikiAddress ?? '', allowHttpLogin);
    if (reason) throw new WikiFault(reason);
    await logIn(api, credentials);
  }
  try {
    return { api, site: await fetchSite(api) };
  } catch (error) {
    if (!(error instanceof ApiError && error.code === 'readapidenied')) throw error;
    const advice = credentials
      ? 'This login may not read the wiki. A bot password needs the basic rights.'
      : 'This wiki is private or closed. Set URSA_WIKI_USER and URSA_WIKI_PASSWORD to an account or a bot password.';
    throw new WikiFault(`${advice} Failing that, ${BY_EXPORT.replace('Ask', 'ask')}`);
  }
}
