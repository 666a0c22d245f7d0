import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';

/** The links of the root's menu, each as "label address". */
function menuOf(site) {
  const [, script] = /<script src="([^"]*menu\/[^"]*)"/.exec(site.read('index.html'));
  const window = {};
  runInNewContext(site.read(script), Object.assign(window, { window, self: window }));
  const links = (entries) =>
    entries.flatMap(({ label, url, children = [] }) => [
      ...(url ? [`${label} ${url}`] : []),
      ...links(children),
    ]);
  return links(Object.values(window.ursaMenu)[0].entries);
}

test('a plain folder: README, order keys, labels first, and a template of another tool', async () => {
  const site = await buildSite({
    'README.md': '# Front\n\nWelcome.',
    'guide/readme.md': '---\nweight: 1\n---\nStart here.',
    'guide/a.md': 'a',
    'guide/b.md': '---\nsidebar_position: 10\n---\n',
    'guide/c.md': '---\norder: -2.5\n---\n',
    'guide/list.md': '---\ngenerate-auto-index: true\nweight: heavy\n---\n',
    'annex/index.md': 'Index',
    'annex/README.md': 'Second',
    'Mooring-Guide.md': '---\ntemplate: landing.html\n---\nWords',
    'Unready.md': '---\ndraft: true\n---\n',
    'SUMMARY.md': 'What happened last time, at [the port](Mooring-Guide.md).',
    'links.md':
      '[[how to moor|Mooring-Guide]] [[the port|https://example.org/]] [[a|Mooring-Guide]] [[Unready|a]] [[notes/guide/b]]',
  });
  expect(site.result.readAs).toBeUndefined();
  expect(site.article('index.html')).toContain('Welcome.');
  expect(site.article('README.html')).toContain('Welcome.');
  expect(site.article('guide/index.html')).toMatch(/<h1>Guide<\/h1>\s*<p>Start here/);
  expect(site.article('annex/index.html')).toContain('Index');
  expect(site.hrefs('guide/list.html')).toEqual(['c.html', 'b.html', 'a.html', 'list.html']);
  expect(menuOf(site).join()).toMatch(/Guide.*Annex/);
  expect(site.article('Mooring-Guide.html')).toContain('Words');
  expect(site.hrefs('links.html')).toEqual([
    'Mooring-Guide.html',
    'https://example.org/',
    'guide/a.html',
    'guide/b.html',
  ]);
  expect(site.article('links.html').replace(/<[^>]*>/g, '')).toContain(
    'how to moor the port Mooring-Guide a ',
  );
  expect(site.messages).toMatchInlineSnapshot(`
    [
      "Mooring-Guide.md:2: there is no template "landing.html", so the default one is used",
      "links.md:1: broken link [[Unready]]: Unready.md is a draft",
    ]
  `);
});

test('a GitHub wiki', async () => {
  const site = await buildSite({
    '_Sidebar.md': '- [[Tie up|Mooring Guide]]',
    '_Footer.md': 'Foot words',
    'Home.md':
      '[[Knots|Mooring-Guide]] [x](Mooring Guide) [y](Mooring%20Guide) [z](Knots) [[img/a.svg|alt=Map]]',
    'Mooring-Guide.md': ':anchor:',
    'sub/Knots.md': 'k',
    'img/a.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  expect(site.messages).toEqual([
    'Home.md:1: "(Mooring Guide)" is shown as text: in a link, write each space as %20',
  ]);
  expect(site.hrefs('index.html')).toEqual([...Array(2).fill('Mooring-Guide.html'), 'sub/Knots.html']);
  expect(site.article('index.html')).toContain('<img src="img/a.svg" alt="Map"');
  expect(site.article('Mooring-Guide.html')).toMatch(/<h1>Mooring Guide<\/h1>\s*<p>⚓/);
  expect(site.read('Mooring-Guide.html')).toContain('Foot words');
  expect(menuOf(site)).toContain('Tie up Mooring-Guide.html');
  expect(site.files().filter((path) => path.startsWith('_'))).toEqual([]);
});

