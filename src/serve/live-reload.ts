// Tells open pages of each build, through server-sent events on the site's own port.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { EVENTS_URL, LIVE_RELOAD_URL, type LiveMessage } from './reload-message.js';
import type { GenerateResult } from '../build/options.js';
import { packageFile } from '../disk/package-files.js';
import { encodePath, extensionOf, type OutputPath } from '../names/paths.js';
import { markedEncoding } from '../encoding/decode.js';

const RECONNECT_MS = 500;
/** Six would use up a browser's connections. Further windows are hung up on, and so keep asking. */
const STREAMS_PER_MACHINE = 4;
const RELOAD_GRACE_MS = 150;
const ERRORS_SHOWN = 50;
const OPENING_BYTES = 4096;
/** The script goes first, where no unclosed tag or comment of a page in the making can swallow it. */
const OPENING_PART = /\xEF\xBB\xBF|\s+|<!--.*?-->|<(?:!doctype|\?xml|html|head)(?:\s[^>]*)?>/gisy;

export class LiveReload {
  private readonly listeners = new Set<ServerResponse>();
  private version = randomUUID();
  private errors: string[] = [];
  private lastBuildFailed = false;
  private onPageArrived = (): void => {};

  /** The page as it is served: the file on disk never holds the script. */
  readonly addScript = (html: Buffer, file: OutputPath): Buffer => {
    const data = `data-version="${this.version}" data-file="${encodePath(file)}"`;
    const tag = Buffer.from(`<script src="${LIVE_RELOAD_URL}" ${data} defer></script>`);
    const encoding = markedEncoding(html)?.encoding ?? 'utf-8';
    if (encoding !== 'utf-8') {
      const wideTag = Buffer.from(tag.toString(), 'utf16le');
      return Buffer.concat([html, encoding === 'utf-16be' ? wideTag.swap16() : wideTag]);
    }
    const opening = html.toString('latin1', 0, OPENING_BYTES).match(OPENING_PART)?.join('') ?? '';
    return Buffer.concat([html.subarray(0, opening.length), tag, html.subarray(opening.length)]);
  };

  readonly answer = (url: URL, response: ServerResponse): boolean => {
    if (url.pathname === LIVE_RELOAD_URL) {
      const script = readFileSync(packageFile('dist/browser/live-reload.js'));
      const headers = { 'Content-Type': 'text/javascript;charset=utf-8', 'Cache-Control': 'no-cache' };
      response.writeHead(200, headers).end(script);
    } else if (url.pathname === EVENTS_URL) {
      this.welcome(response);
    }
    return url.pathname === LIVE_RELOAD_URL || url.pathname === EVENTS_URL;
  };

  /** Resolves when a page has reloaded, or has had its chance: what the build does next blocks the server. */
  async announce(
    { written, removed }: GenerateResult,
    withheld: OutputPath[],
    errors: string[],
  ): Promise<void> {
    const hasChanged = written.length + removed.length > 0 || this.lastBuildFailed;
    const onlyStyles = written.every((file) => extensionOf(file) === '.css');
    const mustReload = !onlyStyles || removed.length > 0 || this.lastBuildFailed;
    if (hasChanged) this.version = randomUUID();
    this.lastBuildFailed = false;
    this.errors = errors;
    this.send(this.listeners, mustReload ? 'reload' : 'swap-styles', withheld);

    if (!hasChanged || this.listeners.size === 0) return;
    await new Promise<void>((resolve) => {
      this.onPageArrived = resolve;
      setTimeout(resolve, RELOAD_GRACE_MS);
    });
  }

  /** Ends the wait of `announce`. */
  hurry(): void {
    this.onPageArrived();
  }

  /** A build that broke off may have written anything, so the next one always reloads. */
  announceFailure(message: string): void {
    this.lastBuildFailed = true;
    this.showErrors([message]);
  }

  showErrors(errors: string[]): void {
    if (isDeepStrictEqual(errors, this.errors)) return;
    this.errors = errors;
    this.send(this.listeners, 'reload', []);
  }

  private welcome(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
    response.write(`retry: ${RECONNECT_MS}\n\n`);
    // A page that missed a build, or a restart of the server, learns so from the version.
    this.send([response], 'reload', []);
    this.onPageArrived();

    const machine = response.socket?.remoteAddress;
    const streams = [...this.listeners].filter((other) => other.socket?.remoteAddress === machine);
    if (streams.length >= STREAMS_PER_MACHINE) response.end();
    else this.listeners.add(response.once('close', () => this.listeners.delete(response)));
  }

  private send(to: Iterable<ServerResponse>, action: LiveMessage['action'], withheld: string[]): void {
    const errors = this.errors.slice(0, ERRORS_SHOWN);
    if (this.errors.length > ERRORS_SHOWN) errors.push('… and more: see the terminal.');
    const message: LiveMessage = { version: this.version, action, withheld, errors };
    for (const listener of to) listener.write(`data: ${JSON.stringify(message)}\n\n`);
  }
}
