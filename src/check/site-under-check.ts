// What is to be checked: a running site, or a folder that we serve for the purpose.
import { readdirSync, statSync } from 'node:fs';
import type { RequestOptions } from 'node:http';
import { join } from 'node:path';
import { realLocation } from '../disk/containment.js';
import { Refusal } from '../problems/problems.js';
import { isPrivatePath } from '../serve/locate.js';
import { isHandWrittenPage as isHtmlFile } from '../names/file-kinds.js';
import { decodeUrlPart, encodePath, joinPath } from '../names/paths.js';
import { splitFragment } from './outcome.js';

/** A folder's port differs with each run, so its reports and saved state use this address instead. */
export const FOLDER_URL = 'http://site.localhost/';

export interface SiteUnderCheck {
  /** The same from run to run, and free of passwords. */
  name: string;
  start: string;
  seeds: string[];
  connection: RequestOptions;
  close(): Promise<void>;
}

function pagesBelow(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = joinPath(folder, entry.name);
    if (isPrivatePath(path)) return [];
    if (entry.isDirectory()) return pagesBelow(root, path);
    return entry.isFile() && isHtmlFile(path) ? [path] : [];
  });
}

async function serveFolder(folder: string): Promise<SiteUnderCheck> {
  const seeds = pagesBelow(folder).map((path) => FOLDER_URL + encodePath(path));
  if (seeds.length === 0) {
    throw new Refusal(`${folder} holds no HTML pages. Build it with "ursa generate", then check the output.`);
  }
  const { startStaticServer } = await import('../serve/static-server.js');
  const { port, close } = await startStaticServer({ folder, host: '127.0.0.1', port: 0 });
  const connection = { hostname: '127.0.0.1', port };
  return { name: realLocation(folder), start: FOLDER_URL, seeds: seeds.sort(), connection, close };
}

function runningSite(url: URL): SiteUnderCheck {
  const auth = url.username ? decodeUrlPart(`${url.username}:${url.password}`) : undefined;
  url.username = url.password = '';
  const [start] = splitFragment(url.href);
  return { name: start, start, seeds: [start], connection: { auth }, close: async () => {} };
}

export async function openSite(target: string): Promise<SiteUnderCheck> {
  const hasScheme = /^https?:\/\//i.test(target);
  const onDisk = hasScheme ? undefined : statSync(target, { throwIfNoEntry: false });
  if (onDisk?.isDirectory()) return serveFolder(target);
  if (onDisk) throw new Refusal(`${target} is a file. Name the folder that holds the site.`);

  const isHostAndPort = /^(?:localhost|[\w.-]+:\d+)(?:\/|$)/.test(target);
  const url = hasScheme || isHostAndPort ? URL.parse(hasScheme ? target : `http://${target}`) : null;
  if (!url)
    throw new Refusal(`${target} is neither a folder nor a URL that starts with http:// or https://.`);
  return runningSite(url);
}
