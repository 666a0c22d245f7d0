import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { TextStore } from '../../../importers/mediawiki/text-store.js';
import { bodyOf, dumpXml, importDump, revisionXml } from '../../support/mediawiki.js';
import { readFiles, tempFolder } from '../../support/files.js';

const GIF = Buffer.from('GIF89a\x01\0\x01\0');
const MAC_ROMAN = { é: '\x8e', è: '\x8f', '–': '\xd0', û: '\x9e' };
const pagesOf = ({ report }) => Object.fromEntries(report.pages.map(({ source, file }) => [source, file]));
const skippedOf = ({ report }) =>
  Object.fromEntries(report.skipped.map(({ source, reason }) => [source, reason]));

describe('reading', () => {
  const xml = dumpXml({ Café: 'Crème – brûlée' });

  test.each([
    ['gzip', gzipSync(xml)],
    ['a byte-order mark and CRLF', `\uFEFF${xml.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${xml}`, 'utf16le')],
    ['Windows-1252', Buffer.from(xml.replace('–', '\x96'), 'latin1')],
    [
      'a declared encoding',
      Buffer.from(
        `<?xml version="1.0" encoding="macintosh"?>${xml}`.replace(/[éè–û]/g, (sign) => MAC_ROMAN[sign]),
        'latin1',
      ),
    ],
    ['a blank line before the declaration', `\n<?xml version="1.0"?>${xml}`],
    ['a control character', xml.replace('Crème', 'Cr\x08ème')],
    ['no siteinfo', xml.replace(/<siteinfo>.*<\/siteinfo>/s, '')],
  ])('an export with %s', async (_, bytes) => {
    const { files, problems } = await importDump(bytes);
    expect(files['café.md']).toBe('---\ntitle: Café\ndate: 2020-02-03\n---\n\nCrème – brûlée\n');
    expect(problems).toEqual([]);
  });

  test('bzip2, in several streams', async () => {
    const result = await importDump(readFileSync(join(import.meta.dirname, 'fixtures/two-streams.xml.bz2')));
    expect(pagesOf(result)).toEqual({ One: 'one.md', Two: 'two.md' });
  });

  test('the newest revision wins in any order, and a hidden one is not replaced by an older', async () => {
    const result = await importDump({
      A: [revisionXml('new', '2021-01-01T00:00:00Z'), revisionXml('old', '2019-01-01T00:00:00Z')],
      B: [
        revisionXml('old'),
        '<revision><timestamp>2022-01-01T00:00:00Z</timestamp><text deleted="deleted"/></revision>',
      ],
    });
    expect(bodyOf(result.files['a.md'])).toBe('new');
    expect(skippedOf(result).B).toContain('hidden');
  });

  test.each([
    ['cut', (text) => text.slice(0, text.indexOf('Second')), /cut short/],
    ['malformed', (text) => text.replace('Second', '<b></i>'), /malformed/],
    [
      'cut and packed',
      (text) => gzipSync(text, { level: 0 }).subarray(0, text.indexOf('Second')),
      /cut short/,
    ],
  ])('a %s export keeps the pages before the fault', async (_, damage, message) => {
    const result = await importDump(damage(dumpXml({ A: 'First', B: 'Second' })));
    expect(pagesOf(result)).toEqual({ A: 'a.md' });
    expect(result.problems).toMatchObject([
      { severity: 'error', line: 6, message: expect.stringMatching(message) },
    ]);
  });

  test.each(['', 'Just words', '<html><p>Hi</p></html>'])('%j is refused as no export', async (text) => {
    await expect(importDump(text)).rejects.toThrow('Expected a MediaWiki XML export');
  });

  test('entities that the file defines are not expanded', async () => {
    const doctype = '<!DOCTYPE mediawiki [<!ENTITY big "many words">]>';
    const { problems } = await importDump(doctype + dumpXml({ A: 'a', B: 'HERE' }).replace('HERE', '&big;'));
    expect(problems[0].message).toContain('undefined entity');
  });

  test('texts beyond the memory limit come back from disk', () => {
    const store = new TextStore(4);
    const texts = ['abc', 'défg', '', '語'];
    expect(texts.map((text) => store.keep(text)).map((read) => read())).toEqual(texts);
    store.close();
  });
});

