import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { hostUnderSubPath } from '../support/plain-host.js';
import { buildSite } from '../support/site.js';

const TABS = '=== "Linux"\n    Run it.\n\n=== "Mac"\n    ## Finder\n    Open it.\n';
const VIDEO = '![Puffins](https://www.youtube.com/watch?v=aaaaaaaaaaa&t=1m5s)';

describeInBrowser("other tools' blocks in a browser", (newPage) => {
  test('tabs, also in a locked page; a video that loads on a click; an address that forwards', async () => {
    const site = await buildSite({
      'a.md': `---\npermalink: old/a\n---\n${TABS}\n${VIDEO}`,
      'locked.md': `---\npassword: pw\n---\n${TABS}`,
      'plain.md': 'Text',
    });
    expect(site.read('plain.html')).not.toMatch(/tabs\.js|video\.js/);
    const root = await hostUnderSubPath(site.output);
    const page = await newPage();
    const outside = [];
    await page.route(/^https:/, (route) => {
      outside.push(route.request().url());
      return route.fulfill({ body: '' });
    });
    const shownText = () => page.getByRole('tabpanel').innerText();

    await page.goto(`${root}old/a/index.html#finder`);
    await page.getByRole('tab', { name: 'Mac', selected: true }).press('ArrowRight');
    expect(page.url()).toBe(`${root}a.html#finder`);
    expect(await shownText()).toBe('Run it.');

    expect(outside).toEqual([]);
    const requested = page.waitForResponse(/^https:/);
    await page.getByRole('link', { name: 'Puffins (YouTube)' }).click();
    await requested;
    expect(outside).toEqual(['https://www.youtube-nocookie.com/embed/aaaaaaaaaaa?autoplay=1&start=65']);

    await page.goto(`${root}locked.html`);
    await page.getByLabel('Password').fill('pw');
    await page.keyboard.press('Enter');
    await page.getByRole('tab', { name: 'Mac' }).click();
    expect(await shownText()).toContain('Open it.');
  });
});
