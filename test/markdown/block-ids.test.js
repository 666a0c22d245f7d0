import { expect, test } from 'vitest';
import { buildSite } from '../support/site.js';

test('a block with very many names keeps them all as places, without nesting ever deeper', async () => {
  const names = Array.from({ length: 100 }, (_, at) => `^name${at}\n`).join('');
  const site = await buildSite({ 'a.md': `| Salt |\n|---|\n| Sea |\n\n${names}`, 'b.md': '![[a#^name2]]' });
  expect(site.article('a.html').match(/id="block-name\d+"/g)).toHaveLength(100);
  expect(site.article('a.html')).not.toMatch(/(?:<\/div>\s*){12}/);
  expect(site.article('b.html')).toContain('Sea');
});
