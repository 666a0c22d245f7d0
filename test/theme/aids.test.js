import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { plainPicture } from '../pictures/support.js';
import { describeInBrowser } from '../support/browser.js';
import { hostUnderSubPath } from '../support/plain-host.js';
import { buildSite } from '../support/site.js';
import { DESKTOP, fileUrl, stones } from './support.js';

const PATIENCE = { timeout: 30_000 };
const CATCH =
  '| Fish | Weight |\n|-|-|\n| Zander | 9 kg |\n| Äsche | 1,200 kg |\n| Cod | 80 kg |\n| Eel | |\n| Bass | -3 kg |';

const FILES = {
  'config.json': JSON.stringify({ salt: 'tests', audiences: { gm: 'herring' } }),
  'index.md': `See the [[inn]], its [[inn#Cellar|cellar]], the [[safe]] and the [[attic]].[^1]

![Chart](chart.png)

${CATCH}

::: secret
Ask the [[Villain]]. ![Lair](lair.png) [![Thumb](lair.png)](lair.png)
:::

[^1]: Closed on Mondays.`,
  'town/inn.md':
    'Beds.\n\n::: secret\nThe cook did it. ![Den](../lair.png)\n:::\n\n## Cellar\n> [!tip]\n> Barrels.',
  'safe.md': '---\npassword: old\n---\nDoubloons for the [[inn]]. ![Gold](gold.png)',
  'attic.md': '---\nhidden: true\n---\nCobwebs.',
  'lair/Villain.md': '---\nsecret: gm\n---\nA warlock, who sleeps at the [[inn]].',
  'chart.png': await plainPicture(2400, 1200).png().toBuffer(),
  'lair.png': await plainPicture(2500, 1200, 'maroon').png().toBuffer(),
  'gold.png': await plainPicture(2600, 1200, 'gold').png().toBuffer(),
  ...stones('beach/', 50, '[[hub]]'),
  'hub.md': 'All roads.',
};

const linkIn = (page, name) => page.locator('article').getByRole('link', { name, exact: true });

async function violationsOn(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  return page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id));
}

/** By keyboard. */
async function previewOf(page, link) {
  await page.keyboard.press('Escape');
  await link.focus();
  return page.getByRole('tooltip').innerText(PATIENCE);
}

async function graphOf(page) {
  await page.locator('.page-graph summary').press('Enter');
  await page.locator('a.graph-page').first().waitFor(PATIENCE);
  return (await page.locator('a.graph-page').allInnerTexts()).sort();
}

async function zoomToOriginal(page, opener, width) {
  await opener.press('Enter');
  const large = page.locator('.picture-viewer img');
  await expect.poll(() => large.evaluate((picture) => picture.naturalWidth), PATIENCE).toBeGreaterThan(0);
  for (const key of '+++') await page.keyboard.press(key);
  await expect.poll(() => large.evaluate((picture) => picture.naturalWidth), PATIENCE).toBe(width);
  return large;
}

describeInBrowser('the aids of a reader', (newPage) => {
  test('load when they are asked for, and work by keyboard from the disk', async () => {
    const site = await buildSite(FILES);
    const page = await newPage(DESKTOP);
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.goto(fileUrl(site, 'index.html'));
    expect(asked.join()).not.toMatch(/viewer|previews|graph|sorting|secrets\.|chart\.png|blocks/);

    expect(await previewOf(page, linkIn(page, 'inn'))).toMatch(/^Inn\s+Beds\.\s+Cellar/);
    expect(await previewOf(page, linkIn(page, 'cellar'))).toMatch(/^Cellar\s+Tip\s+Barrels\.$/);
    expect(await page.locator('.link-preview .callout').evaluate((box) => box.clientLeft)).toBe(1);
    expect(await previewOf(page, page.locator('.footnote-ref a'))).toMatch(/^Closed on Mondays\.\s*$/);
    expect(await graphOf(page)).toEqual(['Inn']);

    const column = (place) => page.locator(`tbody td:nth-child(${place})`).allInnerTexts();
    for (const [heading, order] of [
      ['Fish', 'Äsche Bass Cod Eel Zander'],
      ['Weight', 'Bass Zander Cod Äsche Eel'],
      ['Weight', 'Äsche Cod Zander Bass Eel'],
    ]) {
      await page.getByRole('button', { name: heading }).press('Enter');
      await expect.poll(async () => (await column(1)).join(' '), PATIENCE).toBe(order);
    }
    await previewOf(page, linkIn(page, 'inn'));
    expect(await violationsOn(page)).toEqual([]);

    const large = await zoomToOriginal(page, page.getByAltText('Chart'), 2400);
    const { x } = await large.boundingBox();
    await page.keyboard.press('ArrowRight');
    await expect.poll(async () => (await large.boundingBox()).x).toBeLessThan(x);
    expect(await violationsOn(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await page.locator('img[alt=Chart]:focus').waitFor();

    await page.goto(fileUrl(site, 'hub.html'));
    expect(await graphOf(page)).toHaveLength(20);
    expect(asked.filter((url) => url.includes('stone-'))).toHaveLength(20);

    await page.goto(fileUrl(site, 'safe.html'));
    await page.getByLabel('Password').fill('old');
    await page.keyboard.press('Enter');
    await page.locator('img.zoomable').waitFor({ timeout: 100_000 });
    expect(await previewOf(page, linkIn(page, 'inn'))).toContain('Beds.');
    await zoomToOriginal(page, page.getByAltText('Gold'), 2600);
    expect(asked.filter((url) => url.includes('gold'))).toEqual([]);
  });

  test('show a reader with a key what it opens, and never ask the host for a secret by name', async () => {
    const root = await hostUnderSubPath((await buildSite(FILES)).output);
    const page = await newPage(DESKTOP);
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.addInitScript(() =>
      document.addEventListener('DOMContentLoaded', () => {
        window.publicVersionWas = getComputedStyle(document.body).visibility;
      }),
    );
    await page.goto(`${root}index.html`);
    expect(await page.evaluate('publicVersionWas')).toBe('visible');
    await page.locator('[data-ursa-unlock]').click();
    await page.locator('dialog').getByLabel('Password').fill('herring');
    await page.keyboard.press('Enter');
    await linkIn(page, 'Villain').waitFor({ timeout: 100_000 });
    expect(await page.evaluate('publicVersionWas')).toBe('hidden');

    expect(await previewOf(page, linkIn(page, 'Villain'))).toContain('A warlock');
    expect(await previewOf(page, linkIn(page, 'inn'))).toContain('The cook did it.');
    const widthOf = (name) => page.getByAltText(name).evaluate((picture) => picture.naturalWidth);
    for (const name of ['Den', 'Lair'])
      await expect.poll(() => widthOf(name), PATIENCE).toBeOneOf([600, 1200]);
    for (const opener of [page.getByAltText('Lair'), linkIn(page, 'Thumb')]) {
      await zoomToOriginal(page, opener, 2500);
      await page.keyboard.press('Escape');
      await page.locator('.picture-viewer').waitFor({ state: 'detached' });
    }

    expect(await graphOf(page)).toEqual(['Inn', 'Villain']);
    await page.locator('a.graph-page', { hasText: 'Villain' }).click();
    await page.getByRole('heading', { name: 'Villain', level: 1 }).waitFor(PATIENCE);
    expect(await graphOf(page)).toHaveLength(2);
    expect(await previewOf(page, linkIn(page, 'inn'))).toContain('The cook did it.');
    expect(asked.filter((url) => /villain|lair/i.test(url))).toEqual([]);
  });
});
