// A build after edits writes only what they affect, and equals a clean one.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as linking from '../../src/site/link-site.js';
import { readFiles } from '../support/files.js';
import { TestSite } from '../support/site.js';
import { openSealed } from '../support/vault.js';
import { builderTo, expectSameAsClean, propertySettings, RANKING_PLUGIN } from './support.js';

// A file saved in the same instant as a build is read again by the next, which would hide faults in what is kept.
const { now } = Date;
Date.now = () => now() + 5000;

/** As a run of the CLI, which has only the cache to go by. */
const run = (site, output = 'output') => builderTo(site, output).build({ isOnlyBuild: true });

async function builtSite(files, options) {
  const site = new TestSite(files, options);
  await run(site);
  return site;
}

const WOOD = {
  'ash.md': '# Ash\n\n## Roots\n\nTaproot.',
  'birch.md': '# Birch\n\n[[ash#Roots]]',
  'cedar.md': '# Cedar\n\n![[ash]]',
  'elm.md': '# Elm\n\n![[cedar]]',
  'fir.md': '# Fir',
};
const pagesIn = (paths) => paths.filter((path) => path.endsWith('.html')).sort();

test('new words reach the pages that embed them, and the search index', async () => {
  const site = await builtSite(WOOD);
  site.write({ 'ash.md': '# Ash\n\n## Roots\n\nShallow.' });
  const { written } = await run(site);
  expect(pagesIn(written)).toEqual(['ash.html', 'cedar.html', 'elm.html']);
  expect(site.filesHolding('shallow')).toContain('search/data/postings.js');
  expect(site.filesHolding('taproot')).toEqual([]);
});

test('a new link gives a backlink, and a lost heading a warning where it is linked to', async () => {
  const site = await builtSite(WOOD);
  site.write({ 'ash.md': '# Ash\n\n[[fir]]' });
  const { problems } = await run(site);
  expect(site.read('fir.html')).toMatch(/backlinks.*href="ash.html"/s);
  expect(problems).toMatchObject([
    { file: 'birch.md', line: 3, message: 'no heading or anchor "#Roots" in ash.md' },
  ]);
  expect((await run(site)).problems).toEqual(problems);

  site.write({ 'ash.md': WOOD['ash.md'] });
  expect((await run(site)).problems).toEqual([]);
  expect(site.read('fir.html')).not.toContain('ash.html');
});

test('a page that links into itself shows its edit, also when it gains a backlink at the same time', async () => {
  const site = await builtSite({ ...WOOD, 'fir.md': '# Fir\n\n## Cones\n\n[Above](#cones)' });
  site.write({ 'fir.md': '# Fir\n\n## Needles\n\n[Above](#needles)', 'birch.md': '# Birch\n\n[[fir]]' });
  await expectSameAsClean(site, [await run(site)]);
});

test('a new title reaches lists, backlinks and embeds', async () => {
  const site = await builtSite({ ...WOOD, 'ash.md': '# Ash\n\n## Roots\n\n[[fir]]' });
  site.write({ 'ash.md': '# Rowan\n\n## Roots\n\n[[fir]]' });
  await expectSameAsClean(site, [await run(site)]);
  expect(pagesIn(site.filesHolding('rowan'))).toEqual([
    'ash.html',
    'cedar.html',
    'elm.html',
    'fir.html',
    'index.html',
  ]);
  site.write({ 'fir.md': '# Fir\n\nTall.' });
  await expectSameAsClean(site, [await run(site)]);
});

test.each([
  ['a mark that hides it', '---\nhidden: true\n---\n'],
  ['a redirect', '---\nredirect: /ash\n---\n'],
  ['a title that a link asks for', '# Rowan'],
  ['an alias that a link asks for', '---\naliases: [ro-wan]\n---\n'],
  ['a tag that a hidden page uses', '#berry'],
])('a page can gain and lose %s', async (_, text) => {
  const site = await builtSite({
    ...WOOD,
    'fir.md': '---\nhidden: true\n---\n[[Rowan]] #berry',
    'birch.md': '[[elm]]',
  });
  for (const elm of ['Only words.', text, 'Only words.']) {
    site.write({ 'elm.md': elm });
    await expectSameAsClean(site, [await run(site)]);
  }
});

