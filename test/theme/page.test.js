import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { hostUnderSubPath } from '../support/plain-host.js';
import { buildSite, TestSite } from '../support/site.js';
import { DESKTOP, fileUrl, PHONE, stones } from './support.js';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="400"/>';
const WIDE_TABLE = `|${' Heading |'.repeat(20)}\n|${'-|'.repeat(20)}\n|${' cell |'.repeat(20)}\n`;
const SECTIONS = ['Ebb', 'Flood 100%', 'Slack']
  .map((name) => `## ${name}\n\n${'Water.\n\n'.repeat(30)}`)
  .join('');

const styleOf = (page, selector, property) => {
  return page.$eval(selector, (element, name) => getComputedStyle(element)[name], property);
};

test('one partial can be replaced, and the rest of the theme stays', async () => {
  const site = new TestSite({ 'a/b.md': '' }, { siteUrl: 'https://example.org/' });
  site.writeBeside({ 'theme/partials/breadcrumbs.handlebars': '<p>Depth {{ursa.breadcrumbs.length}}</p>' });
  const html = (await site.build({ meta: join(site.folder, 'theme') })).read('a/b.html');
  expect(html).toContain('<p>Depth 2</p>');
  expect(html).not.toContain('class="breadcrumbs"');
  expect(html).toContain('<nav id="nav-main"');
  expect(html).toMatch(/<link rel="alternate" [^>]*href="\.\.\/feed\.xml">/);
});

