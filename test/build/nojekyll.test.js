import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';

test('.nojekyll is written, unless the source has its own', async () => {
  const site = await buildSite({ 'a.md': '' });
  expect(site.read('.nojekyll')).toBe('');
  site.write({ '.nojekyll': 'mine' });
  await site.build();
  expect([site.read('.nojekyll'), site.messages]).toEqual(['mine', []]);
});

test('one that was put in the output by hand stays, and is replaced once it is gone', async () => {
  const site = new TestSite({ 'a.md': '' });
  site.writeBeside({ 'output/.nojekyll': '\n' });
  for (const text of ['One', 'Two']) {
    site.write({ 'a.md': text });
    // A file saved in the same instant as a build is always looked at again.
    await sleep(50);
    await site.build();
    expect([site.read('.nojekyll'), site.messages]).toEqual(['\n', []]);
  }
  site.remove('../output/.nojekyll');
  await site.build();
  expect(site.read('.nojekyll')).toBe('');
});
