import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PROJECT } from '../support/cli.js';
import { readFiles, writeFiles } from '../support/files.js';
import { buildSite, TestSite } from '../support/site.js';

const MINE = { 'index.html': 'mine', 'tax/2030.pdf': 'tax', 'tax/.git/HEAD': 'ref', 'README.md': 'Read' };
const OTHER_DISK = '/dev/shm';
const hasOtherDisk = existsSync(OTHER_DISK) && statSync(OTHER_DISK).dev !== statSync(tmpdir()).dev;

function withFault(fault) {
  return {
    NODE_OPTIONS: `--require ${join(PROJECT, 'test/support/inject-fault.cjs')}`,
    FAULT: JSON.stringify(fault),
  };
}

test('what Ursa did not write goes to a dated folder of the trash, and the summary says so', async () => {
  const site = new TestSite({ 'index.md': 'Home' });
  writeFiles(site.output, MINE);
  const { code, stdout } = await site.run(['notes', '--clean']);
  const [dated] = readdirSync(join(site.source, '.trash'));
  expect(dated).toMatch(/^\d{4}-\d\d-\d\d-\d{6}$/);
  expect(readFiles(join(site.source, '.trash', dated))).toEqual(MINE);
  expect(stdout).toContain(`Moved 4 files that Ursa did not write to ${join(site.source, '.trash', dated)}`);
  expect([code, site.has('tax'), site.article('index.html')]).toEqual([
    0,
    false,
    expect.stringContaining('Home'),
  ]);

  expect((await site.build({ clean: true })).result.trashed).toBeUndefined();
  expect(readdirSync(join(site.source, '.trash'))).toEqual([dated]);
});

test('so do an edit of one of our files and a link, whose target is left alone', async () => {
  const site = await buildSite({ 'a.md': '', 'b/c.md': '' });
  const elsewhere = join(site.writeBeside({ 'elsewhere/c.html': 'mine' }), '..');
  writeFiles(site.output, { 'a.html': 'edited' });
  rmSync(join(site.output, 'b'), { recursive: true });
  symlinkSync(elsewhere, join(site.output, 'b'), 'junction');
  const { folder, files } = (await site.build({ clean: true })).result.trashed;
  expect(files).toEqual(['a.html', 'b']);
  expect([readFiles(folder)['a.html'], readlinkSync(join(folder, 'b'))]).toEqual(['edited', elsewhere]);
  expect(readFiles(elsewhere)).toEqual({ 'c.html': 'mine' });
  expect((await site.build()).result.trashed).toBeUndefined();
});

test.runIf(hasOtherDisk)('the output may lie on another disk', async () => {
  const site = new TestSite({ 'a.md': '' });
  const output = mkdtempSync(join(OTHER_DISK, 'ursa-test-'));
  onTestFinished(() => rmSync(output, { recursive: true }));
  writeFiles(output, MINE);
  await site.build({ output, clean: true });
  expect(readFiles(site.result.trashed.folder)).toEqual(MINE);
  expect(existsSync(join(output, 'tax'))).toBe(false);
});

test('a move that fails halfway is taken back, and a kill loses nothing', async () => {
  const site = new TestSite({ 'a.md': '' });
  writeFiles(site.output, MINE);
  const fault = { call: 'renameSync', path: 'output.tax.2030' };
  const { code, stderr } = await site.run(['notes', '--clean'], withFault({ ...fault, effect: 'EACCES' }));
  expect([code, stderr]).toEqual([2, expect.stringContaining('permission denied. Nothing was changed.')]);
  expect(readFiles(site.output)).toEqual(MINE);

  await site.run(['notes', '--clean'], withFault({ ...fault, effect: 'kill' }));
  await site.build({ clean: true });
  expect(Object.values(readFiles(join(site.source, '.trash'))).sort()).toEqual(Object.values(MINE).sort());
});

describe('--clean refuses, with nothing changed, an earlier output that', () => {
  test.each([
    ['is the home folder', {}, /the home folder/, (site) => vi.stubEnv('HOME', site.output)],
    [
      'lies above the home folder',
      {},
      /the home folder/,
      (site) => vi.stubEnv('HOME', join(site.output, 'me')),
    ],
    [
      'is the current folder',
      {},
      /the current folder/,
      (site) => vi.spyOn(process, 'cwd').mockReturnValue(site.output),
    ],
    ['holds notes', { 'deep/Diary.MD': 'only copy' }, /holds notes \(deep.Diary.MD\)/],
    ['holds a source', { 'wiki/.ursa/pages': '' }, /holds notes \(wiki..ursa\)/],
    [
      'holds the exclude list',
      { 'ex.txt': 'gm' },
      /the exclude list/,
      (site) => (site.options.exclude = join(site.output, 'ex.txt')),
    ],
    [
      'holds the trash',
      { 'bin/a': '' },
      /trash/,
      (site) => symlinkSync(join(site.output, 'bin'), join(site.source, '.trash'), 'junction'),
    ],
    [
      'has a file for which there is no trash',
      { 'a.pdf': '' },
      /cannot be moved/,
      (site) => site.write({ '.trash': '' }),
    ],
  ])('%s', async (_, files, message, prepare) => {
    onTestFinished(() => void (vi.unstubAllEnvs(), vi.restoreAllMocks()));
    const site = await buildSite({ 'a.md': '' }, { search: false });
    writeFiles(site.output, files);
    prepare?.(site);
    const before = readFiles(site.folder);
    await expect(site.build({ clean: true })).rejects.toThrow(message);
    expect(readFiles(site.folder)).toEqual(before);
  });

  test("lies in the source and holds the user's files", async () => {
    const site = new TestSite({ 'a.md': '', 'maps/.DS_Store': '' }, { clean: true, search: false });
    await site.build({ output: join(site.source, 'maps') });
    site.write({ 'maps/coast.png': 'only copy' });
    await expect(site.build({ output: join(site.source, 'maps') })).rejects.toThrow(
      /files of yours \(coast.png\)/,
    );
  });
});

test('swapped folders are refused, with --clean or without', async () => {
  const site = await buildSite({ 'diary.txt': 'only copy' });
  const swapped = { source: site.output, output: site.source };
  await expect(site.build(swapped)).rejects.toThrow(/swapped/);
  site.remove('.ursa');
  const before = readFiles(site.folder);
  await expect(site.build({ ...swapped, clean: true })).rejects.toThrow(/swapped/);
  expect(readFiles(site.folder)).toEqual(before);
});

test('without --clean too, an edited file is kept when it is replaced or removed, and a touched one is not', async () => {
  const site = await buildSite({ 'a.md': '', 'b.md': '', 'c.md': '' }, { search: false });
  const edits = { 'a.html': 'edited', 'b.html': 'my own instead' };
  site.remove('b.md');
  writeFiles(site.output, { ...edits, '404.html': site.read('404.html') });
  expect(readFiles((await site.build()).result.trashed.folder)).toEqual(edits);
  expect([site.has('b.html'), site.article('a.html')]).toEqual([false, '<h1>A</h1>']);
  expect((await site.build()).result.trashed).toBeUndefined();
});
