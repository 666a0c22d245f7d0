// Where a secret starts and ends, with the slips that people make.
import { expect, test } from 'vitest';
import { TestSite } from '../support/site.js';
import { openSealed } from '../support/vault.js';

const CONFIG = { audiences: { gm: 'herring', party: 'quince' }, secretHeadings: ['GM notes'] };

/** ZQ stands in every secret, and OPEN after it. */
const CLOSED = {
  block: '::: secret\nZQ\n:::\nOPEN',
  'no space, capitals': ':::Secret GM\nZQ\n:::\nOPEN',
  'a colon too few': ':: secret gm\nZQ\n::\nOPEN',
  'a title in brackets': ':::secret[ZQ]\nZQ\n:::\nOPEN',
  'a class': '::: {.secret}\nZQ\n:::\nOPEN',
  'right below a paragraph': 'Words\n::: secret\nZQ\n:::\nOPEN',
  'a block inside': '::: secret\n::: note\nZQ\n:::\nZQ\n:::\nOPEN',
  'colons in code inside': '::: secret\n```\n:::\n```\nZQ\n:::\nOPEN',
  'in a list': '- a\n  ::: secret\n  ZQ\n  :::\n- OPEN',
  'in a quote': '> ::: secret\n> ZQ\n> :::\n> OPEN',
  'in HTML': '<div>\n::: secret\nZQ\n:::\nOPEN\n</div>',
  'below a fence that was never closed': '```js\nOPEN\n\n::: secret\nZQ\n:::',
  callout: '> [!secret]- The ZQ truth\n> ZQ\nZQ\n\nOPEN',
  'a callout in a callout': '> [!note]\n> > [!SECRET] gm\n> > ZQ\n>\n> OPEN',
  'a callout late in its quote': '> OPEN\n>\n> [!secret]\n> ZQ',
  admonition: '!!! secret "The ZQ"\n\n    ZQ\n\nOPEN',
  'a fenced callout': '```ad-secret\nZQ\n```js\nZQ\n```\nZQ\n```\nOPEN',
  heading: '## GM notes\nZQ\n### ZQ\nZQ\n## OPEN',
  'a decorated heading': '## 🔒 **GM Notes:** {#gm}\nZQ\n# OPEN',
  'a heading without its space': '##GM notes\nZQ\n## OPEN',
  'an underlined heading': 'GM notes\n---\nZQ\n\nOPEN\n---',
  'an HTML heading': '<h2 id="a">GM notes</h2>\nZQ\n\n## OPEN',
  'false headings inside':
    '## GM notes\n```sh\n# ZQ\n```\n> ## ZQ\n\n<!--\n## ZQ\n-->\n#ZQ\n\nZQ\n---\nZQ\n## OPEN',
  'a heading in a block': '::: note\n## GM notes\nZQ\n:::\nOPEN',
  'a footnote and an address defined outside':
    '::: secret\nA[^n] [b][r]\n:::\nOPEN\n\n[^n]: ZQ\n    ZQ\n\n[r]: https://example.org/ZQ',
};

test('each way to mark a secret hides just that, and its audience gets it', async () => {
  const pages = Object.entries(CLOSED).map(([name, text]) => [`${name}.md`, text]);
  pages.push(['wikitext.txt', '== GM notes ==\nZQ\n== OPEN ==\n::: secret\nZQ\n:::\n']);
  const card = { id: 'a', type: 'text', x: 0, y: 0, width: 90, height: 90, text: 'OPEN\n## GM notes\nZQ' };
  pages.push(['board.canvas', JSON.stringify({ nodes: [card, { ...card, id: 'b' }] })]);
  const site = await new TestSite(
    { 'config.json': JSON.stringify(CONFIG), ...Object.fromEntries(pages) },
    { json: true },
  ).build();
  const opened = new Map(openSealed(site.output, ['herring']));
  expect(site.messages).toEqual([expect.stringMatching(/^below a fence.* never closed/)]);
  for (const path of pages.map(([file]) => `${file.replace(/\.(md|txt)$/, '')}.html`)) {
    expect.soft(site.article(path), path).toContain('OPEN');
    expect
      .soft(site.article(path) + site.read(path.replace('.html', '.json')), path)
      .not.toMatch(/ZQ|secret/i);
    expect.soft(opened.get(path), path).toMatch(/ZQ/);
  }
});

test('a secret leaves no gap in a list or table, and an example in code is no secret', async () => {
  const site = await new TestSite({
    'config.json': JSON.stringify(CONFIG),
    'list.md': '- a\n::: secret\n- ZQ\n:::\n- b\n\n| n |\n|---|\n::: secret\n| ZQ |\n:::\n| 1 |',
    'whole.md': '- a\n- b\n\n| n |\n|---|\n| 1 |',
    'help.md': '```\n::: secret\nexample\n:::\n```',
  }).build();
  expect(site.article('list.html').replace('List', 'Whole')).toBe(site.article('whole.html'));
  expect(site.article('help.html')).toContain('::: secret\nexample');
});

test('a secret that cannot reach anyone is left out, with a warning', async () => {
  const site = await new TestSite({
    'config.json': '{ "audiences": { "gm": "herring", "guests": "" } }',
    'a.md': '::: secret prty\nZQ\n:::\n\n> [!secret] guests\n> ZQ\n\nNoted[^n].\n\n::: secret\n[^n]: Kept',
    'b.md': '---\nsecret: vampire\n---\nZQ',
  }).build();
  expect(site.messages).toEqual([
    'a.md:1: this secret is left out: config.json has no audience "prty"',
    'a.md:5: this secret is left out: "guests" has no password (set URSA_AUDIENCE_GUESTS)',
    "a.md:8: the footnote [^n] is written inside a secret, so only that secret's readers get it",
    'a.md:10: this secret is never closed, so it runs to the end of the page',
    'b.md:1: this secret is left out: config.json has no audience "vampire"',
  ]);
  expect(site.article('a.html')).toContain('<p>Noted.</p>');
  expect(
    site
      .filesHolding('ZQ ')
      .concat(openSealed(site.output, ['herring']).filter(([, text]) => text.includes('ZQ'))),
  ).toEqual([]);

  site.remove('config.json');
  expect((await site.build()).messages.join()).toContain('config.json names no "audiences"');
  expect(site.files().filter((path) => /secret|sealed/.test(path))).toEqual([]);
});
