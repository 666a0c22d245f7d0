import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amendInversion } from '../../src/search/amend-inversion.js';
import { invert } from '../../src/search/inversion.js';
import { WordCounter } from '../../src/search/word-counter.js';

function inversionOf(pages) {
  const counter = new WordCounter();
  const postings = pages
    .toSorted((a, b) => a.number - b.number)
    .map(({ number, title, text }) => {
      counter.add(title, 'title');
      counter.add(text, 'body');
      return { page: number, postings: counter.take().postings };
    });
  return invert(postings, counter.words);
}

const plainly = ({ text, starts, inTitle }) => [Buffer.from(text).toString(), [...starts], [...inTitle]];

test('amending an inversion gives what inverting anew does', () => {
  const word = fc.constantFrom(
    'a',
    'ash',
    'ashes',
    'birch',
    'zeal',
    'маяк',
    '灯台',
    '𠮷',
    '\uFA0E',
    'oak '.repeat(70),
  );
  const words = fc.array(word, { maxLength: 5 }).map((list) => list.join(' '));
  const fate = fc.constantFrom('stays', 'leaves', 'arrives');
  const page = fc.record({ number: fc.nat(300_000), title: words, text: words, fate });
  const property = fc.property(fc.uniqueArray(page, { selector: ({ number }) => number }), (pages) => {
    const meeting = (...fates) => pages.filter(({ fate }) => fates.includes(fate));
    const leaving = new Set(meeting('leaves').map(({ number }) => number));
    const amended = amendInversion(
      inversionOf(meeting('stays', 'leaves')),
      leaving,
      inversionOf(meeting('arrives')),
    );
    expect(plainly(amended)).toEqual(plainly(inversionOf(meeting('stays', 'arrives'))));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
