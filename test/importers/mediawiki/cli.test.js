import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importMediaWiki } from '../../../dist/index.js';
import { PROJECT, ursa } from '../../support/cli.js';
import { readFiles, tempFolder } from '../../support/files.js';
import { dumpXml } from '../../support/mediawiki.js';

const EXAMPLE = join(PROJECT, 'docs/examples/mediawiki-export.xml');

test('the example imports, builds without a warning, and gives the same bytes again', async () => {
  const cwd = tempFolder();
  const importing = ['import', 'mediawiki', EXAMPLE, '-o', 'notes', '--expand-templates'];
  expect(await ursa(importing, { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Imported 6 pages'),
  });
  const first = readFiles(join(cwd, 'notes'));

  expect(await ursa(importing, { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect((await ursa([...importing, '--overwrite'], { cwd })).code).toBe(0);
  expect(readFiles(join(cwd, 'notes'))).toEqual(first);

  expect(await ursa(['generate', 'notes', '--strict'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  expect(readFiles(join(cwd, 'output'))['marsh-newt.html']).toContain('has 4 legs and lives near');
});

test('a cut export is named with its line, and --report lists what needs attention', async () => {
  const cwd = tempFolder({ 'cut.xml': readFileSync(EXAMPLE, 'utf8').split('\n').slice(0, 30).join('\n') });
  const { code, stdout, stderr } = await ursa(
    ['import', 'mediawiki', 'cut.xml', '--out', 'notes', '--report'],
    { cwd },
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/^cut.xml:30: the export is cut short/);
  expect(stdout).toContain('missing page (3):\n  there is no page "Heron Quay"\n    on Main Page');
});

test('the summary leads with the harmful kinds and their remedies', async () => {
  const pages = { A: '[[Gone]] [[File:X.png]] <lisp>x</lisp>', B: '{{#invoke:M|f}} <lisp>y</lisp>' };
  const cwd = tempFolder({ 'dump.xml': dumpXml(pages) });
  const { stdout } = await ursa(['import', 'mediawiki', 'dump.xml', '-o', 'notes', '--full'], { cwd });
  expect(stdout.split('\n').slice(2, 5)).toEqual([
    expect.stringMatching(/^ {2}1 page with parts that need Lua\..*by its address/),
    expect.stringMatching(/^ {2}2 pages showing an extension's tags.*--code-tag lisp\.$/),
    expect.stringMatching(/^ {2}1 page showing files that were not found/),
  ]);
  expect(stdout).toContain('Lesser notes (missing page)');
});

test.each([
  ['a kill while writing', { call: 'renameSync', path: 'ursa-tmp', nth: 3, effect: 'kill' }],
  ['a kill while moving the originals', { call: 'renameSync', path: 'B\\.txt$', effect: 'kill' }],
  ['a full disk', { call: 'writeFileSync', path: 'ursa-tmp', nth: 3, effect: 'ENOSPC' }],
])('after %s, the same command completes an import in place', async (_, fault) => {
  const input = { 'A.txt': '[[B]]', 'B.txt': '[[A]]', 'C.txt': '[[A]]' };
  const [cwd, undisturbed] = [tempFolder(input), tempFolder(input)];
  const preload = JSON.stringify(join(PROJECT, 'test/support/inject-fault.cjs'));
  const env = { NODE_OPTIONS: `--require ${preload}`, FAULT: JSON.stringify(fault) };
  const args = ['import', 'mediawiki', '.', '--in-place'];

  expect((await ursa(args, { cwd, env })).code).not.toBe(0);
  expect((await ursa(args, { cwd })).code).toBe(0);
  await importMediaWiki({ input: undisturbed, inPlace: true });
  expect(readFiles(cwd)).toEqual(readFiles(undisturbed));
});
