// Waiting out a busy wiki or a lost connection, but not for ever.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ProgressListener } from '../../../../src/problems/problems.js';
import { BY_EXPORT, PassingFault, WikiFault } from '../faults.js';
import { DEFAULT_RETRIES, LONGEST_WAIT_SECONDS } from '../limits.js';
import type { Reply } from './connection.js';

export interface Patience {
  /** How often a request that failed is made again. */
  retries?: number;
  onProgress?: ProgressListener;
}

/** The header holds seconds or a date. */
export function retryAfter({ headers }: Reply): number | undefined {
  const value = headers['retry-after'] ?? '';
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}

/** Throws for a reply that turns us away, for now or for good. */
export function checkWelcome(reply: Reply): void {
  const { url, status, headers } = reply;
  const isBotCheck = headers['cf-mitigated'] === 'challenge';
  if (!isBotCheck && status !== 429 && status !== 408 && status < 500) return;
  reply.discard();
  if (isBotCheck)
    throw new WikiFault(`${url.host} lets only browsers in, and Ursa does not pose as one. ${BY_EXPORT}`);
  const reason = status === 429 ? 'asks for fewer requests, which --delay gives' : 'has a fault';
  throw new PassingFault(`${url.host} ${reason} (HTTP ${status}).`, { status, seconds: retryAfter(reply) });
}

export async function withRetries<Result>(
  attempt: () => Promise<Result>,
  { retries = DEFAULT_RETRIES, onProgress }: Patience,
): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof PassingFault) || failures >= retries) throw error;
      const seconds = error.seconds ?? Math.min(2 ** failures, LONGEST_WAIT_SECONDS);
      if (seconds > LONGEST_WAIT_SECONDS)
        throw new PassingFault(
          `${error.message} It asks us to come back in ${Math.ceil(seconds / 60)} minutes.`,
          error,
        );
      for (let done = 0; done < seconds; done++) {
        onProgress?.({ label: `seconds of waiting: ${error.message}`, done, total: seconds });
        await sleep(1000);
      }
    }
  }
}
