import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parsePageFile } from '../../../importers/pmwiki/store/page-file.js';
import { importFolder, importWiki, pageFile, wikiFolder } from './wiki.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const ENCODED = 'version=pmwiki-2.2.0 urlencoded=1\n';

describe('a page file', () => {
  test.each([
    ['is percent-decoded once', `${ENCODED}text=a%0ab%250a+c 100% =`, 'a\nb%0a+c 100% ='],
    ['is not decoded unless it says so', 'version=pmwiki-2.0\ntext=a%0ab', 'a%0ab'],
    ['is decoded only after its version', `text=a%0ab\n${ENCODED}`, 'a%0ab'],
    ['may name its newline', latin1('version=pmwiki-2.0\nnewline=\xb2\ntext=K\xe4se\xb2Brot'), 'Käse\nBrot'],
    ['of the first versions implies one', latin1('version=pmwiki-0.6\ntext=a\xb2b'), 'a\nb'],
    ['in Latin-1 is Windows-1252', latin1(`${ENCODED}charset=ISO-8859-1\ntext=\x80 \x93a\x94`), '€ “a”'],
    ['may be UTF-8 under another label', `${ENCODED}charset=ISO-8859-1\ntext=Grüße à`, 'Grüße à'],
    ['may be Latin-1 under another label', latin1(`${ENCODED}charset=UTF-8\ntext=Gr\xfc\xdfe`), 'Grüße'],
    ['may name its charset last', latin1(`${ENCODED}text=\xa3\xf3d\xbc\ncharset=ISO-8859-2`), 'Łódź'],
    ['counts the later of two keys', `${ENCODED}text=old\ndiff:2:1:=1d0\ntext=new`, 'new'],
    ['may have a mark and CRLF', `\ufeff${ENCODED.trim()}\r\ntext=a%0ab \r\n`, 'a\nb'],
    ['may be UTF-16', Buffer.from(`\ufeff${ENCODED}text=ä%0ab`, 'utf16le'), 'ä\nb'],
  ])('%s', (_, file, text) => {
    expect(parsePageFile(Buffer.from(file)).get('text')).toBe(text);
  });
});

