import { describe, expect, test } from 'vitest';
import { Searcher } from '../../src/browser/search/searcher.ts';
import { buildSite } from '../support/site.js';
import { dataOf, searchIn, SiteSearch } from './reader.js';

const pagesOf = (count, name, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${name}-${at}.md`, text]));
const FILLER = 'Rain fell all week. '.repeat(12);

describe('a question', () => {
  test('is not decided by its common words, unless it has no others', async () => {
    const search = await searchIn({
      'Compost.md': 'Compost: rotted leaves. Turn compost monthly.',
      'Questions.md': '## What is a rake\nA tool.\n\n## Where is the compost\nBehind the shed.',
      'Diary.md': 'What a day. It is raining on the compost.',
      'Chatter.md': 'What is it? What is that?',
    });
    expect(search.names('what is compost')).toEqual(['Compost', 'Questions', 'Diary']);
    expect(search.results('what is compost')[2]).toMatchObject({
      excerpt: 'What a day. It is raining on the [compost].',
      lacking: [],
    });
    expect(search.names('what is it').sort()).toEqual(['Chatter', 'Diary', 'Questions']);
    expect(search.names('+what compost')).not.toContain('Compost');
  });

  test('finds a strong partial match before a page that has every word somewhere', async () => {
    const search = await searchIn({
      ...pagesOf(10, 'other', 'A good way to rest.'),
      'Pruning.md': 'Pruning is done in winter.',
      'Log.md': `A good day. ${FILLER} Some pruning. ${FILLER} On the way home.`,
    });
    expect(search.results('good way of pruning').slice(0, 2)).toMatchObject([
      { path: 'Pruning.html', lacking: ['good', 'way'] },
      { path: 'Log.html', lacking: [] },
    ]);
  });

  test.each([
    ['side by side', `${FILLER} salt marsh ${FILLER}`, `${FILLER} salt ${FILLER} marsh`],
    ['in one section', `## Salt\nmarsh\n## Rain\nwet`, `## Salt\nwet\n## Rain\nmarsh`],
  ])('prefers its words %s', async (_, near, far) => {
    expect((await searchIn({ 'x.md': near, 'y.md': far })).names('salt marsh')).toEqual(['x', 'y']);
    expect((await searchIn({ 'x.md': far, 'y.md': near })).names('salt marsh')).toEqual(['y', 'x']);
  });

  test('prefers the page that others link to, and follows a changed link', async () => {
    const site = await buildSite({ 'x.md': 'Peat.', 'y.md': 'Peat.', 'z.md': '[[x]]' });
    expect(new SiteSearch(site).names('peat')).toEqual(['x', 'y']);
    site.write({ 'z.md': '[[y]]' });
    await site.build();
    expect(new SiteSearch(site).names('peat')).toEqual(['y', 'x']);
  });
});

describe('a phrase', () => {
  test('has its words together, in order and in their own forms', async () => {
    const search = await searchIn({
      'a.md': 'A gate. Then the Iron-Gate of Córdoba.',
      'b.md': 'The gate of iron.',
      'c.md': 'Iron gates. One gate.',
      'd.md': '# Iron gate\n\n山の神社は古い',
      'e.md': '神社の山の神',
    });
    for (const query of ['"iron gate"', '“iron gate”', '„iron gate“', '« iron gate »']) {
      expect(search.names(query), query).toEqual(['d', 'a']);
    }
    expect(search.results('"the iron gate of cordoba"')).toMatchObject([
      { excerpt: 'A gate. Then [the Iron-Gate of Córdoba].' },
    ]);
    expect(search.names('"gates"')).toEqual(['c']);
    expect(search.names('title:"iron gate"')).toEqual(['d']);
    expect(search.names('gate -"iron gate"').sort()).toEqual(['b', 'c']);
    expect(search.names('「山の神社」')).toEqual(['d']);
    expect(search.names('"iron gaet"')).toEqual([]);
    expect(search.names('"iron gate')).toHaveLength(4);
  });

  test('is found anywhere in a long page, and among many pages that have its words', async () => {
    const filler = 'The tide is high and the moon is low. '.repeat(3000);
    const search = await searchIn({
      ...pagesOf(70, 'apart', 'Moon, and tide.'),
      'long.md': `${filler} A tide moon rose. ${filler}`,
    });
    expect(search.list('"tide moon"').tally().mayGrow).toBe(true);
    const list = search.list('"tide moon"', Infinity);
    expect(list.tally()).toEqual({ total: 1, withEveryWord: 1, mayGrow: false });
    expect(list.results[0].excerpt[1]).toBe('tide moon');
  });
});

describe('several indexes', () => {
  const open = { 'Otter.md': 'An otter swims.', 'Weir.md': `${FILLER} One otter, and a heron.` };
  const closed = { 'Holt.md': 'Otters sleep. An otter den. Wyvern.', 'Mill.md': 'Flour.' };

  test('rank as one index of all their pages would', async () => {
    const joined = new SiteSearch(await buildSite(open), await buildSite(closed));
    const whole = await searchIn({ ...open, ...closed });
    expect(joined.names('otter')).toEqual(['Otter', 'Holt', 'Weir']);
    const scores = (search, query) => search.hits(query).map(({ path, score }) => [path, score.toFixed(6)]);
    for (const query of ['otter', 'otter heron', 'wyv', 'wyvren', 'otter -den', '"otter den"']) {
      expect(scores(joined, query), query).toEqual(scores(whole, query));
      expect(joined.results(query), query).toEqual(whole.results(query));
    }
  });

  test('each load their own files, and show a page that both have once', async () => {
    const loaderOf = (site) => async () => {
      const load = async (file) => dataOf(site.read(`search/data/${file}`));
      return { manifest: await load('manifest.js'), load };
    };
    const sites = [await buildSite(open), await buildSite({ ...closed, 'Weir.md': 'A secret otter.' })];
    const { list } = await new Searcher(sites.map(loaderOf), async () => ({})).search('otter');
    expect(list.results.map(({ path }) => path).sort()).toEqual(['Holt.html', 'Otter.html', 'Weir.html']);
    expect(list.tally().total).toBe(3);
  });
});
