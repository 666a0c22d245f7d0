import { readdirSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { SEARCH_LANGUAGES } from '../../src/search/language-scripts.ts';
import { searchIn } from '../search/reader.js';

test.each([
  ['de', 'Die alten Häuser', 'wo ist das Haus', 'Häuser'],
  ['fr', 'Les portes fermées', 'comment fermer', 'fermées'],
  ['es', 'Dos canciones', 'qué es una canción', 'canciones'],
  ['es', 'Una publicación', 'publicar', 'publicación'],
  ['pt', 'Livros publicados', 'como publicar', 'publicados'],
  ['it', 'Due montagne', 'dove è la montagna', 'montagne'],
  ['nl', 'Twee manen', 'wat is de maan', 'manen'],
  ['pl', 'Nad rzekami', 'gdzie jest rzeka', 'rzekami'],
  ['ru', 'С новой строки', 'что такое новый', 'новой'],
  ['uk', 'Над річками', 'де річка', 'річками'],
  ['ar', 'قرأت الكتاب', 'ما هو كتاب', 'الكتاب'],
  ['sv', 'Två båtar', 'var är båten', 'båtar'],
  ['ja', '古い神社がある', '神社とは何ですか', '神社'],
  ['zh', '古老的灯塔', '什么是灯塔', '灯塔'],
])('in %s, "%s" answers "%s"', async (lang, text, query, mark) => {
  const search = await searchIn({ 'config.json': `{"lang": "${lang}"}`, 'a.md': text, 'b.md': 'Xyz' });
  const excerpt = text.replace(mark, `[${mark}]`);
  expect(search.results(`${query} `)).toMatchObject([{ path: 'a.html', excerpt, lacking: [] }]);
  expect(search.answer(`${query} `).corrections).toEqual([]);
});

test("a correction keeps its accents, and Plaf's search() stems in the site's language", async () => {
  const files = { 'config.json': '{"lang": "de"}', 'a.md': 'Die Häuser' };
  const search = await searchIn(files, { generateSearch: true });
  expect(search.answer('Häusre').corrections).toEqual(['häuser']);
  const scripts = search.site.read('search/catalog.js') + search.site.read('search/search.js');
  expect(runInNewContext(`${scripts};search('Hauses ')`)).toMatchObject([{ relativePath: 'a.md' }]);
});

test('the list of languages is that of their scripts', () => {
  const scripts = readdirSync('src/browser/search/languages').map((name) => name.split(/[-.]/)[1]);
  expect(scripts.sort()).toEqual(SEARCH_LANGUAGES.toSorted());
});
