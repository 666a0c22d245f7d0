import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makePlan, move, tidy, undo } from '../../dist/index.js';
import { buildSite, TestSite } from '../support/site.js';
import { afterMove, contentOf } from './support.js';

const QUICK = { search: false };
const mv = ({ source }, from, to, options) => move({ source, from, to, write: true, ...options });
const configOf = (site) => JSON.parse(contentOf(site.source)['config.json']);

describe('the flags of the last build', () => {
  test('keep an excluded page from being moved out, also after --clean, and from being planned', async () => {
    const site = await buildSite(
      { 'gm/plot.md': 'walrusword', 'gm/b.md': '' },
      { ...QUICK, exclude: 'gm', clean: true },
    );
    await site.build({ output: join(site.folder, 'for-me'), exclude: [] });
    await expect(mv(site, 'gm/plot.md', 'plot.md')).rejects.toThrow(
      /gm.plot.md: as plot.md it becomes public, while now it is in the folder gm, which is excluded \(by --exclude.*output\)[^]*--allow-exposure/,
    );
    await expect(mv(site, 'gm', 'dm')).rejects.toThrow(/--allow-exposure/);
    const { pages } = await makePlan({ source: site.source, output: join(site.folder, 'plan.json') });
    expect(JSON.stringify(pages)).not.toContain('walrusword');
    expect(await mv(site, 'gm/plot.md', 'gm/act/plot.md')).toMatchObject({
      problems: [],
      knowsLastBuild: true,
    });
    expect((await mv(site, 'gm/b.md', 'b.md', { allowExposure: true })).problems).toHaveLength(1);
  });

  test('stop a tidy that would shift an exclusion, or admit a page to the whitelist', async () => {
    const excluded = await buildSite(
      { 'Session 1.md': 'a', 'session-1.md': 'b' },
      { ...QUICK, exclude: 'Session 1.md' },
    );
    await expect(tidy({ source: excluded.source })).rejects.toThrow(
      /Session 1.md: as session-1-2.md it becomes public/,
    );

    const listed = await buildSite({ 'gm/Class Notes.md': '', 'class-notes/a.md': '' }, QUICK);
    await listed.build({ whitelist: listed.writeBeside({ 'wl.txt': 'class-notes' }) });
    await expect(tidy({ source: listed.source })).rejects.toThrow(
      /gm.Class Notes.md: .* is not on the whitelist/,
    );
  });

  test("name lists that tidy leaves where they are, as it does a vault's templates", async () => {
    const files = {
      'My List.txt': 'gm',
      'gm/a.md': '',
      '.obsidian/templates.json': '{"folder": "My Forms"}',
      'My Forms/a.md': '',
    };
    const site = await buildSite(files, QUICK);
    await site.build({ exclude: join(site.source, 'My List.txt') });
    expect((await tidy({ source: site.source })).moved).toEqual([]);
    await expect(mv(site, 'My List.txt', 'list.txt')).rejects.toThrow(/would miss it/);
    await expect(mv(site, 'My Forms', 'forms')).rejects.toThrow(/vault's folder of templates/);
  });
});

test('an exclusion that no move knew of follows the journal, or without that keeps both namesakes out', async () => {
  const site = new TestSite(
    { 'Session 1.md': 'walrusword', 'session-1.md': '', 'gm/a.md': 'walrusword' },
    QUICK,
  );
  await tidy({ source: site.source, write: true });
  await mv(site, 'gm', 'dm');
  await mv(site, 'dm/a.md', 'dm/b.md');
  await site.build({ exclude: 'Session 1.md,gm' });
  expect([site.filesHolding('walrusword'), site.has('session-1.html')]).toEqual([[], true]);
  expect(site.messages[1]).toContain('"gm" has been moved, so dm/b.md stayed out in its place');

  site.remove('.trash');
  await site.build({ exclude: 'Session 1.md,dm' });
  expect([site.filesHolding('walrusword'), site.messages.length]).toEqual([[], 1]);
});

describe('the lists in config.json', () => {
  test('follow what they exclude, change nothing else, and come back with undo', async () => {
    const config = '{ "password": 1.10,\r\n  "Exclude": ["GM Notes", "Session 1", "old"] }';
    const files = { 'GM Notes/A b.md': '', 'Session 1.md': '', 'session-1.md': '', 'old/a.md': '' };
    const site = await buildSite({ ...files, 'config.json': config }, QUICK);
    const { links } = await tidy({ source: site.source, write: true });
    expect(links).toContainEqual({ file: 'config.json', line: 2, from: 'GM Notes', to: 'gm-notes' });
    expect(contentOf(site.source)['config.json']).toBe(
      config.replace('GM Notes', 'gm-notes').replace('Session 1', 'session-1-2.md'),
    );
    expect((await site.build()).result.pages).toBe(1);
    await undo({ source: site.source });
    expect(contentOf(site.source)['config.json']).toBe(config);
  });

  test('follow what they admit, but not a page that leaves its folder', async () => {
    const files = { 'Lore/a.md': '', 'Lore/b.md': '', 'rules.md': '', 'gm/world/c.md': '' };
    const site = await buildSite({ ...files, 'config.json': '{"whitelist": ["Lore/", "rules"]}' }, QUICK);
    await expect(mv(site, 'Lore', 'world')).rejects.toThrow(/gm.world.c.md: it becomes public/);
    await mv(site, 'Lore', 'setting');
    await mv(site, 'rules.md', 'laws.md');
    expect((await mv(site, 'setting/b.md', 'gm/')).problems[0].message).toContain('becomes withheld');
    expect(configOf(site).whitelist).toEqual(['/setting/', '/laws.md']);
    expect((await site.build()).result.pages).toBe(2);
  });

  test.each([
    ['{"exclude": "gm"}', 'gm/a.md', 'b.md'],
    ['{"exclude": ["a"]}', 'gm', 'a'],
    ['{"onlyMarked": true}', 'config.json', 'gm/config.json'],
  ])('%s is not undone by mv %s %s', async (config, from, to) => {
    const files = { 'config.json': config, 'gm/a.md': '', 'a.md': '' };
    await expect(afterMove(files, from, to)).rejects.toThrow(/--allow-exposure/);
  });
});

test.each([
  ['{"private": true}', ''],
  ['{"Publish": "no"}', ''],
  ['{"unlisted": true}', ''],
  ['{"password": "x"}', '---\ndraft: true\n---\n'],
  ['{"password": "x"}', '---\nprivate: true\n---\n'],
  ['{"unlisted": true}', '---\npassword: x\n---\n'],
])('a page does not leave a folder with %s unasked (%j)', async (config, page) => {
  await expect(afterMove({ 's/config.json': config, 's/p.md': page }, 's/p.md', 'p.md')).rejects.toThrow(
    /--allow-exposure/,
  );
});

test('a page is rewritten in its own encoding, and its title in the language of its header', async () => {
  const czech = (link) => Buffer.from(`\xe8aj [[${link}]]`, 'latin1');
  const site = await buildSite(
    {
      'cs/config.json': '{"encoding": "windows-1250"}',
      'cs/a.md': czech('\xc8aj'),
      'čaj.md': '',
      'Old, cat.md': '+++\ndraft = false\n+++\n',
      'Big, dog.md': '{\n"draft": false\n}\nText',
      'ru.md': Buffer.from('\xe4\xe0', 'latin1'),
    },
    { ...QUICK, encoding: 'cp1251' },
  );
  expect([site.messages, site.article('ru.html')]).toEqual([[], expect.stringContaining('да')]);
  expect(site.hrefs('cs/a.html')).toEqual(['../%C4%8Daj.html']);
  await tidy({ source: site.source, write: true });
  expect(contentOf(site.source)['old-cat.md']).toBe('+++\ntitle = "Old, cat"\ndraft = false\n+++\n');
  expect(contentOf(site.source)['big-dog.md']).toBe('{\n"title": "Big, dog",\n"draft": false\n}\nText');
  await mv(site, 'čaj.md', 'řeka.md');
  expect(readFileSync(join(site.source, 'cs/a.md'))).toEqual(czech('\xf8eka|\xc8aj'));
  expect((await mv(site, 'cs/a.md', 'a.md')).problems[0].message).toContain('another "encoding"');
  await expect(site.build({ encoding: 'czech' })).rejects.toThrow(/--encoding: "czech" is no encoding/);
});
