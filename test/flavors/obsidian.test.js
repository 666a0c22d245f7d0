import { expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';

const VAULT = { '.obsidian/app.json': '{}' };
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const drawing = (keys = '') => `---\nexcalidraw-plugin: parsed\n${keys}---\n# Data\nDRAWINGDATA ^aB3dE5fG\n`;

test.each([
  ['a vault', VAULT, true],
  ['a strict vault', { '.obsidian/app.json': '{"strictLineBreaks": true}' }, false],
  ['a plain folder', {}, false],
  ['a plain folder that asks', { 'config.json': '{"lineBreaks": true}' }, true],
  ['a vault that declines', { ...VAULT, 'config.json': '{"lineBreaks": false}' }, false],
  ['a vault called plain', { ...VAULT, 'config.json': '{"flavor": "plain"}' }, false],
  ['a folder called a vault', { 'config.json': '{"flavor": "Obsidian"}' }, true],
])('line breaks in %s', async (_, files, breaks) => {
  const site = await buildSite({ ...files, 'a.md': 'one\ntwo' });
  expect(site.article('a.html').includes('one<br>')).toBe(breaks);
});

test("a change to the vault's settings reaches pages that were built before", async () => {
  const site = await buildSite({ ...VAULT, 'a.md': 'one\ntwo' });
  site.write({ '.obsidian/app.json': '{"strictLineBreaks": true}' });
  expect((await site.build()).article('a.html')).not.toContain('<br>');
});

test("a vault's settings that cannot be read are told of, and never get its templates published", async () => {
  const site = await buildSite({ '.obsidian/app.json': '{"strictLineBreaks": true,}', 'a.md': '' });
  expect(site.messages).toEqual([expect.stringMatching(/^.obsidian\/app.json: bad JSON/)]);
  site.write({ '.obsidian/templates.json': '<<<<<<< HEAD\n{"folder": "Forms"}', 'Forms/b.md': '' });
  await expect(site.build()).rejects.toThrow(/templates.json: bad JSON/);
});

test('an unknown flavor is refused', async () => {
  await expect(buildSite({ 'config.json': '{"flavor": "vanilla"}' })).rejects.toThrow(
    /one of plain, .*obsidian/,
  );
});

test("one folder of a vault is read as the vault is, with paths from the vault's root", async () => {
  const site = new TestSite({
    'world/a.md': '[[notes/world/sea/b]]\n[x](notes/world/sea/b.md) ![[notes/world/sea/p.svg]]',
    'world/sea/b.md': 'b',
    'world/sea/p.svg': SVG,
  });
  site.writeBeside(VAULT);
  await site.build({ source: `${site.source}/world` });
  expect(site.messages).toEqual([]);
  expect(site.hrefs('a.html')).toEqual(['sea/b.html', 'sea/b.html']);
  expect(site.result.readAs).toBe('an Obsidian vault, by ../../.obsidian');
});

test('a note with little else shows its properties, and links among them give backlinks', async () => {
  const site = await buildSite({
    ...VAULT,
    'Puffin.md': [
      '---',
      'keeper: "[[Ada|the keeper]] %%UNSEEN%%"',
      'nest: [[Cliff]]',
      'rival: "[[Gull]]"',
      'categories: ["[[Birds]]"]',
      'tags: sea fish',
      "cssclasses: [wide, 'a\"b']",
      'empty:',
      '---',
    ].join('\n'),
    'Long.md': `---\nkeeper: "[[Ada]]"\nrival: "[[Nobody]]"\n---\n${'Many words. '.repeat(60)}`,
    'Shy.md': '---\nrender-frontmatter: false\nhoard: UNSEEN\n---\n',
    'Locked.md': '---\npassword: pw\nkeeper: "[[Ada]]"\nhoard: UNSEEN\n---\n',
    'Ada.md': '',
    'Birds.md': '',
    'Cliff.md': '',
  });
  expect(site.article('Puffin.html')).toMatch(/keeper.*<a href="Ada.html"[^>]*>the keeper<\/a>.*Cliff.html/s);
  expect(site.article('Puffin.html')).not.toMatch(/cssclasses|empty/);
  expect(site.article('Long.html')).not.toContain('keeper');
  expect(site.read('Ada.html')).toMatch(/backlinks.*Long.html.*Puffin.html/s);
  expect(site.read('Ada.html')).not.toContain('Locked.html');
  expect(site.read('Birds.html')).toMatch(/backlinks.*Puffin.html/s);
  expect(site.read('Puffin.html')).toMatch(/<body class="wide a&quot;b">.*>sea<.*>Birds</s);
  expect(site.filesHolding('UNSEEN')).toEqual([]);
  expect(site.messages).toEqual(['Puffin.md:4: broken link [[Gull]]']);
});

test('a note that is short for its secrets keeps its properties back', async () => {
  const site = await buildSite({
    ...VAULT,
    'a.md': '---\nreally: walrus\n---\nA baker.\n\n::: secret\nPlot\n:::',
    'b.md': '---\nfrom: See [the "SRD"](https://example.org/a_(b)?c&d), page 3\n---\n',
  });
  expect(site.filesHolding('walrus')).toEqual([]);
  expect(site.article('b.html')).toContain(
    'See <a href="https://example.org/a_(b)?c&amp;d">the &quot;SRD&quot;</a>, page 3',
  );
});

test('callouts as templates write them: lines without their >, and a rule under the title', async () => {
  const site = await buildSite({
    ...VAULT,
    'query.md':
      '> [!note]\n>> [!cards]\n>>```dataview\nLIST\n>WHERE file.name = "rule"\n>>```\n>> %%walrus%%\n\nOut',
    'table.md': '> [!infobox]\n> a | b\n--- | ---\n1 | 2\n^box\n\n![](a.docx) ![[a.pdf#height=400]]',
    'rule.md': '> [!tip] Tide\n> ---\n> Go.\n\n> [!tip] Steps\n> 2. Row.',
    'secret.md': '> [!secret]\n> ```\nwalrus\n> ```\nwalrus\n\n`dice: 1d6` `VIEW[{hp}]` `dice: 2d6`',
    'a.docx': '',
    'a.pdf': '',
  });
  const flat = (path) => site.article(path).replaceAll('\n', '');
  expect(flat('query.html')).toMatch(/"cards">.*href="rule.html".*<\/div><\/div><p>Out/);
  expect(flat('table.html')).toMatch(/<aside class="infobox" id="block-box">.*<td>2<\/td>.*<\/aside>/);
  expect(flat('table.html')).toMatch(/<a href="a.docx".*style="height:400px"/);
  expect(flat('rule.html')).toMatch(/title">Tide<\/p><hr><p>Go.*title">Steps<\/p><ol start="2">/);
  expect(site.filesHolding('walrus')).toEqual([]);
  expect(site.messages.filter((message) => message.includes('as code'))).toEqual([
    'secret.md:7: `dice: 1d6` is shown as code, since Ursa cannot run Dice Roller (the first of 2 in this file)',
    'secret.md:7: `VIEW[{hp}]` is shown as code, since Ursa cannot run Meta Bind',
  ]);
});

test('a property that is not shown gets no file published', async () => {
  const files = { 'a.md': '---\npublish: true\nmap: "[[lair.svg]]"\n---\n', 'lair.svg': SVG };
  expect((await buildSite(files, { onlyMarked: true })).has('lair.svg')).toBe(false);
});

test('headings, blocks and media, in either syntax', async () => {
  const site = await buildSite({
    ...VAULT,
    'Ada.md':
      '## Life\n\n> ## Quoted\n\n## Work\n\n### At [[Cliff|home]]\n\n[[#At Cliff home]]\n\n> [!tip] Tide\n> Go early.\n\n^dawn\n',
    'Cliff.md': '[[Ada#Life]] [x](Ada.md#life:~:text=tide)\n\n![[Ada#^dawn]]\n\n![](Ada#Work)',
    'Media.md': '![Song](a%20b.mp3) ![|300](c.mp4) ![[d.pdf#page=3]] ![](https://example.org/e.webm)',
    'a b.mp3': '',
    'c.mp4': '',
    'd.pdf': '',
  });
  expect(site.messages).toEqual([]);
  expect(site.article('Cliff.html')).toContain('>Ada &gt; Life</a>');
  expect(site.hrefs('Cliff.html')[1]).toBe('Ada.html#life:~:text=tide');
  expect(site.article('Cliff.html').match(/Tide<\/p>\s*<p>Go early/g)).toHaveLength(2);
  expect(site.read('Ada.html')).toContain('href="#work"');
  expect(site.read('Ada.html')).not.toContain('href="#quoted"');
  expect(site.article('Media.html').match(/<(?:audio|video|object|img)[^>]*>/g)).toEqual([
    '<audio controls src="a%20b.mp3">',
    '<video controls src="c.mp4" width="300">',
    expect.stringContaining('data="d.pdf#page=3"'),
    '<video controls preload="none" src="https://example.org/e.webm">',
  ]);
});

test('further addresses forward to a page, and displace nothing', async () => {
  const site = await buildSite({
    'sea/Start.md': '---\npermalink: /\n---\nHello. [beans](/old/beans)',
    'Broad Beans.md': '---\npermalink: beans\nredirect_from: [/old/beans.html, ../out, ada, sea]\n---\nSow.',
    'Ada.md': '---\npermalink: /Ada/\n---\nAda',
    'Draft.md': '---\npermalink: soon\ndraft: true\n---\n',
  });
  expect(site.article('index.html')).toContain('Hello.');
  expect(site.hrefs('index.html')).toEqual(['Broad%20Beans.html']);
  expect(site.hrefs('sea/Start.html')).toEqual(['../Broad%20Beans.html']);
  for (const path of ['beans/index.html', 'old/beans.html']) {
    expect(site.read(path)).toContain('url=../Broad%20Beans.html');
  }
  expect(site.read('Ada/index.html')).toContain('url=../Ada.html');
  expect(site.hrefs('sea/index.html')).toEqual(['Start.html']);
  expect(site.filesHolding('soon')).toEqual([]);
  expect(site.messages).toMatchInlineSnapshot(`
    [
      "Broad Beans.md:3: the address "../out" is not used: it is not a plain path within the site",
      "Broad Beans.md:3: the address "ada" is not used: Ada.md has it",
    ]
  `);
});

test('a drawing is its exported picture, and never its data', async () => {
  const files = {
    'Drawn.md': '![[Plan.excalidraw|300]] ![[Bare.excalidraw]]',
    'Plan.excalidraw.md': drawing(),
    'Plan.excalidraw.svg': SVG,
    'Bare.excalidraw.md': drawing(),
    'Draft.excalidraw.md': drawing('draft: true\n'),
    'Draft.excalidraw.svg': SVG,
  };
  const site = await buildSite(files, { json: true });
  expect(site.article('Drawn.html')).toMatch(/<img src="Plan.excalidraw.svg"[^>]* width="300"/);
  expect(site.article('Plan.excalidraw.html')).toContain('<img src="Plan.excalidraw.svg"');
  expect(site.hrefs('Drawn.html')).toEqual(['Bare.excalidraw.html']);
  expect(site.filesHolding('DRAWINGDATA')).toEqual([]);
  expect(site.has('Draft.excalidraw.svg')).toBe(false);
  expect(site.messages).toMatchInlineSnapshot(`
    [
      "Bare.excalidraw.md:1: the drawing Bare.excalidraw.md has no picture to show: turn on "Auto-export SVG" in Excalidraw (the first of 2 in 2 files)",
    ]
  `);
});

test('what cannot be shown gets one warning for its kind', async () => {
  const site = await buildSite({
    ...VAULT,
    'a.md': 'Map\n\n```leaflet\nid: a\n```\n\n```seed-chart\n```\n\n```csv\n```\n',
    'b.md': '````ad-note\n```leaflet\nid: b\n```\n````',
  });
  expect(site.messages).toMatchInlineSnapshot(`
    [
      "a.md:3: a "leaflet" block is shown as code, since Ursa cannot draw or run it (the first of 2 in 2 files)",
      "a.md:7: a "seed-chart" block is shown as code, since Ursa cannot draw or run it",
    ]
  `);
});
