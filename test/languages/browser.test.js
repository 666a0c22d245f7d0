import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { buildSite } from '../support/site.js';

describeInBrowser('languages in a browser', (newPage) => {
  test("scripts speak the page's language, and text keeps its own direction", async () => {
    // Enough for the menu to come in parts. In Swedish these follow Z.
    const many = Array.from({ length: 300 }, (_, at) => [`ord/${at % 2 ? 'Ål' : 'Bok'} ${at}.md`, 'Båtar']);
    const site = await buildSite({
      ...Object.fromEntries(many),
      'config.json': '{"lang": "sv", "words": {"searchThisSite": "Sök"}}',
      'de.md': '---\nlang: de\ndate: 2031-03-01\n---\nDie Häuser\n\n```\nx\n```',
      'ar.md': '---\nlang: ar\n---\nCSS لغة.\n\nAll of it!\n\n- نعم [C++](de.md)\n- No!',
      'own.html': '<!doctype html><title>Own</title><script src="public/search.js"></script>',
    });
    const page = await newPage();
    const open = (path) => page.goto(pathToFileURL(join(site.output, path)).href);

    await open('de.html');
    await page.getByRole('button', { name: 'Code kopieren' }).waitFor({ state: 'attached' });
    expect(await page.locator('time').textContent()).toBe('1. März 2031');
    await page.keyboard.type('/das Haus ');
    await page.getByText('1 Seite.').waitFor();

    await open('ord/Ål 299.html');
    await page.locator('.site-menu [aria-current] bdi').waitFor();

    await open('ar.html');
    expect(await page.locator('article [dir=ltr]').allTextContents()).toEqual([
      'Ar',
      'All of it!',
      'C++',
      'No!',
    ]);

    await open('own.html');
    await page.keyboard.type('/båten ');
    await page.getByText('300 pages.').waitFor();
    expect(await page.locator('input').getAttribute('placeholder')).toBe('Sök');
  });
});
