import { expect, test } from 'vitest';
import { buildSite } from '../support/site.js';

test('a snippet is no page, and is embedded without a frame', async () => {
  const site = await buildSite({
    'snippets/box.md': '---\nsnippet: true\n---\nSee [Elm](../wood/elm.md).',
    'wood/elm.md': 'Tall.',
    'wood/ash.md': '![[snippets/box]]\n\n[[box]]',
  });
  expect(site.article('wood/ash.html')).toContain('<p>See <a href="elm.html">Elm</a>.</p>');
  expect(site.article('wood/ash.html')).not.toContain('class="embed');
  expect(site.filesHolding('snippets')).toEqual([]);
  expect(site.messages).toEqual([expect.stringMatching(/^wood\/ash\.md:3: snippets\/box\.md is a snippet/)]);
});

test("a page at a tag's address shows its text, then its subcategories and members", async () => {
  const site = await buildSite({
    'tags/trees.md': '# Trees\n\nWoody plants.',
    'tags/willows.md': '---\ntags: [Trees]\n---\n# Willows',
    'ash.md': '---\ntags: [Trees]\n---\n',
  });
  expect(site.article('tags/trees.html')).toContain('Woody plants.');
  expect(site.hrefs('tags/trees.html')).toEqual(['willows.html', '../ash.html']);
});
