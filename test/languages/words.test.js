import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../src/languages/english.ts';
import { TRANSLATIONS } from '../../src/languages/translations.ts';
import { word, wordsFor } from '../../src/languages/words.ts';
import { buildSite } from '../support/site.js';

const config = (settings) => JSON.stringify(settings);
const wordsScripts = (site, path) => site.read(path).match(/public\/words[\w-]*\.js/g);
const wordsIn = (lang) => wordsFor({ lang, ownWords: {} });

test.each(Object.keys(TRANSLATIONS).filter((lang) => lang !== 'en'))(
  '%s has every word, with its places',
  (lang) => {
    const placesOf = (wording) => (wording.other ?? wording).match(/\{\w+\}/g)?.sort();
    const shapeOf = (table) =>
      Object.fromEntries(Object.entries(table).map(([key, wording]) => [key, placesOf(wording)]));
    expect(shapeOf(TRANSLATIONS[lang])).toStrictEqual(shapeOf(ENGLISH));
  },
);

test('the site, a folder and a page each choose a language, and a page loads only its own', async () => {
  const site = await buildSite({
    'config.json': config({ lang: 'de_AT' }),
    'index.md': '- [x] Heu #Hof\n\n> [!warning]\n> Glatt\n\n> [!lore]\n> Alt',
    'alt.md': '---\nredirect: index.md\n---\n',
    'fr.md': '---\nlang: fr\n---\n> [!tip]\n> Oui',
    'latin.md': '---\nlang: la\n---\nAve',
    'ja/config.json': config({ lang: 'ja' }),
    'ja/deep/a.md': '---\npassword: x\n---\n本',
  });
  expect(site.messages).toEqual([]);
  for (const text of ['lang="de-AT"', 'Zum Text springen', '"Erledigt"', '>Warnung<', '>Lore<'])
    expect(site.read('index.html')).toContain(text);
  expect(site.article('404.html')).toContain('Hier geht es zur <a href="index.html">Startseite</a>.');
  expect(site.article('tags/index.html')).toContain('<h1>Schlagwörter</h1>');
  expect(site.article('search/index.html')).toContain('Website durchsuchen');
  expect(site.article('alt.html')).toContain('verschoben');
  expect(site.article('fr.html')).toContain('>Astuce<');
  expect(site.article('ja/deep/a.html')).toContain('パスワード');

  expect(wordsScripts(site, 'index.html')).toEqual(['public/words-de-at.js']);
  expect(wordsScripts(site, 'latin.html')).toEqual(['public/words-de-at.js']);
  expect(wordsScripts(site, 'fr.html')).toEqual(['public/words-fr.js']);
  expect(wordsScripts(site, 'ja/deep/index.html')).toEqual(['public/words-ja.js']);
  const scripts = site.files().filter((path) => /^public\/search-..\.js$/.test(path));
  expect(scripts.sort()).toEqual(['public/search-de.js', 'public/search-fr.js', 'public/search-ja.js']);
  expect(site.filesHolding('Search this site')).toEqual([]);

  site.write({ 'config.json': config({ lang: 'es' }) });
  await site.build();
  expect(site.article('index.html')).toContain('>Advertencia<');
  expect(site.files().filter((path) => /-de\b/.test(path))).toEqual([]);
});

test('config.json replaces any word, which stays text', async () => {
  const hostile = '</script><b>*"';
  const site = await buildSite({
    'config.json': config({
      lang: 'cs',
      words: {
        search: hostile,
        calloutNote: hostile,
        pageMoved: `${hostile} {link}`,
        pageCount: { one: '{count} strana', few: '{count} strany', other: '{count} stran' },
        fr: { search: 'Fouiller' },
      },
    }),
    'a.md': '> [!note]\n> Ano',
    'b.md': '---\nredirect: a.md\n---\n',
    'fr.md': '---\nlang: fr-CA\n---\nOui',
    'own.md': '---\ntemplate: counted\n---\n',
    '.plaf/counted.handlebars': '{{#each ursa.scripts}}{{else}}{{ursaWord "pageCount" count=3}}{{/each}}',
  });
  expect(site.messages).toEqual([]);
  expect(site.filesHolding('<b>').filter((path) => path.endsWith('.html'))).toEqual([]);
  expect(site.article('a.html')).toContain('&lt;/script&gt;&lt;b&gt;*&quot;');
  expect(site.read('a.html')).toContain('Skip to the text');
  expect(site.read('fr.html')).toContain('<span>Fouiller</span>');
  expect(site.read('own.html')).toBe('3 strany');
  const self = {};
  runInNewContext(site.read('public/words-cs.js'), { self });
  expect(self.ursaWords.table.search).toBe(hostile);
});

test('a slip in the settings gets a word, and the site is built', async () => {
  const words = { serach: 'x', search: 3, andMore: '{number} more', pageCount: { one: 'x' }, menu: 'Fine' };
  const site = await buildSite({
    'config.json': config({ lang: 'Deutsch (DE)', words }),
    'sub/config.json': config({ words: { search: 'x' } }),
    'sub/a.md': 'Text',
  });
  expect(
    site.messages
      .join('\n')
      .match(/"\w+"(?= under|: "D| is read)/g)
      .sort(),
  ).toEqual(['"andMore"', '"lang"', '"pageCount"', '"search"', '"serach"', '"words"']);
  expect(site.read('sub/a.html')).toContain('aria-label="Fine"');
});

test.each([
  ['en', 1234, '1,234 pages'],
  ['de', 1234, '1.234 Seiten'],
  ['fr', 0, '0 page'],
  ['ru', 21, '21 страница'],
  ['ru', 12, '12 страниц'],
  ['pl', 22, '22 strony'],
  ['ar', 2, 'صفحتان'],
  ['zh-CN', 2, '2 个页面'],
  ['zh-TW', 2, '2 個頁面'],
  ['th', 1, '1 page'],
])('in %s, %i pages are "%s"', (lang, count, text) => {
  expect(word(wordsIn(lang), 'pageCount', { count })).toBe(text);
});

test('a query sorts in the language of its page', async () => {
  const query = '```dataview\nLIST FROM "trees" SORT file.name\n```';
  const site = await buildSite({
    'config.json': config({ lang: 'sv' }),
    'sv.md': query,
    'de.md': `---\nlang: de\n---\n${query}`,
    ...Object.fromEntries(['Ask', 'Ärt', 'Tall'].map((name) => [`trees/${name}.md`, ''])),
  });
  const orderIn = (path) =>
    site
      .article(path)
      .match(/(?<=>)(?:Ask|Ärt|Tall)(?=<)/g)
      .join(' ');
  expect([orderIn('sv.html'), orderIn('de.html')]).toEqual(['Ask Tall Ärt', 'Ärt Ask Tall']);
});

describe('lists are sorted', () => {
  test.each([
    ['en', 'Ål Äng apa Del2 del10 Öl Zon'],
    ['sv', 'apa Del2 del10 Zon Ål Äng Öl'],
    ['es', 'nube ñandú oso'],
    ['pl', 'las lody łąka mak'],
    ['uk', 'гора ґанок дім єнот іскра ліс'],
    ['ja', 'あめ カサ きつね'],
    ['zh', '北京 广州 上海'],
  ])('in %s as %s', async (lang, order) => {
    const names = order.split(' ');
    const pages = names.toReversed().map((name, at) => [`p${at}.md`, `# ${name}`]);
    const site = await buildSite({ 'config.json': config({ lang }), ...Object.fromEntries(pages) });
    expect(site.article('index.html').match(/(?<=\.html">)[^<]+/g)).toEqual(names);
  });
});
