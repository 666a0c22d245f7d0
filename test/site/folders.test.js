import { expect, test } from 'vitest';
import { buildSite } from '../support/site.js';

const labels = (html) =>
  Array.from(html.matchAll(/<li class="\w+[^"]*"><\w+[^>]*>([^<]*)/g), ([, label]) => label);

test('a title comes from front matter, the opening h1, or the name', async () => {
  const site = await buildSite({
    'a.md': '---\ntitle: Given\n---\n## Sub',
    'b.md': '<!-- note -->\n\n# Own *words*\nText',
    'the-lay_of-the-land.md': 'Text\n# Late',
    'Half-Elf.md': '',
    '2030-01-02.md': '',
    'old-roads/index.md': 'Text',
  });
  expect(labels(site.article('index.html'))).toEqual([
    'Old Roads',
    '2030-01-02',
    'Given',
    'Half-Elf',
    'Own words',
    'The Lay of the Land',
  ]);
  expect(site.article('a.html')).toMatch(/^<h1>Given<\/h1>/);
  expect(site.article('b.html').match(/<h1/g)).toHaveLength(1);
  expect(site.article('old-roads/index.html')).toMatch(/^<h1>Old Roads<\/h1>/);
});

test('a list has folders first, in natural order, and nothing hidden or empty', async () => {
  const site = await buildSite({
    'part 10.md': '',
    'part 2.md': '',
    'Écu.md': '',
    'z.md': '---\nmenu-label: Start\nmenu-sort-as: "0"\n---',
    'secret.md': '---\nhidden: true\n---',
    'y/config.json': '{ "label": "Why" }',
    'y/a.md': '',
    'x/index.md': '---\ntitle: Labelled\n---\n',
    'x/a.md': '',
    'img/a.png': '',
    'quiet/.plaf': 'hidden: true',
    'quiet/a.md': '#lonely',
  });
  expect(labels(site.article('index.html'))).toEqual([
    'Labelled',
    'Why',
    'Start',
    'Écu',
    'Part 2',
    'Part 10',
  ]);
  expect(site.hrefs('x/index.html')).toEqual(['a.html']);
  const built = ['secret.html', 'quiet/a.html', 'img/index.html', 'tags/lonely.html'].map((path) =>
    site.has(path),
  );
  expect(built).toEqual([true, true, false, false]);
});

test('an index page can ask for a list, at a depth and a place', async () => {
  const site = await buildSite({
    'index.md':
      '---\ngenerate-auto-index: true\nauto-index-depth: 2\nauto-index-position: bottom\n---\nIntro',
    'a/index.md': '---\ngenerate-auto-index: true\n---\n# A\nIntro',
    'a/b/c.md': '',
  });
  expect(site.hrefs('index.html')).toEqual(['a/index.html', 'a/b/index.html']);
  expect(site.article('index.html')).toMatch(/Intro.*auto-index/s);
  expect(site.article('a/index.html')).toMatch(/<\/h1>\s*<ul class="auto-index">.*Intro/s);
});

test('skipIndexing leaves a folder without a list, and its pages within reach', async () => {
  const site = await buildSite({ 'a/.plaf': 'skipIndexing: true', 'a/b.md': '' });
  expect(site.has('a/index.html')).toBe(false);
  expect(site.hrefs('index.html')).toEqual(['a/b.html']);
});

test('styles, scripts, headers and footers reach down, root first', async () => {
  const site = await buildSite({
    'style.css': '',
    'a/_style.css': '',
    'a/script.js': '',
    '_header.md': 'Outer [home](index.md)',
    'a/_header.md': 'Inner',
    'a/_footer.md': 'Below',
    'footer.md': 'Colophon',
    'a/b/page.md': 'Body',
    'a/plain.md': '---\nnoHeader: true\n---',
    'index.md': 'Front',
  });
  const page = site.read('a/b/page.html');
  expect(page).toMatch(/"..\/..\/style.css".*"..\/_style.css"/s);
  expect(page).toContain('src="../script.js"');
  expect(page).toMatch(/Outer <a href="..\/..\/index.html">.*Inner.*Body.*Below.*Colophon/s);
  expect(site.article('a/b/page.html')).not.toMatch(/Outer|Below/);
  expect(site.read('index.html')).not.toMatch(/Inner|_style/);
  expect(site.read('a/plain.html')).not.toContain('Outer');
  expect(site.files().filter((path) => /_header|footer\./.test(path))).toEqual([]);
});

test('inline tags, tags and categories share pages, whatever their spelling', async () => {
  const site = await buildSite({
    'a.md': '---\ntags: herb, C++\ncategories: [Big Cats, C, index, "../<b>"]\n---\n#Plaf',
    'b.md': '---\nTags: [HERB, big-cats]\n---\n#sea/north',
  });
  expect(site.hrefs('tags/index.html')).toEqual([
    'b.html',
    'big-cats.html',
    'c.html',
    'c-plus-plus.html',
    'herb.html',
    'index-tag.html',
    'Plaf.html',
    'sea/north.html',
  ]);
  expect(site.hrefs('tags/herb.html')).toEqual(['../a.html', '../b.html']);
  expect(site.article('tags/b.html')).toContain('<h1>../&lt;b&gt;</h1>');
});

test('drafts are published only on request', async () => {
  const site = await buildSite({
    'a.md': '---\nDraft: yes\n---\nwalrusword ![[lair.png]]',
    'lair.png': '',
    'b.md': '',
  });
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect([site.has('lair.png'), site.messages]).toEqual([false, []]);
  expect((await site.build({ drafts: true })).article('a.html')).toContain('walrusword');
  expect((await site.build()).filesHolding('walrusword')).toEqual([]);
});
