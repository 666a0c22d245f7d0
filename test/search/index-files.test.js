import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachPosting } from '../../src/search/packed-postings.ts';
import { sortedIds } from '../../src/search/sort-words.ts';
import { WordCounter } from '../../src/search/word-counter.ts';
import { WordTable } from '../../src/search/word-table.ts';
import { listedWordsIn } from '../../src/search/words.ts';
import { readFiles } from '../support/files.js';
import { buildSite } from '../support/site.js';
import { madeUpWiki } from './made-up-wiki.js';
import { searchIn, SiteSearch } from './reader.js';

const isData = (path) => path.startsWith('search/data/');

test('leaves out whatever is locked, hidden, a draft, a redirect or marked noSearch', async () => {
  const page = (key) => `---\n${key}\n---\n# Pangolin\n\npangolin\n`;
  const search = await searchIn(
    {
      'open.md': 'Armadillo. <!-- pangolin --> ![[locked]]',
      'locked.md': page('password: x'),
      'hidden.md': page('hidden: true'),
      'draft.md': page('draft: true'),
      'moved.md': page('redirect: open.md'),
      'quiet.md': page('noSearch: true'),
      'quiet-folder/.plaf': 'noSearch: true',
      'quiet-folder/deep/a.md': 'pangolin',
      'locked-folder/config.json': '{"password": "x"}',
      'locked-folder/a.md': 'pangolin',
    },
    { generateSearch: true },
  );
  expect(search.names('-nothing')).toEqual(['open']);
  expect(search.site.filesHolding('pangolin').filter((path) => path.startsWith('search/'))).toEqual([]);
});

test('a page that is locked or renamed later leaves the index', async () => {
  const site = await buildSite({ 'Old.md': 'ocelot', 'b.md': 'pangolin' });
  site.rename('Old.md', 'New.md');
  site.write({ 'b.md': '---\npassword: x\n---\npangolin' });
  await site.build();
  expect(new SiteSearch(site).names('ocelot')).toEqual(['New']);
  expect(site.filesHolding('pangolin')).toEqual([]);
});

test('an edit rewrites few files, and any changes give what a clean build gives', async () => {
  const { files } = madeUpWiki(150);
  const site = await buildSite(files);
  expect(site.files().filter(isData).length).toBeGreaterThan(30);
  const change = async (changes) => {
    Object.assign(files, changes);
    site.write(changes);
    return (await site.build()).result.written.filter(isData);
  };

  // The manifest, and one shard each of words, endings, postings and text.
  expect(await change({ 'part-1/page-1.md': `${files['part-1/page-1.md']}\nmarmoset` })).toHaveLength(5);
  expect((await change({ 'aardvark.md': 'Hello.' })).length).toBeLessThanOrEqual(9);
  await change({ 'part-2/config.json': '{"label": "Second"}', 'part-0/page-0.md': 'Short now.' });
  site.remove('part-3/page-3.md');
  delete files['part-3/page-3.md'];
  await site.build();
  expect(readFiles(site.output)).toEqual(readFiles((await buildSite(files)).output));
});

test('a query loads few shards, however short its prefix', async () => {
  const search = await searchIn(madeUpWiki(150).files);
  expect(search.answer('*a*').cutShort).toEqual(['*a*']);
  expect([...search.loaded.keys()].filter((file) => file.startsWith('postings'))).toHaveLength(2);
});

test('--no-search writes nothing for search, and removes what was there', async () => {
  const site = await buildSite({ 'a.md': 'Text.' }, { generateSearch: true });
  await site.build({ search: false });
  expect(site.files().filter((path) => path.includes('search'))).toEqual([]);
});

test("a user's own files under search/ win, and a folder's list stays reachable", async () => {
  const own = await buildSite(
    { 'search/search.md': 'My own.', 'search/search.js': 'mine' },
    { generateSearch: true },
  );
  expect(own.article('search/index.html')).toContain('My own.');
  expect(own.read('search/search.js')).toBe('mine');

  const notes = await buildSite({ 'search/dogs.md': 'Rescue dogs.' });
  expect(notes.article('search/index.html')).toContain('ursa-search-page');
  expect(notes.hrefs('search/index.html')).toEqual(['dogs.html']);
});

test("--generate-search gives Plaf's pages a synchronous search()", async () => {
  const scripts = '<script src="catalog.js"></script><script src="search.js"></script>';
  const site = await buildSite(
    {
      'search/search.md': `---\nnoSearch: true\n---\n${scripts}`,
      'a.md': 'Of a "lynx". [Search](search/index.html?q=lynx)',
      'cats/b.md': '# Lynx\n\n#wild',
    },
    { generateSearch: true },
  );
  expect(site.messages).toEqual([]);
  const found = runInNewContext(
    `${site.read('search/catalog.js')}${site.read('search/search.js')};search('lyn')`,
  );
  expect(found).toEqual([
    { title: 'Lynx', relativePath: 'cats/b.md', outputRelativePath: 'cats/b.html', tags: ['wild'] },
    { title: 'A', relativePath: 'a.md', outputRelativePath: 'a.html', tags: [] },
  ]);
  expect(site.read('search/catalog.js')).not.toContain(site.folder);
});

test('the build and the browser see the same words in any text', () => {
  const counter = new WordCounter();
  const pieces = fc.constantFrom(...'aZ9 -’éİß語かก😀𠮷\u0301\u00ad\0', 'x'.repeat(39));
  const texts = fc.oneof(
    fc.array(pieces).map((list) => list.join('')),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(texts, (text) => {
      counter.add(text, 'body');
      const { postings, lengths } = counter.take();
      const ids = [];
      forEachPosting(postings, (id) => ids.push(id));
      expect(counter.words.decode(ids)).toEqual([...new Set(listedWordsIn(text))]);
      expect(lengths[0]).toBe(listedWordsIn(text).length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('the build sorts words as the browser compares them', () => {
  const word = fc.string({ unit: fc.constantFrom(...'ab1я語\ufa0e𠮷'), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.uniqueArray(word, { minLength: 300, maxLength: 600 }), (words) => {
      const table = new WordTable();
      for (const bytes of words.map((text) => Buffer.from(text))) table.idOf(bytes, 0, bytes.length);
      expect(table.decode(sortedIds(table))).toEqual(words.toSorted());
    }),
    { seed: 1, numRuns: 10 },
  );
});

test('an overlong title or heading is not repeated in every part of its page', async () => {
  const name = 'long '.repeat(4000);
  const search = await searchIn({ 'a.md': `# ${name}\n\n## ${name}\n\n${'text '.repeat(20_000)} end` });
  const texts = search.site.files().filter((path) => path.startsWith('search/data/text'));
  expect(texts.map((path) => search.site.read(path)).join('').length).toBeLessThan(130_000);
  expect(search.names('end')).toEqual(['a']);
});
