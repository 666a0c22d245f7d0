// --full: category pages, the menu and old addresses.
import { expect, test } from 'vitest';
import { CategoryTree } from '../../../importers/common/category-tree.js';
import { describeInBrowser } from '../../support/browser.js';
import { bodyOf, dumpXml, importDump } from '../../support/mediawiki.js';
import { hostUnderSubPath } from '../../support/plain-host.js';
import { buildSite } from '../../support/site.js';

const SHED = {
  'Main Page': 'See [[:Category:Tools]] and [[:Category:Menu]].',
  Rake: 'A {{Adjective}} rake. [[Category:Hand tools]] [[Category:Menu]]',
  'Template:Adjective': 'fine',
  'Category:Hand tools': 'Oil these. [[Category:Tools]]',
  'Category:Tools': 'All that hangs here.',
  'Category:Menu': 'Soup.',
  'Category:Unused': 'Nothing yet.',
};

test('a category keeps its text, subcategories and members, and no page changes its name', async () => {
  const [plain, full] = [await importDump(SHED), await importDump(SHED, { full: true })];
  expect(full.report.pages).toEqual(expect.arrayContaining(plain.report.pages));
  expect(Object.keys(plain.files).filter((file) => /^(?:tags|menu)/.test(file))).toEqual([]);

  const site = await buildSite(full.files);
  expect(site.messages).toEqual([]);
  expect(site.article('rake.html')).toContain('A fine rake.');
  expect(site.article('tags/hand-tools.html')).toMatch(/Oil these.*Rake/s);
  expect(site.hrefs('all-pages.html')).toContain('rake.html');
  expect(site.hrefs('tags/tools.html')).toEqual(['hand-tools.html']);
  expect(site.hrefs('tags/menu-2.html')).toEqual(['menu.html']);
  expect(site.hrefs('tags/index.html')).toEqual(expect.arrayContaining(['menu.html', 'unused.html']));
  expect(bodyOf(full.files['menu.md'])).toContain(
    '- [Tools](./tags/tools.html)\n  - [Hand tools](./tags/hand-tools.html)',
  );
});

test("the menu is the wiki's sidebar, and a note names what it lost", async () => {
  const sidebar = [
    '* navigation',
    '** mainpage|mainpage-description',
    '** recentchanges-url|recentchanges',
    '* Shed <!-- ours -->',
    '** rake-url|The *rake*',
    '** https://example.org/|Shop',
    '** javascript:alert(1)|Bad',
    '* SEARCH',
  ];
  const pages = {
    'Main Page': 'Hi',
    Rake: 'x',
    'MediaWiki:Rake-url': 'Rake',
    'MediaWiki:Sidebar': sidebar.join('\n'),
  };
  const { files, report } = await importDump(pages, { full: true });
  expect(files['menu.md']).toBe(`## Navigation

- [Main Page](./index.html)

## Shed

- [The \\*rake\\*](./rake.html)
- [Shop](https://example.org/)

## Site

- [Contents](./all-pages.html)
`);
  expect(report.notes).toMatchObject([
    { kind: 'menu', message: expect.stringContaining('recentchanges, Bad') },
  ]);
});

test('top categories lie below one that holds all, and neither circles nor hidden ones mislead', () => {
  const tree = new CategoryTree();
  for (const name of ['Sea', 'Land', 'Air']) {
    tree.addCategory(name, ['All']);
    tree.addPage([name, 'Stubs']);
  }
  tree.addCategory('All', ['Wiki', 'Sea']);
  tree.addCategory('Wiki', ['All']);
  tree.addCategory('Stubs', [], true);
  tree.addCategory('Empty', []);
  expect(tree.top().map(({ name }) => name)).toEqual(['Air', 'Land', 'Sea']);
});

test.each([
  ['https://v.example/w/Main_Page', '/w/A_b'],
  ['https://v.example/club/index.php?title=Main_Page', '/index.php/A_b'],
  ['https://v.example/Main_Page', '/A_b'],
])('a wiki at %s had the address %s', async (base, address) => {
  const dump = dumpXml({ 'A b': 'x' }).replace(/(?<=<base>)[^<]*/, base);
  const { files } = await importDump(dump, { full: true });
  expect(files['a-b.md']).toContain(`redirect_from:\n  - ${address}\n  - /index.php?title=A_b\n`);
});

describeInBrowser('old addresses', (newPage) => {
  test('lead to the new pages on the plainest host, but never to a hidden one', async () => {
    const long = `${'Text\n\n'.repeat(80)}== Early years ==\n${'Text\n\n'.repeat(80)}`;
    const pages = { ...SHED, 'Foo Bar': long, 'Q&A? 100%': 'x', Ant: 'x', ANT: 'y', Маяк: 'x' };
    const { files } = await importDump(pages, { full: true });
    const hidden = '---\nunlisted: true\nredirect_from: /index.php?title=Walrus\n---\nx';
    const site = await buildSite({ ...files, 'walrus.md': hidden });
    expect(site.messages).toEqual([expect.stringContaining('this page is hidden')]);
    expect(site.filesHolding('walrus')).toEqual(['walrus.html']);
    expect(site.read('wiki/Foo_Bar/index.html')).toContain('url=../../foo-bar.html');

    const [root, page] = [await hostUnderSubPath(site.output), await newPage()];
    const ways = {
      'wiki/Q%26A%3F_100%25': 'q-a-100.html',
      'index.php?title=Q%26A%3F+100%25': 'q-a-100.html',
      'index.php/index.html?title=Rake': 'rake.html',
      'w/index.php?action=view&title=маяк': 'маяк.html',
      'wiki/Category:Hand%20tools': 'tags/hand-tools.html',
      'index.html?title=Ant': 'ant-2.html',
      'index.php/ANT': 'ant.html',
      'index.php/index.html?title=Walrus': '404.html',
      'wiki/Foo_Bar#Early_years': 'foo-bar.html#Early_years',
    };
    for (const [old, now] of Object.entries(ways)) {
      await page.goto(root + old, { waitUntil: 'commit' });
      await page.waitForURL(new URL(now, root).href, { timeout: 10_000 });
    }
    await page.waitForFunction(() => scrollY > 1000);
  });
});

test('percent signs, which open comments in Markdown, reach the site with all that is between them', async () => {
  const text = 'one %% two %{ three }% four';
  const markups = [
    text,
    ` ${text}`,
    `== ${text} ==`,
    `<code>''${text}''</code>`,
    `<twelf>\n${text}\n</twelf>`,
    `{|\n|colspan=2|<pre>${text}</pre>\n|}`,
    `[[Main Page|${text}]]`,
  ];
  const { files } = await importDump({ 'Main Page': markups.join('\n\n') }, { full: true });
  const site = await buildSite({ 'index.md': files['index.md'] });
  const shown = site
    .article('index.html')
    .replaceAll('&#37;', '%')
    .replace(/<[^>]*>/g, '');
  expect(shown.split(text)).toHaveLength(markups.length + 1);
});