test('an MkDocs site', async () => {
  const site = new TestSite({
    'index.md':
      '<div class="x" markdown>\n**Press** ++ctrl+c++ :material-check: :material-fish:\n</div>\n\n--8<-- "a.md"',
    'z.md': '# Zinc\n\n<a href="../a/">a</a>',
    'a.md': '# Alum\n\n=== "Blue salt"\n    [x](#alum-blue-salt) [y](#bugs-crab)\n\n## Bugs 🦀',
    'sea/drafts/x.md': 'SECRETLABEL',
    'secret.md': '---\ndraft: true\n---\n',
  });
  const nav =
    '  - z.md\n  # Later\n  - Salts:\n    - <b>: a.md\n    - SECRETLABEL: secret.md\n  - Shop: https://example.org/\n';
  site.writeBeside({
    'mkdocs.yml': `site_name: Minerals\ndocs_dir: notes\nx: !!python/name:a.b\nnav:\n${nav}draft_docs: |\n  drafts/  # Any\n`,
  });
  await site.build();
  expect(site.read('index.html')).toContain('Minerals');
  expect(site.article('index.html')).toContain('<strong>Press</strong> <kbd>Ctrl</kbd>+<kbd>C</kbd> ✓');
  expect(site.hrefs('z.html')).toEqual(['a.html']);
  expect(menuOf(site).slice(0, 3)).toEqual(['Zinc z.html', '<b> a.html', 'Shop https://example.org/']);
  expect(site.filesHolding('SECRETLABEL')).toEqual([]);
  expect(site.messages).toMatchInlineSnapshot(`
    [
      "../mkdocs.yml: broken link "secret.md": secret.md is a draft",
      "index.md:2: the icon "fish" is left out, since Ursa has no icon sets",
      "index.md:5: another file is included here, which Ursa does not do; ![[Page]] embeds a page",
    ]
  `);
});

test('in MkDocs a tab may be empty', async () => {
  const site = await buildSite({ 'mkdocs.yml': '', 'docs/a.md': '=== "One"\n\n=== "Two"\n\nAfter' });
  expect(site.article('docs/a.html').match(/(?<="tab-title"[^>]*>)\w+/g)).toEqual(['One', 'Two']);
});

test('an mdBook', async () => {
  const site = await buildSite({
    'SUMMARY.md': '# Summary\n\n- [Zinc](z.md)\n- [Alum](a.md)\n',
    'z.md': '# Zinc',
    'a.md': '# Alum',
  });
  expect(menuOf(site)).toEqual(['Zinc z.html', 'Alum a.html']);
  expect(site.hrefs('index.html')).toEqual(['z.html', 'a.html']);
  expect(site.hrefs('SUMMARY.html')).toEqual(['z.html', 'a.html']);
});

test('a Docusaurus site', async () => {
  const site = new TestSite({
    'a.md':
      "import {\n  Chart,\n} from './x';\n\n:::tip\nGo. {/* ASIDE */}\n:::\n\n<Chart />\n\n[b](/notes/bee) [c](sea/cee)",
    'sea/c.md': '---\nid: cee\n---\n',
    'b.md': '---\nslug: /bee\nsidebar_label: Short\n---\n',
  });
  site.writeBeside({ 'docusaurus.config.js': '' });
  await site.build();
  expect(site.article('a.html')).toMatch(
    /<\/h1>\s*<aside class="tip">\s*<p class="aside-title">Tip<\/p>\s*<p>Go. <\/p>/,
  );
  expect(site.hrefs('a.html')).toEqual(['b.html', 'sea/c.html']);
  expect(menuOf(site)).toContain('Short b.html');
  expect(site.messages).toEqual(['a.md:9: <Chart> is a React component, which Ursa cannot run']);
});

