import { describe, expect, test } from 'vitest';
import { buildSite } from '../support/site.js';

test('values keep the form in which they were typed', async () => {
  const site = await buildSite(
    {
      'a.md':
        '---\ntitle: 1215\nversion: 2.10\ncode: 0777\nlevel: 3\ndate: 2030-01-01\ntags: [2001, sea]\n---\nText',
    },
    { json: true },
  );
  expect(JSON.parse(site.read('a.json')).metadata).toEqual({
    title: 1215,
    version: '2.10',
    code: '0777',
    level: 3,
    date: '2030-01-01',
    tags: [2001, 'sea'],
  });
  expect(site.article('a.html')).toContain('<h1>1215</h1>');
  expect(site.hrefs('tags/2001.html')).toEqual(['../a.html']);
});

test('headers as people save them give the clean result', async () => {
  const clean = '---\ntitle: Café\n---\nLit.\n';
  const forms = {
    'mark.md': `\uFEFF${clean.replaceAll('\n', '\r\n')}`,
    'wide.md': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
    'legacy.md': Buffer.from(clean, 'latin1'),
    'blank.md': `\n \n${clean}`,
    'spaces.md': clean.replaceAll('---', '---  '),
    'dots.md': '---\nTitle: Café\n...\nLit.\n',
    'upper.MD': clean,
  };
  const site = await buildSite(forms);
  for (const name of Object.keys(forms)) {
    expect(site.article(name.replace(/md$/i, 'html')), name).toBe('<h1>Café</h1>\n<p>Lit.</p>');
  }
});

test('text in a code page that is hard to tell, or with a damaged byte, is built with a warning', async () => {
  const site = await buildSite({
    'cyrillic.md': Buffer.from('Title\n\xff \xe4\xe0', 'latin1'),
    'damaged.md': Buffer.concat([Buffer.from('маяк\n\n'), Buffer.from([0xff])]),
  });
  expect(site.messages).toEqual([
    expect.stringMatching(/^cyrillic.md:2: .*which is a guess.*--encoding/),
    expect.stringMatching(/^damaged.md:3: .*damaged character/),
  ]);
});

test('a page may open with a rule', async () => {
  const site = await buildSite({
    'a.md': '---\n\nProse, *really*.\n\n---\nMore',
    'b.md': '---\nJust one rule',
  });
  expect(site.messages).toEqual([]);
  expect(site.article('a.html')).toContain('<em>really</em>');
  expect(site.article('b.html')).toContain('Just one rule');
});

describe('a header that cannot be trusted withholds its page', () => {
  const bomb = ['a: &a [x, x, x, x, x, x, x, x, x]'];
  for (const name of 'bcdefghij') bomb.push(`${name}: &${name} [${Array(9).fill(`*${bomb.at(-1)[0]}`)}]`);

  test.each([
    ['bad YAML', '---\npassword: quince\ntitle: Part: Two\n---', 'a.md:3: bad YAML'],
    ['no closing fence', '---\npassword: quince\n', 'a.md:1: the front matter has no closing'],
    ['no space after the colon', '---\npassword:quince\n---', 'a.md:2: front matter needs "key: value"'],
    ['an empty password', '---\ntitle: A\npassword:\n---', 'a.md:3: the password is empty'],
    ['a password taken for a comment', '---\npassword: #quince\n---', 'a.md:2: the password is empty'],
    ['an empty list of passwords', '---\npassword: []\n---', 'a.md:2: the password is empty'],
    ['a password taken for an alias', '---\npassword: *quince\n---', 'a.md:2: bad YAML'],
    ['a password taken for a mapping', '---\npassword: {quince}\n---', 'a.md:2: the password must be text'],
    ['an indented password', '---\nlock:\n  password: quince\n---', 'a.md:3: "password" must start its line'],
    ['a comment above it', '%% to do %%\n---\npassword: quince\n---', 'a.md:3: this looks like front matter'],
    ['the title above it', '# Plot\n\n---\ndraft: true\n---', 'a.md:4: this looks like front matter'],
    [
      'a second block',
      '---\ntitle: A\n---\n---\npassword: quince\n---',
      'a.md:5: this looks like front matter',
    ],
    ['no opening line', 'password: ripe quince\n---', 'a.md:1: this looks like front matter'],
    ['no lines at all', 'title: A\nPassword: quince\n', 'a.md:2: this looks like front matter'],
    ['bad TOML', '+++\npassword = quince\n+++', 'a.md:2: bad TOML'],
    ['dashes that an editor joined', '—\npassword: quince\n—', 'a.md:2: this looks like front matter'],
    [
      'code',
      '---js\n{ title: process.exit(9), password: "quince" }\n---',
      'a.md:1: front matter must be YAML',
    ],
    ['a function tag', '---\ntitle: !!js/function "function () {}"\n---', 'a.md:2: bad YAML'],
    ['aliases that multiply', `---\n${bomb.join('\n')}\n---`, 'a.md:2: the YAML is too large'],
    ['an alias of itself', '---\na: &a [*a]\n---', 'a.md:2: the YAML is too large'],
  ])('%s', async (_, header, message) => {
    const site = await buildSite({ 'a.md': `${header}\nwalrusword\n`, 'b.md': 'Fine.' });
    const [first] = site.messages;
    expect(first).toContain(message);
    expect(first).not.toContain('quince');
    expect(site.result.problems[0].severity).toBe('error');
    expect([...site.filesHolding('walrusword'), ...site.filesHolding('quince')]).toEqual([]);
    expect(site.has('b.html')).toBe(true);
    expect((await site.build()).messages).toEqual([first]);
  });
});

test('prose about passwords, and front matter shown as an example, are published', async () => {
  const site = await buildSite({
    'a.md': 'Password: choose a long one.\n',
    'b.md': '# Locking\n\n```\n---\npassword: quince\n---\n```\n',
    'c.md': '# Login\n\n---\n\nPassword: guest\n\n---\n',
  });
  expect(site.messages).toEqual([]);
});

test("Obsidian's publish: false and Jekyll's published: false make a draft", async () => {
  const site = await buildSite({
    'a.md': '---\npublish: false\n---\nwalrusword',
    'b.md': '---\npublished: false\n---\nwalrusword',
    'c.md': '---\npublished: 2030-01-01\n---\nText',
  });
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect(site.has('c.html')).toBe(true);
});
