import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importPmWiki } from '../../../dist/index.js';
import { PROJECT, ursa } from '../../support/cli.js';
import { readFiles, tempFolder } from '../../support/files.js';
import { wikiFolder } from './wiki.js';

const EXAMPLE = join(PROJECT, 'docs/examples/pmwiki');

test('the example wiki imports, the same from the library, and builds without a warning', async () => {
  const cwd = tempFolder();
  const imported = await ursa(['import', 'pmwiki', '--wiki-dir', join(EXAMPLE, 'wiki.d'), '--out', 'notes'], {
    cwd,
  });
  expect(imported).toMatchObject({ code: 0, stderr: '' });
  expect(imported.stdout).toContain('Imported 6 pages and 1 file into notes.');
  await importPmWiki({ input: EXAMPLE, output: join(cwd, 'again') });
  expect(readFiles(join(cwd, 'again'))).toEqual(readFiles(join(cwd, 'notes')));

  expect(await ursa(['generate', 'notes', '--strict'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  expect(readFiles(join(cwd, 'output'))['index.html']).toContain(
    '<a href="garden/broad-beans.html">broad beans</a>',
  );
});

test('a dry run reports, names a damaged file, exits with 1 and writes nothing', async () => {
  const cwd = wikiFolder({ 'Main.HomePage': '(:gallery:)', 'Main.Bad': Buffer.from('?') });
  const flags = [
    '-o',
    'notes',
    '--dry-run',
    '--report',
    '--target',
    'outline',
    '--zip',
    'a.zip',
    '--git-history',
  ];
  const { code, stdout, stderr } = await ursa(['import', 'pmwiki', 'pmwiki', ...flags], { cwd });
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Main\.Bad: this is no PmWiki page file/);
  expect(stdout).toContain('(:gallery:) stays as text\n    on Main.HomePage');
  expect(['notes', 'a.zip'].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
});

test('a folder without pages is refused, with what a wiki.d looks like', async () => {
  const cwd = tempFolder({ 'docs/a.txt': '' });
  const { code, stderr } = await ursa(['import', 'pmwiki', 'docs', '-o', 'notes'], { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(/No PmWiki page was found in docs.*named like Main\.HomePage/);
  expect(existsSync(join(cwd, 'notes'))).toBe(false);
});

test.each([
  [{ output: undefined }, /-o/],
  [{ output: join(EXAMPLE, 'wiki.d/out') }, /inside, the input/],
  [{ uploadsDir: 'nowhere' }, /nowhere does not exist/],
  [{ zip: 'a.zip' }, /--zip needs --target outline/],
  [{ target: 'outline', protectedPassword: 'a' }, /no locked pages/],
  [{ protectedPassword: ' ' }, /must not be empty/],
  [{ oldUrl: 'ftp://a' }, /--old-url needs/],
  [{ charset: 'martian' }, /charset "martian" is unknown/],
])('%o is refused', async (options, message) => {
  const output = join(tempFolder(), 'notes');
  await expect(importPmWiki({ input: EXAMPLE, output, ...options })).rejects.toThrow(message);
  expect(existsSync(output)).toBe(false);
});

test.each([
  ['a kill', { call: 'renameSync', path: 'ursa-tmp', nth: 4, effect: 'kill' }, /^$/],
  [
    'a full disk',
    { call: 'copyFileSync', path: '.', effect: 'ENOSPC' },
    /^notes.uploads.garden.plan\.svg: the disk is full\n$/,
  ],
])('after %s, the same command completes the import', async (_, fault, message) => {
  const [cwd, undisturbed] = [tempFolder(), tempFolder()];
  const preload = JSON.stringify(join(PROJECT, 'test/support/inject-fault.cjs'));
  const env = { NODE_OPTIONS: `--require ${preload}`, FAULT: JSON.stringify(fault) };
  const args = ['import', 'pmwiki', EXAMPLE, '-o', 'notes'];

  const broken = await ursa(args, { cwd, env });
  expect(broken.code).not.toBe(0);
  expect(broken.stderr).toMatch(message);
  expect((await ursa(args, { cwd })).code).toBe(0);
  await importPmWiki({ input: EXAMPLE, output: undisturbed });
  expect(readFiles(join(cwd, 'notes'))).toEqual(readFiles(undisturbed));
});

test('--encoding, as generate calls it, is --charset', async () => {
  const args = ['import', 'pmwiki', EXAMPLE, '-o', 'notes', '--encoding', 'martian'];
  expect((await ursa(args, { cwd: tempFolder() })).stderr).toMatch(/"martian" is unknown/);
});
