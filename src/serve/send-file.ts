// Sends files through sirv, and keeps from it what it gets wrong.
import { fstatSync, type ReadStream, type Stats } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import sirv from 'sirv';
import { extensionOf, type OutputPath } from '../names/paths.js';

export type FileSender = (request: IncomingMessage, response: ServerResponse, file: OutputPath) => void;

/** sirv would have the browser unpack these downloads. */
const ARCHIVE_TYPES = new Map([
  ['.gz', 'application/gzip'],
  ['.br', 'application/octet-stream'],
]);

/** sirv misreads or throws on every other form, and a server may always answer with the whole file. */
function isPlainRange(range: string): boolean {
  const [, start, end] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(range) ?? [];
  return start !== undefined && (end === '' || Number(end) >= Math.max(1, Number(start)));
}

/** sirv neither hears of a failed read nor closes the file when the browser leaves. */
function guardStream(response: ServerResponse, announced: Stats): void {
  response.once('pipe', (stream: ReadStream) => {
    stream.once('error', () => response.destroy());
    response.once('close', () => stream.destroy());
    stream.once('open', (descriptor) => {
      // A build replaced the file after its length was announced.
      if (fstatSync(descriptor).size !== announced.size) response.destroy();
    });
  });
}

export function createFileSender(root: string): FileSender {
  // Without `dev`, sirv lists the files and their lengths once, at the start.
  const send = sirv(root, {
    dev: true,
    extensions: [],
    setHeaders: (response, _path, stats) => guardStream(response, stats),
  });

  return (request, response, file) => {
    if (!isPlainRange(request.headers.range ?? '')) delete request.headers.range;
    const archiveType = ARCHIVE_TYPES.get(extensionOf(file));
    if (archiveType) {
      response.setHeader('Content-Type', archiveType).setHeader('Content-Encoding', 'identity');
    }
    // No URL makes sirv find a name with # or ? in it, so it is handed the path ready parsed.
    const pathname = `/${file.replaceAll('%', '%25')}`;
    send(Object.assign(request, { _parsedUrl: { raw: request.url, pathname } }), response);
  };
}
