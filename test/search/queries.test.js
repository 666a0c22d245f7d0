import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { madeUpWiki } from './made-up-wiki.js';
import { searchIn } from './reader.js';

describe('matching', () => {
  test('finds other forms of a word, and completes only the last one', async () => {
    const search = await searchIn({
      'a.md': 'She was running.',
      'b.md': 'He runs a ferry.',
      'c.md': 'Two ferries, one rune.',
    });
    expect(search.names('run ').sort()).toEqual(['a', 'b']);
    expect(search.names('run').sort()).toEqual(['a', 'b', 'c']);
    expect(search.names('runni')).toEqual(['a']);
    expect(search.names('running*').sort()).toEqual(['a']);
    expect(search.names('ferry ').sort()).toEqual(['b', 'c']);
    expect(search.names('+fer +one')).toEqual([]);
  });

  test('folds case and accents, however they are encoded', async () => {
    const search = await searchIn({
      'a.md': 'Café Łódź, Straße',
      'b.md': 'cafe\u0301 ΟΔΌΣ hy\u00adphen ﬁord',
      'c.md': 'שָׁלוֹם and مُحَمَّد and हिन्दी',
    });
    for (const query of ['cafe', 'CAFÉ']) expect(search.names(query).sort()).toEqual(['a', 'b']);
    for (const query of ['lodz', 'strasse']) expect(search.names(query)).toEqual(['a']);
    for (const query of ['οδος', 'hyphen', 'fiord']) expect(search.names(query)).toEqual(['b']);
    for (const query of ['שלום', 'محمد', 'हिन्दी']) expect(search.names(query)).toEqual(['c']);
    expect(search.answer('lodz strasse οδος hyphen שלום محمد').corrections).toEqual([]);
  });

  test.each([
    ['Высокая башня у реки', 'башня', 'Высокая [башня] у реки'],
    ['山の神社は古い', '神社', '山の[神社]は古い'],
    ['他在北京大学读书', '大学', '他在北京[大学]读书'],
    ['他在北京大学读书', '北京大学', '他在[北京大学]读书'],
    ['黒猫と𠮷野', '猫', '黒[猫]と𠮷野'],
    ['黒猫と𠮷野', '𠮷', '黒猫と[𠮷]野'],
    ['新しいｶﾞｲﾄﾞブックv2', 'ガイド', '新しい[ｶﾞｲﾄﾞ]ブックv2'],
    ['우리는 도서관에서 만났다', '도서관', '우리는 [도서관]에서 만났다'],
    ['ฉันชอบกินข้าวผัด', 'ชอบ', 'ฉัน[ชอบ]กินข้าวผัด'],
  ])('in "%s" finds and marks "%s"', async (text, query, excerpt) => {
    const search = await searchIn({ 'a.md': text, 'b.md': 'Other words.' });
    expect(search.results(query)).toMatchObject([{ path: 'a.html', excerpt }]);
  });

  test('forgives one typo anywhere, but only in a word that no page has', async () => {
    const { files } = madeUpWiki(80);
    const search = await searchIn({ ...files, 'a.md': 'wyvern quiz', 'b.md': 'wavern' });
    for (const typo of [
      'ywvern',
      'yvern',
      'ayvern',
      'wyvren',
      'wyverb',
      'wwyvern',
      'wyvrn',
      'qiuz',
      'quuiz',
    ]) {
      expect(search.names(typo), typo).toEqual(['a']);
    }
    expect(search.answer('wyvrn').corrections).toEqual(['wyvern']);
    expect(search.names('wavern')).toEqual(['b']);
    expect(search.names('wxvrn')).toEqual([]);
    expect(search.names('*vern').sort()).toEqual(['a', 'b']);
    expect(search.names('*yver*')).toEqual(['a']);
  });

  test('takes + - * and fields', async () => {
    const search = await searchIn({
      'a.md': '# Otter\n\nriver bank, half-elf',
      'b.md': '---\ntags: [wet]\n---\n# Heron\n\nriver otter, half an hour',
      'c.md': '# Mole\n\nbank #wet',
    });
    expect(search.names('+river +bank')).toEqual(['a']);
    expect(search.names('+river bank')).toEqual(['a', 'b']);
    expect(search.names('river -bank')).toEqual(['b']);
    expect(search.names('river -half-elf')).toEqual(['b']);
    expect(search.names('Title:otter')).toEqual(['a']);
    expect(search.names('otter -title:otter')).toEqual(['b']);
    expect(search.names('tag:wet').sort()).toEqual(['b', 'c']);
    expect(search.names('h*n')).toEqual(['b']);
    expect(search.names('+river +unicorn')).toEqual([]);
  });

  test('takes other punctuation for spaces, and no input throws', async () => {
    const search = await searchIn({
      'a.md': '# Soup: barley\n\nconstructor __proto__ 2d6',
      'b.md': 'Plain.',
    });
    for (const query of ['soup: barley', 'soup:barley', '"barley"^', 'barley~', 'constructor', '__proto__']) {
      expect(search.names(query), query).toEqual(['a']);
    }
    for (const query of ['~', '^', '*', '+', '-', ':', '\\', '+*', '\ud800']) {
      expect(search.names(query), query).toEqual([]);
    }
    const pieces = fc.constantFrom(...'+-*:~^ a2語é', 'title:', 'soup', 'barley', '\u0301', '\udc00');
    const queries = fc.oneof(
      fc.array(pieces).map((list) => list.join('')),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(queries, (query) => search.names(query).every((name) => name === 'a' || name === 'b')),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('an empty site finds nothing', async () => {
    const search = await searchIn({ 'a.md': '---\nnoSearch: true\n---\nword' });
    for (const query of ['word', '-word', 'w*', '*rd']) expect(search.names(query)).toEqual([]);
  });
});

describe('order', () => {
  test('is: exact title, alias, title, heading, body, some of the words', async () => {
    const others = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`other-${at}.md`, 'Nothing.']));
    const search = await searchIn({
      ...others,
      'some.md': `# Iron\n\n${'iron '.repeat(50)}`,
      'body.md': 'iron gate '.repeat(50),
      'heading.md': 'Text.\n\n## By the iron gate\n',
      'title.md': `# Iron gate, iron gates\n\n## Iron gate\n\n${'iron gate '.repeat(50)}`,
      'alias.md': '---\naliases: [Iron Gate]\n---\nText.',
      'reversed.md': '# Gate iron\n\n## Iron gate\n\niron gate',
      'iron-gate.md': 'Text.',
    });
    const order = ['iron-gate', 'reversed', 'alias', 'title', 'heading', 'body', 'some'];
    expect(search.names('iron gate')).toEqual(order);
  });

  test.each(['The Who', 'C++', '東京', 'It'])('puts the page called "%s" first', async (title) => {
    const rival = (at) => [`rival-${at}.md`, `# ${title} ${title} ${at}\n\n## ${title}\n\n${title}`];
    const rivals = Object.fromEntries(Array.from({ length: 12 }, (_, at) => rival(at)));
    const search = await searchIn({ ...rivals, 'c.md': '# C\n\nC', 'exact.md': `# ${title}\n` });
    expect(search.results(title)[0].path).toBe('exact.html');
  });
});

