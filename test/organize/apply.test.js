import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyPlan, makePlan, reportPlan, undo } from '../../dist/index.js';
import { encodeAs } from '../../src/encoding/decode.ts';
import { ursa } from '../support/cli.js';
import { readFiles, tempFolder, writeFiles } from '../support/files.js';
import { contentOf, planFor, snapshot } from './support.js';

const WIKI = {
  'index.md': '[a](old.md) [b](older.html#own) [[Old]] [c](blank.md)\n[d](away.md)',
  'oak.md': '---\ntags: [trees]\n---\n## Bark\n[Home](index.md)',
  'old.md': '---\nredirect: oak.md#bark\n---\n',
  'older.txt': '#REDIRECT [[old]]',
  'away.md': '---\nredirect: https://example.org/a (b)\n---\n',
  'blank.md': '',
};

function edit(plan, change) {
  const content = JSON.parse(readFileSync(plan, 'utf8'));
  change(Object.fromEntries(content.pages.map((entry) => [entry.file, entry])), content);
  writeFileSync(plan, JSON.stringify(content));
}

test('plan, report and apply work from the command line', async () => {
  const cwd = tempFolder();
  const source = join(cwd, 'notes');
  writeFiles(source, WIKI);
  const original = snapshot(source);
  const planned = await ursa(['organize', 'plan', 'notes', '-o', 'work/plan.json'], { cwd });
  expect(planned.stdout).toContain('6 pages: 1 to move, 3 to delete, 1 to keep, 1 to review.');
  edit(join(cwd, 'work/plan.json'), (entries) => (entries['away.md'].action = 'delete'));
  expect((await ursa(['organize', 'report', 'work/plan.json'], { cwd })).stdout).toMatch(
    /work\/plan\.html\n$/,
  );

  const applied = await ursa(['organize', 'apply', 'work/plan.json', '--write'], { cwd });
  expect(applied).toMatchObject({ code: 0, stderr: 'index.md:1: links to blank.md, which is removed\n' });
  expect(contentOf(source)).toEqual({
    'index.md':
      '[a](trees/oak.md#bark) [b](trees/oak.html#own) [[oak#bark|Old]] [c](blank.md)\n[d](https://example.org/a%20%28b%29)',
    'trees/oak.md': '---\ntags: [trees]\n---\n## Bark\n[Home](../index.md)',
  });
  expect(readFiles(source)['.trash/ursa-0001/removed/old.md']).toBe(WIKI['old.md']);
  await undo({ source });
  expect(snapshot(source)).toEqual(original);
});

test.each([
  [{ action: 'shred' }, /entry 4 \(oak\.md\): "action" must be/],
  [{ to: null }, /entry 4 \(oak\.md\): a move needs a "to"/],
  [{ to: '../oak.md' }, /entry 4 \(oak\.md\): "to" must be a path inside/],
  [{ to: '/tmp/oak.md' }, /entry 4 \(oak\.md\): "to" must be a path inside/],
  [{ file: '../oak.md' }, /entry 4 .*"file" must be a path inside/],
  [{ file: 'index.md' }, /entry 4 \(index\.md\): this file has an earlier entry/],
  [{ file: 'elm.md' }, /entry 4 \(elm\.md\): the source has no such file/],
  [{ to: 'index.md' }, /oak\.md: cannot become index\.md: index\.md is in the way/],
])('an entry with %j is refused', async (change, message) => {
  const { source, plan } = await planFor(WIKI);
  edit(plan, (entries) => Object.assign(entries['oak.md'], change));
  await expect(applyPlan({ plan, write: true })).rejects.toThrow(message);
  expect(readFiles(source)).toEqual(WIKI);
});

test('a plan is refused once a page has changed', async () => {
  const { source, plan } = await planFor(WIKI);
  writeFiles(source, { 'blank.md': 'No longer empty.' });
  await expect(applyPlan({ plan, write: true })).rejects.toThrow(/\(blank\.md\): it has changed since/);
});

test('a plan written by hand, on Windows, can swap two pages', async () => {
  const source = tempFolder({ 'a.md': '# A\n[b](d/b.md)', 'd/b.md': '# B\n[a](../a.md)' });
  const pages = [
    { file: 'a.md', action: 'move', to: 'd\\b.md' },
    { file: 'd\\b.md', action: 'Move', to: 'a.md' },
  ];
  const plan = join(
    tempFolder({ 'p.json': encodeAs(`\uFEFF${JSON.stringify({ pages })}\r\n`, 'utf-16le') }),
    'p.json',
  );
  await applyPlan({ plan, source, write: true });
  expect(contentOf(source)).toEqual({ 'd/b.md': '# A\n[b](../a.md)', 'a.md': '# B\n[a](d/b.md)' });
  await undo({ source });
  expect(readFiles(source)['a.md']).toBe('# A\n[b](d/b.md)');
});

test('neither an edited plan nor a stranger at the path of the report is overwritten', async () => {
  const { source, plan } = await planFor(WIKI);
  await makePlan({ source, output: plan });
  edit(plan, (entries) => (entries['oak.md'].action = 'keep'));
  await expect(makePlan({ source, output: plan })).rejects.toThrow(/has been edited/);
  await expect(reportPlan({ plan, output: join(source, 'oak.md') })).rejects.toThrow(/is not a report/);
});

test('private pages stay where they are, and nothing of them is told', async () => {
  const text = (header = '') =>
    `---\n${header}title: Walrus\ntags: [walrus]\n---\n## Walrus\n- [[a]]\n- [[b]]\n- [[c]]`;
  const files = {
    'own.md': text('password: walrus\n'),
    'draft.md': text('draft: true\n'),
    'bad.md': text('password: [\n'),
  };
  const settings = { locked: '{ "password": "walrus" }', hidden: '{ "hidden": true }' };
  for (const [folder, config] of Object.entries(settings))
    Object.assign(files, { [`${folder}/config.json`]: config, [`${folder}/p.md`]: text() });
  const { plan, entries } = await planFor({ ...files, 'a.md': '---\ntags: [locked]\n---\nOpen.' });
  expect(
    Object.values(entries).filter(({ type, action }) => type === 'private' && action === 'keep'),
  ).toHaveLength(5);
  expect(entries['a.md']).toMatchObject({ action: 'review', to: null });
  const { output } = await reportPlan({ plan });
  expect(readFileSync(plan, 'utf8') + readFileSync(output, 'utf8')).not.toMatch(/walrus/i);
});

test('a format that was saved as text is still read', async () => {
  const plan = join(tempFolder({ 'plan.json': '{ "format": "1", "pages": [] }' }), 'plan.json');
  expect((await applyPlan({ plan, source: tempFolder({ 'a.md': 'x' }) })).moved).toEqual([]);
});

test('--overwrite keeps what was in the place of a plan or report', async () => {
  const folder = tempFolder({ 'notes/a.md': 'My only copy.', 'mine.html': 'My page.' });
  const [source, plan] = [join(folder, 'notes'), join(folder, 'notes/a.md')];
  const made = await makePlan({ source, output: plan, overwrite: true });
  await reportPlan({ plan, output: join(folder, 'mine.html'), overwrite: true });
  expect(made.problems.at(-1).message).toContain('is now kept in');
  expect(Object.values(readFiles(join(source, '.trash'))).sort()).toEqual(['My only copy.', 'My page.']);
});
