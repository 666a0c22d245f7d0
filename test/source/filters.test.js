import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';

describe('a whitelist', () => {
  const FILES = {
    'index.md': '[[Wand]] ![](art/wand.png) [rules](rules.pdf) [plot](plot.md)',
    'spells/wand.md': 'Zap.',
    'spells/style.css': 'body { background: url("../art/stars.png") }',
    'classes/wizard.md': 'Hat.',
    'classes/rogue.md': 'walrusword',
    'plot.md': 'walrusword',
    'plot.html': 'walrusword',
    'footer.md': 'walrusword',
    'art/wand.png': '',
    'art/stars.png': '',
    'art/map.png': 'walrusword',
    'rules.pdf': '',
  };

  test('admits matching pages and the files that they use', async () => {
    const site = new TestSite(FILES);
    const list = `\uFEFF# for players\r\n\r\n${join(site.source, 'index.md')}\r\nspells\\\r\n  classes/wiz \r\n`;
    await site.build({ whitelist: site.writeBeside({ 'list.txt': list }) });
    expect(site.files()).toEqual(
      expect.arrayContaining([
        'spells/wand.html',
        'classes/wizard.html',
        'art/wand.png',
        'art/stars.png',
        'rules.pdf',
      ]),
    );
    expect([...site.filesHolding('walrusword'), ...site.filesHolding('rogue')]).toEqual([]);
  });

  test('is refused when missing or empty', async () => {
    const site = new TestSite(FILES);
    await expect(site.build({ whitelist: join(site.folder, 'none.txt') })).rejects.toThrow(/cannot be read/);
    await expect(site.build({ whitelist: site.writeBeside({ 'list.txt': '# a\n' }) })).rejects.toThrow(
      /no patterns/,
    );
    expect(site.has('')).toBe(false);
  });
});

describe('exclude', () => {
  const FILES = {
    'old/a.md': 'walrusword',
    'older/a.md': 'Kept.',
    'b/Cafe\u0301.md': 'walrusword',
    'b/old/c.md': 'Kept.',
  };

  test.each(['old,b/Café.md', './old/ , /b/café.md', 'old\\*,b\\Café'])(
    'takes the list %s',
    async (exclude) => {
      const site = await buildSite(FILES, { exclude });
      expect(site.messages).toEqual([]);
      expect([...site.filesHolding('walrusword'), ...site.filesHolding('Café')]).toEqual([]);
      expect([site.has('older/a.html'), site.has('b/old/c.html')]).toEqual([true, true]);
    },
  );

  test('takes a file, which is not published itself, and names an entry that matches nothing', async () => {
    const site = new TestSite({
      ...FILES,
      'skip.txt': Buffer.from('\uFEFF# walrusword\nold # why\nb\nodl\n', 'utf16le'),
    });
    await site.build({ exclude: join(site.source, 'skip.txt') });
    expect(site.filesHolding('walrusword')).toEqual([]);
    expect(site.messages).toEqual([expect.stringMatching(/skip.txt:4: "odl" excludes nothing/)]);
  });

  test('still holds after the names were tidied', async () => {
    const site = await buildSite(
      { 'gm-notes/the-end.md': 'walrusword', 'old-maps/a.md': 'walrusword', 'a.md': '' },
      { exclude: 'GM Notes/The End.md,Old Maps' },
    );
    expect([site.messages, site.filesHolding('walrusword')]).toEqual([[], []]);
  });

  test('refuses a missing list file and a wildcard, which would exclude nothing', async () => {
    await expect(buildSite(FILES, { exclude: 'skip.txt' })).rejects.toThrow(/no such exclude list/);
    await expect(buildSite(FILES, { exclude: 'b/*.md' })).rejects.toThrow(/wildcard/);
  });
});

test('settings, backups, tool folders and hidden folders are never published', async () => {
  const names = [
    'a.md~',
    'a.md.bak',
    '#a.md#',
    'a.md.tmp.77',
    '.a.md.swp',
    '.git/x',
    'node_modules/a.md',
    '_templates/a.md',
  ];
  const site = await buildSite({
    ...Object.fromEntries([...names, 'gm/a.md', 'gm/map.png', 'x.hbs'].map((name) => [name, 'walrusword'])),
    'gm/config.json': '{ "hidden": true }',
    'b/config.json': '{ "note": "walrusword" }',
    'b/.plaf': 'note: walrusword',
    'b/x.mdx': 'walrusword',
    'a.md': '![](gm/map.png)',
  });
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect(site.messages).toEqual([
    'a.md:1: missing image "gm/map.png": gm/map.png is in the folder gm, which is hidden by its config.json',
    'b/x.mdx: MDX is not offered, so this file is left out; save it as .md',
  ]);
});