describe('a result', () => {
  test('has the title, the folders, the heading and an excerpt', async () => {
    const search = await searchIn({
      'sea-life/birds/tern.md': '# Arctic tern\n\nA small bird.\n\n## Long flights\n\nIt **migrates** far.',
    });
    expect(search.results('migrate')).toEqual([
      {
        path: 'sea-life/birds/tern.html',
        title: 'Arctic tern',
        folders: ['Sea Life', 'Birds'],
        anchor: 'long-flights',
        heading: 'Long flights',
        excerpt: 'It [migrates] far.',
        lacking: [],
      },
    ]);
    expect(search.results('tern')).toMatchObject([
      { title: 'Arctic [tern]', anchor: '', excerpt: 'A small bird.' },
    ]);
  });

  test('shows a match deep in a long page, and loads little of that page', async () => {
    const filler = 'Waves roll on and on over the sand. '.repeat(5000);
    const text = `## Waves\n\nA kraken is mentioned.\n\n${filler}Then a narwhal rose. ${filler}\n\n## Kraken\n\nMany arms.`;
    const search = await searchIn({ 'long.md': text });
    expect(search.results('waves narwhal')[0].excerpt).toMatch(/^….*Then a \[narwhal\] rose\. \[Waves\]/);
    expect([...search.loaded.values()].reduce((sum, size) => sum + size)).toBeLessThan(20_000);
    expect(search.results('kraken')).toMatchObject([
      { anchor: 'kraken', heading: '[Kraken]', excerpt: 'Many arms.' },
    ]);
  });

  test('shows the alias or tag that it was found by', async () => {
    const search = await searchIn({
      'orca.md': '---\naliases: [Killer whale]\ntags: [mammal]\n---\nBlack and white.',
    });
    expect(search.results('whale')[0].excerpt).toBe('Killer [whale] · Black and white.');
    expect(search.results('mammal')[0].excerpt).toBe('#[mammal] · Black and white.');
  });

  test('shows a rare word sooner than a heading with a common one', async () => {
    const search = await searchIn({ 'a.md': '## The sea\n\nOf the tide.\n\n## Beasts\n\nOne narwhal.' });
    expect(search.results('the narwhal')).toMatchObject([{ anchor: 'beasts', excerpt: 'One [narwhal].' }]);
  });

  test('comes from wikitext and YAML pages too', async () => {
    const search = await searchIn({ 'a.txt': "== Diet ==\nEats '''krill'''.", 'b.yml': 'food: krill' });
    const excerpts = search.results('krill').map(({ excerpt }) => excerpt);
    expect(excerpts.sort()).toEqual(['Eats [krill].', 'food: [krill]']);
  });
});
