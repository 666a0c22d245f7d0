import { expect, test } from 'vitest';
import { ask } from './support.js';

const askBase = (base) => ask('base', JSON.stringify(base));
const list = (filters) => askBase({ filters, views: [{ type: 'list' }] });

test.each([
  ['level > 3', 'Bo'],
  ['level < 5', 'Ada'],
  ['file.ext != "md"', 'map.png'],
  ['file.hasTag("npc") && !skills.contains("map")', 'Bo'],
  ['faction == this', 'Ada;Bo'],
  ['list(faction).contains(link("Guild")) && note["Hit Points"] == 7.5', 'Ada'],
  ['file.hasLink(this.file) || this.file.hasLink(file)', 'Ada;Bo;Cora'],
  ['born > today() - "1 week"', 'Cora'],
  ['born == "2000-02-29"', 'Ada'],
  [{ and: ['file.inFolder("people")', { not: ['level == 3', 'level.isEmpty()'] }] }, 'Bo'],
  [{ or: ['rank', { and: [] }] }, 'Ada;Bo;Cora;Guild;map.png'],
])('the filter %j', (filters, expected) => {
  expect(list(filters)).toMatchObject({ text: expected, warning: undefined });
});

test.each([
  [
    '(date("2024-12-01") + "1M" + "4h" + "3m").format("dddd Do MMMM YYYY [at] HH:mm")',
    'Wednesday 1st January 2025 at 04:03',
  ],
  ['(now() - born).years.floor()', '31'],
  ['((now() + "2d") - now()) / 86400000', '2'],
  ['(today() - "3d").relative()', '3 days ago'],
  ['[1, 2, 3, 4].filter(value > 1).map(value * index).reduce(acc + value, 0)', '11'],
  ['"John Smith".replace(/(\\w+) (\\w+)/, "$2, $1")', 'Smith, John'],
  ['if(level > 5, "high", 2.5.round().toFixed(1) + \' gold\')', '3.0 gold'],
  ['"hello world".title().split(" ", 1).join("-").length', '5'],
  ['faction.asFile().properties.kind', 'faction'],
  ['formula.twice + formula.twice', '12'],
])('the formula %s', (formula, expected) => {
  const views = [{ type: 'list', filters: 'level == 3', order: ['formula.it'] }];
  const answer = askBase({ formulas: { it: formula, twice: 'level * 2', unused: '((' }, views });
  expect(answer).toMatchObject({ text: expected, warning: undefined });
});

test('a table is named, sorted with empty values last, limited, grouped and summed up', () => {
  const view = {
    type: 'table',
    order: ['file.name', 'level'],
    sort: [{ property: 'level', direction: 'ASC' }],
    limit: 3,
    groupBy: { property: 'note.faction', direction: 'ASC' },
    summaries: { 'note.level': 'Average' },
  };
  expect(askBase({ properties: { 'note.level': { displayName: 'Lv' } }, views: [view] }).text).toBe(
    'Page|Lv;Guild;Ada|3;Bo|10|Average 6.5;-;Guild||Average ',
  );
});

test('cards have covers, and the further views of a block are folded', () => {
  const cards = { type: 'cards', image: 'formula.cover', order: ['file.name', 'level'] };
  const base = {
    filters: 'level == 3',
    formulas: { cover: '"map.png"' },
    views: [cards, { type: 'list', name: 'All' }],
  };
  const { html } = askBase(base);
  expect(html).toContain('<div class="query-cover">(/map.png)</div>');
  expect(html).toContain('<dt>level</dt><dd>3</dd>');
  expect(html).toContain('<details><summary>All</summary>');
});

test.each([
  [{ views: [{ type: 'map' }] }, 'a view of the type "map" cannot be drawn'],
  [{ formulas: { a: 'formula.b', b: 'formula.a' }, filters: 'formula.a' }, 'the formula "a" uses itself'],
  [{ filters: 'level.constructor("x")' }, 'the function constructor() is not known'],
  [{ filters: { xor: [] } }, 'not by "xor"'],
  [{ filters: '"a".repeat(60).split("").reduce([acc, acc], 1).flat()' }, '20 million steps'],
])('%j is left out', (base, reason) => {
  const { text, warning } = askBase(base);
  expect(text).toBe('This view cannot be shown here.');
  expect(warning).toContain(reason);
});
