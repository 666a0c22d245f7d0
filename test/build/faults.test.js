import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { preloading } from '../support/cli.js';
import { readFiles } from '../support/files.js';
import { buildSite, TestSite } from '../support/site.js';

const FILES = { 'a.md': '[[b]]', 'sub/b.md': 'Text', 'sub/c.md': 'More', 'd.png': 'x' };

function runWithFault(site, fault, args = [], preloads = []) {
  const NODE_OPTIONS = preloading('inject-fault.cjs', ...preloads);
  return site.run(['notes', ...args], { NODE_OPTIONS, FAULT: JSON.stringify(fault) });
}

async function expectRecovery(site) {
  expect((await site.build()).messages).toEqual([]);
  const recovered = readFiles(site.output);
  expect(recovered).toEqual(readFiles((await site.build({ clean: true })).output));
}

test.each([
  ['parsing', { call: 'openSync', path: 'new\\.md$' }],
  ['removing old files', { call: 'rmdirSync', path: 'sub$' }],
  ['listing new files', { call: 'renameSync', path: 'output.\\.ursa-tmp' }],
  ['replacing a page', { call: 'renameSync', path: 'output.\\.ursa-tmp', nth: 2 }],
  ['writing new pages', { call: 'lstatSync', path: 'new\\.html$' }],
  ['saving the cache', { call: 'renameSync', path: '\\.ursa.\\.ursa-tmp', nth: 2 }],
])('after a kill while %s, the next build is right', async (_, fault) => {
  const site = await buildSite(FILES);
  site.write({ 'a.md': 'Edited', 'new.md': 'New' });
  site.remove('sub/c.md');
  expect((await runWithFault(site, { ...fault, effect: 'kill' })).code).toBeNull();
  site.remove('new.md');
  await expectRecovery(site);
});

test.each([1, 2, 3, 4])(
  'after a kill at cache file %i of an edit, the next edit is built rightly',
  async (nth) => {
    const site = await buildSite(FILES);
    // Files saved in the same instant as a build are looked at again, by a full one.
    await sleep(30);
    await site.build();
    site.write({ 'a.md': `${FILES['a.md']} [[c]] [[nowhere]]` });
    // After fewer changes the search cache is not written.
    for (let at = 0; at < 25; at++) site.write({ [`more/p${at}.md`]: 'More' });
    const fault = { call: 'renameSync', path: '\\.ursa.\\.ursa-tmp', nth, effect: 'kill' };
    expect((await runWithFault(site, fault)).code).toBeNull();
    site.write({ 'a.md': FILES['a.md'] });
    site.remove('more');
    await expectRecovery(site);
  },
);

test('a full disk is named once, without a stack trace', async () => {
  const site = new TestSite(FILES);
  const run = await runWithFault(site, { call: 'writeFileSync', path: '\\.html$', nth: 2, effect: 'ENOSPC' });
  expect(run).toMatchObject({ code: 1, stderr: expect.stringMatching(/^\S+\.html: the disk is full\n$/) });
  await expectRecovery(site);
});

test('a read-only output is refused, and a read-only source is built without a cache', async () => {
  const site = new TestSite(FILES);
  const refused = await runWithFault(site, { call: 'mkdirSync', path: 'output$', effect: 'EROFS' });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('the disk is read-only') });
  const built = await runWithFault(site, { call: 'mkdirSync', path: '\\.ursa$', effect: 'EROFS' });
  expect(built).toMatchObject({ code: 0, stderr: '' });
  await expectRecovery(site);
});