describe('pages', () => {
  const wiki = {
    'Main Page': 'Hello',
    'Garden/Shed': 'Tools',
    'Talk:Garden/Shed': 'Chat',
    Menu: 'Soup',
    Blank: ' <includeonly></includeonly> ',
    'Template:Box': 'Box {{{1}}}',
    'User:Ann': 'Me',
    'Category:Empty': '',
  };

  test('every page is imported or listed with its reason', async () => {
    const result = await importDump(wiki);
    expect(pagesOf(result)).toEqual({
      'Main Page': 'index.md',
      'Garden/Shed': 'garden/shed.md',
      'Talk:Garden/Shed': 'talk/garden/shed.md',
      Menu: 'menu-page.md',
    });
    expect(Object.keys(skippedOf(result))).toEqual(['Blank', 'Category:Empty', 'Template:Box', 'User:Ann']);
    expect(bodyOf(result.files['garden/shed.md'])).toBe(
      '[Talk:Garden/Shed](../talk/garden/shed.html)\n\nTools',
    );
    expect(result.hints.join()).toContain('--expand-templates');
  });

  test('a talk page stands beside its page, and a subpage has a short label', async () => {
    const { files } = await importDump({ Foo: 'a', 'Talk:Foo': 'b', 'Foo/Bar': 'c', 'AC/DC': 'd' });
    expect(bodyOf(files['foo.md'])).toBe('[Talk:Foo](./talk-foo.html)\n\na');
    expect(files['foo/bar.md']).toContain('title: Foo/Bar\nmenu-label: Bar\n');
    expect(files['ac/dc.md']).not.toContain('menu-label');
  });

  test('allPages keeps those that hold text', async () => {
    expect(Object.keys(skippedOf(await importDump(wiki, { allPages: true })))).toEqual([
      'Blank',
      'Category:Empty',
    ]);
  });

  test('a redirect forwards, unless it leads nowhere or in a circle', async () => {
    const { files } = await importDump({
      Orchard: '== Pears ==',
      Trees: '#REDIRECT [[Orchard#Pears]]',
      ORCHARD: '#redirect:[[Orchard]]',
      Lost: '#REDIRECT [[Nowhere]]',
      Self: '#REDIRECT [[Self]]',
      A: '[[ORCHARD]]',
    });
    expect(files['trees.md']).toContain(
      'redirect: ./orchard.html#pears\n---\n\nRedirect: [Orchard#Pears](./orchard.html#pears)',
    );
    expect(files['lost.md'] + files['self.md']).not.toContain('redirect:');
    expect(bodyOf(files['a.md'])).toBe('[ORCHARD](./orchard.html)');
  });

  test('local namespaces and keywords', async () => {
    const pages = {
      Маяк: '[[Изображение:Маяк.png|мини|слева|120пкс|Старый]] О [[берег]]е.[[Категория:Постройки]]',
      'Шаблон:А': 'б',
      Огонь: '#перенаправление [[Маяк]]',
    };
    const result = await importDump(
      dumpXml(pages, { language: 'ru', namespaces: { 6: 'Файл', 10: 'Шаблон', 14: 'Категория' } }),
    );
    expect(result.files['маяк.md']).toContain('categories:\n  - Постройки');
    expect(bodyOf(result.files['маяк.md'])).toBe(
      '![Маяк](./img/маяк.png "Старый"){.left width=120px}\n\nО [береге](./берег.html).',
    );
    expect(result.files['огонь.md']).toContain('redirect: ./маяк.html');
    expect(skippedOf(result)).toEqual({ 'Шаблон:А': 'template' });
  });

  test('a language whose keywords are unknown', async () => {
    const pages = {
      A: '[[Pikcha:Map.png|smol|Di map]]',
      B: ['<redirect title="A"/>', revisionXml('#GOLONG [[A]]')],
    };
    const { files } = await importDump(dumpXml(pages, { language: 'tpi' }));
    expect(bodyOf(files['a.md'])).toBe('![Map](./img/map.png "Di map"){.right}');
    expect(files['b.md']).toContain('redirect: ./a.html');
  });

  test('the link forms of extensions, and script variants', async () => {
    const pages = { A: '[[Found in::B]] [[Special:MyLanguage/B|b]] -{zh-hans:锡;zh-hant:錫}-', B: 'b' };
    const { files } = await importDump(dumpXml(pages, { language: 'zh', namespaces: { 102: 'Property' } }));
    expect(bodyOf(files['a.md'])).toBe('[B](./b.html) [b](./b.html) 锡');
  });

  test('a dry run writes nothing', async () => {
    const { output, report } = await importDump(wiki, { dryRun: true });
    expect(report.pages).toHaveLength(4);
    expect(existsSync(output)).toBe(false);
  });
});