test('very many headings or backlinks make a short list', async () => {
  const headings = Array.from({ length: 400 }, (_, at) => `${at % 100 ? '###' : '##'} Part ${at}`);
  const site = await buildSite(
    { 'hub.md': headings.join('\n'), ...stones('', 510, '[[hub]]') },
    { search: false },
  );
  const html = site.read('hub.html');
  expect(html.match(/class="depth-\d"/g)).toHaveLength(4);
  expect(html.match(/<li><a href="stone-/g)).toHaveLength(500);
  expect(html).toContain('And 10 more.');
});

test('the language or the front matter sets the direction', async () => {
  const headers = {
    'lang: he': 'rtl',
    'lang: az-Arab': 'rtl',
    'lang: ar-Latn': 'ltr',
    'dir: rtl': 'rtl',
    '': 'ltr',
  };
  const pages = Object.keys(headers).map((header, at) => [`${at}.md`, `---\n${header}\n---`]);
  const site = await buildSite(Object.fromEntries(pages));
  const directions = pages.map((_, at) => /<html [^>]*dir="(\w+)"/.exec(site.read(`${at}.html`))[1]);
  expect(directions).toEqual(Object.values(headers));
});

describeInBrowser('a page', (newPage) => {
  test('keeps the choice of dark without its script, and prints light', async () => {
    const site = await buildSite({ 'a.md': '> [!note]- Folded\n> Inside.' });
    const page = await newPage({ ...DESKTOP, colorScheme: 'light' });
    await page.goto(`${await hostUnderSubPath(site.output)}a.html`);
    const light = await styleOf(page, 'body', 'color');
    await page.getByRole('button', { name: 'Dark colours' }).click();
    const dark = await styleOf(page, 'body', 'color');
    expect(dark).not.toBe(light);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await page.getByText('Inside.').isVisible()).toBe(true);

    await page.route('**/theme.js', (route) => route.abort());
    await page.reload();
    expect(await styleOf(page, 'body', 'color')).toBe(dark);
    await page.emulateMedia({ media: 'print' });
    expect(await styleOf(page, 'body', 'color')).toBe(light);
    expect(await page.isVisible('#nav-main')).toBe(false);
  });

  test('has contents that follow the scroll and code to copy, also once it is unlocked', async () => {
    const text = `${SECTIONS}\`\`\`js\nlet tide = "<high>";\n\`\`\`\n`;
    const site = await buildSite({ 'open.md': text, 'shut.md': `---\npassword: quince\n---\n${text}` });
    const host = await hostUnderSubPath(site.output);
    const page = await newPage({ ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] });
    for (const name of ['open', 'shut']) {
      await page.goto(`${host}${name}.html`);
      if (name === 'shut') {
        expect(await page.isVisible('.page-contents')).toBe(false);
        await page.getByLabel('Password').fill('quince');
        await page.keyboard.press('Enter');
      }
      await page.locator('.page-contents').getByText('Flood 100%').click();
      await page.locator('.page-contents [aria-current]', { hasText: 'Flood' }).waitFor();
      expect(await page.locator('.page-contents a').allTextContents()).toEqual([
        'Ebb',
        'Flood 100%',
        'Slack',
      ]);

      await page.evaluate(() => navigator.clipboard.writeText(''));
      await page.getByRole('button', { name: 'Copy the code' }).click();
      await page.getByRole('button', { name: 'Copied' }).waitFor();
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('let tide = "<high>";');
      await page.locator('.page-contents [aria-current]', { hasText: 'Slack' }).waitFor();
    }
  });

  test('fits a phone, with pictures at their size and a table that the keyboard scrolls', async () => {
    const sizes = ['height=40', 'width=100', 'width=100 height=80', 'width=900'];
    const pictures = sizes.map((size) => `![p](p.svg){${size}}`).join('\n\n');
    const site = await buildSite({
      'p.svg': PICTURE,
      'a.md': `${pictures}\n\n![gone](gone.png "Gone"){width=500}\n\n## ${'long'.repeat(40)}\n\n${WIDE_TABLE}`,
    });
    const plain = await newPage({ ...PHONE, javaScriptEnabled: false });
    const page = await newPage(PHONE);
    for (const one of [plain, page]) {
      await one.goto(fileUrl(site, 'a.html'));
      expect(await one.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    }
    const shown = await page.$$eval('article p > img', (all) =>
      all.map(({ width, height }) => `${width}x${height}`),
    );
    expect(shown).toEqual(['80x40', '100x50', '100x80', '335x168']);
    await page.locator('.table-box[tabindex="0"]').press('ArrowRight');
    await page.waitForFunction(() => document.querySelector('.table-box').scrollLeft > 0);
  });

  test("gives way to a folder's style.css, and keeps an old wiki's colours readable in the dark", async () => {
    const site = await buildSite({
      'a/style.css': 'a { color: rgb(1, 2, 3) } h1 { font-size: 9px }',
      'a/b.md': '<div style="background: #eee">Pale box</div>',
    });
    const page = await newPage({ ...DESKTOP, colorScheme: 'light' });
    await page.goto(fileUrl(site, 'a/b.html'));
    expect(await styleOf(page, '#nav-main [aria-current]', 'color')).toBe('rgb(1, 2, 3)');
    expect(await styleOf(page, 'h1', 'fontSize')).toBe('9px');
    const ink = await styleOf(page, 'body', 'color');
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await styleOf(page, 'body', 'color')).not.toBe(ink);
    expect(await styleOf(page, 'article div', 'color')).toBe(ink);
  });

  test('looks the same with a copy of the built-in theme as its own', async () => {
    const site = await buildSite({ 'a.md': `> [!tip] Tide\n\n${WIDE_TABLE}` });
    const page = await newPage(DESKTOP);
    await page.goto(fileUrl(site, 'a.html'));
    const builtIn = await page.screenshot();
    cpSync(join(import.meta.dirname, '../../meta'), join(site.folder, 'theme'), { recursive: true });
    await site.build({ meta: join(site.folder, 'theme') });
    await page.reload();
    expect(site.read('a.html').match(/rel="stylesheet"/g)).toHaveLength(1);
    expect((await page.screenshot()).equals(builtIn)).toBe(true);
  });

  test('floats a fact box that opens it, and no other table', async () => {
    const box = '<table><tr><th colspan="2">Skiff<tr><td>Length<td>4 m<tr><td>Oars<td>2</table>\n\n';
    const site = await buildSite({ 'a.md': `${box}Text.\n\n${box}More.` });
    const page = await newPage(DESKTOP);
    await page.goto(fileUrl(site, 'a.html'));
    const floats = await page.$$eval('table', (all) => all.map((table) => getComputedStyle(table).float));
    expect(floats).toEqual(['right', 'none']);
  });
});
