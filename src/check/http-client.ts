// One request, within limits of time and size. Not fetch(), which is slower and bars some ports.
import http, { type IncomingHttpHeaders, type IncomingMessage, type RequestOptions } from 'node:http';
import type { Readable } from 'node:stream';
import { urlToHttpOptions } from 'node:url';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { packageVersion, requireLater } from '../disk/package-files.js';
import { errorCode } from '../problems/problems.js';
import { MAX_PAGE_BYTES } from './limits.js';

export interface HttpAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  /** Only of an HTML page that was asked to be read. */
  body?: Buffer | 'too large';
}

/** No answer came. `fault` is one of Node's error codes. */
export interface Silence {
  fault: string;
}

export type Manner = 'head' | 'get' | 'get-and-read';

/** Reading a small file to its end is cheaper than opening a new connection. */
const DRAINED_BYTES = 256 * 1024;
const HTML_TYPE = /^\s*(?:text\/html|application\/xhtml\+xml)/i;

function isHtmlPage({ statusCode = 0, headers }: IncomingMessage): boolean {
  return statusCode >= 200 && statusCode < 300 && HTML_TYPE.test(headers['content-type'] ?? '');
}

function unpacked(response: IncomingMessage): Readable {
  const encoding = response.headers['content-encoding']?.toLowerCase();
  if (encoding === 'br') return response.pipe(createBrotliDecompress());
  return encoding === 'gzip' || encoding === 'deflate' ? response.pipe(createUnzip()) : response;
}

function receive(
  response: IncomingMessage,
  manner: Manner,
  settle: (result: HttpAnswer | Error) => void,
): void {
  const answer = { status: response.statusCode ?? 0, headers: response.headers };
  response.on('error', settle);

  if (manner === 'get-and-read' && isHtmlPage(response)) {
    const chunks: Buffer[] = [];
    let size = 0;
    const body = unpacked(response).on('error', settle);
    body.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      size += chunk.length;
      if (size <= MAX_PAGE_BYTES) return;
      settle({ ...answer, body: 'too large' });
      body.destroy();
      response.destroy();
    });
    body.on('end', () => settle({ ...answer, body: Buffer.concat(chunks) }));
  } else if (manner === 'head' || Number(response.headers['content-length']) <= DRAINED_BYTES) {
    response.on('end', () => settle(answer)).resume();
  } else {
    settle(answer);
    response.destroy();
  }
}

export class HttpClient {
  private readonly agents = new Map<string, http.Agent>();
  private readonly headers = {
    'User-Agent': `Mozilla/5.0 (compatible; ursa-check-links/${packageVersion()})`,
    Accept: 'text/html,*/*;q=0.8',
    'Accept-Encoding': 'gzip, br',
  };

  constructor(
    private readonly timeoutMs: number,
    /** Laid over the requests to one origin, and to no other: where it really listens, its password. */
    private readonly own: { origin: string; connection: RequestOptions },
  ) {}

  request(address: string, manner: Manner): Promise<HttpAnswer | Silence> {
    return new Promise((resolve) => {
      let request: http.ClientRequest | undefined;
      const deadline = setTimeout(() => {
        resolve({ fault: 'ETIMEDOUT' });
        request?.destroy();
      }, this.timeoutMs);
      const settle = (result: HttpAnswer | Error): void => {
        clearTimeout(deadline);
        if (result instanceof Error) request?.destroy();
        resolve(result instanceof Error ? { fault: errorCode(result) ?? result.message } : result);
      };

      try {
        request = this.start(new URL(address), manner === 'head' ? 'HEAD' : 'GET');
        request.on('response', (response) => receive(response, manner, settle));
        request.on('error', settle).end();
      } catch (error) {
        settle(error as Error);
      }
    });
  }

  close(): void {
    for (const agent of this.agents.values()) agent.destroy();
  }

  private start(url: URL, method: string): http.ClientRequest {
    const transport = url.protocol === 'https:' ? (requireLater('node:https') as typeof http) : http;
    const agent = this.agents.get(url.protocol) ?? new transport.Agent({ keepAlive: true });
    this.agents.set(url.protocol, agent);
    return transport.request({
      ...urlToHttpOptions(url),
      ...(url.origin === this.own.origin && this.own.connection),
      method,
      agent,
      headers: this.headers,
      // Large sites send more than Node's 16 KB, which browsers accept.
      maxHeaderSize: 256 * 1024,
    });
  }
}
