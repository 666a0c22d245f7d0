import { describe, expect, test } from 'vitest';
import { encodeAs } from '../../src/encoding/decode.ts';
import { buildSite } from '../support/site.js';
import { afterMove, contentOf } from './support.js';

describe('a link to a moved page keeps its style', () => {
  test.each([
    ['[a](old.md)', '[a](far/new.md)'],
    ['[a](old)', '[a](far/new)'],
    ['[a](./old.html#top "Old")', '[a](./far/new.html#top "Old")'],
    ['[a](/old.md?x=1&y=2#z)', '[a](/far/new.md?x=1&y=2#z)'],
    ['[a]( <old.md> )', '[a]( <far/new.md> )'],
    ['[a](OLD.md)', '[a](far/new.md)'],
    ['[a](ol&#100;.md#x)', '[a](far/new.md#x)'],
    ['[old.md](old.md) old.md', '[old.md](far/new.md) old.md'],
    ['> [a](\n> old.md)', '> [a](\n> far/new.md)'],
    [
      '[a][r] [r]\n\n[r]: old.md "t"\n[unused]: <old>',
      '[a][r] [r]\n\n[r]: far/new.md "t"\n[unused]: <far/new>',
    ],
    [
      'x[^1]\n\n[^1]: [a](old.md)\n[^2]: [[old]]\n[^3]: old.md',
      'x[^1]\n\n[^1]: [a](far/new.md)\n[^2]: [[new|old]]\n[^3]: old.md',
    ],
    ["<a class=x HREF='old.html'>a</a>", "<a class=x HREF='far/new.html'>a</a>"],
    [
      '<i style="mask: url(old.html)">[a](old)</i> `<i style="mask: url(old.html)">`',
      '<i style="mask: url(far/new.html)">[a](far/new)</i> `<i style="mask: url(old.html)">`',
    ],
    ['<style>\ni { mask: url("old.html") }\n</style>', '<style>\ni { mask: url("far/new.html") }\n</style>'],
    ['x[^1]\n\n[^1]: <a href="old">a</a>', 'x[^1]\n\n[^1]: <a href="far/new">a</a>'],
    ['](<a href="old">a</a>) \\[[[old]]]', '](<a href="far/new">a</a>) \\[[[new|old]]]'],
    ['<div>\n<a\nhref=old>a</a>\n</div>', '<div>\n<a\nhref=far/new>a</a>\n</div>'],
    ['[[old]] [[Old#Part|see]] ![[old#^b]]', '[[new|old]] [[new#Part|see]] ![[new#^b]]'],
    ['[[old.md]] [[/old|a]] [[./old|a]]', '[[new.md|old.md]] [[/far/new|a]] [[./far/new|a]]'],
    ['| a |\n|---|\n| [[old]] [[old\\|b]] |', '| a |\n|---|\n| [[new\\|old]] [[new\\|b]] |'],
    ['[[The Title]] [[Nickname]]', '[[The Title]] [[Nickname]]'],
    ['---\nredirect: old.md # why\n---\n', '---\nredirect: far/new.md # why\n---\n'],
    ['---\nRedirect: "[[old]]"\n---\n', '---\nRedirect: "[[new]]"\n---\n'],
    ['---\nbad: [\n---\n\n[a](old.md)', '---\nbad: [\n---\n\n[a](far/new.md)'],
  ])('%j', async (before, after) => {
    const old = '---\naliases: [Nickname]\n---\n# The Title\n';
    const { files } = await afterMove({ 'page.md': before, 'old.md': old }, 'old.md', 'far/new.md');
    expect(files).toEqual({ 'page.md': after, 'far/new.md': old });
  });
});