test('the page and the feed follow its front matter', async () => {
  const ash = (header) => ({ 'ash.md': `---\ndate: 2030-01-01\n${header}\n---\n${WOOD['ash.md']}` });
  const site = await builtSite({ ...WOOD, ...ash('lang: en') }, { siteUrl: 'https://example.org/' });
  site.write(ash('lang: sv'));
  await run(site);
  expect(site.read('ash.html')).toContain('lang="sv"');

  site.write(ash('description: A tall tree'));
  await run(site);
  expect(site.read('feed.xml')).toContain('<summary>A tall tree</summary>');
});

test('a page that cannot be parsed stays reported', async () => {
  const site = await builtSite({ ...WOOD, 'bad.md': '---\nbroken: [\n---\n' });
  site.write({ 'fir.md': '# Fir\n\nTall.' });
  for (const { problems } of [await run(site), await run(site)])
    expect(problems).toMatchObject([{ file: 'bad.md', severity: 'error' }]);
});

test.each([
  ['a password', '---\npassword: quince\n---\n'],
  ['a draft mark', '---\ndraft: true\n---\n'],
])('giving a page %s takes its words and its backlinks out of every file', async (_, header) => {
  const site = await builtSite({ ...WOOD, 'ash.md': '# Ash\n\nYggdrasil [[fir]]' });
  site.write({ 'ash.md': `${header}# Ash\n\nYggdrasil [[fir]]` });
  await run(site);
  expect(site.filesHolding('yggdrasil')).toEqual([]);
  expect(site.read('fir.html')).not.toContain('ash.html');
});

test('a picture of a locked folder is withdrawn with its last use', async () => {
  const files = {
    'den/config.json': '{ "password": "quince" }',
    'den/map.png': 'x',
    'den/a.md': '![[map.png]]',
  };
  const site = await builtSite(files);
  const opened = () => openSealed(site.output, ['quince']).map(([path]) => path);
  expect(opened()).toContain('den/map.png');
  site.write({ 'den/a.md': 'No map.' });
  await run(site);
  expect(opened()).not.toContain('den/map.png');
});

test.each([
  ['a redirect to its heading', { 'old.md': '---\nredirect: /ash#Roots\n---\n' }],
  ['a menu that links to its heading', { 'menu.md': '- [[ash#Roots]]' }],
  ['a favicon', { 'favicon.png': 'leaf' }],
  ["a file of the user's in place of its JSON", { 'ash.json': '{}' }],
  [
    'a template that shows every page',
    {
      'all.md': '---\ntemplate: all\n---\n',
      '.plaf/all.handlebars': '{{#each mdFiles}}{{{content}}}{{/each}}',
    },
  ],
])('a page is edited rightly in a site with %s', async (_, files) => {
  const site = await builtSite({ ...WOOD, ...files }, { json: true });
  site.write({ 'ash.md': '# Ash\n\n## Crown' });
  await expectSameAsClean(site, [await run(site)]);
});

test('locked pages keep to one salt when it is lost before an edit', async () => {
  const site = await builtSite(WOOD, { password: 'quince' });
  const saltOf = (page) => /salt\W+([\w+/=]+)/.exec(site.read(page))[1];
  const before = saltOf('fir.html');
  site.remove('.ursa/salt');
  site.write({ 'ash.md': '# Ash\n\n## Roots' });
  await run(site);
  expect(saltOf('ash.html')).not.toBe(before);
  expect(saltOf('fir.html')).toBe(saltOf('ash.html'));
});