test("Docusaurus's categories name and order folders, and its static folder is pointed to", async () => {
  const site = new TestSite({
    'docs/a/_category_.json': '{"label": "Last", "position": 10}',
    'docs/a/x.md': '![](/img/a.png) ![](/img/b.png)',
    'docs/b/_category_.yml': 'position: 1.5\nlabel: First',
    'docs/b/x.md': '',
    'docs/02-sea-life/x.md': '',
    'docs/c/_category_.json': '{"label": "Theirs", "position": 1}',
    'docs/c/config.json': '{"label": "Ours", "order": 3}',
    'docs/c/x.md': '',
    'docusaurus.config.ts': '',
    'static/img/a.png': '',
  });
  await site.build({ source: `${site.source}/docs` });
  expect(site.article('index.html').match(/(?<=index.html">)[^<]+/g)).toEqual([
    'First',
    'Sea Life',
    'Ours',
    'Last',
  ]);
  expect(site.messages).toEqual([expect.stringMatching(/a.png": Ursa does not read ..\/static.*first of 2/)]);
});

test('Logseq names pasted pictures with spaces, and GitBook has tags of its own', async () => {
  const graph = await buildSite({
    'logseq/config.edn': '{}',
    'pages/a.md': '- ![Map](../assets/sea life_1.png){:width 20}',
    'assets/sea life_1.png': '',
  });
  expect(graph.article('pages/a.html')).toContain(
    '<img src="../assets/sea%20life_1.png" alt="Map" width="20"',
  );
  const book = await buildSite({ 'SUMMARY.md': '* [A](a.md)', 'a.md': '{% hint style="info" %}\nGo.' });
  expect(book.messages).toEqual(['a.md:1: this shortcode is shown as typed, since Ursa does not run it']);
});

test("Logseq's video macro is a player that loads on a click", async () => {
  const site = await buildSite({ 'logseq/config.edn': '{}', 'pages/a.md': '- {{youtube aaaaaaaaaaa}}' });
  expect(site.article('pages/a.html')).toContain(
    'data-player="https://www.youtube-nocookie.com/embed/aaaaaaaaaaa',
  );
});

test('a Dendron workspace', async () => {
  const site = await buildSite({
    'dendron.yml': 'workspace:\n  vaults:\n    - fsPath: own\n      visibility: private',
    'own/diary.md': '',
    'sea.cave.md': '---\nhidden: true\n---\n',
    'root.md':
      '[[the tides|dendron://main/sea.tides]] [[sea.tides]]\n\n![[dendron://main/sea.tides#spring,1:#*]]',
    'sea.tides.md': '---\ntitle: Tides\ndesc: Twice a day\n---\n## Spring\n{{fm.desc}}\n## Neap\n',
  });
  expect(site.messages).toEqual([]);
  expect(site.article('index.html')).toMatch(/>the tides<\/a> <a [^>]*>Tides<\/a>.*Twice a day/s);
  expect(site.article('index.html')).not.toContain('Neap');
  expect(menuOf(site)).toEqual(['Root root.html', 'Tides sea.tides.html']);
  expect(site.has('dendron.html') || site.has('own/diary.html')).toBe(false);
});

test('a Logseq graph', async () => {
  const id = '60ab7486-8119-4c9a-888c-1e6213fd28e0';
  const site = await buildSite({
    'logseq/config.edn': '{:hidden ["/attic"]}',
    'logseq/bak/pages/a/2031-01-01.md': '- UNSEEN',
    'pages/old.org': '* Old',
    'attic/old.md': '- UNSEEN',
    'pages/private.md': 'public:: false\n\n- UNSEEN',
    'pages/a.md': [
      '- [[Sea/North]] [[Second]] [that day]([[Mar 1st, 2031]]) #[[long tag]]',
      '  collapsed:: true',
      '- DONE moor',
      '  :LOGBOOK:',
      '  CLOCK: UNSEEN',
      '  :END:',
      `- see ((${id}))`,
      '- #+BEGIN_TIP',
      '  Go **early**',
      '  #+END_TIP',
      '- {{query (task todo)}}',
      '- [[Unwritten]] [[Nor this]]',
    ].join('\n'),
    'pages/Sea___North.md': `## Depth\n\t- forty fathoms\n\t  id:: ${id}\n\t- other`,
    'pages/b.md': 'alias:: Second\nkind:: [[a]]\ntags:: [[deep sea]], fish\n\n- b',
    'journals/2031_03_01.md': '- day\n  #+BEGIN_COMMENT\n  UNSEEN, and never closed\n- night',
  });
  expect(site.filesHolding('UNSEEN')).toEqual([]);
  expect(site.hrefs('pages/a.html').slice(0, 4)).toEqual([
    'Sea___North.html',
    'b.html',
    '../journals/2031_03_01.html',
    '../tags/long%20tag.html',
  ]);
  expect(site.article('pages/a.html')).toMatch(
    /checked.*moor.*forty fathoms.*data-callout="tip".*<strong>early/s,
  );
  expect(site.article('pages/a.html')).not.toMatch(/collapsed|other/);
  expect(site.article('pages/b.html')).toMatch(/kind<\/th><td><a href="a.html"/);
  expect(site.article('journals/2031_03_01.html')).toContain('night');
  expect(site.article('pages/Sea___North.html')).toContain('<h1>Sea/North</h1>');
  expect(site.has('tags/deep-sea.html') && site.has('tags/fish.html')).toBe(true);
  expect(site.messages).toMatchInlineSnapshot(`
    [
      "pages/a.md:11: {{query}} is a macro that Ursa cannot run, so it is shown as typed",
      "pages/a.md:12: broken link [[Unwritten]] (the first of 2 in this file)",
      "pages/old.org: Ursa cannot read .org pages, so this one is copied as a file",
      "pages/private.md: not published, because of "public: false"; "publish: true" overrides that",
    ]
  `);
});

test('a Zola site', async () => {
  const site = new TestSite({
    'config.toml': 'base_url = "https://example.org"',
    'content/a.md': '[b](@/sea/b.md) [b](/2031/b/) `{{ quoted() }}`\n\n{{ figure(src="a.png") }}',
    'content/sea/b.md': '+++\npath = "2031/b"\n+++\n',
  });
  await site.build({ source: `${site.source}/content` });
  expect(site.hrefs('a.html')).toEqual(['sea/b.html', 'sea/b.html']);
  expect(site.messages).toEqual(['a.md:3: this shortcode is shown as typed, since Ursa does not run it']);
});