describe('links', () => {
  const linksOf = async (wikitext, pages, options) => {
    const { files } = await importDump({ A: wikitext, ...pages }, options);
    return Array.from(files['a.md'].matchAll(/\]\((.*?)\)/g), ([, url]) => url);
  };

  test('sections are found by their old spellings, repeats and anchors', async () => {
    const B = '== Tin (ore) ==\n== Use ==\n== Use ==\n<span id="Old_Name"></span>';
    const links = await linksOf('[[B#Tin .28ore.29]] [[B#Use_2]] [[C#Old Name]]', {
      B,
      C: '#REDIRECT [[B]]',
    });
    expect(links).toEqual(['./b.html#tin-ore', './b.html#use-1', './b.html#Old_Name']);
  });

  test('a missing page never takes the link of one that exists', async () => {
    expect(await linksOf('[[C]] [[C++]]', { C: 'Text' }, { linkStyle: 'md' })).toEqual([
      './c.md',
      './c-plus-plus.md',
    ]);
  });

  test('a category that a later page is in leads to its index', async () => {
    expect(await linksOf('[[:Category:Big cats]]', { Z: '[[Category:Big cats]]' })).toEqual([
      './tags/big-cats.html',
    ]);
  });

  test('full URLs into the old wiki become local', async () => {
    const urls = [
      'https://vale.example/wiki/B_c',
      'http://old.example/w/index.php?title=B_c',
      'https://vale.example/forum/',
      'https://vale.example/wiki/B_c?oldid=1',
    ];
    const links = await linksOf(
      urls.map((url) => `[${url} x]`).join(' '),
      { 'B c': 'Text' },
      { oldUrl: 'http://old.example/w/' },
    );
    expect(links).toEqual(['./b-c.html', './b-c.html', ...urls.slice(2)]);
  });

  test('a prefix is stripped from names and links', async () => {
    const result = await importDump(
      { A: '[[Fict:Dragon]] [[Fiction]]', 'Fict:Dragon': 'Big', Fiction: 'Tales' },
      { stripPrefix: ['Fict'] },
    );
    expect(bodyOf(result.files['a.md'])).toBe('[Dragon](./dragon.html) [Fiction](./fiction.html)');
    expect(pagesOf(result)['Fict:Dragon']).toBe('dragon.md');
  });

  test("a wiki's own interwiki prefix", async () => {
    const interwiki = { docs: 'https://docs.example/$1.html' };
    expect(await linksOf('[[Docs:Set up]]', {}, { interwiki })).toEqual(['https://docs.example/Set_up.html']);
  });

  test('uploads are copied from the hashed layout, and named by their bytes', async () => {
    const images = tempFolder({
      'a/ab/Old_Map.PNG': 'current',
      'thumb/a/ab/Old_Map.PNG/9px-Old_Map.PNG': 'small',
      'archive/a/ab/2001!Old_Map.PNG': 'earlier',
      'deleted/x/secret.png': 'deleted',
      'c/cd/Crest': GIF,
    });
    const result = await importDump(
      { A: '[[File:old Map.PNG]] [[Image:Crest]] [[File:Lost.png]]' },
      { images },
    );
    expect(Object.keys(result.files)).toEqual([
      '.import/report.json',
      'a.md',
      'config.json',
      'img/crest.gif',
      'img/old-map.png',
    ]);
    expect(bodyOf(result.files['a.md'])).toBe(
      '![Old Map](./img/old-map.png) ![Crest](./img/crest.gif) ![Lost](./img/lost.png)',
    );
    expect(result.report.notes).toMatchObject([{ source: 'A', kind: 'missing-file' }]);
  });
});

