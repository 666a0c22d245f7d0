// A small imitation of api.php, for what a real wiki will not do on demand.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { importMediaWiki } from '../../../../importers/mediawiki/import-mediawiki.js';
import { tempFolder } from '../../../support/files.js';
import { listen, notesIn } from './servers.js';

export const sha1 = (content) => createHash('sha1').update(content).digest('hex');
const NAMESPACES = { 0: '', 6: 'File', 10: 'Template', 828: 'Module' };
const PAGES_AN_ANSWER = 2;

export function sendJson(response, value, headers = {}) {
  response.writeHead(200, { 'Content-Type': 'application/json', ...headers }).end(JSON.stringify(value));
  return true;
}

export function send(response, status, headers = {}, body = '') {
  response.writeHead(status, headers).end(body);
  return true;
}

function siteInfo({ origin, version }) {
  const word = (name, alias = name) => ({ name, aliases: [alias] });
  return {
    general: {
      sitename: 'Vale',
      wikiid: 'vale',
      base: `${origin}/wiki/Main_Page`,
      generator: `MediaWiki ${version}`,
    },
    namespaces: Object.fromEntries(
      Object.entries(NAMESPACES).map(([id, name]) => [id, { id: +id, '*': name }]),
    ),
    magicwords: [
      word('invoke'),
      word('if'),
      word('ask'),
      word('var'),
      word('vardefine'),
      word('pagename', 'PAGENAME'),
    ],
    functionhooks: ['invoke', 'if', 'ask', 'var', 'vardefine'],
    variables: ['pagename'],
  };
}

/** A page's id is its place in `pages`, and its revision's id follows from its text. */
function pageList({ pages, version }, withText) {
  return Object.entries(pages).map(([title, text], at) => {
    const ns = Number(Object.keys(NAMESPACES).find((id) => title.startsWith(`${NAMESPACES[id]}:`)) ?? 0);
    const slot = { '*': text, contentmodel: ns === 828 ? 'Scribunto' : 'wikitext' };
    const content = version < '1.32' ? slot : { slots: { main: slot } };
    const revid = parseInt(sha1(title + text).slice(0, 7), 16);
    const revision = { revid, timestamp: '2020-01-01T00:00:00Z', sha1: sha1(text), user: 'Ann' };
    return { pageid: at + 1, ns, title, revisions: [{ ...revision, ...(withText && content) }] };
  });
}

function byId(pages) {
  return { pages: Object.fromEntries(pages.map((page) => [page.pageid, page])) };
}

function listPages(wiki, { gapnamespace, gapfrom = 0 }) {
  const pages = pageList(wiki).filter(({ ns }) => ns === Number(gapnamespace));
  const end = Number(gapfrom) + PAGES_AN_ANSWER;
  const rest =
    wiki.version < '1.21'
      ? { 'query-continue': { allpages: { gapfrom: end } } }
      : { continue: { gapfrom: end } };
  return { query: byId(pages.slice(Number(gapfrom), end)), ...(end < pages.length && rest) };
}

export function answer(wiki, params) {
  if (params.action === 'expandtemplates')
    return {
      expandtemplates: {
        wikitext: params.text.replace(/^\{\{.*\}\}$/gm, (call) => wiki.expand(call, params)),
      },
    };
  if (params.meta?.includes('siteinfo')) return { query: siteInfo(wiki) };
  if (params.generator) return listPages(wiki, params);
  if (params.pageids) return { query: byId([pageList(wiki)[params.pageids - 1]]) };
  if (params.revids) {
    const ids = params.revids.split('|').map(Number);
    const pages = pageList(wiki, params.rvprop.endsWith('|content'));
    return { query: byId(pages.filter(({ revisions }) => ids.includes(revisions[0].revid))) };
  }
  const allimages = Object.entries(wiki.files).map(([name, bytes], at) => ({
    name,
    url: `${wiki.fileOrigin ?? ''}/files/${at}`,
    size: bytes.length,
    sha1: sha1(bytes),
  }));
  return { query: params.list === 'allimages' ? { allimages } : {} };
}

/** `intercept` may answer a request in the wiki's place, and then returns true. */
export async function mockWiki(settings = {}) {
  const wiki = {
    version: '1.39',
    api: '/w/api.php',
    pages: { 'Main Page': 'Hello.' },
    files: {},
    ...settings,
  };
  const server = await listen(async (request, response) => {
    const { path, params } = request;
    if (await wiki.intercept?.(request, response)) return;
    if (path === wiki.api) return sendJson(response, answer(wiki, params));
    if (path.startsWith('/files/'))
      return send(response, 200, {}, Object.values(wiki.files)[path.split('/')[2]]);
    if (!path.includes('/wiki/') || path.endsWith('.php')) return send(response, 404, {}, 'Not found');
    const head = wiki.version < '1.17' ? '' : `<link rel="EditURI" href="${wiki.api}?action=rsd">`;
    send(response, 200, { 'Content-Type': 'text/html' }, `<!doctype html><html><head>${head}</head></html>`);
  });
  onTestFinished(server.close);
  const output = join(tempFolder(), 'notes');
  return Object.assign(wiki, server, {
    output,
    address: `${server.origin}/wiki/Main_Page`,
    async import(options) {
      const result = await importMediaWiki({ input: wiki.address, output, ...options });
      return { ...result, files: existsSync(output) ? notesIn(output) : {} };
    },
  });
}

/** An `intercept` that takes only the first requests that match. */
export function atFirst(times, matches, act) {
  return (request, response) => matches(request) && times-- > 0 && act(response, request);
}
