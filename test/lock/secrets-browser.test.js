import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../dist/index.js';
import { describeInBrowser } from '../support/browser.js';
import { hostUnderSubPath } from '../support/plain-host.js';
import { buildSite, TestSite } from '../support/site.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';
const FILES = {
  'config.json': JSON.stringify({
    salt: 'tests',
    audiences: { gm: 'herring', party: 'new' },
    secretHeadings: ['GM notes'],
  }),
  'index.md': 'Welcome.',
  'town/inn.md':
    '## Rooms\nBeds. Ask [[Villain|the stranger]].\n\n::: secret party\nA trapdoor.\n:::\n\n## GM notes\nThe cook did it. #plot ![cellar](cellar.svg) [letter](letter.pdf)',
  'town/cellar.svg': SVG,
  'town/letter.pdf': 'Dear accomplice',
  'lair/config.json': '{ "secret": "gm" }',
  'lair/Villain.md': 'A warlock, who sleeps at the [[inn]]. ![den](den.svg)',
  'lair/den.svg': SVG,
  'lair/style.css': 'h1 { color: rgb(1, 2, 3) }',
  'safe.md': '---\npassword: old\n---\nDoubloons. ![gold](gold.svg)',
  'gold.svg': SVG,
};

const see = (page, text) => page.getByText(text).first().waitFor({ timeout: 100_000 });
const textOf = (page) => page.locator('body').innerText();
const seePicture = (page, name) =>
  expect
    .poll(() => page.getByAltText(name).evaluate((image) => image.naturalWidth), { timeout: 30_000 })
    .toBe(30);

async function unlock(page, password) {
  await page.locator('[data-ursa-unlock]').click();
  await page.locator('dialog').getByLabel('Password').fill(password);
  await Promise.all([page.waitForEvent('load', { timeout: 100_000 }), page.keyboard.press('Enter')]);
}

async function search(page, words) {
  await page.locator('[data-ursa-lock]').waitFor();
  await page.locator('[data-ursa-search]').click();
  await page.getByRole('searchbox').or(page.getByRole('combobox')).fill(words);
  await Promise.all([page.waitForEvent('load'), page.locator('#ursa-search-dialog a').first().click()]);
}

async function readAsGameMaster(page, root) {
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.goto(`${root}town/inn.html`);
  expect(await textOf(page)).not.toMatch(/cook|trapdoor|Villain|Lair/);
  await unlock(page, 'herring');
  await see(page, 'The cook did it.');
  await seePicture(page, 'cellar');
  expect(await textOf(page)).not.toContain('trapdoor');
  for (const [part, words] of [
    ['#ursa-contents', 'GM notes'],
    ['.backlinks', 'Villain'],
    ['.page-tags', 'plot'],
    ['#nav-main', 'Lair'],
  ])
    await page.locator(part).getByText(words).waitFor();

  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('letter').click()]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
    'letter.pdf',
    'Dear accomplice',
  ]);
  await search(page, 'warlock');
  await see(page, 'A warlock, who sleeps');
  await seePicture(page, 'den');
  expect(await page.title()).toMatch(/^Villain/);
  await expect
    .poll(() => page.locator('h1').evaluate((title) => getComputedStyle(title).color))
    .toBe('rgb(1, 2, 3)');
  expect(asked.filter((url) => /villain|lair|cellar|letter|den\./i.test(url))).toEqual([]);
  await page.locator('article').getByText('inn').click();
  await see(page, 'The cook did it.');
}

describeInBrowser('a site with secrets', (newPage) => {
  test('shows each audience its own, over HTTP, until it is locked again', async () => {
    const root = await hostUnderSubPath((await buildSite(FILES)).output);
    const page = await newPage();
    await readAsGameMaster(page, root);
    await unlock(page, 'new');
    await see(page, 'A trapdoor.');
    await see(page, 'The cook did it.');
    expect(
      await page.locator('.secret').evaluateAll((all) => all.map((one) => one.dataset.audience)),
    ).toEqual(['party', 'gm']);
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
    expect(await page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id))).toEqual(
      [],
    );

    for (const [button, isShown] of [
      ['[data-ursa-view]', false],
      ['[data-ursa-view]', true],
      ['[data-ursa-lock]', false],
    ]) {
      await Promise.all([page.waitForEvent('load'), page.locator(button).click()]);
      await see(page, 'Beds.');
      expect((await textOf(page)).includes('cook'), button).toBe(isShown);
    }
    expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  });

  test('works from the disk, and finds a locked page for a reader with its password', async () => {
    const root = `${pathToFileURL((await buildSite(FILES)).output)}/`;
    const page = await newPage();
    await readAsGameMaster(page, root);
    await page.goto(`${root}safe.html`);
    await page.getByLabel('Password').fill('old');
    await page.keyboard.press('Enter');
    await seePicture(page, 'gold');
    await page.goto(`${root}index.html`);
    await search(page, 'doubloons');
    await seePicture(page, 'gold');
  });

  test("works without Web Crypto, in a template of the user's", async () => {
    const template =
      '<!doctype html><title>{{title}}</title><h1>{{title}}</h1><section>{{{content}}}</section>';
    const root = await hostUnderSubPath(
      (await buildSite({ ...FILES, '.plaf/default.handlebars': template })).output,
    );
    const page = await newPage();
    await page.addInitScript(() => Object.defineProperty(crypto, 'subtle', { value: undefined }));
    await page.goto(`${root}town/inn.html`);
    await unlock(page, 'herring');
    await page.locator('section').getByText('The cook did it.').waitFor();
    await seePicture(page, 'cellar');
    expect(await page.locator('h1').count()).toBe(1);
    await page.getByText('the stranger').click();
    await see(page, 'A warlock');
  });

  test('lets the author switch between audiences while it is served, and nobody else', async () => {
    const { source, output } = new TestSite(FILES);
    const server = await serve({ source, output, port: 0 });
    onTestFinished(() => server.close());
    const page = await newPage();
    await page.goto(`${server.url}town/inn.html`);
    await page.getByLabel('Read as').selectOption('party');
    await see(page, 'A trapdoor.');
    await page.getByLabel('Read as').selectOption('gm');
    await see(page, 'The cook did it.');
    expect(await textOf(page)).not.toContain('trapdoor');
    const tunnelled = await fetch(`${server.url}.ursa/audiences.json`, {
      headers: { 'X-Forwarded-For': 'a guest' },
    });
    expect(await tunnelled.json()).toEqual({});
  });
});
