import { expect, test } from 'vitest';
import { expectSameAsClean } from '../build/support.js';
import { buildSite } from '../support/site.js';
import { unlock } from '../support/unlock.js';

test("a folder's new password locks its unchanged pages anew", async () => {
  const site = await buildSite(
    { 'gm/config.json': '{"password": "old"}', 'gm/a.md': 'walrusword' },
    { search: false },
  );
  site.write({ 'gm/config.json': '{"password": "new"}' });
  const page = (await site.build()).read('gm/a.html');
  expect([unlock(page, 'old'), unlock(page, 'new')]).toEqual([
    undefined,
    expect.stringContaining('walrusword'),
  ]);
  await expectSameAsClean(site, [site.result]);
});

test('a locked page is embedded only where every password of the host opens it', async () => {
  const site = await buildSite(
    {
      'plot.md': '---\npassword: gm\n---\nwalrusword',
      'lore.md': '---\npassword: [gm, player]\n---\nlorewords ![[plot]]',
      'notes.md': '---\npassword: gm\n---\n![[lore]]',
    },
    { search: false },
  );
  expect(unlock(site.read('lore.html'), 'player')).not.toContain('walrusword');
  expect(unlock(site.read('notes.html'), 'gm')).toMatch(/lorewords[^]*walrusword/);
  expect(site.messages).toEqual([expect.stringMatching(/^lore.md:4: .*plot.md is locked/)]);
});
