import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { expect, onTestFinished, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { buildSite } from '../support/site.js';

const HOSTILE = '<img src=x onerror="window.hacked=1">';
const gulls = Array.from({ length: 20 }, (_, at) => [`gulls/gull-${at}.md`, 'A seabird.']);
const FILES = {
  ...Object.fromEntries(gulls),
  'index.md': '# Home\n\n<input aria-label="Note">',
  'birds/Grey heron #1.md': '# Grey heron\n\nTall.\n\n## Food\n\nIt spears eels at the café.',
  'birds/egret.md': `---\ntitle: '${HOSTILE} egret'\n---\nSmaller than a heron. \`${HOSTILE}\``,
  // It names no character set, and has none of the default theme's variables.
  '.plaf/default.handlebars': `<!doctype html><html lang="en"><title>{{title}}</title>
    <header><a data-ursa-search href="{{ursa.root}}search/index.html">Search</a></header>
    <main><h1>{{title}}</h1>{{{content}}}</main><script src="{{ursa.root}}public/search.js" defer></script>`,
};

/** Serves the site under /wiki/. `answer` may give a file's text in place of the one on disk. */
async function host(site, answer = () => undefined) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const path = decodeURIComponent(url.pathname).replace('/wiki/', '');
    if (!url.pathname.startsWith('/wiki/') || !site.has(path)) return response.writeHead(404).end();
    requests.push(path);
    const type = { html: 'text/html', css: 'text/css', js: 'text/javascript' }[path.split('.').at(-1)];
    const text = (await answer(path, url)) ?? site.read(path);
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'max-age=3600' }).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { root: `http://127.0.0.1:${server.address().port}/wiki/`, requests };
}

const titles = (page) => page.locator('.ursa-search-title').allTextContents();

async function violations(page) {
  await page.evaluate(axe.source);
  return (await page.evaluate('axe.run()')).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

describeInBrowser('search in a browser', (newPage) => {
  test('loads nothing until it is used, and loses no key while it loads', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const site = await buildSite(FILES);
    const { root, requests } = await host(site, (path) => (path.includes('engine') ? held : undefined));
    const page = await newPage();
    await page.goto(`${root}gulls/gull-1.html`);
    expect(requests.sort()).toEqual(['gulls/gull-1.html', 'public/search.js', 'public/words-en.js']);

    await page.keyboard.type('/spearing cafe');
    release();
    await expect
      .poll(() => page.locator('mark').allTextContents(), { timeout: 30_000 })
      .toEqual(['spears', 'café']);
    expect(await page.locator('.ursa-search-folder').textContent()).toBe('Birds');
    await page.keyboard.press('Enter');
    await page.waitForURL(`${root}birds/Grey%20heron%20%231.html#food`);
  });

  test('works from file:// by keyboard alone, and keeps text text', async () => {
    const site = await buildSite(FILES);
    const page = await newPage();
    await page.goto(pathToFileURL(join(site.output, 'index.html')).href);
    await page.getByLabel('Note').press('/');
    expect(await page.locator('dialog').count()).toBe(0);

    await page.keyboard.press('Control+k');
    await page.keyboard.insertText('heron');
    await page.getByText('2 pages.').waitFor();
    expect(await titles(page)).toEqual(['Grey heron', `${HOSTILE} egret`]);
    expect(await page.locator('dialog img').count()).toBe(0);
    expect(await violations(page)).toEqual([]);

    await page.keyboard.press('Escape');
    expect(await page.locator('dialog').isVisible()).toBe(false);
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Note');

    await page.locator('[data-ursa-search]').press('Enter');
    await page.keyboard.insertText('seabird');
    await page.getByText('20 pages.').waitFor();
    for (let press = 0; press < 11; press++) await page.keyboard.press('ArrowDown');
    await page.getByRole('option').nth(12).waitFor();
    await page.keyboard.press('ArrowDown');
    const further = await page.getByRole('option').nth(12).getAttribute('href');
    await page.keyboard.press('Enter');
    await page.waitForURL(further);
  });

  test('the search page reads and keeps ?q=', async () => {
    const { root } = await host(await buildSite(FILES));
    const page = await newPage({ viewport: { width: 375, height: 700 } });
    await page.goto(`${root}search/index.html?q=seabrid`);
    await page.getByText('Searched for “seabird”. 20 pages.').waitFor();
    expect(await page.locator('main li a').count()).toBe(12);
    expect(await violations(page)).toEqual([]);
    await page.getByRole('button', { name: 'Show more' }).click();
    await page.locator('main li a').nth(15).waitFor();

    await page.keyboard.type('/<b>nothing');
    await page.getByText('No results for “<b>nothing”.').waitFor();
    expect(new URL(page.url()).searchParams.get('q')).toBe('<b>nothing');
  });

  test('never mixes the files of two deployments', async () => {
    const site = await buildSite({ ...FILES, 'a.md': 'walrus' });
    const oldPostings = site.read('search/data/postings.js');
    let isStale = () => false;
    const { root } = await host(site, (path, url) =>
      path.endsWith('postings.js') && isStale(url) ? oldPostings : undefined,
    );
    const page = await newPage();
    const redeploy = (files) => {
      site.write(files);
      return site.build();
    };

    // The reader has the old manifest, and meets new shards.
    await page.goto(`${root}search/index.html`, { waitUntil: 'networkidle' });
    await redeploy({ 'a.md': 'seal', 'b.md': 'walrus' });
    await page.getByRole('searchbox').fill('walrus');
    await page.getByText('1 page.').waitFor();
    expect(await titles(page)).toEqual(['B']);

    // A cache on the way gives an old shard for the new one's address.
    await redeploy({ 'b.md': 'seal', 'c.md': 'walrus' });
    isStale = (url) => !url.searchParams.has('t');
    await page.reload();
    await page.getByText('1 page.').waitFor();
    expect(await titles(page)).toEqual(['C']);

    // It will give nothing else.
    isStale = () => true;
    await page.reload();
    await page.getByText('Search could not be loaded.').waitFor();
    expect(await titles(page)).toEqual([]);
  });
});
