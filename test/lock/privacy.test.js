import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';

const SECRET_PAGE = (header) => `---
title: Open Title
${header}
description: walrusone
date: 2030-01-01
tags: [walrustwo]
aliases: [walrusthree]
menu-label: walrusfour
render-frontmatter: true
---
# walrusfive
## Part walrussix
walrusseven #walruseight [[walrusnine]] [walrusten](/public-page) ^block
`;

/** Asks for every variable, of its own page and of all others. */
const PRYING_TEMPLATE = `{{#*inline "all"}}{{title}}{{{content}}}{{mdcontent}}{{tags}}{{password}}{{description}}{{json properties}}{{/inline}}
{{> all}}{{json ursa}}{{#each mdFiles}}{{> all}}{{/each}}{{#each folderContent}}{{> all}}{{/each}}{{#each files}}{{> all}}{{/each}}`;

const WAYS_TO_HIDE = {
  password: (path) => ({ [path]: SECRET_PAGE('password: walruspass') }),
  list: (path) => ({ [path]: SECRET_PAGE('Password: [walruspass]') }),
  draft: (path) => ({ [path]: SECRET_PAGE('draft: true') }),
  config: (path) => ({ [path]: SECRET_PAGE(''), 'vault/config.json': '{ "password": "walruspass" }' }),
  plaf: (path) => ({ [path]: SECRET_PAGE(''), 'vault/.plaf': 'password: walruspass' }),
  hiddenFolder: (path) => ({ [path]: SECRET_PAGE(''), 'vault/config.json': '{ "hidden": true }' }),
  excluded: (path) => ({ [path]: SECRET_PAGE('') }),
};

test('no word of a locked, draft or excluded page reaches any output file', async () => {
  const scene = fc.record({
    way: fc.constantFrom(...Object.keys(WAYS_TO_HIDE)),
    name: fc.constantFrom('plot', 'deep/plot', 'index', '_header', '_footer', 'menu'),
    isPrying: fc.boolean(),
    wasPublic: fc.boolean(),
  });
  const property = fc.asyncProperty(scene, async ({ way, name, isPrying, wasPublic }) => {
    const path = `vault/${name}.md`;
    const mentions = `[[vault/${name}]] ![[vault/${name}]] ![[vault/${name}#^block]] [x](/${path}#part)`;
    const site = new TestSite(
      {
        'public-page.md': mentions,
        'footer.md': mentions,
        'vault/other.md': `---\npassword: guest\n---\n${mentions}`,
        'vault/open.md': '',
      },
      { json: true, generateSearch: true, siteUrl: 'https://example.org/' },
    );
    if (isPrying) site.write({ '.plaf/default.handlebars': PRYING_TEMPLATE });
    if (wasPublic) {
      site.write({ [path]: SECRET_PAGE('') });
      expect((await site.build()).filesHolding('walrus')).not.toEqual([]);
    }
    site.write(WAYS_TO_HIDE[way](path));
    await site.build({ exclude: way === 'excluded' ? path : undefined });
    expect(site.result.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(site.filesHolding('walrus')).toEqual([]);
  });
  const examples = Object.keys(WAYS_TO_HIDE).map((way) => [
    { way, name: 'plot', isPrying: true, wasPublic: false },
  ]);
  await fc.assert(property, {
    seed: 11,
    numRuns: Number(process.env.RUNS ?? 18),
    examples,
    endOnFailure: true,
  });
});

test("a locked page's title and path are public, and it gives no backlink", async () => {
  const site = await buildSite({ 'plot.md': SECRET_PAGE('password: x'), 'public-page.md': '' });
  expect(site.article('index.html')).toContain('<li class="page locked"><a href="plot.html">Open Title</a>');
  expect(site.read('public-page.html')).not.toContain('plot.html');
});

test('a YAML page can be locked', async () => {
  const site = await buildSite(
    { 'a.yml': 'title: Data\npassword: walruspass\nkey: walrusword' },
    { json: true },
  );
  expect(site.article('a.html')).toContain('ursa-lock');
  expect(site.filesHolding('walrus')).toEqual([]);
});

test("a locked folder's files are encrypted or withheld", async () => {
  const site = await buildSite({
    'gm/config.json': '{ "password": "x" }',
    'gm/plot.md': '![](map.svg) ![](logo.svg)',
    'gm/map.svg': '<svg>walrusword</svg>',
    'gm/logo.svg': '<svg/>',
    'gm/style.css': '',
    'gm/unused.pdf': 'walrusword',
    'gm/by-hand.html': 'walrusword',
    'a.md': '![](gm/logo.svg)',
  });
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect(site.messages).toEqual([
    'gm/by-hand.html: hand-written HTML cannot be locked, so it is not published',
    'gm/unused.pdf: not published: it is in a locked folder, and no page uses it',
  ]);
});

test('the whole site is locked by a flag or the environment, and an empty password is refused', async () => {
  const site = new TestSite({ 'a.md': 'walrusword', 'footer.md': 'walrusword', '_header.md': 'walrusword' });
  for (const [args, env] of [[['-p', 'x']], [[], { URSA_PASSWORD: 'x' }]]) {
    expect((await site.run(['notes', '--clean', ...args], env)).code).toBe(0);
    expect(site.filesHolding('walrusword')).toEqual([]);
  }
  expect(await site.run(['notes'], { URSA_PASSWORD: '' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('empty'),
  });
  await expect(site.build({ password: ' ' })).rejects.toThrow(/empty/);
});
