import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';
import { expectFates, json, page } from './support.js';

test('a page gets its fate from its own keys, and the build follows it', async () => {
  const { site, warnings } = await expectFates({
    'open.md': ['public', page('status: draft')],
    'draft.md': ['withheld', page('publish: no', 'walrusword')],
    'private.md': ['withheld', page('private: true', 'walrusword')],
    'overridden.md': ['public', page('private: true\npublish: true')],
    'unlisted.md': ['unlisted', page('dg-hide: true')],
    'locked.md': ['locked', '+++\npassword = "walruspass"\n+++\nwalrusword'],
    'locked-unlisted.md': ['locked', page('password: walruspass\nhidden: true')],
    'forwards.md': ['locked', page('password: walruspass\nredirect: https://walrus.example')],
    'menu.md': ['withheld', page('password: walruspass', '- walrusword')],
    'faulty.md': ['withheld', page('draft: flase', 'walrusword')],
    'copy of locked': ['withheld', page('password: walruspass')],
    'a.md.bak': ['withheld', 'walrusword'],
  });
  expect(warnings.map((text) => text.slice(0, 48))).toEqual([
    'copy of locked: its front matter asks for privac',
    'faulty.md: "draft" must be true or false; the pa',
    'forwards.md: a locked page does not forward: tha',
    'menu.md: a menu cannot be locked, so the generat',
    'private.md: not published, because of "private: ',
  ]);
  await site.build({ siteUrl: 'https://example.org/' });
  expect(site.filesHolding('walrus')).toEqual([]);
  expect(site.hrefs('index.html').sort()).toEqual([
    'forwards.html',
    'locked.html',
    'open.html',
    'overridden.html',
  ]);
  expect(site.filesHolding('unlisted.html').filter((path) => !path.endsWith('unlisted.html'))).toEqual([]);
});

test("a folder's settings hold for all below it", async () => {
  const closed = {
    a: { hidden: true },
    b: { draft: 'yes' },
    c: { Private: true },
    d: { exclude: ['x'] },
    e: { onlyMarked: true },
    f: { whitelist: ['x'] },
  };
  const { site, warnings } = await expectFates({
    ...Object.fromEntries(
      Object.entries(closed).flatMap(([folder, settings]) => [
        [`${folder}/config.json`, json(settings)],
        [`${folder}/deep/page.md`, ['withheld', page('publish: true')]],
        [`${folder}/deep/map.png`, ['withheld']],
      ]),
    ),
    'a/broken.md': ['withheld', page('[: a')],
    'a/broken/config.json': '{',
    'broken/config.json': '{',
    'broken/deep/page.md': ['withheld'],
    'misnamed/config.yml': 'title: A\npassword: x',
    'misnamed/page.md': ['withheld'],
    'server/config.yml': ['locked', 'port: 80\npassword: x'],
    'server/page.md': ['public'],
    'quiet/config.json': json({ unlisted: true }),
    'quiet/deep/page.md': ['unlisted'],
    'quiet/deep/by-hand.html': ['unlisted'],
    'gm/config.json': json({ password: 'x' }),
    'gm/deep/page.md': ['locked'],
    'gm/deep/by-hand.html': ['withheld'],
    '.obsidian/templates.json': json({ folder: 'forms' }),
    'Forms/page.md': ['withheld'],
    'logseq/bak/page.md': ['withheld'],
  });
  const told = [
    'broken/config.json',
    'c/config.json',
    'd/config.json',
    'e/config.json',
    'f/config.json',
    'gm/deep/by-hand.html',
    'misnamed/config.yml',
  ];
  expect(warnings.map((text) => text.split(':')[0])).toEqual(told);
  expect((await site.build({ search: false })).hrefs('index.html')).toEqual([
    'gm/index.html',
    'server/index.html',
  ]);
});

