// Asks for a URL until the answer is clear, and says what the answer means.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpAnswer, HttpClient, Silence } from './http-client.js';
import { MAX_ATTEMPTS, MAX_RATE_LIMITS_IN_A_ROW, MAX_RETRY_AFTER_MS } from './limits.js';
import type { Outcome } from './outcome.js';
import { decodePage, readPage } from './read-page.js';

export const CONNECTION_REFUSED = 'connection refused';

const FIRST_RETRY_MS = 250;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const PASSING_TROUBLE = new Set([408, 429, 502, 503, 504, 'ECONNRESET', 'EPIPE']);
const PASSING_TROUBLE_ELSEWHERE = new Set([500, 'ETIMEDOUT', 'EAI_AGAIN']);
/** The page may well be there, but not for a program; 999 is LinkedIn's. The codes: we are offline. */
const NO_VERDICT_ELSEWHERE = new Set([401, 403, 999, 'EAI_AGAIN', 'ENETUNREACH']);

const FAULT_WORDS = new Map([
  ['ETIMEDOUT', 'timeout'],
  ['ECONNREFUSED', CONNECTION_REFUSED],
  ['ECONNRESET', 'connection lost'],
  ['EPIPE', 'connection lost'],
  ['ENOTFOUND', 'unknown host'],
  ['EAI_AGAIN', 'no name server'],
  ['ENETUNREACH', 'no network'],
  ['EHOSTUNREACH', 'unreachable host'],
]);

function codeOf(result: HttpAnswer | Silence): number | string {
  return 'fault' in result ? result.fault : result.status;
}

function describeFault(fault: string): string {
  if (/CERT|SIGNATURE/.test(fault)) return 'bad certificate';
  return FAULT_WORDS.get(fault) ?? `unreadable answer (${fault})`;
}

/** Retry-After holds seconds or a date. */
function requestedWaitMs(result: HttpAnswer | Silence): number | undefined {
  const header = 'fault' in result ? undefined : result.headers['retry-after'];
  if (!header) return undefined;
  const wait = Number.isNaN(Number(header)) ? Date.parse(header) - Date.now() : Number(header) * 1000;
  return Number.isNaN(wait) ? undefined : wait;
}

function judge(url: string, result: HttpAnswer | Silence, isInside: boolean): Outcome {
  const code = codeOf(result);
  const kind = code === 429 || (!isInside && NO_VERDICT_ELSEWHERE.has(code)) ? 'unverified' : 'broken';
  if ('fault' in result) return { kind, status: describeFault(result.fault) };

  const { status, headers, body } = result;
  if (REDIRECTS.has(status) && headers.location !== undefined) {
    // Node reads headers as Latin-1, where browsers take a Location for UTF-8.
    const to = URL.parse(Buffer.from(headers.location, 'latin1').toString(), url)?.href;
    if (to === undefined) return { kind: 'broken', status: 'invalid redirect' };
    return /^https?:/.test(to) ? { kind: 'redirect', to } : { kind: 'file' };
  }
  if (status < 200 || status >= 300) return { kind, status };
  if (body === undefined) return { kind: 'file' };
  if (body === 'too large') return { kind: 'unverified', status: 'page too large' };
  return { kind: 'page', page: readPage(decodePage(body, headers['content-type'] ?? ''), url) };
}

interface HostMood {
  quietUntil: number;
  rateLimitsInARow: number;
}

export class Visitor {
  private readonly hosts = new Map<string, HostMood>();

  private readonly signal: AbortSignal;

  constructor(
    private readonly client: HttpClient,
    signal?: AbortSignal,
  ) {
    // A signal of our own, since Node warns when more than ten waits listen to one.
    this.signal = AbortSignal.any(signal ? [signal] : []);
    setMaxListeners(0, this.signal);
  }

  /** A page inside the site is read; of anything else, only the status counts. */
  async visit(url: string, host: string, isInside: boolean): Promise<Outcome> {
    const mood = this.hosts.get(host) ?? { quietUntil: 0, rateLimitsInARow: 0 };
    this.hosts.set(host, mood);
    if (!isInside && mood.rateLimitsInARow >= MAX_RATE_LIMITS_IN_A_ROW) {
      return { kind: 'unverified', status: 429 };
    }
    const result = await this.askPatiently(url, isInside, mood);
    mood.rateLimitsInARow = codeOf(result) === 429 ? mood.rateLimitsInARow + 1 : 0;
    return judge(url, result, isInside);
  }

  private async askPatiently(url: string, isInside: boolean, mood: HostMood): Promise<HttpAnswer | Silence> {
    for (let attempt = 1; ; attempt++) {
      while (mood.quietUntil > Date.now()) await this.wait(mood.quietUntil - Date.now());
      const result = await (isInside ? this.client.request(url, 'get-and-read') : this.askLightly(url));
      this.signal.throwIfAborted();
      const code = codeOf(result);
      const mayPass = PASSING_TROUBLE.has(code) || (!isInside && PASSING_TROUBLE_ELSEWHERE.has(code));
      if (!mayPass || attempt === MAX_ATTEMPTS) return result;

      const wait = requestedWaitMs(result);
      if (wait === undefined) await this.wait(FIRST_RETRY_MS * 4 ** (attempt - 1));
      else if (wait > MAX_RETRY_AFTER_MS) return result;
      else mood.quietUntil = Math.max(mood.quietUntil, Date.now() + wait);
    }
  }

  private wait(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.signal });
  }

  /** Servers refuse HEAD with any status, 404 included, or by hanging up or stalling. */
  private async askLightly(url: string): Promise<HttpAnswer | Silence> {
    const result = await this.client.request(url, 'head');
    this.signal.throwIfAborted();
    const isBelieved =
      'fault' in result
        ? ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN'].includes(result.fault)
        : result.status < 400 || result.status === 429 || 'retry-after' in result.headers;
    return isBelieved ? result : this.client.request(url, 'get');
  }
}
