// Hands the author's own browser the keys of all audiences, so that it can switch between them.
import type { ServerResponse } from 'node:http';
import type { SiteBuilder } from '../build/site-builder.js';
import { isLoopback } from './host-names.js';
import { AUDIENCES_URL } from './reload-message.js';

/** A tunnel or proxy on this machine brings other people's requests to the loopback address. */
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via'];

/** It is JSON, which a page of another site cannot read. A server that others can reach gives no keys. */
export function answerAudiences(
  url: URL,
  response: ServerResponse,
  builder: SiteBuilder,
  host: string,
): boolean {
  if (url.pathname !== AUDIENCES_URL) return false;
  const isAuthor =
    isLoopback(host) && PROXY_HEADERS.every((name) => response.req.headers[name] === undefined);
  const headers = { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' };
  response.writeHead(200, headers).end(JSON.stringify(isAuthor ? builder.audienceKeys() : {}));
  return true;
}
