import fc from 'fast-check';
import lunr from 'lunr';
import { expect, test } from 'vitest';
import { ENGLISH_GRAMMAR } from '../../src/browser/search/grammar.ts';
import { FIELDS } from '../../src/search/format.ts';
import { madeUpWiki } from './made-up-wiki.js';
import { searchIn } from './reader.js';

function plainIndex(pages) {
  const builder = new lunr.Builder();
  builder.pipeline.add(lunr.stemmer);
  builder.searchPipeline.add(lunr.stemmer);
  for (const field of FIELDS) builder.field(field);
  for (const { name, title, alias, tag, sections } of pages) {
    const all = (key) => sections.map((section) => section[key]).join(' ');
    builder.add({ id: `${name}.html`, title, alias, tag, heading: all('heading'), body: all('text') });
  }
  return builder.build();
}

test('the shards give the pages of one plain Lunr index', async () => {
  const { pages, files, word } = madeUpWiki(150);
  const search = await searchIn(files);
  const plain = plainIndex(pages);
  expect(search.site.files().filter((path) => path.includes('/postings')).length).toBeGreaterThan(4);

  // A word that no page has would be taken for a typo.
  const knownWord = () => {
    for (;;) {
      const candidate = word();
      if (plain.search(candidate).length > 0) return candidate;
    }
  };
  const shapes = ['_', '_ _', '_ _ _', '+_ _', '+_ +_', '_ -_', 'title:_', 'heading:_ _', '+title:_ _', '-_'];
  for (let round = 0; round < 100; round++) {
    const query = shapes[round % shapes.length].replaceAll('_', knownWord);
    const expected = plain.search(query).map(({ ref }) => ref);
    // The space says that the last word is complete.
    const found = search.hits(`${query} `).map(({ path }) => path);
    expect(found.sort(), query).toEqual(expected.sort());
  }
});

test('every word starts in one of the ways that are tried for its stem', () => {
  const endings = `s ies sses ed eed ing y e ll ational tional ency ancy izer bly ally ently ely ously ization
    ation ator alism iveness fulness ousness ality ivity bility logy icate ative alize icity ical ful ness`;
  const ending = fc.constantFrom('', ...endings.split(/\s+/));
  fc.assert(
    fc.property(fc.stringMatching(/^[abeilnostyz]{2,5}$/), ending, ending, (...pieces) => {
      const word = pieces.join('');
      return ENGLISH_GRAMMAR.startsOf(ENGLISH_GRAMMAR.stem(word)).some((start) => word.startsWith(start));
    }),
    { seed: 1, numRuns: 5000 },
  );
});
