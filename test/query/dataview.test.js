import { expect, test } from 'vitest';
import { ask } from './support.js';

test.each([
  ['LIST', 'Guild;Ada;Bo;Cora'],
  ['list from "people/" where level > 3', 'Bo'],
  ['LIST FROM "people/Bo"', 'Bo'],
  ['LIST FROM #npc', 'Ada;Bo'],
  ['LIST FROM #npc and -#npc/ally or outgoing([[]])', 'Bo;Cora'],
  ['LIST FROM [[Guild]] // who links here\nSORT level DESC', 'Bo;Ada'],
  ['LIST FROM "nowhere"', 'No pages match.'],
  ['LIST level WHERE faction = this.file.link', 'Ada: 3;Bo: 10'],
  ['LIST WITHOUT ID faction.kind WHERE faction LIMIT this.rank - 1', 'faction'],
  ['LIST WHERE contains(likes, [[Bo]])', 'Cora'],
  ['LIST WHERE level = 3 OR level = 10 AND born', 'Ada'],
  ['LIST WHERE level * 2 < 7', 'Ada'],
  ['LIST SORT level, file.name DESC LIMIT 3', 'Guild;Cora;Ada'],
  ['LIST WHERE born < date(today) - dur(1 week) AND born', 'Ada'],
  [
    'TABLE hit-points * 2 AS "HP", row["Hit Points"] WHERE born.year = 2000',
    'Page|HP|row[&quot;Hit Points&quot;];Ada|15|7.5',
  ],
  ['TABLE WITHOUT ID file.name, mood, rest WHERE mood', 'file.name|mood|rest;Ada|calm;wry|8 hours'],
  ['TABLE level, says WHERE says', 'Page|level|says;Cora|-|yes, no'],
  [
    'TABLE sum(rows.level) AS total FROM #npc FLATTEN skills AS skill GROUP BY skill',
    'skill|total;bow|13;map|3',
  ],
  ['LIST length(rows) GROUP BY faction SORT key DESC', 'Guild: 2;-: 2'],
  ['TABLE sort FROM #npc/ally', 'Page|sort;Ada|-'],
])('%s', (query, expected) => {
  expect(ask('dataview', query)).toMatchObject({ text: expected, warning: undefined });
});

test.each([
  ['1 + 2 * 3 - -1', '8'],
  ['0.1 + 0.2', '0.3'],
  ['"ab" * 2 + 1', 'abab1'],
  ['this.missing + 1', '-'],
  ['this.file.inlinks', 'Ada, Bo'],
  ['[[Ada]].file.tags', '#npc, #npc/ally'],
  ['[[Ada]].born + dur(1 year)', 'February 28, 2001'],
  ['floor((date(2031-02-27) - [[Ada]].born).years)', '30'],
  ['(date(today) - date(2031-01-01)).days', '63'],
  ['date(today) - date(2030-01-03)', '1 year, 2 months, 2 days'],
  ['dateformat(date(sow), "cccc d LLL")', 'Monday 3 Mar'],
  ['[date(now), date(now) > date(today)]', 'March 5, 2031, true'],
  ['[[Cora]].born.hour', '9'],
  ['date("12/31/2022", "MM/dd/yyyy").day', '31'],
  ['durationformat(dur(90 min), "h\'h\' mm")', '1h 30'],
  ['map(filter([1, 2, 3], (x) => x > 1), (x) => x * this.rank)', '4, 6'],
  ['[contains(["words"], "word"), econtains(["words"], "word"), icontains("A", "a")]', 'true, false, true'],
  ['upper(split("a-b", "-"))', 'A, B'],
  ['regexreplace("Suite 1000", "\\d+", "9")', 'Suite 9'],
  ['default([1, null], 3)', '1, 3'],
  ['choice(any([false, 1]), truncate("Hello there!", 8), "no")', 'Hello...'],
  ['sort(["Day 10", "day 2"])', 'day 2, Day 10'],
  ['unique(flat([[1, 2], [2, 3]]))', '1, 2, 3'],
  ['{ a: { b: round(2.345, 1) } }.a.b', '2.3'],
  ['((x) => { a: 1, b: 2 }[x])("b")', '2'],
  ['meta([[Ada#Youth|her]]).subpath', 'Youth'],
  ['[this.constructor, this["__proto__"], "a".length]', '-, -, -'],
])('= %s', (query, expected) => {
  expect(ask('inline', query)).toMatchObject({ text: expected, warning: undefined });
});

test('links stay links when they are joined to text, and pictures are shown', () => {
  expect(ask('inline', '"**" + link("Ada", "she") + "**"').html).toBe(
    '<strong><a data-to="people/Ada.md">she</a></strong>',
  );
  expect(ask('inline', 'embed(link("map.png"))').html).toBe('(/map.png)');
});

test('a value may be styled, but nothing in it runs', () => {
  const value = '<b onclick=x() style=color:red>a<script>x()</script><a href=javascript:x()>b</div>';
  expect(ask('inline', `"${value}"`).html).toBe(
    '<b style="color: red">a&lt;script&gt;x()&lt;/script&gt;<a>b</a></b>',
  );
  expect(ask('inline', 'elink("javascript://%0ax()", "<i>")').html).toBe('&lt;i&gt;');
});

test.each([
  ['LIST WHERE (a', 'expected ")" at the end'],
  ['TABLE a b', 'expected WHERE, SORT, GROUP BY, FLATTEN or LIMIT before "b"'],
  ['LIST FROM people', 'expected a #tag, a "folder" or a [[link]] before "people"'],
  ['LIST FROM "nowhere" WHERE constructor(1)', 'the function constructor() is not known'],
  ['CALENDAR born', 'a CALENDAR cannot be drawn'],
  ['LIST regextest("(", "a")', 'is not a regular expression'],
  ['LIST "ab" * 1000000', 'more than a million characters'],
  [`LIST ${'('.repeat(200)}1`, 'nested more than 100 deep'],
  ['LIST FLATTEN ["a" * 999999] AS a WHERE map(split("a" * 999, ""), (x) => a + x)', '20 million steps'],
])('%s is shown as code', (query, reason) => {
  const { html, warning } = ask('dataview', query);
  expect(html).toMatch(/^<pre><code class="language-dataview">/);
  expect(warning).toContain(reason);
});
