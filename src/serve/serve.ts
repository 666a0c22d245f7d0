import { resolveSettings } from '../build/settings.js';
import { Refusal } from '../problems/problems.js';
import { answerAudiences } from './audience-keys.js';
import { LiveSite } from './live-site.js';
import type { RunningServer, ServeOptions } from './options.js';
import { startStaticServer } from './static-server.js';

const DEFAULT_HOST = '127.0.0.1';
const DEFAULT_PORT = 8080;
const HIGHEST_PORT = 65535;

function checkedPort(port: number | string): number {
  if (/^\d+$/.test(String(port)) && Number(port) <= HIGHEST_PORT) return Number(port);
  // The value is not repeated: someone may have meant -p as Plaf's password.
  throw new Refusal(`The port must be a number from 0 to ${HIGHEST_PORT}. For a password, use --password.`);
}

export async function serve(options: ServeOptions): Promise<RunningServer> {
  const settings = resolveSettings(options);
  const site = new LiveSite(settings, options);
  // To Node, an empty host means every network.
  const host = options.host || DEFAULT_HOST;
  let openDoors = (): void => {};

  // Listening comes first, so that a busy port is refused with nothing changed.
  const server = await startStaticServer({
    folder: settings.output,
    host,
    port: checkedPort(options.port ?? DEFAULT_PORT),
    ready: new Promise<void>((resolve) => (openDoors = resolve)),
    resolvePath: (path) => site.builder.resolveUrlPath(path),
    decoratePage: site.browsers.addScript,
    intercept: (url, response) =>
      answerAudiences(url, response, site.builder, host) || site.browsers.answer(url, response),
  });
  let closing: Promise<unknown> | undefined;
  const close = async (): Promise<void> => {
    await (closing ??= Promise.all([server.close(), site.close()]));
  };

  try {
    await site.start();
  } catch (error) {
    await close();
    throw error;
  }
  openDoors();
  return { url: server.url, close };
}
