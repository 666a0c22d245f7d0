import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serve } from '../../dist/index.js';
import { preloading } from '../support/cli.js';
import { TestSite } from '../support/site.js';

function siteWith(files, plugins) {
  const site = new TestSite(files);
  site.options = { meta: join(site.folder, 'meta') };
  site.setPlugins = (texts) => {
    for (const [name, text] of Object.entries(texts)) site.writeBeside({ [`meta/plugins/${name}`]: text });
  };
  site.setPlugins(plugins);
  return site;
}

const shouting = (ending) => `export default { markdown(md) {
  md.core.ruler.before('block', 'shout', (state) => void (state.src = state.src.replaceAll('!', '${ending}')));
} };`;

test('a plugin is shown the public pages and no others, and pages can link to its files', async () => {
  const site = siteWith(
    {
      'a.md': '---\ntags: [wood]\nrank: 2\n---\n[[b b]] [[den]] [[draft]] [all](all.json)',
      'b b.md': '# Birch',
      'den.md': '---\npassword: walrusword\n---\nwalrusword [[a]]',
      'draft.md': '---\ndraft: true\n---\nwalrusword [[a]]',
      'unlisted.md': '---\nhidden: true\n---\n[[a]]',
    },
    {
      'all.mjs': `const seen = [];
        export default {
          body: (html, page) => (seen.push(html), html + seen.filter((text) => /walrus/.test(text))),
          files: (site) => ({ 'all.json': JSON.stringify(site.pages) }),
        };`,
    },
  );
  await site.build();
  expect(JSON.parse(site.read('all.json'))).toEqual([
    {
      path: 'a.md',
      url: 'a.html',
      title: 'A',
      tags: ['wood'],
      properties: { tags: ['wood'], rank: 2 },
      links: ['b b.md'],
      backlinks: [],
    },
    {
      path: 'b b.md',
      url: 'b%20b.html',
      title: 'Birch',
      tags: [],
      properties: {},
      links: [],
      backlinks: ['a.md'],
    },
  ]);
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect(site.messages).toEqual(['a.md:5: broken link [[draft]]: draft.md is a draft']);
});

test('a changed plugin rebuilds what it touched, and a removed one leaves no trace', async () => {
  const site = siteWith({ 'a.md': 'Hi!', 'b.md': 'Quiet.' }, { 'shout.js': shouting(' [[b]]') });
  expect((await site.build()).hrefs('a.html')).toEqual(['b.html']);
  site.setPlugins({ 'shout.js': shouting(' [[b]]?') });
  expect((await site.build()).result.written.filter((path) => path.endsWith('.html'))).toEqual(['a.html']);
  expect((await site.build({ meta: undefined })).article('a.html')).toContain('<p>Hi!</p>');
});

test('markdown() runs in the workers too, with what it imports', async () => {
  const pages = Array.from({ length: 70 }, (_, at) => [`p${at}.md`, `Hi!\n\n${'word '.repeat(3200)}`]);
  const site = siteWith(Object.fromEntries(pages), {
    'shout.mjs': "export { default } from './lib/shout.mjs';",
    'lib/shout.mjs': shouting('¡'),
  });
  const args = ['notes', '--no-search', '--meta', site.options.meta];
  await site.run(args, { NODE_OPTIONS: preloading('parse-in-workers.cjs') });
  expect(site.filesHolding('Hi¡')).toHaveLength(70);
});

test('a plugin that is changed while the site is served takes effect', async () => {
  const signing = (name) => `export default { body: (html) => html + '<p>${name}</p>' };`;
  const site = siteWith({ 'a.md': 'Hi' }, { 'sign.js': signing('Ash') });
  const server = await serve({ ...site.options, source: site.source, output: site.output, port: 0 });
  try {
    site.setPlugins({ 'sign.js': signing('Elm') });
    await expect.poll(() => site.article('a.html'), { timeout: 30_000 }).toContain('<p>Elm</p>');
  } finally {
    await server.close();
  }
});

test.each([
  [
    'body(html, page) { if (page.title === "A") throw new Error("no"); return html; }',
    /^a\.md: the plugin \S*bad\.js failed: no; it is withheld$/,
    false,
  ],
  [
    'body(html, page) { if (page.title !== "A") return html; }',
    /^a\.md: the plugin \S*bad\.js failed: body\(\) must return/,
    false,
  ],
  ['files: () => ({ "../x.txt": "" })', /bad\.js: "\.\.\/x\.txt" is not a file of the site/, true],
  ['files: () => ({ ".git/config": "" })', /bad\.js: "\.git\/config" is not a file of the site/, true],
  ['files(site) { site.pages[0].title = "X"; }', /bad\.js: .*read only/, true],
  ['files: () => ({ "a.html": "" })', /bad\.js: its file a\.html is left out/, true],
])('a failing plugin is named, and the rest is built: %s', async (hook, message, hasPage) => {
  const site = siteWith({ 'a.md': 'Hi', 'b.md': 'Ho' }, { 'bad.js': `export default { ${hook} };` });
  for (const _ of ['first', 'again'])
    expect((await site.build()).messages, _).toEqual([expect.stringMatching(message)]);
  expect([site.has('a.html'), site.has('b.html')]).toEqual([hasPage, true]);
});

test('a rule that throws is told with its plugin', async () => {
  const rule =
    "md.core.ruler.push('bad', (state) => { if (state.src.includes('Hi')) throw new Error('no'); })";
  const site = siteWith(
    { 'a.md': 'Hi', 'b.md': 'Ho' },
    { 'bad.js': `export default { markdown(md) { ${rule}; } };` },
  );
  expect((await site.build()).messages).toEqual([expect.stringMatching(/^a\.md: .*plugin \S*bad\.js/)]);
  expect(site.has('b.html')).toBe(true);
});

test.each(['export default {', 'export default { bodie() {} };'])(
  'nothing is built without a plugin that cannot be loaded: %s',
  async (text) => {
    const site = siteWith({ 'a.md': 'Hi' }, { 'bad.js': text });
    await expect(site.build()).rejects.toThrow(/bad\.js: this plugin cannot be loaded/);
    expect(site.has('a.html')).toBe(false);
  },
);

test('a failure that is not the fault of the page is not cached', async () => {
  const text =
    "export default { markdown(md) { md.core.ruler.push('needs', () => globalThis.ursaTestPackage.use()); } };";
  const site = siteWith({ 'a.md': 'Hi' }, { 'needs.js': text });
  expect((await site.build()).has('a.html')).toBe(false);
  globalThis.ursaTestPackage = { use() {} };
  expect((await site.build()).messages).toEqual([]);
  expect(site.has('a.html')).toBe(true);
});
