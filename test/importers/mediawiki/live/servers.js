import { once } from 'node:events';
import { createServer } from 'node:http';
import { readFiles } from '../../../support/files.js';

/**
 * A server on loopback. `handle` gets each request with its `path`, `body` and the `params` of query and body.
 * They are kept in `requests`.
 */
export async function listen(handle) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const body = Buffer.concat(await incoming.toArray().catch(() => []));
    const { pathname: path, searchParams } = new URL(incoming.url, 'http://127.0.0.1');
    const params = Object.fromEntries([...searchParams, ...new URLSearchParams(String(body))]);
    const { method, url, headers } = incoming;
    const request = { method, url, headers, path, params, body, time: performance.now() };
    requests.push(request);
    await handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, close };
}

/** The imported files, without the backup and the repository. */
export function notesIn(folder) {
  const files = Object.entries(readFiles(folder));
  return Object.fromEntries(files.filter(([path]) => !/^\.(?:import\/wiki|git)\//.test(path)));
}
