import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { buildSite } from '../support/site.js';
import { DESKTOP, fileUrl, PHONE } from './support.js';

const PAGE = `# Eelby

::: infobox

| Eelby | |
|-|-|
| ![Quay](p.svg) | |
${'| Boats | Forty and a few more besides |\n'.repeat(9)}
:::

A town.

![Quay](p.svg){.left}

Fishermen ${'congregate alongside the harbourmaster. '.repeat(30)}

::: gallery

${'![Rake](p.svg "Rake")\n\n'.repeat(3)}:::
`;

describeInBrowser('boxes', (newPage) => {
  test('an infobox stands beside the lead, text keeps its room, and a gallery is a grid', async () => {
    const site = await buildSite({
      'index.md': PAGE,
      'p.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"/>',
    });
    const page = await newPage(DESKTOP);
    await page.goto(fileUrl(site, 'index.html'));
    const boxesOf = (selector) =>
      page.$$eval(selector, (all) => all.map((one) => one.getBoundingClientRect().toJSON()));

    const [infobox, lead] = await boxesOf('.infobox, .infobox + p');
    expect(lead.top).toBeLessThan(infobox.top + 20);
    const [picture, , label, value] = await boxesOf('.infobox td');
    expect(picture.width).toBeGreaterThan(infobox.width - 5);
    expect(value.width).toBeGreaterThan(label.width);

    const firstLine = await page.getByText('Fishermen').evaluate((paragraph) => {
      const range = document.createRange();
      range.selectNodeContents(paragraph);
      return range.getClientRects()[0].width;
    });
    expect(firstLine).toBeGreaterThan(200);
    expect(new Set((await boxesOf('.gallery figure')).map(({ top }) => top)).size).toBe(1);

    await page.setViewportSize(PHONE.viewport);
    const [narrowBox, narrowLead] = await boxesOf('.infobox, .infobox + p');
    expect(narrowLead.top).toBeGreaterThanOrEqual(narrowBox.bottom);
    expect(narrowBox.width).toBeCloseTo(narrowLead.width, 0);
  });
});
