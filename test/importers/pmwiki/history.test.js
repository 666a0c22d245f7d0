import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importMediaWiki } from '../../../importers/mediawiki/import-mediawiki.js';
import { tempFolder } from '../../support/files.js';
import { importFolder, importWiki } from './wiki.js';

const git = (folder, ...args) => execFileSync('git', ['-C', folder, ...args], { encoding: 'utf8' });
const log = (folder) => git(folder, 'log', '--reverse', '--format=%at %an: %s').trim().split('\n');
const bodyAt = (folder, commit, file) => git(folder, 'show', `${commit}:${file}`).split('---\n\n')[1];

const EDITED = {
  author: 'Cy',
  csum: 'Revert 203.0.113.7',
  text: "'''one'''\ntwo\nfour",
  time: 3000,
  'diff:1000:1000:': '1,2d0\n< one\n< three\n\\ No newline at end of file\n',
  'author:1000': 'Ann <x>',
  'csum:1000': 'begin',
  'host:1000': '203.0.113.7',
  'diff:3000:2000:minor':
    "1c1\n< '''one'''\n---\n> one\n3c3\n< four\n\\ No newline at end of file\n---\n> three\n",
  'diff:2000:1000:': '2d1\n< two\n',
  'author:2000': '203.0.113.7',
};

test('each edit is a commit, and the last one equals the plain import', async () => {
  const pages = { 'Main.HomePage': EDITED, 'Main.Other': { text: 'Attach:a.png', time: 1500, author: 'Bo' } };
  const files = { 'uploads/Main/a.png': 'picture' };
  const { output } = await importWiki(pages, { files, gitHistory: true });
  expect(log(output)).toEqual([
    '1000 Ann x: Main.HomePage: begin',
    '1500 Bo: Edit Main.Other',
    '2000 Anonymous: Edit Main.HomePage',
    '3000 Cy: Main.HomePage: Revert (address)',
    '3000 Ursa: Add the files that have no history',
  ]);
  expect(bodyAt(output, 'HEAD~4', 'index.md')).toBe('one\nthree\n');
  expect(bodyAt(output, 'HEAD~2', 'index.md')).toBe('one\ntwo\nthree\n');
  expect(git(output, 'status', '--porcelain')).toBe('');
  expect(git(output, 'log', '-p')).not.toContain('203.0.113.7');

  const plain = (await importWiki(pages, { files })).files;
  delete plain['.import/report.json'];
  const tracked = git(output, 'ls-files').trim().split('\n');
  expect(Object.fromEntries(tracked.map((file) => [file, git(output, 'show', `HEAD:${file}`)]))).toEqual(
    plain,
  );
});

test("a broken diff ends that page's history with a note", async () => {
  const page = { ...EDITED, 'diff:2000:1000:': '2d1\n< never there\n' };
  const { output, report, problems } = await importWiki({ 'Main.HomePage': page }, { gitHistory: true });
  expect(log(output).map((line) => line.split(' ')[0])).toEqual(['2000', '3000']);
  expect(report.notes).toMatchObject([{ source: 'Main.HomePage', kind: 'history' }]);
  expect(problems).toEqual([]);
});

test('old versions show nothing that was hidden then, or is hidden or protected now', async () => {
  const edit = (now, before) => ({
    text: `Open\n${now}`,
    time: 2000,
    'diff:2000:1000:': `2c2\n< ${now}\n---\n> ${before}\n`,
  });
  const { output, report } = await importWiki(
    {
      'Main.HiddenThen': edit('later', '(:if false:)walrus1(:if:) (:include Secret:) %comment%walrus2'),
      'Main.HiddenNow': { ...edit('(:if auth edit:)walrus3(:if:)', 'walrus3'), csum: 'hide walrus3' },
      'Main.Moved': edit('gone', 'The code is walrus4'),
      'Main.Secret': { ...edit('The code is walrus4', 'walrus5'), passwdread: '@lock' },
    },
    { gitHistory: true },
  );
  expect(git(output, 'log', '-p')).not.toMatch(/walrus|Secret/);
  expect(log(output)).toHaveLength(4);
  expect(report.notes.filter(({ kind }) => kind === 'history').map(({ source }) => source)).toEqual([
    'Main.HiddenNow',
    'Main.Moved',
  ]);
});

test('an existing repository is never touched', async () => {
  const { folder, output } = await importWiki({ 'Main.HomePage': EDITED }, { gitHistory: true });
  const again = importFolder(folder, { gitHistory: true, overwrite: true });
  await expect(again).rejects.toThrow(/is a git repository already/);
  expect(log(output)).toHaveLength(3);
});

test('the run after a kill at the very end finds its own history', async () => {
  const { folder, output } = await importWiki({ 'Main.HomePage': EDITED }, { gitHistory: true });
  renameSync(join(output, '.import/report.json'), join(output, '.import/unfinished'));
  const { problems, files } = await importFolder(folder, { gitHistory: true });
  expect(problems).toEqual([]);
  expect(files).toHaveProperty(['.import/report.json']);
  expect(log(output)).toHaveLength(3);
});

test('the revisions of a MediaWiki export are commits too, in whatever order it lists them', async () => {
  const revision = (id, contributor, text) =>
    `<revision><id>${id}</id><timestamp>1970-01-01T00:00:0${id}Z</timestamp><contributor>${contributor}</contributor><comment>no. ${id}</comment>${text}</revision>`;
  const pea = [
    revision(4, '<username>Ann</username>', "<text>'''Green'''</text>"),
    revision(3, '<username>Bo</username>', '<text deleted="deleted"/>'),
    revision(1, '<ip>203.0.113.7</ip>', '<text>Small</text>'),
  ];
  const bean = revision(2, '<username>Bo</username>', '<text>Broad</text>');
  const folder = tempFolder({
    'dump.xml': `<mediawiki><page><title>Pea</title>${pea.join('')}</page><page><title>Bean</title>${bean}</page><page><title>User:Bo</title>${bean}</page></mediawiki>`,
  });
  const output = join(folder, 'notes');
  await importMediaWiki({ input: join(folder, 'dump.xml'), output, gitHistory: true });
  expect(log(output)).toEqual(['1 Anonymous: Pea: no. 1', '2 Bo: Bean: no. 2', '4 Ann: Pea: no. 4']);
  expect(bodyAt(output, 'HEAD~1', 'pea.md')).toBe('Small\n');
  expect(bodyAt(output, 'HEAD', 'pea.md')).toBe('**Green**\n');
  expect(git(output, 'status', '--porcelain')).toBe('');
});
