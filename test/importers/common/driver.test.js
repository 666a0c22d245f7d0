import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runImport } from '../../../importers/common/driver.js';
import { ImportFolder } from '../../../importers/common/import-folder.js';
import { readFiles, tempFolder } from '../../support/files.js';

/** A third source: each page is its own Markdown, or an error. */
function importPages(pages, options, more = {}) {
  const pending = Object.entries(pages).map(([source, markdown]) => ({
    source,
    file: `${source}.md`,
    convert() {
      if (markdown instanceof Error) throw markdown;
      return { markdown, notes: [] };
    },
  }));
  const read = async () => ({ pages: pending, attachments: () => new Map(), ...more });
  return runImport(ImportFolder.open(options, []), options, read);
}

function filesIn(output) {
  const files = Object.entries(readFiles(output)).filter(([path]) => !path.startsWith('.import/'));
  return Object.fromEntries(files.map(([path, text]) => [path.replace(/^\.trash\/[^/]+/, '.trash'), text]));
}

test('overwrite keeps what was edited in the trash, and names it', async () => {
  const output = tempFolder();
  await importPages({ a: 'A', 'deep/b': 'B' }, { output });
  const mine = '---\npassword: p\n---\nMine';
  writeFileSync(join(output, 'deep/b.md'), mine);
  const pages = { a: 'A2', 'deep/b': 'B2' };

  const dry = await importPages(pages, { output, overwrite: true, dryRun: true });
  expect(dry.problems).toMatchObject([{ file: 'deep/b.md', message: expect.stringContaining('would be') }]);
  expect(filesIn(output)).toEqual({ 'a.md': 'A', 'deep/b.md': mine });

  const { problems } = await importPages(pages, { output, overwrite: true });
  expect(problems).toMatchObject([
    { file: 'deep/b.md', message: expect.stringMatching(/edited.*\.trash\/.*locked or hidden/) },
  ]);
  expect(filesIn(output)).toEqual({ 'a.md': 'A2', 'deep/b.md': 'B2', '.trash/deep/b.md': mine });
});

test('an import of the first release has no digests, so all that differs is kept', async () => {
  const pages = ['a', 'b'].map((source) => ({ source, file: `${source}.md` }));
  const output = tempFolder({
    '.import/report.json': JSON.stringify({ version: 1, pages, skipped: [], notes: [] }),
    'a.md': 'A',
    'b.md': 'Perhaps edited',
  });
  await importPages({ a: 'A', b: 'B' }, { output, overwrite: true });
  expect(filesIn(output)).toEqual({ 'a.md': 'A', 'b.md': 'B', '.trash/b.md': 'Perhaps edited' });
});

test('an update follows the wiki, but leaves edited files and those of failed pages', async () => {
  const options = { output: tempFolder(), update: true };
  await importPages({ a: 'A', edited: 'E', 'old/gone': 'G', kept: 'K', fails: 'F' }, options);
  for (const file of ['edited.md', 'kept.md', 'own.md']) writeFileSync(join(options.output, file), 'Mine');

  for (const a of ['A2', 'A3']) {
    const { problems } = await importPages({ a, edited: 'E2', fails: new Error('no') }, options);
    expect(problems.map(({ file }) => file)).toEqual(['fails', 'edited.md', 'kept.md']);
    expect(filesIn(options.output)).toEqual({
      'a.md': a,
      'edited.md': 'Mine',
      'fails.md': 'F',
      'kept.md': 'Mine',
      'own.md': 'Mine',
    });
  }
});

test('an update knows the files of a killed run, and removes nothing on incomplete input', async () => {
  const options = { output: tempFolder(), update: true };
  await importPages({ a: 'A', b: 'B' }, options);
  ImportFolder.open(options, []).write('a.md', 'A2');
  const { problems } = await importPages({ a: 'A3' }, options, { isIncomplete: true });
  expect(problems).toEqual([]);
  expect(filesIn(options.output)).toEqual({ 'a.md': 'A3', 'b.md': 'B' });
});
