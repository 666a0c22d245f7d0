import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { hostUnderSubPath } from '../support/plain-host.js';
import { buildSite } from '../support/site.js';
import { DESKTOP, fileUrl, menuRows, PHONE, stones } from './support.js';

describeInBrowser('the menu', (newPage) => {
  test('opens at the page, and follows labels, order, icons and openMenuItems', async () => {
    const site = await buildSite({
      'config.json': '{ "openMenuItems": ["hill/top"] }',
      'Boats.md': '# All boats',
      'Boats/skiff.md': '---\nmenu-label: <b>Skiff</b>\n---',
      'Boats/yawl #2.md': '---\nmenu-sort-as: "0"\n---',
      'hill/config.json': '{ "label": "Uplands", "icon": "⛰" }',
      'hill/top/cairn.md': '',
      'marsh/config.json': '{ "icon": "reed.svg" }',
      'marsh/reed.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      'marsh/heron.md': '',
    });
    const page = await newPage(DESKTOP);
    await page.goto(`${await hostUnderSubPath(site.output)}Boats/skiff.html`);
    expect(await menuRows(page)).toEqual([
      'All boats',
      '  Yawl #2',
      '  <b>Skiff</b> *',
      'Marsh',
      '⛰Uplands',
      '  Top',
      '    Cairn',
    ]);
    await page.waitForFunction(() => document.querySelector('.menu-icon img').naturalWidth === 9);
    expect(await page.getAttribute('.breadcrumbs a:last-child', 'href')).toBe('../Boats.html');

    await page.getByRole('button', { name: 'Pages in Marsh' }).press('Enter');
    await page.getByRole('link', { name: 'Heron', exact: true }).click();
    await page.waitForURL(/\/wiki\/marsh\/heron.html$/);
    await page.getByRole('link', { name: 'All boats' }).click();
    await page.waitForURL(/Boats.html$/);
    expect((await menuRows(page)).slice(0, 2)).toEqual(['All boats *', '  Yawl #2']);
  });

  test('can be written by hand, with generated items where {menu} stands', async () => {
    const site = await buildSite({
      'far.md': '',
      'shed/spade.md': '',
      'shed/pots/clay.md': '',
      'shed/menu.md': `# Shed

- ⭐ [[far|Elsewhere]]

- Folded
  - [Site](https://example.org/a?b=1&c=2)
- [All](/shed/) {menu}
`,
    });
    const page = await newPage(DESKTOP);
    await page.goto(fileUrl(site, 'shed/pots/clay.html'));
    expect(await menuRows(page)).toEqual([
      'Shed',
      '⭐ Elsewhere',
      'Folded',
      'All',
      '  Pots',
      '    Clay *',
      '  Spade',
    ]);
    await page.getByRole('button', { name: 'Folded' }).click();
    expect(await page.getByRole('link', { name: 'Site' }).getAttribute('href')).toBe(
      'https://example.org/a?b=1&c=2',
    );
    await page.getByRole('link', { name: 'Elsewhere' }).click();
    await page.waitForURL(/output\/far.html$/);
    expect(await menuRows(page)).toEqual(['Shed', 'Far *']);
  });

  test('shows part of a long folder, and the rest on request', async () => {
    const site = await buildSite({ ...stones('', 700), 'pool/crab.md': '' }, { search: false });
    const page = await newPage(DESKTOP);
    await page.goto(fileUrl(site, 'stone-400.html'));
    const rows = await menuRows(page);
    expect(rows.slice(0, 2)).toEqual(['Pool', expect.stringMatching(/^\d+ earlier…$/)]);
    expect(rows.length).toBeLessThan(300);
    const { y } = await page.locator('#nav-main [aria-current]').boundingBox();
    expect(y).toBeGreaterThan(56);
    expect(y).toBeLessThan(770);

    while ((await page.locator('.menu-more').count()) > 0) {
      const button = await page.$('.menu-more');
      await button.dispatchEvent('click');
      await button.waitForElementState('hidden');
    }
    const all = Array.from({ length: 700 }, (_, at) => `Stone ${at + 1}${at === 399 ? ' *' : ''}`);
    expect(await menuRows(page)).toEqual(['Pool', ...all]);
  });

  test('is a drawer on a phone, which works without JavaScript or its data', async () => {
    const site = await buildSite({ 'index.md': 'Hello.', 'ash.md': '' });
    const page = await newPage(PHONE);
    const ash = page.getByRole('link', { name: 'Ash', exact: true });
    await page.goto(fileUrl(site, 'index.html'));
    expect(await ash.isVisible()).toBe(false);
    await page.getByRole('button', { name: 'Menu' }).press('Enter');
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Ash');
    await page.keyboard.press('Escape');
    expect(await ash.isVisible()).toBe(false);

    rmSync(join(site.output, 'public/menu'), { recursive: true });
    for (const plain of [page, await newPage({ ...PHONE, javaScriptEnabled: false })]) {
      await plain.goto(fileUrl(site, 'index.html'));
      await plain.getByRole('button', { name: 'Menu' }).press('Enter');
      await plain.getByRole('link', { name: 'Ash', exact: true }).press('Enter');
      await plain.waitForURL(/ash.html$/);
    }
  });
});
