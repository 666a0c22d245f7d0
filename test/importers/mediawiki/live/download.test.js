import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { urlOfOriginal } from '../../../../importers/mediawiki/live/download/fetch-file.js';
import { listFiles, readFiles, writeFiles } from '../../../support/files.js';
import { answer, atFirst, mockWiki, send, sendJson } from './mock-wiki.js';

const PAGES = { 'Main Page': 'Hello.', A: 'One & <two>.', B: 'Bee.', C: 'Sea.', D: 'Dee.' };
const FILES = ['a.md', 'b.md', 'c.md', 'd.md', 'index.md'];
const isListing = ({ params }) => params.generator !== undefined;
const isText = ({ params }) => params.revids !== undefined;
const isFile = ({ path }) => path.startsWith('/files/');
const pageFiles = ({ report }) => report.pages.map(({ file }) => file);
const messages = ({ problems }) => problems.map(({ file, message }) => `${file}: ${message}`);

test.each(['1.16', '1.23', '1.39'])(
  'MediaWiki %s is found under a language path, and read whole',
  async (version) => {
    const wiki = await mockWiki({ version, api: '/de/api.php', pages: PAGES });
    const result = await wiki.import({ input: `${wiki.origin}/de/wiki/A`, gitHistory: version < '1.27' });
    expect(pageFiles(result)).toEqual(FILES);
    expect(result.files['a.md']).toContain('One & \\<two>.');
  },
);

test('answers may be packed, and follow a byte order mark or a notice of PHP', async () => {
  const wiki = await mockWiki({ pages: PAGES });
  wiki.intercept = (request, response) => {
    const json =
      (isText(request) ? '<b>Notice</b>: {old}<br />\n' : '\ufeff') +
      JSON.stringify(answer(wiki, request.params));
    return request.path === wiki.api && send(response, 200, { 'Content-Encoding': 'gzip' }, gzipSync(json));
  };
  expect(pageFiles(await wiki.import())).toEqual(FILES);
});

test.each([
  ['with its connection', (response) => response.writeHead(200).write('{"query":', () => response.destroy())],
  ['by the server', (response) => response.end('{"query":{"pag')],
])('after an answer is cut %s, the same call goes on from there', async (_, cut) => {
  const wiki = await mockWiki({ pages: PAGES });
  wiki.intercept = atFirst(
    1,
    ({ params }) => params.gapfrom === '4',
    (response) => cut(response) || true,
  );
  await expect(wiki.import({ retries: 0 })).rejects.toMatchObject({ name: 'DownloadStopped' });
  // As a kill in the middle of a write would leave them.
  appendFileSync(join(wiki.output, '.import/wiki/unfinished/pages.jsonl'), '{"list":"pag');
  appendFileSync(join(wiki.output, '.import/wiki/unfinished/revisions.xml'), '    <revision>\n      <id>1');
  wiki.requests.length = 0;
  expect(pageFiles(await wiki.import())).toEqual(FILES);
  expect(wiki.requests.find(isListing).params.gapfrom).toBe('4');
});

test.each([
  ['the same', () => 'x', 2],
  ['ever new', (count) => count, 101],
])('a list that goes on with %s tokens and no pages is given up', async (_, token, requests) => {
  let count = 0;
  const more = (response) => sendJson(response, { continue: { gapcontinue: token(count++) } });
  const wiki = await mockWiki({ intercept: atFirst(Infinity, isListing, more) });
  await expect(wiki.import()).rejects.toThrow('never ends');
  expect(count).toBe(requests);
});

test('a revision that is too large for any answer costs only its page', async () => {
  const wiki = await mockWiki({ pages: PAGES });
  wiki.intercept = (request, response) =>
    isText(request) &&
    JSON.stringify(answer(wiki, request.params)).includes('Bee.') &&
    sendJson(response, { query: {}, continue: { rvcontinue: '1' } });
  const result = await wiki.import();
  expect(pageFiles(result)).toEqual(FILES.filter((file) => file !== 'b.md'));
  expect(result.report.skipped).toMatchObject([{ source: 'B' }]);
  expect(messages(result)).toEqual([expect.stringMatching(/^B: revision \d+ is too large/)]);
});

