// What users stored with the first release must open in every later one. The fixtures were made by that
// release and are never made again: each is a folder as { path: text }, with the built pages left empty.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as ursa from '../../dist/index.js';
import { links, mockSite, statuses } from '../check/mock-site.js';
import { describeInBrowser } from '../support/browser.js';
import { listFiles, readFiles, tempFolder, writeFiles } from '../support/files.js';
import { hostUnderSubPath } from '../support/plain-host.js';

const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');
const stored = (name) => JSON.parse(fixture(`${name}.json`));

function withoutTrash(files) {
  return Object.fromEntries(Object.entries(files).filter(([path]) => /^notes\/[^.]/.test(path)));
}

test('a plan is reported and applied as it was then', async () => {
  const folder = tempFolder(stored('plan'));
  const plan = join(folder, 'plan.json');
  await ursa.reportPlan({ plan });
  expect(readFiles(folder)['plan.html']).toContain('recipes/Eel Soup.md');
  await ursa.applyPlan({ plan, write: true });
  expect(withoutTrash(readFiles(folder))).toEqual(withoutTrash(stored('journal')));
});

test('rules sort as they did, and a plan that was not edited is replaced', async () => {
  const folder = tempFolder(stored('plan'));
  const [source, rules, output] = ['notes', 'cookbook.yml', 'plan.json'].map((name) => join(folder, name));
  await ursa.makePlan({ source, rules, output });
  const decisions = (text) =>
    JSON.parse(text).pages.map(({ file, type, action, to }) => [file, type, action, to]);
  expect(decisions(readFileSync(output, 'utf8'))).toEqual(decisions(stored('plan')['plan.json']));
});

test('a journal is undone', async () => {
  const folder = tempFolder(stored('journal'));
  await ursa.undo({ source: join(folder, 'notes') });
  expect(withoutTrash(readFiles(folder))).toEqual(withoutTrash(stored('plan')));
});

test('a crawl goes on where it stopped', async () => {
  const site = await mockSite({ '/second': links('first#here', 'first#nowhere') });
  const folder = tempFolder({
    'crawl.jsonl': fixture('crawl.jsonl').replaceAll('http://site.test', site.origin),
  });
  const report = await ursa.checkLinks({ target: site.url, state: join(folder, 'crawl.jsonl') });
  expect(site.requests).toEqual(['GET /second']);
  expect(statuses(report.broken)).toMatchObject({ '/gone': 404 });
  expect(JSON.stringify(report)).toContain('first#nowhere');
  expect(JSON.stringify(report)).not.toContain('first#here');
});

test('an import is made again over its report, which cannot tell of edits, and loses none', async () => {
  const folder = tempFolder({
    ...stored('import'),
    'notes/main/tide.md': 'My own words.',
    'notes/mine.md': 'Mine.',
  });
  await ursa.importPmWiki({ input: join(folder, 'wiki.d'), output: join(folder, 'notes'), overwrite: true });
  const files = readFiles(join(folder, 'notes'));
  expect([files['main/tide.md'], files['mine.md']]).toEqual([expect.stringContaining('It turns.'), 'Mine.']);
  const trashed = Object.keys(files).filter((path) => path.startsWith('.trash/') && path.endsWith('.md'));
  expect(trashed.map((path) => files[path])).toContain('My own words.');
});

async function rebuiltSite(options) {
  const folder = tempFolder(stored('site'));
  const [source, output] = [join(folder, 'notes'), join(folder, 'output')];
  writeFiles(source, { 'old.md': '---\ndraft: true\n---\n' });
  writeFiles(output, { CNAME: 'mine' });
  const { problems } = await ursa.generate({ source, output, search: false, ...options });
  expect(problems).toEqual([]);
  return { source, output };
}

test("an output's manifest tells our files from the user's", async () => {
  const { output } = await rebuiltSite();
  expect(['old.html', 'CNAME'].map((path) => existsSync(join(output, path)))).toEqual([false, true]);
  const { source } = await rebuiltSite({ clean: true });
  expect(listFiles(join(source, '.trash'))).toEqual([expect.stringMatching(/\/CNAME$/)]);
});

describeInBrowser('a key that a browser remembered', (newPage) => {
  test('opens the page after a clean build, by the salt that was kept', async () => {
    const url = await hostUnderSubPath((await rebuiltSite({ clean: true })).output);
    const page = await newPage();
    await page.addInitScript((items) => Object.assign(localStorage, items), stored('local-storage'));
    await page.goto(`${url}plot.html`);
    await page.getByText('The butler.').waitFor();
    expect(await page.getByLabel('Password').count()).toBe(0);
  });
});
