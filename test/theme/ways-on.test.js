import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { plainPicture } from '../pictures/support.js';
import { buildSite, TestSite } from '../support/site.js';

const page = (header, text = '') => `---\n${header}\n---\n${text}`;

/** The pages that a reader reaches by `next`, or by `prev`. */
function walk(site, from, rel) {
  const href = new RegExp(`<a rel="${rel}" href="([^"]*)"`).exec(site.read(from))?.[1];
  const to = href && new URL(href, `file:///${from}`).pathname.slice(1);
  return to ? [from, ...walk(site, to, rel)] : [from];
}

function tagsOf(site, path) {
  const tags = site.read(path).matchAll(/<meta \w+="(og:\w+|twitter:\w+|description)" content="([^"]*)"/g);
  return Object.fromEntries(Array.from(tags, ([, name, content]) => [name, content]));
}

function recentChanges(site) {
  return Array.from(
    site.article('recent-changes.html').matchAll(/datetime="([^"]*)|href="([^"]*)/g),
    ([, day, url]) => day ?? url,
  );
}

test('previous and next follow the menu, written or not, and pass over what it does not show', async () => {
  const site = await buildSite({
    'index.md': '',
    'zebra.md': page('menu-sort-as: a'),
    'bee.md': '',
    'hidden.md': page('hidden: true'),
    'moved.md': page('redirect: bee.md'),
    'boats.md': '',
    'aye.md': page('password: x'),
    'boats/punt.md': '',
    'rules/menu.md': '- [Home](/)\n- [[two]]\n  - [[one]]\n- [[two]]',
    'rules/one.md': '',
    'rules/two.md': '',
    'rules/unnamed.md': '',
  });
  const order = ['index', 'boats', 'boats/punt', 'rules/two', 'rules/one', 'zebra', 'bee'].map(
    (name) => `${name}.html`,
  );
  expect(walk(site, 'index.html', 'next')).toEqual(order);
  expect(walk(site, 'bee.html', 'prev')).toEqual(order.toReversed());
  expect(walk(site, 'aye.html', 'next')).toEqual(['aye.html', 'bee.html']);
  for (const path of ['hidden.html', 'rules/unnamed.html'])
    expect(site.read(path)).not.toContain('page-turn');

  site.write({ 'boats/raft.md': '' });
  await site.build();
  const rewritten = site.result.written.filter((path) => path.endsWith('.html'));
  expect(rewritten.sort()).toEqual([
    'boats.html',
    'boats/index.html',
    'boats/punt.html',
    'boats/raft.html',
    'rules/two.html',
  ]);
});

test('recent changes go by front matter, or else by git, and name only public pages', async () => {
  const site = new TestSite({
    'old.md': 'Old.',
    'café.md': 'New.',
    'told.md': page('date: 2020-01-01\nupdated: 2031-02-02'),
  });
  const git = (...args) =>
    execFileSync('git', ['-C', site.folder, '-c', 'user.name=A', '-c', 'user.email=a@example.org', ...args], {
      stdio: 'pipe',
    });
  const commit = (date) =>
    git('add', 'notes') && git('commit', '--no-gpg-sign', '-m', 'Edit', '--date', date);
  git('init');
  commit('2031-01-01T12:00:00Z');
  site.write({
    'café.md': 'Newer.',
    'locked.md': page('password: x\ndate: 2031-05-05'),
    'hidden.md': page('hidden: true'),
    'draft.md': page('draft: true'),
  });
  await site.build();
  expect(recentChanges(site)).toEqual([
    '2031-02-02',
    'told.html',
    '2031-01-01',
    'caf%C3%A9.html',
    'old.html',
  ]);
  expect(site.read('old.html')).toContain('<a href="recent-changes.html">');

  commit('2031-03-03T23:30:00-08:00');
  await site.build();
  expect(recentChanges(site)).toEqual([
    '2031-03-03',
    'caf%C3%A9.html',
    '2031-02-02',
    'told.html',
    '2031-01-01',
    'old.html',
  ]);
  // The second is the list for readers with the password, which has their page too.
  expect(site.result.written).toEqual(['recent-changes.html', expect.stringContaining('sealed/')]);

  git('clone', '--depth=1', pathToFileURL(site.folder).href, 'shallow');
  await site.build({ source: join(site.folder, 'shallow/notes') });
  expect(recentChanges(site)).toEqual(['2031-02-02', 'told.html']);
});