test('what only looks like a link stays', async () => {
  const literal = [
    '`[a](old.md)` \\[a](old.md) a](old.md) $[a](old)$ <code>[[old]]</code> %%[[old]]%% href="old.md"',
    '```\n[a](old.md)\n<a href="old.md">\n```',
    '    [[old]]',
    '<!-- <a href="old.md"> -->',
    '[b](https://example.org/old.md) [c](#old.md) [d](older.md)',
  ].join('\n\n');
  const { files, links } = await afterMove(
    { 'p.md': `${literal}\n\n[a](old.md)`, 'old.md': '' },
    'old.md',
    'new.md',
  );
  expect(files['p.md']).toBe(`${literal}\n\n[a](new.md)`);
  expect(links).toEqual([{ file: 'p.md', line: 14, from: 'old.md', to: 'new.md' }]);
});

test('links in a moved page follow it, broken ones too', async () => {
  const page =
    '[a](b.md) ![i](img/i.png) [r](/b) [s](#x) [me](a.md) [gone](later.md) [out](../x.pdf) [[Nowhere]]';
  const { files } = await afterMove({ 'a.md': page, 'b.md': '', 'img/i.png': 'x' }, 'a.md', 'deep/');
  expect(files['deep/a.md']).toBe(
    '[a](../b.md) ![i](../img/i.png) [r](/b) [s](#x) [me](a.md) [gone](../later.md) [out](../../x.pdf) [[Nowhere]]',
  );
});

test('every kind of file that names a picture follows it', async () => {
  const texts = (path, name) => ({
    'a.md': `![a](${path}){width=2} ![[${name}|20]] <img src="${path}" srcset="${path} 1x,${path} 2x">`,
    'w.txt': `[[File:${name}|thumb|[[a]]]] <nowiki>[[File:i.png]]</nowiki>\n<gallery>\n${name}|x\n</gallery>`,
    'style.css': `/* url(img/i.png) */ a { background: url( "${path}" ), url(${path}#f) }`,
    'hand.html': `<!-- <img src="img/i.png"> --><img src=${path} style="x:url(${path})"><style>a{b:url(${path})}</style>`,
    'config.json': `{ "icon": "${path}" }`,
  });
  const { files } = await afterMove(
    { ...texts('img/i.png', 'i.png'), 'img/i.png': 'x' },
    'img/i.png',
    'art/j.png',
  );
  expect(files).toEqual({ ...texts('art/j.png', 'j.png'), 'art/j.png': 'x' });
});

test('wikitext links, redirects and menus keep their words', async () => {
  const { files } = await afterMove(
    {
      'a.txt': '[[Old Mill]]s, [[old_mill#Use|use]], {{:Old Mill}} [[Category:Old Mill]]',
      'r.txt': '#REDIRECT [[Old Mill]]',
      'menu.md': '- [Mill](Old%20Mill)\n',
      'Old Mill.txt': 'x',
    },
    'Old Mill.txt',
    'p/Weir.txt',
  );
  expect(files['a.txt']).toBe('[[Weir|Old Mill]]s, [[Weir#Use|use]], {{:Weir}} [[Category:Old Mill]]');
  expect(files['r.txt']).toBe('#REDIRECT [[Weir]]');
  expect(files['menu.md']).toBe('- [Mill](p/Weir)\n');
});

describe('folders', () => {
  const site = {
    'p.md': '[a](d) [b](d/) [c](d/index.html) [[d]]',
    'd/x.md': '[y](y.md) [up](../p.md)',
    'd/y.md': '',
  };

  test('links to a folder follow it, and those inside it stay', async () => {
    const { files } = await afterMove(site, 'd', 'e/f');
    expect(files['p.md']).toBe('[a](e/f) [b](e/f/) [c](e/f/index.html) [[f|d]]');
    expect(files['e/f/x.md']).toBe('[y](y.md) [up](../../p.md)');
  });

  test("a link through a folder follows the folder's own page", async () => {
    const { files } = await afterMove({ ...site, 'd/home.md': '' }, 'd/home.md', 'about.md');
    expect(files['p.md']).toBe('[a](about) [b](about) [c](about.html) [[about|d]]');
  });

  test('a page that arrives beside a folder does not take its links', async () => {
    const { files } = await afterMove({ ...site, 'n.md': '' }, 'n.md', 'd.md');
    expect(files['p.md']).toBe('[a](d/) [b](d/) [c](d/index.html) [[d/index.html|d]]');
  });
});