test('a builder that is kept notices a hand edit, and what another build has added', async () => {
  const site = new TestSite({ ...WOOD, 'sketch.md': '---\ndraft: true\n---\nUnfinished' });
  const builder = builderTo(site, 'output');
  const buildAfter = (name, text) => {
    site.write({ [name]: text });
    return builder.build({ changed: [join(site.source, name)] });
  };
  await builder.build();
  site.writeBeside({ 'output/fir.html': 'My own words' });
  const { trashed } = await buildAfter('fir.md', '# Fir\n\nTall.');
  expect(readFiles(trashed.folder)).toEqual({ 'fir.html': 'My own words' });

  await site.build({ drafts: true });
  await buildAfter('yew.md', '# Yew');
  expect([site.has('yew.html'), site.has('sketch.html')]).toEqual([true, false]);

  await site.build({ drafts: true });
  await buildAfter('yew.md', '# Yew\n\nOld.');
  expect(site.has('sketch.html')).toBe(false);
});

const cacheFiles = (site, pattern) =>
  readdirSync(join(site.source, '.ursa'))
    .filter((name) => pattern.test(name))
    .map((name) => join(site.source, '.ursa', name));

test.each([
  ['a page of the output is deleted', (site) => rmSync(join(site.output, 'fir.html'))],
  ['a page of the output is changed', (site) => site.writeBeside({ 'output/fir.html': 'felled' })],
  ['the manifest is emptied', (site) => site.writeBeside({ 'output/.ursa-manifest': '' })],
  [
    'a build to another folder has seen the edit',
    async (site) => {
      site.write({ 'ash.md': '# Ash\n\n[[elm]]' });
      await run(site, 'other');
    },
  ],
  [
    'a build to another folder has left a page out',
    (site) => builderTo({ ...site, options: { exclude: ['cedar.md'] } }, 'other').build(),
  ],
])('an edit is built rightly after %s', async (_, disturb) => {
  const site = await builtSite(WOOD);
  await disturb(site);
  site.write({ 'ash.md': '# Ash\n\n[[elm]]' });
  await expectSameAsClean(site, [await run(site)]);
});

test('an edit is built rightly whichever file of the cache is damaged or out of date', async () => {
  const site = await builtSite(WOOD);
  const earlier = join(site.folder, 'earlier');
  cpSync(join(site.source, '.ursa'), earlier, { recursive: true });
  const spoilers = [
    (file) => writeFileSync(file, 'damaged'),
    (file) => cpSync(file.replace(join(site.source, '.ursa'), earlier), file),
  ];
  let edits = 0;
  for (const file of cacheFiles(site, /^(?:record|search|outputs)/)) {
    for (const spoil of spoilers) {
      spoil(file);
      site.write({ 'ash.md': `# Ash\n\nRing${++edits} [[${edits % 2 ? 'elm' : 'fir'}]]` });
      await expectSameAsClean(site, [await run(site)]);
    }
  }
  expect(edits).toBe(8);
});

test('a build that starts over, having found a page lost from the cache, lists each new file once', async () => {
  const site = await builtSite(WOOD);
  const [records] = cacheFiles(site, /^records$/);
  writeFileSync(records, readFileSync(records, 'latin1').replaceAll('<h1', '<h2'), 'latin1');
  site.write({ 'zelkova.md': '[[ash]]' });
  await expectSameAsClean(site, [await run(site)]);
});

const pick = (...values) => fc.constantFrom(...values);
const PAGES = ['ash.md', 'birch.md', 'sea/home.md', 'sea/kelp.md', 'sea.md', 'den/fox.md', 'tags/index.md'];
const name = pick('ash', 'birch', 'home', 'kelp', 'sea', 'fox', 'moved', 'nowhere', 'oak', '');
const place = pick('', '', '#Roots', '#Crown', '#^knot');
const block = fc.oneof(
  {
    arbitrary: fc.tuple(pick('', '', '!'), name, place).map(([sign, to, at]) => `${sign}[[${to}${at}]]`),
    weight: 5,
  },
  { arbitrary: pick('## Roots', '## roots {#low}', '## Crown', 'A knot. ^knot'), weight: 3 },
  pick(
    'Plain words.',
    'Other words, маяк.',
    '[go](/sea/) [up](ash.md#crown)',
    '[here](#roots)',
    '$\\broken{$',
  ),
);
const body = fc.array(block, { maxLength: 5 }).map((blocks) => blocks.join('\n\n'));
const rareBody = fc
  .tuple(body, pick('#wood', '![[leaf.png]]', '# Oak'))
  .map(([text, more]) => `${more}\n\n${text}`);