test("the host's files and any other file are copied as they are", async () => {
  const files = {
    'robots.txt': 'A',
    'llms.txt': 'B',
    '.nojekyll': '',
    '.well-known/security.txt': 'C',
    'a/b.pdf': 'D',
  };
  const site = await buildSite(files);
  for (const [path, content] of Object.entries(files)) expect(site.read(path)).toBe(content);
});

test('damaged folder settings withhold the folder, and at the root the site', async () => {
  const site = await buildSite({
    'a/config.json': '{\n"password": "quince",\n}',
    'a/b.md': 'walrusword',
    'c.md': '',
  });
  expect(site.messages).toEqual([
    expect.stringMatching(/^a\/config.json:3: bad JSON.*nothing in its folder is published/),
  ]);
  expect(site.filesHolding('walrusword')).toEqual([]);
  site.write({ 'a/config.json': '' });
  expect((await site.build()).messages).toEqual([
    expect.stringMatching(/^a\/config.json:1: the file is empty/),
  ]);
  site.write({ 'config.json': '{ password: "quince" }' });
  await expect(site.build()).rejects.toThrow(/^config.json:1: bad JSON/);
});

describe.skipIf(process.platform === 'win32')('symbolic links', () => {
  test('end in a loop, and leave the source only when allowed', async () => {
    const site = new TestSite({ 'a/page.md': 'Here.', 'b/other.md': '' });
    site.writeBeside({ 'outside/far.md': 'walrusword' });
    const links = {
      'a/up': '..',
      'a/to-b': '../b',
      'b/to-a': '../a',
      out: '../outside',
      'same.md': 'a/page.md',
      self: 'self',
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(site.source, link));
    await site.build();
    expect(site.article('same.html')).toContain('Here.');
    expect(site.filesHolding('walrusword')).toEqual([]);
    expect(site.messages).toContainEqual(expect.stringMatching(/^out: .*--follow-symlinks/));
    expect((await site.build({ followSymlinks: true })).has('out/far.html')).toBe(true);
  });

  test('are no way round a lock, a filter or a page source', async () => {
    const site = new TestSite({
      'gm/config.json': '{ "password": "quince" }',
      'gm/deep/a.md': 'walrusword',
      'old/a.md': 'walrusword',
      'draft.md': '---\ndraft: true\n---\nwalrusword',
    });
    const links = {
      'one.md': 'gm/deep/a.md',
      two: 'gm/deep',
      'three.md': 'old/a.md',
      'four.png': 'draft.md',
      five: 'gm/config.json',
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(site.source, link));
    await site.build({ exclude: 'old' });
    expect([...site.filesHolding('walrusword'), ...site.filesHolding('quince')]).toEqual([]);
    expect(site.messages).toHaveLength(5);
  });
});

test.skipIf(process.platform !== 'linux')('any name that the disk allows is built and linked', async () => {
  const names = [
    'F# & "G"?',
    '50% <b>',
    "it's; a,b+c=d",
    'a:b',
    'back\\slash',
    'line\nbreak',
    '__proto__',
    'x'.repeat(252),
  ];
  const site = new TestSite(Object.fromEntries(names.map((name) => [`k/${name}.md`, 'Text'])));
  writeFileSync(
    Buffer.concat([Buffer.from(join(site.source, 'k/caf')), Buffer.from('\xe9.md', 'latin1')]),
    'Text',
  );
  await site.build();
  expect(site.messages).toEqual([]);
  const hrefs = site.hrefs('k/index.html');
  expect(hrefs).toHaveLength(names.length + 1);
  expect(hrefs).toContain('caf%C3%A9.html');
  // Readers keep links to it, so its digest must stay as it is.
  expect(hrefs).toContain(`${'x'.repeat(55)}-1zh8yax7880.html`);
  for (const href of hrefs) expect(site.has(`k/${decodeURIComponent(href)}`), href).toBe(true);
  expect(site.article('k/index.html')).not.toContain('<b>');
});

test('a file that is only copied is withheld if its front matter asks for privacy', async () => {
  const site = await buildSite({
    'a.html': '\uFEFF---\r\npassword: quince\r\n---\r\n<p>walrusword</p>',
    'b.mdown': '---\ndraft: true\n---\nwalrusword',
    'c.html': '---\ndraft: false\n---\n<p>Fine</p>',
  });
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect(site.messages).toEqual([
    expect.stringMatching(/^a.html:1: its front matter asks for privacy/),
    expect.stringMatching(/^b.mdown:1: /),
  ]);
  expect(site.has('c.html')).toBe(true);
});

test("the site's favicon and domain stay when a filter leaves out all that no page uses", async () => {
  const site = new TestSite({ 'index.md': 'Hi.', 'favicon.png': '', CNAME: 'example.org' });
  await site.build({ whitelist: site.writeBeside({ 'list.txt': 'index.md' }) });
  expect(site.read('index.html')).toContain('href="favicon.png"');
  expect(site.files()).toEqual(expect.arrayContaining(['favicon.png', 'CNAME']));
});
