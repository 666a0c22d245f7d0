import { describe, expect, test } from 'vitest';
import { importMediaWiki } from '../../../importers/mediawiki/import-mediawiki.js';
import { listFiles, readFiles, tempFolder } from '../../support/files.js';
import { bodyOf } from '../../support/mediawiki.js';

async function importFolder(files, options) {
  const [input, output] = [tempFolder(files), tempFolder()];
  const result = await importMediaWiki({ input, output, ...options });
  expect(listFiles(input)).toEqual(Object.keys(files).sort());
  const { '.import/report.json': report, ...written } = readFiles(output);
  expect(JSON.parse(report)).toEqual(result.report);
  return { ...result, files: written };
}

test('the layout is kept, and links find pages and images by name', async () => {
  const { files } = await importFolder({
    'Main_Page.mediawiki': '[[Fire Ball]] [[King’s Road]] [[Why?]]',
    'Spell Book/Fire_Ball.txt': '[[Image:Flame.png|200]]',
    'Spell Book/img/Flame.png': 'image',
    'Kingâ€™s Road.wiki': 'Long',
    'Why_.txt': 'Because',
  });
  expect(Object.keys(files)).toEqual([
    'index.md',
    'kings-road.md',
    'spell-book/fire-ball.md',
    'spell-book/img/flame.png',
    'why.md',
  ]);
  expect(bodyOf(files['index.md'])).toBe(
    '[Fire Ball](./spell-book/fire-ball.html) [King’s Road](./kings-road.html) [Why?](./why.html)',
  );
  expect(files['spell-book/fire-ball.md']).toBe(
    '---\ntitle: Fire Ball\n---\n\n![Flame](./img/flame.png){width=200px}\n',
  );
  expect(files['kings-road.md']).toContain('title: King’s Road');
});

test('a prefix in a file name is a namespace only where the folder shows it', async () => {
  const { report, files } = await importFolder({
    'Tin.txt': '[[Category:Ores]]Metal',
    'Talk_Tin.txt': 'Chat',
    'Category_Ores.txt': 'All ores',
    'User%3AAnn.txt': 'Me',
    'User_Guide.txt': 'Read me',
    'Special_Attacks.txt': 'Kick',
  });
  expect(report.skipped.map((page) => page.source)).toEqual(['Category:Ores', 'User:Ann']);
  expect(Object.keys(files)).toEqual(['special-attacks.md', 'talk-tin.md', 'tin.md', 'user-guide.md']);
  expect(files['tin.md']).toContain('[Talk:Tin](./talk-tin.html)');
});

test('a file with parameters outside code is a template', async () => {
  const { files } = await importFolder(
    {
      'Box.txt': '({{{1}}})',
      'A.txt': '{{Box|x}}',
      'Help.txt': '<code>{{{1}}}</code> <nowiki>{{{2}}}</nowiki>\n {{{3}}}',
    },
    { expandTemplates: true },
  );
  expect(Object.keys(files)).toEqual(['a.md', 'help.md']);
  expect(bodyOf(files['a.md'])).toBe('(x)');
});

test('a locked page stays locked, and is not embedded elsewhere', async () => {
  const { files, problems } = await importFolder(
    {
      'Plot.txt': '---\npassword: 0123\n---\nThe butler',
      'A.txt': '{{:Plot}}',
      'Bad.txt': '---\npassword: [\n---\nSecret',
    },
    { expandTemplates: true },
  );
  expect(files).toEqual({
    'a.md': '---\ntitle: A\n---\n\n[Plot](./plot.html)\n',
    'plot.md': '---\ntitle: Plot\npassword: 0123\n---\n\nThe butler\n',
  });
  expect(problems).toMatchObject([{ file: 'Bad.txt', severity: 'error' }]);
});

test('a folder without wikitext is refused', async () => {
  await expect(importFolder({ 'dump.xml': '' })).rejects.toThrow(/Did you mean .*dump.xml/);
});

describe('in place', () => {
  test('originals go to the trash, and no other file is touched', async () => {
    const input = tempFolder({
      'Old Town/A.txt': '[[File:B c.png]]',
      'B c.png': 'image',
      'C.txt': 'New',
      'c.md': 'Mine',
      '.trash/Old Town/A.txt': 'Earlier',
    });
    const { problems } = await importMediaWiki({ input, inPlace: true });
    expect(readFiles(input)).toMatchObject({
      '.trash/Old Town/A.txt': 'Earlier',
      '.trash/Old Town/A.txt.2': '[[File:B c.png]]',
      'old-town/a.md': expect.stringContaining('(../B%20c.png)'),
      'C.txt': 'New',
      'c.md': 'Mine',
    });
    expect(listFiles(input)).not.toContain('Old Town/A.txt');
    expect(problems).toMatchObject([{ file: 'c.md', severity: 'error' }]);
  });

  test('a page stays in the folder whose settings hide it', async () => {
    const input = tempFolder({
      'My Plots/config.json': '{"hidden": true}',
      'My Plots/Act One/Twist.txt': 'Secret',
    });
    const { report } = await importMediaWiki({ input, inPlace: true });
    expect(report.pages).toEqual([{ source: 'My Plots/Act One/Twist', file: 'My Plots/act-one/twist.md' }]);
  });

  test('the run after a kill completes the moves', async () => {
    const input = tempFolder({
      '.import/originals.json': JSON.stringify({ version: 1, paths: ['A.txt', 'B.txt'] }),
      '.import/report.json': JSON.stringify({ version: 1, pages: [], skipped: [], notes: [] }),
      '.trash/A.txt': 'a',
      'B.txt': 'b',
    });
    await importMediaWiki({ input, inPlace: true });
    expect(listFiles(input)).toEqual(['.import/report.json', '.trash/A.txt', '.trash/B.txt']);
  });
});

test("a site's own files keep their names, so that what was hidden stays hidden", async () => {
  const own = { 'Plots/config.json': '{"hidden": true}', 'Plots/index.md': 'Mine' };
  const { files } = await importFolder({ ...own, 'Plots/Twist.txt': 'Secret', 'menu.txt': '* [[Twist]]' });
  expect(Object.keys(files)).toEqual(['menu.md', 'plots/config.json', 'plots/index.md', 'plots/twist.md']);
});

test('a link finds a page that is Markdown already', async () => {
  const { files } = await importFolder({ 'A.txt': '[[Old Page#Top part]]', 'Old Page.md': '# Top part' });
  expect(bodyOf(files['a.md'])).toBe('[Old Page#Top part](./Old%20Page.html#top-part)');
});

test('a file whose code page must be guessed is named', async () => {
  const { problems } = await importFolder({ 'A.txt': Buffer.from('Hi\nZa\xbf\xf3\xb3\xe6', 'latin1') });
  expect(problems).toMatchObject([{ severity: 'warning', file: 'A.txt', line: 2 }]);
});