test('editUrl leads to the file of each page that is not locked', async () => {
  const site = await buildSite({
    'config.json': '{ "editUrl": "https://example.org/edit/main" }',
    'a b/c&d.md': '',
    'locked.md': page('password: x'),
  });
  const editUrl = (path) => /class="edit-link" href="([^"]*)"/.exec(site.read(path))?.[1];
  expect(['a b/c&d.html', 'a b/index.html', 'locked.html'].map(editUrl)).toEqual([
    'https://example.org/edit/main/a%20b/c%26d.md',
    undefined,
    undefined,
  ]);
  expect(site.has('recent-changes.html')).toBe(false);

  site.write({ 'config.json': '{ "editUrl": "javascript://%0aalert(1)" }' });
  await site.build();
  expect(editUrl('a b/c&d.html')).toBeUndefined();
  expect(site.messages).toEqual([expect.stringMatching(/^config.json: editUrl must be a full address/)]);
});

test('Open Graph tags fall back to the first words and picture of a public page', async () => {
  const pictures = '![[icon.png]] ![[a map.png]]\n\n';
  const site = await buildSite(
    {
      'icon.png': await plainPicture(20, 20).png().toBuffer(),
      'a map.png': await plainPicture(300, 200).png().toBuffer(),
      'index.md': `${pictures}<table><tr><td><p>Boxed</p></td></tr></table>\n\nBeans *like* <b>"cold"</b> & wet.[^1]\n\n[^1]: Note`,
      'long.md': 'Twelve words. '.repeat(40),
      'named.md': page('description: About peas\ncover: "[[icon.png]]"', `${pictures}Peas.`),
      'locked.md': page('password: x\ndescription: Treasure\nimage: icon.png', `${pictures}Treasure`),
      'hidden.md': page('hidden: true', `${pictures}Quiet`),
    },
    { siteUrl: 'https://example.org/wiki', name: 'Plot' },
  );
  const words = 'Beans like &quot;cold&quot; &amp; wet.';
  expect(tagsOf(site, 'index.html')).toEqual({
    description: words,
    'og:title': 'Plot',
    'og:site_name': 'Plot',
    'og:type': 'website',
    'og:url': 'https://example.org/wiki/index.html',
    'og:description': words,
    'og:image': 'https://example.org/wiki/a%20map.png',
    'twitter:card': 'summary_large_image',
  });
  expect(tagsOf(site, 'long.html').description).toBe(`${'Twelve words. '.repeat(13)}Twelve words...`);
  expect(tagsOf(site, 'named.html')).toMatchObject({
    'og:description': 'About peas',
    'og:image': 'https://example.org/wiki/icon.png',
  });
  for (const path of ['locked.html', 'hidden.html'])
    expect(Object.keys(tagsOf(site, path)).join()).not.toMatch(/description|image/);
});

test('config.json turns each of them off', async () => {
  const names =
    'pictureSizes pictureViewer linkPreviews graph sortTables previousNext recentChanges socialTags';
  const site = await buildSite({
    'a.png': await plainPicture(1700, 9).png().toBuffer(),
    'index.md': page('date: 2031-01-01', 'Words. ![[a.png]]'),
    'b.md': '',
  });
  const traces = () =>
    [...site.files(), site.read('index.html')]
      .join()
      .match(/(?:viewer|previews|graph|sorting)\.js|webp|page-graph|page-turn|recent-|og:| height=/g);
  expect(new Set(traces()).size).toBe(10);
  site.write({
    'config.json': JSON.stringify(Object.fromEntries(names.split(' ').map((name) => [name, false]))),
  });
  await site.build();
  expect(traces()).toBeNull();
  expect(site.read('index.html')).toContain('data-off="viewer previews graph sorting"');
});
