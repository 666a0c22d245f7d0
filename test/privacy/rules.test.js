// The finer rules of the privacy stage, each of which no other test would miss.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listFiles, move, tidy } from '../../dist/index.js';
import { namesIn, readAudiences, warningsAboutMark } from '../../src/privacy/audiences.ts';
import { opensFor } from '../../src/privacy/fate.ts';
import { bothFilters } from '../../src/privacy/filters.ts';
import { circlesFor, readerWith } from '../../src/privacy/readers.ts';
import { buildSite, TestSite } from '../support/site.js';
import { expectFates, json, page } from './support.js';

const AUDIENCES = { audiences: { gm: 'a', party: 'b', guests: '' } };

describe('audiences', () => {
  const audiences = readAudiences(AUDIENCES, undefined, {});

  test.each([
    [{ audiences: { gm: ['a', 1] } }, 'must be in quotes'],
    [{ audiences: ['gm', 1] }, 'must name each audience'],
    [{ audiences: { 'game master': 'a' } }, 'a name of one word'],
    [{ audiences: { gm: 'a', GM: 'b' } }, 'two audiences have one name'],
    [{ secretHeadings: ['a', 1] }, 'must be a list of texts'],
  ])('%j is refused', (config, message) => {
    expect(() => readAudiences(config, undefined, {})).toThrow(message);
  });

  test('get their passwords from the environment, and --audience must name one', () => {
    expect(readAudiences({ audiences: ['gm'] }, undefined, { URSA_AUDIENCE_GM: 'a' }).all).toEqual([
      { name: 'gm', passwords: ['a'] },
    ]);
    expect(() => readAudiences(AUDIENCES, ' ', {})).toThrow('config.json has: gm, party, guests.');
    expect(() => readAudiences({}, 'gm', {})).toThrow('config.json has: none.');
  });

  test.each([
    [{ names: [], title: 'The party' }, ['gm']],
    [{ names: [], title: 'prty' }, ['prty']],
    [{ names: ['party', 'must', 'not'] }, ['party must not']],
    [{ names: ['for', 'gm'] }, ['gm', 'for gm']],
  ])('%j is for %j', (mark, names) => {
    expect(namesIn(mark, audiences)).toEqual(names);
  });

  test('a secret that reaches only some says so, unless --audience left the others out', () => {
    const warningsFor = (only) =>
      warningsAboutMark({ names: ['gm', 'guests'] }, { ...audiences, only }, 'a.md');
    expect(warningsFor(undefined)).toMatchObject([
      { message: expect.stringContaining('does not reach all') },
    ]);
    expect(warningsFor(['gm'])).toEqual([]);
  });
});

describe('keys', () => {
  const [gm, party] = [
    { audience: 'gm', passwords: ['a'] },
    { audience: 'party', passwords: ['b'] },
  ];
  const lock = { passwords: ['c', 'd'] };

  test('open a locked page only if each of their passwords does', () => {
    expect([opensFor(['c'], ['c', 'd']), opensFor(['c', 'd'], ['c'])]).toEqual([false, true]);
    const reader = readerWith([gm, lock], readAudiences(AUDIENCES, undefined, {}));
    expect([['c', 'd', 'e'], ['c'], ['a']].map(reader.opens)).toEqual([true, false, false]);
  });

  test('of two audiences may be held together, and the smaller circles come first', () => {
    expect(circlesFor([gm, party, lock], [])).toEqual([[gm], [party], [lock], [gm, party]]);
  });
});

test('two sets of filters let through only what both do', () => {
  const filters = (isOn) => ({ excluded: new Set(), whitelists: [], onlyMarked: isOn, drafts: isOn });
  for (const isOn of [true, false])
    expect(bothFilters(filters(isOn), filters(!isOn))).toMatchObject({ onlyMarked: true, drafts: false });
});

test('--exclude takes a file of the source for content, by any of its paths', async () => {
  const names = ['a.md', 'b.html', 'c.png', 'd', 'e, f.md', 'g h.md', 'i.md'];
  const options = {};
  const { warnings } = await expectFates(
    {
      ...Object.fromEntries(names.map((name) => [name === 'd' ? 'd/a.md' : name, ['withheld', 'open.md']])),
      'open.md': ['public'],
      'listed.md': ['withheld'],
      'also.md': ['withheld'],
      'page.txt': ['withheld'],
      'kept out.cfg': 'also.md',
    },
    options,
    (site) => {
      const lists = [site.writeBeside({ 'list.md': 'listed.md' }), site.writeBeside({ 'empty.txt': '' })];
      const located = [...names.slice(0, 4), 'kept out.cfg'].map((name) => join(site.source, name));
      options.exclude = [...located, ...lists, 'e, f.md', 'g\u00a0h.md', 'i.md,page.txt', 'gone'];
    },
  );
  expect(warnings).toEqual([
    expect.stringContaining('"gone" excludes nothing'),
    expect.stringContaining('list is empty'),
  ]);
});

test('an exclusion follows what was tidied in silence, and what was moved with a warning', async () => {
  const site = new TestSite({ 'My Plot.md': '', 'GM Notes/a.md': '', 'GM Notes/b.md': '' });
  const listed = () =>
    listFiles({ source: site.source, output: site.output, exclude: 'My Plot.md,GM Notes' });
  await tidy({ source: site.source, write: true });
  expect((await listed()).problems).toEqual([]);
  await move({ source: site.source, from: 'gm-notes/b.md', to: 'b.md', write: true });
  const { files, problems } = await listed();
  expect(files).toContainEqual({ file: 'b.md', fate: 'withheld', reason: 'it is excluded' });
  expect(problems).toMatchObject([{ message: expect.stringContaining('"GM Notes" has been moved') }]);
});

