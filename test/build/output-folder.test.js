import { existsSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { readFiles, writeFiles } from '../support/files.js';
import { buildSite, TestSite } from '../support/site.js';

test('a build touches only what changed', async () => {
  const site = await buildSite(
    { 'a/one.md': 'One', 'a/two.md': 'Two', 'b/three.md': '', 'c.png': 'x' },
    { search: false },
  );
  const before = statSync(join(site.output, 'a/two.html')).mtimeMs;
  expect((await site.build()).result.written).toEqual([]);
  site.write({ 'a/one.md': 'Uno', 'a/two.md': 'Two', 'c.png': 'x' });
  expect((await site.build()).result.written).toEqual(['a/one.html']);
  site.write({ 'a/four.md': '' });
  expect((await site.build()).result.written.filter((path) => path.endsWith('.html'))).toEqual([
    'a/four.html',
    'a/one.html',
    'a/index.html',
  ]);
  expect(statSync(join(site.output, 'a/two.html')).mtimeMs).toBe(before);
});

test('stale files go and foreign ones stay, even when the cache is lost', async () => {
  const site = await buildSite({ 'old/gone.md': 'walrusword', 'kept.md': '' });
  writeFiles(site.output, { CNAME: 'mine', 'extra/page.html': 'mine' });
  site.remove('old');
  site.remove('.ursa');
  await site.build();
  expect([site.has('old'), site.filesHolding('walrusword')]).toEqual([false, []]);
  expect([site.read('CNAME'), site.read('extra/page.html')]).toEqual(['mine', 'mine']);
});

test('a damaged cache or output, or a new output folder, gives a correct build', async () => {
  const site = await buildSite({ 'a.md': '[[b]]', 'b.md': 'Text', 'c.png': 'x' });
  const clean = readFiles(site.output);
  expect(readFiles(join(site.source, '.ursa'))['.gitignore']).toBe('*\n');

  writeFiles(site.output, { 'a.html': 'cut sh' });
  rmSync(join(site.output, 'c.png'));
  expect(readFiles((await site.build()).output)).toEqual(clean);

  const cache = readFiles(join(site.source, '.ursa'), 'latin1');
  for (const [name, bytes] of Object.entries(cache)) {
    writeFileSync(
      join(site.source, '.ursa', name),
      bytes.replace('Text', 'Toxt').slice(0, name.startsWith('pages') ? undefined : -9),
      'latin1',
    );
  }
  await site.build({ output: join(site.folder, 'second') });
  expect(readFiles(join(site.folder, 'second'))).toEqual(clean);
  expect(readFiles((await site.build()).output)).toEqual(clean);
});

test('clean empties the output but for .git, and deletes the cache', async () => {
  const site = await buildSite({ 'a.md': '' });
  writeFiles(site.output, { '.git/HEAD': 'ref', 'stray.txt': '' });
  site.write({ '.ursa/stray': '' });
  await site.build({ clean: true });
  expect([site.has('.git/HEAD'), site.has('stray.txt'), site.has('a.html')]).toEqual([true, false, true]);
  expect(existsSync(join(site.source, '.ursa/stray'))).toBe(false);
});

test('an output inside the source is never read back, nor is an earlier one', async () => {
  const site = new TestSite({ 'a.md': '' });
  await site.build({ output: join(site.source, 'first') });
  await site.build({ output: join(site.source, 'second') });
  await site.build({ output: join(site.source, 'second') });
  expect(readFiles(join(site.source, 'second'))).toEqual(readFiles(join(site.source, 'first')));
});

describe('an output is refused, with nothing changed, if it', () => {
  test.each([
    ['is the source', 'notes', /holds, the source/],
    ['holds the source', '.', /holds, the source/],
    ['leads to the source', 'link', /holds, the source/],
    ['holds the theme', 'look', /holds, the meta folder/],
    ['is a folder of pages', 'notes/sub', /holds pages of the source/],
    ['is a file', 'notes/a.md', /must be a folder/],
  ])('%s', async (_, output, message) => {
    const site = new TestSite({ 'a.md': 'A', 'sub/b.md': 'B' });
    site.writeBeside({ 'look/theme/styles/a.css': '' });
    symlinkSync(site.source, join(site.folder, 'link'), 'junction');
    const before = readFiles(site.folder);
    const options = { output: join(site.folder, output), meta: join(site.folder, 'look/theme'), clean: true };
    await expect(site.build(options)).rejects.toThrow(message);
    expect(readFiles(site.folder)).toEqual(before);
  });

  test("has the user's file where a page would go", async () => {
    const site = new TestSite({ 'index.md': '' });
    writeFiles(site.output, { 'index.html': 'mine' });
    await expect(site.build()).rejects.toThrow(/did not write \(index.html\)/);
    expect(readFiles(site.output)).toEqual({ 'index.html': 'mine' });
  });

  test('has a link where a folder would go', async () => {
    const site = new TestSite({ 'a/b.md': '' });
    site.writeBeside({ 'elsewhere/.keep': '', 'output/.keep': '' });
    symlinkSync(join(site.folder, 'elsewhere'), join(site.output, 'a'), 'junction');
    await expect(site.build()).rejects.toThrow(/did not write \(a\)/);
    expect(readdirSync(join(site.folder, 'elsewhere'))).toEqual(['.keep']);
  });
});

test('a build with nothing to do reads no page, not even from the cache', async () => {
  const site = new TestSite({ 'a.md': '[[nowhere]]' });
  // A file saved in the same instant as a build is always looked at again.
  await sleep(50);
  const { problems } = (await site.build()).result;
  site.remove('.ursa/record-list');
  expect((await site.build()).result).toMatchObject({ written: [], problems });
  expect(existsSync(join(site.source, '.ursa/record-list'))).toBe(false);
});