test('a wikilink that a move makes ambiguous is spelled out', async () => {
  const { files } = await afterMove({ 'a/p.md': '[[Inn]]', 'b/Inn.md': '', 'c.md': '' }, 'c.md', 'a/Inn.md');
  expect(files['a/p.md']).toBe('[[b/Inn|Inn]]');
});

test('a wikitext link can name a page at the root past a nearer namesake', async () => {
  const { source, files } = await afterMove(
    { 'a/p.txt': '[[Inn]]', 'Inn.md': '', 'c.md': '' },
    'c.md',
    'a/Inn.md',
  );
  expect(files['a/p.txt']).toBe('[[:/Inn|Inn]]');
  expect((await buildSite(contentOf(source))).hrefs('a/p.html')).toEqual(['../Inn.html']);
});

test('wikitext tells apart pages whose names differ only in spaces', async () => {
  const site = { 'p.txt': '[[Set Up]] [[SetUp]]', 'Set_Up.txt': 'a', 'SetUp.txt': 'b' };
  const { files } = await afterMove(site, 'Set_Up.txt', 'far/');
  expect((await buildSite(files)).hrefs('p.html')).toEqual(['far/Set_Up.html', 'SetUp.html']);
});

test('a draft does not hide the page that a published link reaches', async () => {
  const site = { 'a/p.md': '[[Inn]]', 'a/Inn.md': '---\ndraft: true\n---\n[[Inn]]', 'b/Inn.md': '' };
  const { files } = await afterMove(site, 'b/Inn.md', 'b/Pub.md');
  expect(files['a/p.md']).toBe('[[Pub|Inn]]');
  expect(files['a/Inn.md']).toBe(site['a/Inn.md']);
});

test('signs in a new name are encoded as each place needs', async () => {
  const page = '[a](o.md) [b](<o.md>) <a href="o.md">c</a> [[o]]';
  const { files } = await afterMove({ 'p.md': page, 'o.md': '' }, 'o.md', 'Café "1" (50%) #2.md');
  const encoded = 'Café%20%221%22%20%2850%25%29%20%232.md';
  expect(files['p.md']).toBe(
    `[a](${encoded}) [b](<${encoded.replaceAll('%20', ' ')}>) <a href="${encoded}">c</a> [[Café "1" (50%) #2|o]]`,
  );
});

test('a name that a wikilink cannot spell is refused', async () => {
  await expect(afterMove({ 'p.md': '\n[[o]]', 'o.md': '' }, 'o.md', 'a|b.md')).rejects.toThrow(/^p\.md:2: /);
});

describe('every other byte stays', () => {
  const text = (name) => `---\r\ntitle: Café ’\r\n---\r\n\`x\`  \r[a](${name})\t\n`;
  const marked = (encoding) => (name) => encodeAs(`\uFEFF${text(name)}`, encoding);
  test.each([
    ['UTF-8 with a mark', marked('utf-8')],
    ['UTF-16LE', marked('utf-16le')],
    ['UTF-16BE', marked('utf-16be')],
    ['Windows-1252', (name) => encodeAs(text(name.replace('Ж', '%D0%96')), 'windows-1252')],
    [
      'damaged UTF-8',
      (name) => Buffer.concat([Buffer.from(text(name)), Buffer.of(0xff, 0xe2, 0x80), Buffer.from('éééé')]),
    ],
  ])('%s', async (_, bytesFor) => {
    const { source } = await afterMove({ 'p.md': bytesFor('o.md'), 'o.md': '' }, 'o.md', 'Ж.md');
    expect(contentOf(source, 'hex')['p.md']).toBe(bytesFor('Ж.md').toString('hex'));
  });
});