test('a page that may not be read costs only itself', async () => {
  const wiki = await mockWiki({ pages: PAGES });
  wiki.intercept = (request, response) =>
    isText(request) &&
    JSON.stringify(answer(wiki, request.params)).includes('"title":"C"') &&
    sendJson(response, { error: { code: 'accessdenied' } });
  const result = await wiki.import();
  expect(pageFiles(result)).toEqual(FILES.filter((file) => file !== 'c.md'));
  expect(result.report.skipped).toEqual([{ source: 'C', reason: 'the wiki did not give it' }]);
});

test('a site that is no wiki is told apart', async () => {
  const wiki = await mockWiki({ intercept: (_, response) => sendJson(response, { error: 'No such route' }) });
  await expect(wiki.import()).rejects.toThrow('No MediaWiki answers at');
});

test('a dry run leaves nothing, and a folder that is not empty is refused before the download', async () => {
  const wiki = await mockWiki({ pages: PAGES });
  expect(pageFiles(await wiki.import({ dryRun: true }))).toEqual(FILES);
  expect(existsSync(wiki.output)).toBe(false);
  writeFiles(wiki.output, { 'mine.md': 'Mine.' });
  wiki.requests.length = 0;
  await expect(wiki.import({ update: true })).rejects.toThrow('not empty');
  expect(wiki.requests).toEqual([]);
});