test.each([
  [
    'an unreadable page',
    { call: 'openSync', path: 'c\\.md$', effect: 'EACCES' },
    'sub/c.md: permission denied',
  ],
  ['a page that vanishes', { call: 'openSync', path: 'c\\.md$', effect: 'ENOENT' }, 'sub/c.md: no such file'],
  [
    'a picture that vanishes',
    { call: 'readFileSync', path: 'd\\.png$', effect: 'ENOENT' },
    'd.png: no such file',
  ],
  [
    'an unreadable folder',
    { call: 'readdirSync', path: 'notes.sub$', effect: 'EACCES' },
    'sub: permission denied',
  ],
])('%s is named, and the rest is built', async (_, fault, message) => {
  const site = new TestSite(FILES);
  expect(await runWithFault(site, fault)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
  expect(site.has('a.html')).toBe(true);
  await expectRecovery(site);
});

test('workers give the same site as one thread does, even when one crashes', async () => {
  const text = (at) => `# Page ${at}\n${`Some *words* about [[p${(at * 7) % 200}]] and so on. `.repeat(300)}`;
  const site = new TestSite(
    Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`p${at}.md`, text(at)])),
  );
  const crash = { call: 'openSync', path: '\\.md$', nth: 40, effect: 'exit', inWorker: true };
  expect(await runWithFault(site, crash, [], ['parse-in-workers.cjs'])).toMatchObject({
    code: 0,
    stderr: '',
  });
  const withWorkers = readFiles(site.output);
  await site.run(['notes', '--clean'], { URSA_BATCH_SIZE: '1' });
  expect(withWorkers).toEqual(readFiles(site.output));
});

test('the thread that indexes a large site leaves out what is not searched, and can be done without', async () => {
  const pages = Array.from({ length: 70 }, (_, at) => [
    `p${at}.md`,
    `# P${at}\n${`oak${at} ash `.repeat(1700)}`,
  ]);
  const site = new TestSite({
    ...Object.fromEntries(pages),
    'draft.md': '---\ndraft: true\n---\nzebraone',
    'locked.md': '---\npassword: open sesame\n---\nzebratwo',
    'secret.md': 'Plain.\n\n::: secret\nzebrathree\n:::',
    'faulty.md': '---\ntitle: [\n---\nzebrafour',
  });
  const searchFiles = () => readFiles(join(site.output, 'search'));
  // Were the main thread to index, it would save the result.
  const mainSavesIndex = { call: 'renameSync', path: '\\.ursa.search$', argument: 1, effect: 'kill' };
  expect((await runWithFault(site, mainSavesIndex)).code).toBe(1);
  expect(site.filesHolding('zebra')).toEqual([]);
  const fromThread = searchFiles();
  expect(Object.values(fromThread).join()).toContain('oak69!');

  const crash = { call: 'openSync', path: 'records$', effect: 'exit', inWorker: true };
  expect((await runWithFault(site, crash, ['--clean'])).code).toBe(1);
  expect(searchFiles()).toEqual(fromThread);
});

test('files that another thread creates are whole and known as ours, whatever befalls that thread', async () => {
  const pages = Array.from({ length: 2000 }, (_, at) => [`f${at % 40}/p${at}.md`, '']);
  const site = new TestSite(Object.fromEntries(pages));
  const fault = { call: 'writeFileSync', path: '\\.html$', nth: 120, inWorker: true };
  expect(await runWithFault(site, { ...fault, effect: 'exit' })).toMatchObject({ code: 0, stderr: '' });
  const afterCrash = readFiles(site.output);
  expect((await site.build()).result.written).toEqual([]);

  const other = join(site.folder, 'other');
  const refused = await runWithFault(site, { ...fault, effect: 'EMFILE' }, ['-o', other]);
  expect(refused).toMatchObject({ code: 0, stderr: '' });
  expect(readFiles(other)).toEqual(afterCrash);
  expect(afterCrash['f39/p1999.html']).toContain('</html>');
});

test('builds that start together take turns', async () => {
  const site = new TestSite(FILES);
  const runs = await Promise.all([
    site.run(['notes', '--clean']),
    site.run(['notes', '--clean']),
    site.run(['notes']),
  ]);
  expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, '']));
  await expectRecovery(site);
});

test('a page past the size limit is withheld', async () => {
  const site = await buildSite({ 'huge.md': Buffer.alloc(20_000_001, 'a') });
  expect(site.messages).toEqual(['huge.md: the file is larger than 20 MB; the page is withheld']);
});