describe('a wiki.d', () => {
  test('gives each group a folder, and opens the site with the home page', async () => {
    const { report } = await importWiki({
      'Main.HomePage': 'a',
      'Main.HTMLSeedList2': 'b',
      'Main.Menu': 'c',
      'MyNotes/MyNotes.MyNotes': 'd',
      'MyNotes.HomePage': 'e',
      'Shop.HomePage': 'f',
      'Shop.K%C3%A4se': 'g',
      'Tags.List': 'h',
    });
    expect(Object.fromEntries(report.pages.map(({ source, file }) => [source, file]))).toEqual({
      'Main.HomePage': 'index.md',
      'Main.HTMLSeedList2': 'main/html-seed-list2.md',
      'Main.Menu': 'main/menu-page.md',
      'MyNotes.MyNotes': 'my-notes/index.md',
      'MyNotes.HomePage': 'my-notes/home-page.md',
      'Shop.HomePage': 'shop/index.md',
      'Shop.Käse': 'shop/käse.md',
      'Tags.List': 'tags-pages/list.md',
    });
  });

  test.skipIf(process.platform !== 'linux')('may have Latin-1 file names, for uploads too', async () => {
    const folder = wikiFolder({ 'Main.HomePage': '[[käse]] Attach:brühe.png' }, { 'uploads/Main/.keep': '' });
    const inWiki = (path) => Buffer.concat([Buffer.from(join(folder, 'pmwiki/')), latin1(path)]);
    writeFileSync(inWiki('wiki.d/Main.K\xe4se'), pageFile('Gouda'));
    writeFileSync(inWiki('uploads/Main/br\xfche.png'), 'picture');
    const { files } = await importFolder(folder);
    expect(files['index.md']).toContain('[käse](./main/käse.html) ![](./uploads/main/brühe.png)');
    expect(files['uploads/main/brühe.png']).toBe('picture');
  });

  test('takes the charset of mislabelled pages from an option', async () => {
    const pages = { 'Main.HomePage': latin1('version=pmwiki-2.1\ncharset=ISO-8859-1\ntext=\xcc\xe8\xf0') };
    expect((await importWiki(pages, { charset: 'windows-1251' })).files['index.md']).toContain('Мир');
  });

  test('accounts for every file, names the damaged ones and goes on', async () => {
    const folder = wikiFolder({
      'Main.HomePage': 'Fine',
      'Main.Gone,del-1200000000': 'x',
      'Main.HomePage,new': 'x',
      'Main.RecentChanges': 'x',
      'Main.Blank': ' ',
      'Main.Noise': Buffer.from([0, 1, 2, 255]),
      'Main.Cut': Buffer.from(`${ENCODED}author=A`),
      'PmWiki.Links': 'x',
      'Site.EditForm': 'x',
      'index.html': Buffer.from('<p>'),
      '.pageindex': Buffer.from('x'),
    });
    symlinkSync('Main.HomePage', join(folder, 'pmwiki/wiki.d/Main.Linked'));
    const { report, problems } = await importFolder(folder);
    expect(report.pages).toEqual([{ source: 'Main.HomePage', file: 'index.md' }]);
    expect(report.skipped.map(({ source, reason }) => `${source}: ${reason}`)).toEqual([
      'Main.Blank: empty page',
      'Main.Cut: damaged',
      'Main.Gone,del-1200000000: deleted',
      'Main.HomePage,new: an old or unfinished copy',
      'Main.Linked: could not be read',
      'Main.Noise: damaged',
      'Main.RecentChanges: a list of recent changes',
      "PmWiki.Links: PmWiki's manual (see --all-pages)",
      'Site.EditForm: administration (see --all-pages)',
      'index.html: not a page file',
    ]);
    expect(problems.map(({ file, severity }) => `${severity} ${file}`)).toEqual([
      'warning Main.Linked',
      'error Main.Cut',
      'error Main.Noise',
    ]);
  });

  test('links bare WikiWords where the stored targets show that the wiki did', async () => {
    const wiki = (targets) => ({
      'Main.HomePage': { targets, text: 'See SeedList.' },
      'Main.SeedList': 'Back to HomePage.',
    });
    const { files } = await importWiki(wiki('Main.SeedList'));
    expect(files['index.md']).toContain('See [SeedList](./main/seed-list.html).');
    expect(files['main/seed-list.md']).toContain('Back to [HomePage](../index.html).');
    expect((await importWiki(wiki(''))).files['index.md']).toContain('See SeedList.');
  });

  test('writes the header, footer and side bar once each', async () => {
    const { files, report } = await importWiki({
      'Main.HomePage': 'Welcome',
      'Main.Bare': '(:nogroupheader:)Bare',
      'Main.GroupHeader': "'''{$Group} news'''",
      'Main.GroupFooter': 'Ask [[Bare|us]].',
      'Site.SideBar':
        '! Start\n* [[Main.Bare]]\n** http://example.org\n%right% Bar ([[Site.SideBar?action=edit|edit]])',
    });
    expect(files['main/_header.md']).toBe('**Main news**\n');
    expect(files['main/_footer.md']).toBe('Ask [us](./bare.html).\n');
    expect(files['menu.md']).toBe('- Start\n  - [Main.Bare](./main/bare.html)\n    - <http://example.org>\n');
    expect(files['main/bare.md']).toContain('noHeader: true');
    expect(files['main/index.md']).toBe('---\ntitle: HomePage\n---\n\nWelcome\n');
    expect(files['index.md']).toContain('redirect: ./main/index.html');
    expect(report.notes).toMatchObject([{ source: 'Site.SideBar', kind: 'side-bar' }]);
  });

  test('follows local/config.php, and reads wikilib.d without importing it', async () => {
    const files = {
      'local/config.php':
        "<?php\n$WikiTitle = 'Mill Lane';\n# $DefaultGroup = 'Old';\n$DefaultGroup = 'Plots';",
      'local/localmap.txt': 'Seeds https://seeds.example/',
      'wikilib.d/Help.Sowing': pageFile('Sow thinly.'),
      'wikilib.d/Plots.HomePage': pageFile('Replaced'),
    };
    const imported = await importWiki({ 'Plots.HomePage': '(:include Help.Sowing:) Seeds:pea' }, { files });
    expect(Object.keys(imported.files)).toEqual(['.import/report.json', 'config.json', 'index.md']);
    expect(imported.files['index.md']).toBe(
      '---\ntitle: Mill Lane\n---\n\nSow thinly. [Seeds:pea](https://seeds.example/pea)\n',
    );
  });

  test('counts forms and unknown directives by kind and page', async () => {
    const { report } = await importWiki({ 'Main.HomePage': '(:input a:)(:input b:)(:gallery:)[[Nowhere]]' });
    expect(report.notes.map(({ kind, message }) => `${kind}: ${message}`)).toEqual([
      'form: (:input:) was dropped (2 times)',
      'unknown-directive: (:gallery:) stays as text',
      'missing-page: Main.Nowhere does not exist',
      expect.stringMatching(/^page-metadata: left out: the words of forms.*\(2 words\)$/),
    ]);
  });

  test('ends loops, and names a page that passes a limit', async () => {
    const { files, problems } = await importWiki({
      'Main.Loop': '(:title {$Title}:)a(:include Loop:)(:V:{$:V}:){$:V}(:pagelist name=Loop fmt=#include:)',
      'Main.Bomb': `(:A:${'word '.repeat(2000)}{$:A}{$:A}{$:A}:){$:A}`,
      'Main.Deep': Array.from({ length: 200 }, (_, level) => `(:div${level}:)`).join('\n'),
      'Main.Slow': '(:if match ^(.*.*.*)*.*.*.*(.*)*x$:)never(:ifend:)done',
    });
    expect(files['main/loop.md']).toContain('aaaaaaaaaaa');
    expect(files['main/slow.md']).toMatch(/\n\ndone\n$/);
    expect(problems.map(({ file, message }) => `${file}: ${message}`)).toEqual([
      expect.stringMatching(/^Main.Bomb: .* longer than 10 million characters/),
      expect.stringMatching(/^Main.Deep: divisions nest more than 100 deep/),
    ]);
  });
});

test('a page in a code page that nobody names gets a warning and a note', async () => {
  const pages = {
    'Main.Bare': latin1(`${ENCODED}text=\xf0\xe5\xea\xe0`),
    'Main.Labelled': latin1(`${ENCODED}charset=windows-1251\ntext=\xf0\xe5\xea\xe0`),
    'Main.Mislabelled': latin1(`${ENCODED}charset=ISO-8859-1\ntext=\xf0\xe5\xea\xe0`),
    'Main.Western': latin1(`${ENCODED}text=Gr\xfc\xdfe`),
  };
  const { problems, report } = await importWiki(pages);
  const message = expect.stringContaining('--charset');
  expect(problems).toMatchObject([
    { severity: 'warning', file: 'Main.Bare', message },
    { severity: 'warning', file: 'Main.Mislabelled', message },
  ]);
  expect(report.notes.map((note) => note.kind)).toEqual(['encoding', 'encoding']);
  expect((await importWiki(pages, { charset: 'windows-1251' })).problems).toEqual([]);
});
