import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { realLocation } from '../disk/containment.js';
import { describeError, errorCode, Refusal } from '../problems/problems.js';
import { isHandWrittenPage as isHtmlFile } from '../names/file-kinds.js';
import type { OutputPath } from '../names/paths.js';
import { isLoopback, isOwnHostHeader, localUrl } from './host-names.js';
import { isServable, locate, type PathResolver } from './locate.js';
import { createFileSender } from './send-file.js';

export interface StaticServerOptions {
  folder: string;
  host: string;
  /** 0 picks a free one. */
  port: number;
  /** Requests wait for this, as they do for the first build. */
  ready?: Promise<unknown>;
  resolvePath?: PathResolver;
  /** Changes a page on its way to the browser. */
  decoratePage?: (html: Buffer, file: OutputPath) => Buffer;
  /** Sees each request first, and returns whether it has answered. */
  intercept?: (url: URL, response: ServerResponse) => boolean;
}

export interface StaticServer {
  url: string;
  port: number;
  close(): Promise<void>;
}

const NOT_FOUND_FILE = '404.html';
const PLAIN_NOT_FOUND = Buffer.from('<!doctype html><title>Not found</title><h1>Not found</h1>\n');

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain;charset=utf-8' }).end(`${text}\n`);
}

function createResponder(options: StaticServerOptions): (ask: IncomingMessage, to: ServerResponse) => void {
  const root = realLocation(options.folder);
  const sendFile = createFileSender(root);

  /** A page is read in one go, so that a build can never replace it halfway. */
  function sendPage(response: ServerResponse, status: number, file: OutputPath, fallback?: Buffer): void {
    const stored = fallback ?? readFileSync(join(root, file));
    const html = options.decoratePage?.(stored, file) ?? stored;
    response.writeHead(status, {
      'Content-Type': isUtf8(html) ? 'text/html;charset=utf-8' : 'text/html',
      'Content-Length': html.length,
      'Cache-Control': 'no-cache',
    });
    response.end(html);
  }

  return (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return sendText(response.setHeader('Allow', 'GET, HEAD'), 405, 'Only GET and HEAD are served.');
    }
    const url = request.url?.startsWith('/') ? URL.parse(`http://localhost${request.url}`) : null;
    if (!url) return sendText(response, 400, 'This is not a valid address.');
    if (options.intercept?.(url, response)) return;

    const location = locate(root, url.pathname, options.resolvePath);
    if (!location) {
      sendPage(response, 404, NOT_FOUND_FILE, isServable(root, NOT_FOUND_FILE) ? undefined : PLAIN_NOT_FOUND);
    } else if ('redirect' in location) {
      // Not 301: browsers keep that for ever, and the next site on this port may differ.
      response.writeHead(302, { Location: location.redirect + url.search, 'Content-Length': 0 }).end();
    } else if (isHtmlFile(location.file)) {
      sendPage(response, 200, location.file);
    } else {
      sendFile(request, response, location.file);
    }
  };
}

async function listen(server: Server, host: string, port: number): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    const otherPort = 'choose another with --port (0 picks a free one)';
    if (errorCode(error) === 'EADDRINUSE') {
      throw new Refusal(`Port ${port} is already in use. Stop the program that has it, or ${otherPort}.`);
    }
    if (errorCode(error) === 'EACCES') throw new Refusal(`You may not use port ${port}; ${otherPort}.`);
    throw new Refusal(`Cannot listen on "${host}": --host takes a name or address of this machine.`);
  }
}

export async function startStaticServer(options: StaticServerOptions): Promise<StaticServer> {
  const respond = createResponder(options);
  const server = createServer();
  const { address, port } = await listen(server, options.host, options.port);
  const isPrivate = isLoopback(address);

  server.on('request', async (request, response) => {
    try {
      if (isPrivate && !isOwnHostHeader(request.headers.host, options.host)) {
        return sendText(response, 403, 'This preview answers only to localhost. See --host.');
      }
      await options.ready;
      respond(request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, `This file cannot be served: ${describeError(error)}.`);
    }
  });

  return {
    url: localUrl(options.host, port),
    port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
