import { expect, test } from 'vitest';
import { plainPicture } from '../pictures/support.js';
import { buildSite } from '../support/site.js';

const PICTURE = await plainPicture(40, 20).png().toBuffer();

const SAGA = `# Saga
Opening.

## Storm
Waves ![](wave.png) and a note[^1].
### Gust
Wind. ^gust
## Calm
Still.

[^1]: The note.
`;

test('a page, a section or a block is embedded, with its links still right', async () => {
  const site = await buildSite({
    'tales/saga.md': SAGA,
    'tales/wave.png': PICTURE,
    'whole.md': 'Mine[^1]\n\n![[saga]]\n\n![[saga]]\n\n[^1]: Own.',
    'section.md': '![[saga#Storm]]',
    'block.md': '![[saga#^gust]]',
  });
  expect(site.messages).toEqual([]);
  const whole = site.article('whole.html');
  expect(whole).toMatch(/Opening.*src="tales\/wave.png".*Still.*The note/s);
  const ids = whole.match(/ id="[^"]*"/g);
  expect(ids).toEqual([...new Set(ids)]);

  expect(site.article('section.html')).toMatch(/Waves.*href="tales\/saga.html#fn1".*Wind/s);
  expect(site.article('section.html')).not.toMatch(/Opening|Still/);
  expect(site.article('block.html')).toContain('Wind.');
  expect(site.article('block.html')).not.toContain('Waves');
});

test('files are embedded by their kind', async () => {
  const site = await buildSite({
    'a.md': '![[map.png|200]] ![[map.png|The "bay"|20x10|right]] ![[song.mp3]] ![[data.zip]] ![[none.png]]',
    'art/map.png': PICTURE,
    'song.mp3': '',
    'data.zip': '',
  });
  const html = site.article('a.html');
  expect(html).toContain('<img src="art/map.png" alt="map" width="200" height="100">');
  expect(html).toContain(
    '<img src="art/map.png" alt="The &quot;bay&quot;" width="20" height="10" class="right">',
  );
  expect(html).toContain('<audio controls src="song.mp3">');
  expect(html).toContain('<a href="data.zip"');
  expect(site.messages).toEqual(['a.md:1: missing image [[none.png]]']);
});

test('a cycle is cut and reported, also by a later build that leaves the page alone', async () => {
  const site = await buildSite({
    'tick.md': 'Tick ![[tock]]',
    'tock.md': 'Tock ![[tick]]',
    'self.md': '![[#B]]\n## B\nTwice',
  });
  expect(site.article('tick.html').match(/Tock </g)).toHaveLength(1);
  expect(site.article('self.html').match(/Twice/g)).toHaveLength(2);
  const { messages } = site;
  expect(messages).toContain('tock.md:1: ![[tick]] is shown as a link: the embeds form a cycle');
  site.write({ 'other.md': '' });
  expect((await site.build()).messages).toEqual(messages);
});

test('embeds that multiply meet a limit', async () => {
  const files = Array.from({ length: 14 }, (_, at) => [
    `p${at}.md`,
    at < 13 ? `![[p${at + 1}]] `.repeat(8) : 'End',
  ]);
  const site = await buildSite(Object.fromEntries(files));
  expect(site.read('p0.html').length).toBeLessThan(2_000_000);
  expect(site.messages.join()).toMatch(/nested more than 10 deep/);
  expect(site.messages.join()).toMatch(/p0.html embeds too much/);
});

test("an embedded page's title stays text", async () => {
  const site = await buildSite({ 'a.md': '![[b]]', 'b.md': '---\ntitle: <img src=x> & co\n---\nText' });
  expect(site.article('a.html')).toContain('<a href="b.html">&lt;img src=x&gt; &amp; co</a>');
});
