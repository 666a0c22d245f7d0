import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { buildSite } from '../support/site.js';

const box = (x, y) => ({ x, y, width: 400, height: 200 });
const CANVAS = {
  nodes: [
    { id: 'a', type: 'text', text: '# Plan\nSee [[Ada]]. %% walrus %%', color: '1', ...box(0, 0) },
    {
      id: 'b',
      type: 'file',
      file: 'people/Ada.md',
      subpath: '#Youth',
      color: 'red;x:url(y)',
      ...box(900, 0),
    },
    { id: 'c', type: 'file', file: 'map.svg', ...box(0, 600) },
    { id: 'd', type: 'link', url: 'javascript:alert(1)', ...box(900, 600) },
    { id: 'e', type: 'file', file: 'gm.md', ...box(1800, 0) },
    { id: 'f', type: 'group', label: '<Friends>', x: -20, y: -20, width: 1400, height: 300 },
  ],
  edges: [{ id: 'g', fromNode: 'a', fromSide: 'right', toNode: 'b', label: 'trusts' }],
};
const DIAGRAM = '```mermaid\ngraph LR\nSeed-->Росток\n```\n';
const FILES = {
  'Plot.canvas': JSON.stringify(CANVAS, null, '\t'),
  'Plot.md': '![[Plot.canvas]]',
  'people/Ada.md': '## Youth\nAt sea.\n## Age\nAshore.',
  'map.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'gm.md': `---\npassword: x\n---\nwalrus\n\n${DIAGRAM}\n\`\`\`dataview\nLIST\n\`\`\``,
  'growth.md': `${DIAGRAM}\n\`\`\`mermaid\ngraph LR\n-->\n\`\`\``,
};

test('a canvas is a page and an embed, and only pages that need a script load it', async () => {
  const site = await buildSite(FILES);
  const html = site.article('Plot.canvas.html');
  expect(html).toMatch(/^<h1[^>]*>Plot<\/h1>/);
  for (const part of [
    'At sea.',
    '&lt;Friends&gt;',
    'trusts',
    'src="map.svg"',
    'd="M400 100C550 100 736 100 886 100"',
  ]) {
    expect(html).toContain(part);
    expect(site.article('Plot.html')).toContain(part);
  }
  expect(html).not.toMatch(/Ashore|href="javascript|url\(y/);
  expect(site.filesHolding('walrus')).toEqual([]);
  expect(site.read('people/Ada.html')).toContain('Plot.canvas.html');
  const scriptsOf = (path) => site.read(path).match(/(?<=public\/)(?:canvas|diagram)\.js/g);
  expect(['Plot.html', 'growth.html', 'people/Ada.html'].map(scriptsOf)).toEqual([
    ['canvas.js'],
    ['diagram.js'],
    null,
  ]);
});

test('a canvas does not tell the path of a note that is not published', async () => {
  const files = ['gm/Walrus did it.md', 'Outside/Walrus.md', 'gm/walrus.png', 'sea/Locked.md'];
  const site = await buildSite({
    'config.json': '{"exclude": ["gm"]}',
    'a.canvas': JSON.stringify({
      nodes: files.map((file, id) => ({ id, type: 'file', file, ...box(0, 0) })),
    }),
    'b.md': '```base\nviews: [{ type: table, order: [file.links, file.embeds] }]\n```',
    'gm/Walrus did it.md': 'Plot',
    'gm/walrus.png': '',
    'sea/Locked.md': '---\npassword: x\n---\n',
  });
  expect([...site.filesHolding('Walrus'), ...site.filesHolding('walrus')]).toEqual([]);
  expect(site.article('a.canvas.html')).toContain('>Locked</a>');
  expect(site.messages.join()).toContain('gm/Walrus did it.md is in the folder gm');
});

test('what is wrong in a canvas is told, and a site without diagrams carries no Mermaid', async () => {
  const site = await buildSite({
    'a.canvas':
      '{"nodes":[\n{"id":"a","type":"text"},\n{"id":"b","type":"orb"}],\n"edges":[{"id":"c","fromNode":"a"}]}',
    'b.canvas': '{"nodes":[\n{]}',
    'new.canvas': '',
  });
  expect(site.messages).toEqual([
    expect.stringMatching(/^a.canvas:2: a card is left out: its place or size .* \(the first of 2/),
    'a.canvas:4: an arrow is left out: a card at its end is missing',
    expect.stringMatching(/^b.canvas:2: bad JSON/),
  ]);
  expect(site.files().filter((path) => /canvas|diagram/.test(path))).toEqual([
    'a.canvas.html',
    'new.canvas.html',
  ]);
});

describeInBrowser('from file://', (newPage) => {
  const open = async (path, options) => {
    const [site, page] = [await buildSite(FILES), await newPage(options)];
    await page.goto(pathToFileURL(join(site.output, path)).href);
    return page;
  };

  test('a canvas fits its frame, and is moved by keys and by dragging', async () => {
    const page = await open('Plot.canvas.html');
    const [view, board] = [page.locator('.canvas-view'), page.locator('.canvas-board[style*=transform]')];
    const fitted = await board.boundingBox();
    expect(fitted.width).toBeCloseTo((await view.boundingBox()).width, -1);
    await view.press('ArrowRight');
    expect((await board.boundingBox()).x).toBeCloseTo(fitted.x - 80);
    await view.press('+');
    expect((await board.boundingBox()).width).toBeCloseTo(fitted.width * 1.4);
    await page.getByRole('button', { name: 'Show all' }).click();

    const link = await page.locator('.canvas-text a').boundingBox();
    await page.mouse.move(link.x + 2, link.y + 2);
    await page.mouse.down();
    await page.mouse.move(link.x + 52, link.y + 2);
    await page.mouse.up();
    expect((await board.boundingBox()).x).toBeCloseTo(fitted.x + 50, 0);
    await page.locator('.canvas-text a').click();
    await page.waitForURL(/Ada\.html$/);
  });

  test('a diagram is drawn dark and light, a faulty one keeps its source, and a locked one appears', async () => {
    const page = await open('growth.html', { colorScheme: 'dark' });
    const fill = () =>
      page
        .locator('.diagram .node rect')
        .first()
        .evaluate((node) => getComputedStyle(node).fill);
    await page.locator('.diagram-fault').waitFor();
    expect(await page.locator('.diagram > svg').textContent()).toContain('Росток');
    expect(await page.locator('.diagram code').textContent()).toBe('graph LR\n-->\n');
    const dark = await fill();
    await page.emulateMedia({ colorScheme: 'light' });
    await page.locator('#ursa-diagram-3').waitFor();
    expect(await fill()).not.toBe(dark);

    await page.goto(new URL('gm.html', page.url()).href);
    await page.getByLabel('Password').fill('x');
    await page.getByLabel('Password').press('Enter');
    await page.locator('.diagram > svg').waitFor();
    expect(await page.locator('.query a').allTextContents()).toEqual(['Plot', 'Gm', 'Growth', 'Ada']);
  });
});
