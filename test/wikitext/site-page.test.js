import { expect, test } from 'vitest';
import { findWikitextLinks } from '../../src/wikitext/site-page.js';
import { plainPicture } from '../pictures/support.js';
import { buildSite } from '../support/site.js';

test('wikitext pages link, show images and carry categories like any page', async () => {
  const site = await buildSite(
    {
      'places/Old Town.txt':
        "'''Old''' [[tin mine#Deep shaft|mine]] [[/Gate]] [[:Category:Towns]]\n[[Image:Map.png|200]][[Category:Towns]]",
      'places/Old Town/Gate.wiki': '#REDIRECT [[Tin Mine]]',
      'places/img/map.png': await plainPicture(40, 20).png().toBuffer(),
      'map.png': '',
      'tin-mine.md': '## Deep shaft',
    },
    { markdownExtensions: false },
  );
  expect(site.messages).toEqual([]);
  expect(site.hrefs('places/Old Town.html')).toEqual([
    '../tin-mine.html#deep-shaft',
    'Old%20Town/Gate.html',
    '../tags/towns.html',
  ]);
  expect(site.article('places/Old Town.html')).toContain('<img src="img/map.png" alt="Map" width="200"');
  expect(site.read('places/Old Town/Gate.html')).toMatch(/http-equiv="refresh"[^>]*tin-mine.html/);
});

test('warnings name the line of the wikitext file', async () => {
  const lines = [
    '---',
    'title: A',
    '---',
    '<!-- [[Lost]] -->',
    '{|',
    '|colspan=2|[[Lost]]',
    '|b',
    '|}',
    '[[File:Gone.png]]',
    '',
    '<math>\\frac{</math>',
  ];
  const site = await buildSite({ 'a.txt': lines.join('\n') });
  expect(site.messages.map((message) => message.split(': ')[0]).sort()).toEqual([
    'a.txt:11',
    'a.txt:6',
    'a.txt:9',
  ]);
});

test('a wikitext page can be locked', async () => {
  const site = await buildSite({ 'a.txt': '---\npassword: x\n---\nThe butler[[Category:Murderers]]' });
  expect(site.has('a.html')).toBe(true);
  expect([...site.filesHolding('butler'), ...site.filesHolding('murderers')]).toEqual([]);
});

test("Ursa's tables may end their attributes in >", async () => {
  const site = await buildSite({
    'a.txt': '{| class="x">\n|- class="y">\n| colspan="2"> Tin\n|-\n| a > b || c\n|}',
  });
  expect(site.article('a.html')).toMatch(/<td colspan="2">Tin<\/td>.*<td>a &gt; b<\/td>/s);
});

test('targets are found at their exact offsets, but not in literal text', () => {
  const source = `[[ A b#c |x]] <nowiki>[[No]]</nowiki> <!-- [[No]] --> <pre>[[No]]</pre> [[Category:No]] [[w:No]]\r
[[Image: D.png|link=E|see [[F]]]] <ref>[[G]]</ref> {{:H}} <gallery>\r\nI.png|cap\r\nFile:J.png\r\n</gallery> <img src="k.png">`;
  const spans = findWikitextLinks(source, 'a.txt');
  expect(spans.map(({ start, end }) => source.slice(start, end))).toEqual([
    'A b#c',
    'D.png',
    'E',
    'F',
    'G',
    'H',
    'I.png',
    'J.png',
    'k.png',
  ]);
  expect(spans.slice(0, 2).map((span) => span.link)).toEqual([
    { kind: 'wikilink', target: 'A b#c' },
    { kind: 'wiki-file', target: 'D.png' },
  ]);
});