describe('uploads', () => {
  test('keep to their folder whatever they are called', async () => {
    const names = [
      '../../../../up.png',
      '..',
      'config.json',
      'a.png',
      'A.PNG',
      'CON.png',
      `${'ü'.repeat(200)}.png`,
    ];
    const wiki = await mockWiki({
      files: Object.fromEntries(names.map((name) => [name, `bytes of ${name}`])),
    });
    const { files } = await wiki.import();
    const kept = Object.values(readFiles(join(wiki.output, '.import/wiki/uploads')));
    expect(kept.sort()).toEqual(names.map((name) => `bytes of ${name}`).sort());
    expect(listFiles(join(wiki.output, '..')).filter((path) => !path.startsWith('notes/'))).toEqual([]);
    expect(Object.keys(files).filter((path) => path.endsWith('config.json'))).toEqual(['config.json']);
  });

  test('that are altered, lost, walled in or refused are named, and an update tries again', async () => {
    const wiki = await mockWiki({
      files: { 'A.png': 'a', 'B.png': 'b', 'C.png': 'c', 'D.png': 'd', 'E.png': 'e' },
    });
    const replies = [
      [200, {}, 'recompressed'],
      [404],
      [200, { 'Content-Type': 'text/html' }, 'Log in'],
      [429, { 'Retry-After': '0' }],
      [302, { Location: 'file:///notes.txt' }],
    ];
    wiki.intercept = atFirst(Infinity, isFile, (response, { path }) =>
      send(response, ...replies[path.at(-1)]),
    );
    const result = await wiki.import();
    expect(messages(result)).toEqual(
      [/^File:A.png: .*checksum/, /lost it/, /web page came/, /HTTP 429/, /file: address/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
    expect(readFiles(join(wiki.output, 'img'))).toEqual({ 'a.png': 'recompressed' });

    wiki.intercept = undefined;
    expect(messages(await wiki.import({ update: true }))).toEqual([]);
    expect(listFiles(join(wiki.output, 'img'))).toHaveLength(5);
  });

  test('are not blamed for a lost connection', async () => {
    const wiki = await mockWiki({ files: { 'A.png': 'a' } });
    wiki.intercept = (_, response) => wiki.requests.some(isFile) && response.destroy();
    await expect(wiki.import({ retries: 0 })).rejects.toThrow('goes on from there');
    wiki.intercept = undefined;
    expect(await wiki.import()).toMatchObject({ problems: [], files: { 'img/a.png': 'a' } });
  });

  test("are asked of Fandom's host in their original form", () => {
    const api = new URL('https://wiki.example/api.php');
    expect(urlOfOriginal('//files.example/A.png/revision/latest?cb=1', api).href).toBe(
      'https://files.example/A.png/revision/latest?cb=1&format=original',
    );
  });
});

describe('an update', () => {
  test('must be asked for, keeps the flags of the first import, and follows uploads', async () => {
    const wiki = await mockWiki({
      pages: { 'Main Page': '[[A]]', A: 'One.' },
      files: { 'A.png': 'a', 'B.png': 'b' },
    });
    await wiki.import({ linkStyle: 'md' });
    await expect(wiki.import()).rejects.toThrow('Add --update');
    wiki.files = { 'A.png': 'new' };
    wiki.requests.length = 0;
    const { files } = await wiki.import({ update: true });
    expect(files['index.md']).toContain('(./a.md)');
    expect(wiki.requests.filter(isText)).toEqual([]);
    expect(readFiles(join(wiki.output, 'img'))).toEqual({ 'a.png': 'new' });
    expect(listFiles(join(wiki.output, '.import/wiki/uploads'))).toEqual(['A.png']);
  });

  test('removes nothing for another wiki, or for one that lists no pages', async () => {
    const wiki = await mockWiki({ pages: PAGES });
    await wiki.import();
    const other = await mockWiki();
    other.intercept = ({ params }, response) => {
      const { query } = answer(other, params);
      return params.meta && sendJson(response, { query: { ...query, general: { sitename: 'Moor' } } });
    };
    await expect(wiki.import({ input: other.address, update: true })).rejects.toThrow('holds another wiki');
    wiki.pages = {};
    await expect(wiki.import({ update: true })).rejects.toThrow('lists no pages');
    expect(listFiles(wiki.output)).toEqual(expect.arrayContaining(FILES));
    expect(readFileSync(join(wiki.output, '.import/wiki/export.xml'), 'utf8')).toContain('Bee.');
  });

  test('does not publish a locked page under the name that the wiki moved it to', async () => {
    const wiki = await mockWiki({ pages: { 'Main Page': 'Hello.', Plot: 'The butler.' } });
    const { files } = await wiki.import();
    writeFileSync(join(wiki.output, 'plot.md'), files['plot.md'].replace('---\n', '---\npassword: x\n'));
    wiki.pages = { 'Main Page': 'Hello.', Ending: 'The butler.' };
    for (let night = 0; night < 2; night++) {
      const result = await wiki.import({ update: true });
      expect(result.files).not.toHaveProperty(['ending.md']);
      expect(messages(result)[0]).toMatch(/^plot.md: you locked .* rename this file to ending.md/);
    }
    renameSync(join(wiki.output, 'plot.md'), join(wiki.output, 'ending.md'));
    expect((await wiki.import({ update: true })).files['ending.md']).toContain('password: x');
  });

  test('takes out of the credits the files that only locked, secret or hidden pages show', async () => {
    const headers = { Plot: 'password: x', Lair: 'secret: gm', Sketch: 'draft: true' };
    const names = ['Main Page', ...Object.keys(headers)];
    const wiki = await mockWiki({
      pages: Object.fromEntries(names.map((name) => [name, `[[File:${name}.png]] [[File:Both.png]]`])),
      files: Object.fromEntries([...names, 'Both'].map((name) => [`${name}.png`, Buffer.from(name)])),
    });
    const credited = ({ files }) => files['credits.md'].match(/\w+(?=\.png)/g).sort();
    const first = await wiki.import();
    expect(credited(first)).toEqual(['Both', 'Lair', 'Page', 'Plot', 'Sketch']);

    writeFiles(wiki.output, { 'config.json': '{ "audiences": { "gm": "herring" } }' });
    for (const [name, header] of Object.entries(headers)) {
      const file = `${name.toLowerCase()}.md`;
      writeFileSync(join(wiki.output, file), first.files[file].replace('---\n', `---\n${header}\n`));
    }
    const second = await wiki.import({ update: true });
    expect(credited(second)).toEqual(['Both', 'Page']);
    expect(messages(second)).toContainEqual(expect.stringMatching(/^credits.md: .*3 of 5/));
  });

  test('refuses the backup of a newer Ursa', async () => {
    const wiki = await mockWiki();
    writeFiles(wiki.output, { '.import/wiki/download.json': '{"version":2}' });
    await expect(wiki.import({ update: true })).rejects.toThrow('newer Ursa');
  });
});