describe('limits', () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`Template:T${n}`, `ha{{T${n + 1}}}{{T${n + 1}}}`]),
  );

  test.each([
    ['templates that multiply', { ...doubling, 'Template:T40': 'x'.repeat(1000) }, '{{T0}}'],
    ['a loop through a footnote', { 'Template:T0': '<ref>{{T0}}</ref>' }, '{{T0}}'],
    ['deep nesting', {}, `${'{{#if:a|'.repeat(500)}b${'}}'.repeat(500)}`],
  ])('%s leave the call as written, with a note', async (_, templates, call) => {
    const { files, report } = await importDump(
      { A: `${call} End.`, ...templates },
      { expandTemplates: true },
    );
    expect(bodyOf(files['a.md'])).toBe(`${call} End.`);
    expect(report.notes.map((note) => note.kind)).toContain('template-limit');
  });

  test.each(['<div>', '{|\n|\n', '<blockquote>', '[[File:a.png|thumb|', '*', '<b><sup>'])(
    'text survives 3,000 levels of %j',
    async (opening) => {
      const { files } = await importDump({ A: `${opening.repeat(3000)} bottom` });
      expect(files['a.md']).toContain('bottom');
    },
  );
});

test('an export whose code page must be guessed gets a warning, with the line', async () => {
  const { problems } = await importDump(Buffer.from(dumpXml({ A: 'Za\xbf\xf3\xb3\xe6' }), 'latin1'));
  expect(problems).toMatchObject([
    { severity: 'warning', line: 4, message: expect.stringMatching(/UTF-8$/) },
  ]);
});

test('a name pasted from the address bar is shown decoded', async () => {
  const { files } = await importDump({ A: '[[Caf%C3%A9]] [[A#%7F0%01]]', Café: 'Open' });
  expect(files['a.md']).toContain('[Café](./café.html) [A#%7F0%01]');
});

test('allPages keeps a redirect from another spelling', async () => {
  const { files } = await importDump({ Foo: 'Text', FOO: '#REDIRECT [[Foo]]' }, { allPages: true });
  expect(bodyOf(files['foo-2.md'])).toBe('Redirect: [Foo](./foo.html)');
});

test("the wiki's name and language become the site's, but never replace other settings", async () => {
  expect(JSON.parse((await importDump({ A: 'Text' })).files['config.json'])).toEqual({
    name: 'Vale',
    lang: 'en',
  });
  const output = tempFolder({ 'config.json': '{ "password": "mine" }' });
  await importDump({ A: 'Text' }, { output, overwrite: true });
  expect(readFiles(output)['config.json']).toBe('{ "password": "mine" }');
});

test.each([{ oldUrl: 'no address' }, { linkStyle: 'php' }])('%o is refused', async (options) => {
  await expect(importDump({ A: 'Text' }, options)).rejects.toMatchObject({ name: 'Refusal' });
});