test('--drafts publishes drafts and nothing else, and a site password locks every page', async () => {
  const files = { 'b/config.json': json({ draft: true }), 'p.md': ['withheld', page('private: true')] };
  await expectFates(
    { ...files, 'a.md': ['public', page('draft: true')], 'b/a.md': ['public'] },
    { drafts: true },
  );
  await expectFates(
    {
      ...files,
      'c/a.md': ['locked'],
      'a.html': ['withheld'],
      robots: ['withheld'],
      'robots.txt': ['public'],
    },
    { password: 'x' },
  );
});

test('a file is withheld if only unpublished pages use it', async () => {
  const { warnings } = await expectFates({
    'config.json': json({ exclude: ['GM'], icon: 'icon.png' }),
    'draft.md': [
      'withheld',
      page(
        'draft: true\nbanner: "[[banner.png]]"',
        '![[map.png]] ![](shared.png) ![](cover.png) ![](hand.png) ![](icon.png) ![](paper.png) ![](vault.png) ![](favicon.png) [a](a.html) [c](robots.txt)',
      ),
    ],
    'faulty.md': ['withheld', page('a: b: c', '![](faulty.png)')],
    'gm/by-hand.html': ['withheld', '<img src="../by-hand.png">'],
    'gm/style.css': ['withheld', 'a { background: url(../styled.png) }'],
    ...Object.fromEntries(
      ['map', 'banner', 'faulty', 'by-hand', 'styled'].map((name) => [`${name}.png`, ['withheld']]),
    ),
    'open.md': ['public', page('cover: cover.png', '![](shared.png) ![](gm/own.png)')],
    'gm/own.png': ['withheld'],
    'locked.md': ['locked', page('password: x', '![](vault.png) ![](shared.png)')],
    'b.html': ['public', '<img src="hand.png">'],
    'style.css': ['public', 'a { background: url(paper.png) }'],
    'a.html': ['public'],
    'robots.txt': ['public'],
    'vault.png': ['locked'],
    ...Object.fromEntries(
      ['shared', 'cover', 'hand', 'icon', 'paper', 'favicon', 'unused'].map((name) => [
        `${name}.png`,
        ['public'],
      ]),
    ),
  });
  expect(warnings.filter((text) => text.includes('.png'))).toEqual([]);
});

test.each([
  ['a flag', { onlyMarked: true }, {}],
  ['config.json', {}, { OnlyMarked: 'yes' }],
])('with onlyMarked from %s, only marked pages and their files are published', async (_, options, config) => {
  await expectFates(
    {
      'config.json': json(config),
      'a/one.md': ['public', page('publish: true', '![[used.png]]')],
      'a/config.json': json({ icon: 'icon.png' }),
      'a/style.css': ['public', 'a { background: url(paper.png) }'],
      'a/script.js': ['public'],
      'two.md': ['public', page('dg-publish: true')],
      'b/unmarked.md': ['withheld', page('published: true')],
      'b/config.json': json({ icon: 'icon.png' }),
      ...Object.fromEntries(
        ['used.png', 'a/icon.png', 'a/paper.png', 'favicon.ico', 'CNAME'].map((path) => [path, ['public']]),
      ),
      ...Object.fromEntries(
        ['unused.png', 'b/icon.png', 'b/style.css', 'by-hand.html'].map((path) => [path, ['withheld']]),
      ),
    },
    options,
  );
});

describe('the lists in config.json', () => {
  test('hold together with the flags, and are shown to no template', async () => {
    const options = { exclude: 'sea/c.md' };
    const { site } = await expectFates(
      {
        'config.json': json({ exclude: 'sea/walrus', whitelist: ['/sea/', 'walrus-cove', 'hill'] }),
        '.plaf/default.handlebars': '{{json this}}',
        'sea/a.md': ['public', '[[used.pdf]]'],
        'sea/walrus.md': ['withheld'],
        'sea/c.md': ['withheld'],
        'hill/a.md': ['withheld'],
        'town/a.md': ['withheld', page('[: a')],
        'town/by-hand.html': ['withheld'],
        'town/used.pdf': ['public'],
        'town/unused.png': ['withheld'],
      },
      options,
      (site) => (options.whitelist = site.writeBeside({ 'list.txt': 'sea/\ntown/' })),
    );
    await site.build(options);
    expect([site.messages, site.filesHolding('walrus')]).toEqual([[], []]);
  });

  test.each([{ exclude: [1] }, { exclude: { gm: true } }, { whitelist: [] }, { exclude: ['*.pdf'] }])(
    'refuse %j',
    async (config) => {
      await expect(buildSite({ 'config.json': json(config), 'a.md': '' })).rejects.toThrow(/^config.json: /);
    },
  );
});

