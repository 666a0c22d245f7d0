// Starts a real MediaWiki on loopback, behind a proxy that records its requests.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findMediaWiki } from '../../../support/find-mediawiki.js';
import { writeFiles } from '../../../support/write-files.js';
import { listen } from './servers.js';

export const MEDIAWIKI = findMediaWiki();
const SCRIPTS = join(import.meta.dirname, 'wiki');
const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';

/** Different for each name. */
export function picture(name) {
  return Buffer.concat([Buffer.from(PIXEL, 'base64'), Buffer.from(name)]);
}

/** A wiki without pages, and the way to run its scripts. */
export function emptyWiki(cache) {
  const folder = mkdtempSync(join(tmpdir(), 'ursa-mediawiki-'));
  const env = {
    ...process.env,
    MW_INSTALL_PATH: MEDIAWIKI,
    MW_CONFIG_FILE: join(SCRIPTS, 'settings.php'),
    WIKI_FOLDER: folder,
    WIKI_CACHE: cache ?? folder,
  };
  const php = (...args) => execFileSync('php', args, { env, encoding: 'utf8', stdio: 'pipe' });
  php(join(SCRIPTS, 'create-database.php'));
  const maintain = (script, ...args) => php(join(MEDIAWIKI, 'maintenance', `${script}.php`), ...args);
  return { folder, env, maintain, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

function startPhp({ folder, env }) {
  const args = ['-d', 'opcache.enable_cli=1', '-S', '127.0.0.1:0', '-t', folder, join(SCRIPTS, 'router.php')];
  const php = spawn('php', args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  return new Promise((resolve, reject) => {
    php.on('exit', () => reject(new Error('PHP did not start')));
    php.stderr.on('data', (text) => {
      const port = /127\.0\.0\.1:(\d+)\) started/.exec(text)?.[1];
      if (port) resolve({ php, port });
    });
  });
}

export async function startWiki() {
  const empty = emptyWiki();
  const { folder, maintain } = empty;
  const [password, botPassword] = [randomBytes(16).toString('hex'), randomBytes(16).toString('hex')];
  writeFiles(folder, {
    'new/Newt.png': picture('newt'),
    'new/Old map.png': picture('map'),
    'shared/Heron.png': picture('heron'),
    'shared/Unused.png': picture('unused'),
  });
  maintain('importDump', '--no-updates', '--username-prefix=old', join(SCRIPTS, 'export.xml'));
  maintain('importImages', join(folder, 'new'));
  maintain('createAndPromote', 'Reader', password);
  maintain('createBotPassword', '--appid=ursa', '--grants=basic', 'Reader', botPassword);

  const { php, port } = await startPhp(empty);
  const proxy = await listen((request, response) => {
    if (wiki.intercept?.(request, response)) return;
    const { method, url: path, headers, body } = request;
    const forward = httpRequest({ host: '127.0.0.1', port, method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.rawHeaders)),
    );
    forward.on('error', () => response.destroy()).end(body);
  });
  const wiki = {
    ...proxy,
    folder,
    address: `${proxy.origin}/wiki/Newt`,
    account: { user: 'Reader', password },
    bot: { user: 'Reader@ursa', password: botPassword },
    /** May answer a request in the wiki's place, and then returns true. */
    intercept: undefined,
    /** An anonymous visitor's API request. */
    async act(params) {
      const body = new URLSearchParams({ format: 'json', ...params, token: '+\\' });
      const answer = await (await fetch(`${proxy.origin}/w/api.php`, { method: 'POST', body })).json();
      if (answer.error) throw new Error(answer.error.info);
      return answer;
    },
    makePrivate: () => writeFileSync(join(folder, 'private'), ''),
    close() {
      proxy.close();
      php.kill();
      empty.remove();
    },
  };
  return wiki;
}
