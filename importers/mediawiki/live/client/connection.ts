// HTTP as a guest: one request at a time, under our own name, within limits. Not fetch(), which cannot
// check the address that a name resolves to at the moment of connecting.
import { lookup } from 'node:dns';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createUnzip } from 'node:zlib';
import { packageVersion } from '../../../../src/disk/package-files.js';
import { describeError, errorCode } from '../../../../src/problems/problems.js';
import { PassingFault, WikiFault } from '../faults.js';
import {
  GRACE_MS,
  LARGEST_ANSWER,
  LONGEST_SILENCE_MS,
  MOST_REDIRECTS,
  SLOWEST_BYTES_A_SECOND,
} from '../limits.js';
import { mayConnect } from './addresses.js';

export interface Reply {
  /** After redirects. */
  url: URL;
  status: number;
  headers: IncomingHttpHeaders;
  /** Read it to its end, or call `discard`. */
  body(mostBytes: number): AsyncIterable<Buffer>;
  discard(): void;
}

export interface Manners {
  /** Seconds between two requests. */
  delay?: number;
  /** A URL or e-mail address at which the wiki's owner can reach the user. */
  contact?: string;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const NETWORK_FAULTS: Record<string, string> = {
  ENOTFOUND: 'no such host is known',
  EAI_AGAIN: 'its name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection broke',
  EPIPE: 'the connection broke',
  ETIMEDOUT: 'it took too long',
  EPROTO: 'it does not speak HTTPS',
  Z_BUF_ERROR: 'the answer was cut short',
};

function networkFault(url: URL, error: unknown): WikiFault {
  if (error instanceof WikiFault) return error;
  const reason = NETWORK_FAULTS[errorCode(error) ?? ''] ?? describeError(error);
  return new PassingFault(`${url.host} did not answer: ${reason}.`);
}

function privateAddress(host: string): WikiFault {
  return new WikiFault(`The wiki points to ${host}, a private address, which Ursa does not follow.`);
}

async function* bodyOf(response: IncomingMessage, url: URL, mostBytes: number): AsyncGenerator<Buffer> {
  const isPacked = /^(?:gzip|deflate)$/i.test(response.headers['content-encoding'] ?? '');
  // A fault of either stream reaches the loop below.
  const stream: Readable = isPacked ? pipeline(response, createUnzip(), () => {}) : response;
  const start = Date.now();
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > mostBytes)
        throw new WikiFault(`${url.host} sent more than the ${Math.ceil(mostBytes / 1e6)} MB expected.`);
      if (Date.now() - start > GRACE_MS + (1000 * size) / SLOWEST_BYTES_A_SECOND)
        throw new PassingFault(`${url.host} answers too slowly.`);
      yield chunk;
    }
  } catch (error) {
    throw networkFault(url, error);
  }
}

export async function readReplyText(reply: Reply): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of reply.body(LARGEST_ANSWER)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

export class Connection {
  /** The IP address at which the first request, to the user's own URL, was answered. */
  wikiAddress: string | undefined;
  private readonly agents = {
    'http:': new http.Agent({ keepAlive: true }),
    'https:': new https.Agent({ keepAlive: true }),
  };
  private readonly userAgent: string;
  private readonly delayMs: number;
  private session: { origin: string; cookies: Map<string, string> } | undefined;

  constructor({ delay = 0, contact }: Manners) {
    const about = ['importer of wikis', contact && encodeURI(contact)].filter(Boolean).join('; ');
    this.userAgent = `ursa-ssg/${packageVersion()} (${about})`;
    this.delayMs = delay * 1000;
  }

  get hasSession(): boolean {
    return this.session !== undefined;
  }

  /** From now on, this origin's cookies are kept and sent back. No other's ever are. */
  startSession(origin: string): void {
    this.session = { origin, cookies: new Map() };
  }

  /** A POST where there is a `form`, which no redirect can take to another origin. */
  async request(start: URL, form?: URLSearchParams): Promise<Reply> {
    let url = start;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const at = url;
      const response = await this.exchange(at, form).catch((error: unknown) => {
        throw networkFault(at, error);
      });
      const { statusCode: status = 0, headers } = response;
      const discard = (): void => void response.destroy();
      if (!REDIRECTS.has(status) || !headers.location)
        return { url, status, headers, discard, body: (mostBytes) => bodyOf(response, at, mostBytes) };
      discard();
      if (!URL.canParse(headers.location, at.href))
        throw new WikiFault(`${at.host} redirects to something that is no address.`);
      url = new URL(headers.location, at);
      if (form && url.origin !== start.origin)
        throw new WikiFault(`${start.host} redirects to ${url.origin}, where nothing was sent.`);
    }
    throw new WikiFault(`${start.host} redirects more than ${MOST_REDIRECTS} times.`);
  }

  close(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  private allows(address: string): boolean {
    return this.wikiAddress === undefined || mayConnect(this.wikiAddress, address);
  }

  /** With `autoSelectFamily`, Node asks for all of a name's addresses. */
  private readonly checkedLookup: LookupFunction = (host, options, callback) => {
    lookup(host, { ...options, all: true }, (error, found) => {
      const allowed = error ? [] : found.filter(({ address }) => this.allows(address));
      callback(error ?? (allowed.length === 0 ? privateAddress(host) : null), allowed);
    });
  };

  private async exchange(url: URL, form: URLSearchParams | undefined): Promise<IncomingMessage> {
    const { protocol } = url;
    if (protocol !== 'http:' && protocol !== 'https:')
      throw new WikiFault(`The wiki points to a ${protocol} address, which Ursa does not follow.`);
    // Node looks up no host that is an address already.
    const host = url.hostname.replace(/^\[|\]$/g, '');
    if (isIP(host) && !this.allows(host)) throw privateAddress(host);
    if (this.wikiAddress !== undefined && this.delayMs > 0) await sleep(this.delayMs);

    const cookies = url.origin === this.session?.origin ? this.session.cookies : undefined;
    const headers = {
      'User-Agent': this.userAgent,
      // Fandom sends WebP in place of the upload to whoever names it here.
      Accept: '*/*',
      'Accept-Encoding': 'gzip',
      ...(form && { 'Content-Type': 'application/x-www-form-urlencoded' }),
      ...(cookies?.size && { Cookie: [...cookies.values()].join('; ') }),
    };
    const options = {
      method: form ? 'POST' : 'GET',
      headers,
      agent: this.agents[protocol],
      lookup: this.checkedLookup,
      autoSelectFamily: true,
      timeout: LONGEST_SILENCE_MS,
    };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = (protocol === 'https:' ? https : http).request(url, options, resolve);
      request.on('timeout', () => request.destroy(new PassingFault(`${url.host} has fallen silent.`)));
      request.on('error', reject).end(form?.toString());
    });
    this.wikiAddress ??= response.socket.remoteAddress;
    for (const line of response.headers['set-cookie'] ?? []) {
      const [pair = ''] = line.split(';');
      const [name = '', value] = pair.split('=');
      // PHP's way of taking a cookie back.
      if (value === 'deleted') cookies?.delete(name);
      else cookies?.set(name, pair);
    }
    return response;
  }
}