test('a symbolic link opens nothing to more readers', async () => {
  const targets = { excluded: 'in/gm/a.md', locked: 'in/vault/a.md', unwanted: 'out/a.md', open: 'in/a.md' };
  const { fates } = await expectFates(
    {
      'config.json': json({ exclude: ['in/gm/a.md'], whitelist: ['/in/'] }),
      'in/vault/config.json': json({ password: 'x' }),
    },
    {},
    (site) => {
      for (const [name, target] of Object.entries(targets)) {
        site.write({ [target]: '' });
        symlinkSync(join(site.source, target), join(site.source, `in/${name}.md`));
      }
    },
  );
  expect(Object.keys(targets).map((name) => fates[`in/${name}.md`])).toEqual([
    'withheld',
    'withheld',
    'withheld',
    'public',
  ]);
});

test('--list writes nothing, and gives reasons', async () => {
  const site = new TestSite({ 'a.md': '', 'b.md': page('draft: true') });
  const { code, stdout } = await site.run(['generate', 'notes', '--list', '--format', 'json', '--clean']);
  expect([code, JSON.parse(stdout).files[1]]).toEqual([
    0,
    { file: 'b.md', fate: 'withheld', reason: 'it is a draft' },
  ]);
  expect([existsSync(site.output), existsSync(join(site.source, '.ursa'))]).toEqual([false, false]);
});

test('a forgotten flag names the pages that became public unchanged, once', async () => {
  const files = {
    'gm/a.md': '',
    'gm/b.html': '',
    'gm/edited.md': '',
    'gm/own.md': page('draft: true'),
    'c.md': '',
  };
  const site = await buildSite(files, { search: false });
  const exposed = () => site.result.problems.filter((problem) => problem.isExposure).map(({ file }) => file);
  await site.build({ exclude: 'gm' });
  await site.build({ output: join(site.folder, 'for-me') });
  expect(exposed()).toEqual([]);

  site.write({ 'gm/edited.md': 'Ready' });
  await site.build({ clean: true });
  expect(exposed()).toEqual(['gm/a.md', 'gm/b.html']);
  await site.build();
  expect(exposed()).toEqual([]);

  await site.build({ password: 'x' });
  const { stderr } = await site.run(['notes', '--no-search']);
  expect(stderr).toMatch(/!{72}\nc.md: this page is now PUBLIC.*locked[^]*URSA_PASSWORD/);
});

test('a file of a locked page stays public where a hand-written page shows it too', async () => {
  const { warnings } = await expectFates({
    'locked.md': [
      'locked',
      page('password: x', '![[both.png]] ![[styled.png]] ![[own.png]] ![[gm.png]] [a](own.css)'),
    ],
    'index.html': [
      'public',
      '<link rel="stylesheet" href="hand.css"><img src="both.png"><img src="gm/gm.png">',
    ],
    'hand.css': ['public', 'a { background: url(styled.png) }'],
    'own.css': ['locked', 'a { background: url(own.png) }'],
    'both.png': ['public'],
    'styled.png': ['public'],
    'own.png': ['locked'],
    'gm/config.json': json({ password: 'x' }),
    'gm/gm.png': ['locked'],
  });
  expect(warnings).toEqual(['gm/gm.png: it is locked with locked.md, so index.html cannot show it']);
});