const header = fc.oneof(
  { arbitrary: fc.constant(''), weight: 2 },
  pick('password: quince', 'hidden: true', 'draft: true', 'noSearch: true', 'tags: [wood]', 'template: own'),
);
const extra = fc.oneof(
  fc.tuple(
    pick('sea/_header.md', 'footer.md', 'menu.md'),
    fc.tuple(name, place).map((to) => `[[${to.join('')}]]`),
  ),
  fc.tuple(pick('sea/_footer.md'), body),
  fc.tuple(name, place).map((to) => ['moved.md', `---\nredirect: "/${to.join('')}"\n---\n`]),
  pick(['den/config.json', '{ "password": "quince" }'], ['den/leaf.png', 'green'], ['ash.json', '{}']),
);
const property = fc.oneof(
  pick('', '', '', 'noHeader: true', 'render-frontmatter: true', 'date: 2030-01-01'),
  pick('title: Oak', 'title: Yew', 'title: Nowhere', 'aliases: [Yew]', 'aliases: [nowhere]'),
  pick('rank: 1', 'rank: 2', 'rank: 3'),
  pick('menu-label: Aaa', 'menu-sort-as: zzz', 'categories: [wood]', 'categories: [Wood]'),
);
/** Most keep the front matter that the page has, as most real ones do. */
const edit = fc.record({
  page: fc.nat(PAGES.length - 1),
  text: fc.oneof({ arbitrary: body, weight: 30 }, rareBody),
  line: fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, property),
});
const history = fc.record({
  pages: fc.array(fc.record({ header, text: body }), { minLength: PAGES.length, maxLength: PAGES.length }),
  extras: fc.array(extra, { maxLength: 4 }),
  saves: fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 6, maxLength: 6 }),
});

async function replay({ pages, extras, saves }) {
  const lines = PAGES.map(() => '');
  const fileOf = ({ page, text, line = lines[page] }) => {
    lines[page] = line;
    return [PAGES[page], `---\n${pages[page].header}\n${line}\n---\n${text}`];
  };
  const files = Object.fromEntries([...pages.map(({ text }, page) => fileOf({ page, text })), ...extras]);
  files['.plaf/own.handlebars'] = '{{{content}}}{{mdcontent}}{{{ursa.staticMenu}}}';
  const site = await builtSite(files, {
    plugins: [RANKING_PLUGIN],
    json: true,
    generateSearch: true,
    siteUrl: 'https://example.org/',
  });
  const live = builderTo(site, 'live');
  await live.build();

  for (const edits of saves) {
    site.write(Object.fromEntries(edits.map(fileOf)));
    const changed = edits.map(({ page }) => join(site.source, PAGES[page]));
    await expectSameAsClean(site, [await run(site), await live.build({ changed })]);
  }
}

test('after any edits to pages, a build equals a clean one', async () => {
  await fc.assert(fc.asyncProperty(history, replay), propertySettings(3, 6));
});

test('while a site is served, an edit that leaves the facts equal keeps its graph', async () => {
  const site = new TestSite(WOOD);
  const live = builderTo(site, 'output');
  await live.build();
  const links = vi.spyOn(linking, 'linkSite');
  const save = (text) => {
    site.write({ 'ash.md': text });
    return live.build({ changed: [join(site.source, 'ash.md')] });
  };
  expect(pagesIn((await save('# Ash\n\n## Roots\n\nShallow.')).written)).toEqual([
    'ash.html',
    'cedar.html',
    'elm.html',
  ]);
  expect(links).not.toHaveBeenCalled();
  await save('# Ash\n\n## Crown');
  expect(links).toHaveBeenCalledOnce();
});
