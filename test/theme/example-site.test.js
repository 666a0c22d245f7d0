import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { buildExampleSite, DESKTOP, fileUrl, PHONE } from './support.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

async function violationsOn(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ resultTypes: ['violations'], preload: false }),
  );
  return violations.map(({ id, nodes }) => `${page.url()}: ${id} at ${nodes[0].target}`);
}

test('the example site builds without a warning or a broken link', async () => {
  const site = await buildExampleSite();
  expect(site.messages).toEqual([]);
  const { code, stdout } = await site.run(['check-links', 'output']);
  expect(code, stdout).toBe(0);
});

describeInBrowser('the example site', (newPage) => {
  test('gives axe-core nothing to object to', async () => {
    const site = await buildExampleSite();
    // Pages that hold nothing which another does not.
    const isAlike = (path) =>
      /^(?:tags\/(?!index|birds)|tower|logbook\/(?!bottle|index)|keeping\/index|island\/harbour\/index|wildlife\/grey)/.test(
        path,
      );
    const violations = [];
    const wide = await newPage({ ...DESKTOP, colorScheme: 'light' });
    for (const path of site.files().filter((file) => file.endsWith('.html') && !isAlike(file))) {
      await wide.goto(fileUrl(site, path));
      violations.push(...(await violationsOn(wide)));
    }
    const narrow = await newPage({ ...PHONE, colorScheme: 'dark', reducedMotion: 'reduce' });
    for (const path of [
      'keeping/evening-round.html',
      'keeping/lamp-timer.html',
      'island/harbour/tides.html',
    ]) {
      await narrow.goto(fileUrl(site, path));
      violations.push(...(await violationsOn(narrow)));
    }
    await narrow.getByRole('button', { name: 'Menu' }).click();
    expect([...violations, ...(await violationsOn(narrow))]).toEqual([]);
  }, 120_000);

  test('gives the styles of blocks to every page that they apply to', async () => {
    const site = await buildExampleSite();
    const page = await newPage(DESKTOP);
    const without = site
      .files()
      .filter((path) => path.endsWith('.html') && !site.read(path).includes('ursa-blocks.css'));
    const matching = await page.evaluate(
      ([css, pages]) => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(css);
        const selectorsIn = (rule) => rule.selectorText ?? [...(rule.cssRules ?? [])].flatMap(selectorsIn);
        const selector = selectorsIn(sheet)
          .filter((one) => one !== ':root')
          .join()
          .replace(/::(?:before|after)/g, '');
        return pages.map(
          (html) => new DOMParser().parseFromString(html, 'text/html').querySelector(selector) !== null,
        );
      },
      [
        site.read('public/ursa-blocks.css'),
        [...without, 'keeping/lamp-timer.html'].map((path) => site.read(path)),
      ],
    );
    expect(matching).toEqual([...without.map(() => false), true]);
  });

  test('loads at most 60 KB of styles and scripts for a plain page', async () => {
    const site = await buildExampleSite();
    const page = await newPage(DESKTOP);
    const loaded = [];
    page.on('request', (request) => loaded.push(request.url()));
    await page.goto(fileUrl(site, 'island/harbour/tides.html'));
    const sizes = loaded
      .filter((url) => /\.(css|js)$/.test(url))
      .map((url) => statSync(fileURLToPath(url)).size);
    expect(sizes.length).toBeGreaterThan(2);
    expect(await page.locator('[data-ursa-unlock]').count()).toBe(1);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(60_000);
  });
});