test('a list in config.json with one entry that is no path is refused', async () => {
  await expect(buildSite({ 'config.json': json({ exclude: ['a', 1] }) })).rejects.toThrow(
    'must be a list of paths',
  );
});

test('what lies around secrets is public only where something public leads to it', async () => {
  const { warnings } = await expectFates({
    'config.json': json({ ...AUDIENCES, audience: 'all' }),
    'open.md': ['public', page('cover: den/cover.png\nempty:', '[a](linked.html)')],
    'secret.md': ['locked', page('secret: gm', '[a](linked.html) [b](help/index.html) [c](bare)')],
    'locked.md': ['locked', page('password: x', '[a](guarded.html)')],
    'linked.html': ['public'],
    'help/index.html': ['public'],
    'bare.html': ['withheld'],
    'guarded.html': ['withheld'],
    'one.md': ['locked', page('redirect: secret.md')],
    'two.md': ['locked', page('redirect: secret.md')],
    'draft.md': ['withheld', page('redirect: secret.md\ndraft: true')],
    'den/a.md': ['locked', page('secret: gm')],
    'den/cover.png': ['public'],
    'den/deep/unused.png': ['locked'],
    'gm/config.json': json({ secret: 'gm', audience: 'gm' }),
    'gm/a.md': ['locked'],
    'gm/a.html': ['withheld'],
    'gm/a.png': ['locked'],
  });
  expect(warnings.map((text) => text.split(':')[0])).toEqual(['bare.html', 'gm/a.html', 'guarded.html']);
});

test('a page is told only of what concerns it', async () => {
  const { warnings, files } = await expectFates({
    'config.json': json({ whitelist: ['/in/'] }),
    'in/locked.md': ['locked', page('password: x')],
    'in/forwards.md': ['public', page('redirect: hidden.md')],
    'in/hidden.md': ['unlisted', page('hidden: true')],
    'in/menu.md': ['public'],
    'in/draft.md': ['withheld', page('draft: true', '%% never closed')],
    'in/docs/config.json': json({ audience: 'developers' }),
    'in/docs/a.md': ['public'],
    'in/broken/config.json': '{',
    'out/broken/config.json': '{',
    'out/faulty.md': ['withheld', page('[: a')],
    'out/a copy': ['withheld', page('draft: true')],
  });
  expect(warnings.map((text) => text.split(':')[0])).toEqual([
    'in/broken/config.json',
    'out/broken/config.json',
  ]);
  expect(
    files.filter(({ fate }) => ['locked', 'unlisted'].includes(fate)).map(({ reason }) => reason),
  ).toEqual(['it is marked as hidden', 'it has a password']);
});

test("a base among a vault's templates is only embedded, and keeps its own privacy", async () => {
  const base = 'views:\n  - type: table\n    name: All\n';
  const { site } = await expectFates({
    '.obsidian/templates.json': json({ folder: 'forms' }),
    'forms/a.md': ['withheld'],
    'forms/open.base': ['unlisted', base],
    'forms/draft.base': ['withheld', `draft: true\n${base}`],
    'forms/locked.base': ['locked', `password: x\n${base}`],
    'own.base': ['public', base],
  });
  await site.build({ search: false });
  expect([site.has('own.base.html'), site.has('forms/open.base.html')]).toEqual([true, false]);
});

test('a page that cannot be made is in no list', async () => {
  const site = await buildSite(
    { 'a.md': '', 'b.md': page('template: bad'), '.plaf/bad.handlebars': '{{nothing 1}}' },
    { search: false },
  );
  expect(site.hrefs('index.html')).toEqual(['a.html']);
});

test('a symbolic link opens neither a secret nor a file to more readers', async () => {
  const { fates } = await expectFates(
    {
      'config.json': json({ ...AUDIENCES, exclude: ['out'] }),
      'gm/config.json': json({ secret: 'gm' }),
      'gm/a.md': '',
      'out/a.png': '',
    },
    {},
    (site) => {
      symlinkSync(join(site.source, 'gm/a.md'), join(site.source, 'a.md'));
      symlinkSync(join(site.source, 'out/a.png'), join(site.source, 'a.png'));
    },
  );
  expect(fates).toMatchObject({ 'a.md': 'withheld', 'a.png': 'withheld' });
});

test('files for the host, and those that another tool keeps back, do not go by their use', async () => {
  const site = new TestSite({ 'a.md': '', 'robots.txt': '', 'mkdocs.yml': 'site_name: A' });
  const { files } = await listFiles({ source: site.source, output: site.output, onlyMarked: true });
  expect(files.find(({ file }) => file === 'robots.txt').fate).toBe('public');
  expect(files.find(({ file }) => file === 'mkdocs.yml').reason).toBe("it is MkDocs's settings");
});

test("a whitelist may name a page by the source's real path, though a link to that is built", async () => {
  const site = new TestSite({ 'a.md': '', 'b.md': '' });
  const source = join(site.folder, 'link');
  symlinkSync(site.source, source);
  const whitelist = site.writeBeside({ 'list.txt': join(site.source, 'a.md') });
  const { files } = await listFiles({ source, output: site.output, whitelist });
  expect(files.map(({ fate }) => fate)).toEqual(['public', 'withheld']);
});
