import { rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFiles } from '../support/files.js';
import { buildSite, TestSite } from '../support/site.js';
import { stones } from './support.js';

const URSA_TEMPLATE = { 'theme/templates/default-template/index.html': '<nav>${menu}</nav>${body}' };

function menuData(site) {
  return site.files().filter((path) => path.startsWith('public/menu/'));
}

/** The pages that a reader without JavaScript can get to, by links alone. */
function reachedFrom(site, start) {
  const reached = new Set([start]);
  for (const path of reached) {
    for (const [, href] of site.read(path).matchAll(/<a [^>]*?href="([^"#]+)"/g)) {
      const target = posix.join(posix.dirname(path), decodeURIComponent(href));
      if (site.has(target)) reached.add(target);
    }
  }
  return [...reached];
}

function staticMenu(site, path) {
  const rows = site.read(path).matchAll(/<li[^>]*><(?:a href="([^"]*)"([^>]*)|span)>([^<]*)/g);
  return Array.from(
    rows,
    ([, href, state, label]) => `${label}${href ? ` ${href}` : ''}${state ? ' *' : ''}`,
  );
}

test('hidden, draft and excluded pages are in no menu, not even a hand-written one', async () => {
  const site = await buildSite(
    {
      'open.md': '',
      'quiet.md': '---\nhidden: true\n---',
      'moved.md': '---\nredirect: open\n---',
      'sketch.md': '---\ndraft: true\n---',
      'old/relic.md': '',
      'attic/.plaf': 'hidden: true',
      'attic/trunk.md': '',
      'shed/spade.md': '',
      'shed/menu.md': '- [[Sketch]]\n- [Relic](/old/relic.md)\n  - [[Spade]]',
    },
    { exclude: 'old' },
  );
  const data = menuData(site).map((path) => site.read(path));
  expect(data.join()).toMatch(/Open.*Spade|Spade.*Open/s);
  expect(data.join()).not.toMatch(/quiet|moved|sketch|relic|attic|trunk/i);
  for (const [, script] of site.read('attic/trunk.html').matchAll(/src="\.\.\/(public\/menu[^"]*)"/g)) {
    expect(menuData(site)).toContain(script);
  }
});

test('a new page in a long folder rewrites a handful of files, and no page holds the list', async () => {
  const site = await buildSite({ 'beach/index.md': 'Sand.', ...stones('beach/', 600) }, { search: false });
  const before = readFiles(site.output);
  site.write({ 'beach/stone-300b.md': '' });
  await site.build();
  const changed = Object.entries(readFiles(site.output)).filter(([path, text]) => before[path] !== text);
  // Among them are the pages before and after it.
  expect(changed.length).toBeLessThanOrEqual(7);
  expect(site.read('beach/stone-7.html')).not.toContain('Stone 9');
  expect(Math.max(...menuData(site).map((path) => site.read(path).split('"label"').length))).toBeLessThan(
    300,
  );
});

test.each([
  ['a front page that links nothing', { 'index.md': 'Hello.' }],
  ['a hand-written front page', { 'index.html': '<p>Hello.</p>' }],
  ['no front page', { '.plaf': 'skipIndexing: true' }],
])('without JavaScript every page can be reached, given %s', async (_, front) => {
  const pages = [
    'own/a',
    'own/deep/b',
    'hand/c',
    'bare/d',
    'bare/hand/e',
    'boats',
    'boats/f',
    'moved/g',
    'shut/h',
  ];
  const site = await buildSite({
    ...front,
    ...Object.fromEntries(pages.map((path) => [`${path}.md`, '#mark'])),
    'own/index.md': 'No links here.',
    'hand/index.html': 'By hand.',
    'bare/.plaf': 'skipIndexing: true',
    'bare/hand/index.html': 'By hand.',
    'moved/index.md': '---\nredirect: /boats\n---',
    'shut/index.md': '---\npassword: quince\n---\nShut.',
    'lone.md': '',
  });
  // Tag pages list everything here, so the way must be found without them.
  rmSync(join(site.output, 'tags/mark.html'));
  const wanted = [...pages.map((path) => `${path}.html`), 'tags/index.html'];
  expect(reachedFrom(site, 'lone.html')).toEqual(expect.arrayContaining(wanted));
  expect(site.article('own/index.html')).not.toContain('<a');
});

test('${menu} is plain HTML, opened at the page and cut short', async () => {
  const site = new TestSite({
    'a & b.md': '',
    'hill/cairn.md': '',
    ...stones('beach/', 80),
    'shed/menu.md': '- Tools\n  - [Spade](spade)\n- {menu}',
    'shed/spade.md': '',
  });
  site.writeBeside(URSA_TEMPLATE);
  await site.build({ meta: join(site.folder, 'theme') });
  const rows = staticMenu(site, 'beach/stone-70.html');
  expect(rows.slice(0, 2)).toEqual(['Beach ../beach/index.html', 'Stone 1 ../beach/stone-1.html']);
  expect(rows.slice(51)).toEqual([
    'Stone 70 ../beach/stone-70.html *',
    '29 more… ../beach/index.html',
    'Hill ../hill/index.html',
    'Shed ../shed/index.html',
    'A &amp; B ../a%20%26%20b.html',
  ]);
  const spade = 'Spade ../shed/spade.html *';
  expect(staticMenu(site, 'shed/spade.html')).toEqual(['Tools', spade, spade]);
});

test('after any change to what menus show, an incremental build equals a clean one', async () => {
  const pick = (...values) => fc.constantFrom(...values);
  const header = pick(
    '',
    'menu-label: Zed',
    'menu-sort-as: a',
    'hidden: true',
    'redirect: /',
    'tags: [t]',
    'template: old',
  );
  const page = fc.tuple(
    pick(
      'sea.md',
      'sea/index.md',
      'sea/cove.md',
      'sea/cove/eel.md',
      'sea/cove/index.md',
      'index.md',
      'ash.md',
    ),
    header.map((line) => `---\n${line}\n---\nText.`),
  );
  const settings = pick(
    '{ "icon": "/dot.png" }',
    '{ "label": "Named" }',
    '{ "openMenuItems": ["sea/cove"] }',
  );
  const change = fc.oneof(
    { arbitrary: page, weight: 3 },
    fc.tuple(pick('config.json', 'sea/config.json', 'sea/cove/config.json'), settings),
    fc.tuple(pick('menu.md', 'sea/menu.md'), pick('- [[eel]]', '- [[ash]]\n- {menu}')),
    fc.tuple(pick('dot.png', 'favicon.ico', 'index.html', 'sea/index.html'), pick('x')),
    fc.tuple(pick('sea/.plaf', 'sea/cove/.plaf'), pick('hidden: true', 'skipIndexing: true')),
  );
  const history = fc.array(fc.tuple(change, fc.nat(3)), { minLength: 12, maxLength: 12 });
  const property = fc.asyncProperty(history, async (steps) => {
    const site = new TestSite({ 'sea/crab.md': '', 'far.md': '---\ntemplate: old\n---' }, { search: false });
    site.writeBeside({ 'theme/templates/old/index.html': '${menu}${body}' });
    site.options.meta = join(site.folder, 'theme');
    for (const [index, [[path, text], fate]] of steps.entries()) {
      if (fate === 0) rmSync(join(site.source, path), { force: true });
      else site.write({ [path]: text });
      await site.build();
      await site.build({ output: join(site.folder, `fresh-${index}`) });
      expect(readFiles(site.output)).toEqual(readFiles(join(site.folder, `fresh-${index}`)));
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 3),
    numRuns: Number(process.env.RUNS ?? 3),
    endOnFailure: true,
  });
});
