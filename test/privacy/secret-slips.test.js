// A tired game master's vault, read by a curious player. ZQ stands in all that is meant to be secret.
import { expect, test } from 'vitest';
import { readFiles } from '../support/files.js';
import { TestSite } from '../support/site.js';
import { openSealed } from '../support/vault.js';
import { page } from './support.js';

const CONFIG = {
  salt: 'tests',
  audiences: { gm: 'herring', party: 'quince' },
  secretHeadings: ['GM notes', 'Spoilers'],
};

function build(files, config = CONFIG) {
  return new TestSite({ 'config.json': JSON.stringify(config), ...files }, { json: true }).build();
}

/** Ciphertext may spell anything. */
function leaksIn(site) {
  const files = Object.entries(readFiles(site.output)).filter(
    ([path]) => !/sealed|^public|manifest/.test(path),
  );
  return files
    .filter((file) => /zq/i.test(file.join().replace(/data-salt="[^"]*"|"salt\\?":.*/g, '')))
    .map(([path]) => path);
}

const openedWith = (site, password) => new Map(openSealed(site.output, [password]));
const numbered = (texts, ending) => texts.map((text, at) => [`p${at}${ending}`, text]);

const SLIPS = [
  ...['secert gm', 'gm', 'gm secret', 'secret-gm', 'secretgm', '{.note .secret}', 'details GM notes'].map(
    (words) => `::: ${words}\nZQ\n:::\nOPEN`,
  ),
  ...[
    '[!secert]',
    '[!gm-only]',
    '[secret]',
    '![secret]',
    '[!secret',
    '[!note|secret]',
    '**[!secret]**',
    '\\[!secret]',
    '[!note] GM notes',
  ].map((mark) => `> ${mark}\n> ZQ\n\nOPEN`),
  ...[
    'GM note',
    "GM's notes",
    'GM ntoes',
    '3. Spoilers',
    'Spoilers (act 2)',
    'Spoilers #gm',
    'More GM notes',
    'Truth {.secret}',
  ].map((heading) => `## ${heading}\nZQ\n### ZQ\n## OPEN`),
  '\u200b::: secret\nZQ\n:::\nOPEN',
  '{{secret|ZQ}}\n\nOPEN',
  '!!! gm\n\n    ZQ\n\nOPEN',
  '```ad-note\ntitle: GM notes\nZQ\n```\nOPEN',
  '- GM notes\n  - ZQ\n- OPEN',
  '```secret\nZQ\n```\nOPEN',
  'OPEN\n\nText ::: secret\nZQ\n\nZQ',
  '| a |\n|-|\n| ::: secret ZQ ::: |\n| OPEN |',
  '| Name | GM notes |\n|-|-|\n| a | ZQ |\n\nOPEN',
  'ZQ\nZQ {.secret}\n\nOPEN',
  '<section class="secret">\n<section>ZQ</section>\n\nZQ\n</section>\n\nOPEN',
  '**GM notes**\n\nZQ\n\nZQ\n## OPEN',
  '- **GM notes:** ZQ\n  - ZQ\n- OPEN',
  '<details><summary>Spoilers</summary>\n\nZQ\n\n</details>\n\n## OPEN',
  '> [!secret]\n\nZQ\n## OPEN',
  '::: secret\n::warning\na\n:::\nZQ\n:::\nOPEN',
  '```mermaid\ngraph TD\n::: secret\nA-->ZQ\n:::\n```\nOPEN',
  '```\nforgotten\n\n::: secret\nZQ\n:::\n\n```js\na\n```\nOPEN',
];
const WIKITEXT_SLIPS = [
  '; GM notes\n: ZQ\n== OPEN ==',
  'OPEN\n\n> [!secret]\n> ZQ',
  '## GM notes\nZQ\n== OPEN ==',
  '== GM notes\nZQ\n== OPEN ==',
  '{{secret|party ZQ}}\nOPEN',
  'ZQ {{Secret\n|ZQ {{b|ZQ}} <nowiki>}}</nowiki>\n\nZQ}}\nOPEN',
  '{{GM only|ZQ}}\nOPEN',
  '{{Spoilers|ZQ}}\nOPEN',
  'OPEN\n{{secret}}\nZQ\n== ZQ ==',
  'OPEN\n{{secret|ZQ\n\nZQ',
  '{| class="wikitable secret"\n|\n{|\n|ZQ\n|}\n|ZQ\n|}\nOPEN',
  '{|\n|ZQ\n|-class=secret\n|ZQ\n|}\nOPEN',
  '{|\n|ZQ\n| class=secret | party ZQ\n|}\nOPEN',
];

const HARMLESS = [
  '{{party}}, {{Secret Door|north}}, ${{ secrets.TOKEN }} and `{{secret|a}}`',
  '## Spoilers of war',
  '::: secretary\nWords\n:::',
  '> [!note] Secret doors',
  '> ![secret](https://example.org/a.png) and [secret](https://example.org/)',
  'Write `::: secret` or `[!secret]`.',
  '```md\n::: secret\nWords\n:::\n```',
  '- [Spoilers](https://example.org/)\n- Spoilers',
  '**Spoilers** are rude. The party keeps a secret: the door.',
  '> [!secret]\n\n## Next',
  page('secret: false\naudience: everyone\nsecrets:\ndrift: true\npublisher: Otter Press'),
];

test('a mark with a slip still hides its text, and says so', async () => {
  const pages = [...numbered(SLIPS, '.md'), ...numbered(WIKITEXT_SLIPS, 'w.txt')];
  const site = await build(Object.fromEntries([...pages, ...numbered(HARMLESS, 'h.md')]));
  expect(leaksIn(site)).toEqual([]);
  expect(openSealed(site.output, ['quince']).join()).not.toContain('ZQ');
  const opened = openedWith(site, 'herring');
  for (const [file, text] of pages) {
    const path = file.replace(/\.\w+$/, '.html');
    expect.soft(site.article(path), text).toContain('OPEN');
    expect.soft(opened.get(path), text).toContain('ZQ');
  }
  const warned = site.result.problems.filter(({ message }) => message.includes('looks like a secret'));
  expect(warned.map(({ file }) => file).sort()).toEqual(pages.map(([file]) => file).sort());
});

test('nothing is guessed in a site that is not set up for secrets', async () => {
  const site = await build(
    { 'a.md': page('secrets: [ZQ]', '<p class="secret">ZQ</p>\n\n::: secert\nZQ\n:::') },
    {},
  );
  expect([site.messages, site.article('a.html').match(/ZQ/g).length]).toEqual([[], 2]);
});

test('a key that is meant to be secret makes its page so', async () => {
  const headers = [
    'secert: gm',
    'secret:',
    'audience: gm',
    'secrets: [a]',
    'GM notes: a',
    'a:\n  secret: b',
    'a: "::: secret b"',
  ];
  const pages = [
    ...numbered(
      headers.map((header) => page(header, 'ZQ')),
      '.md',
    ),
    ['list.yml', '- name: a\n  secret: ZQ'],
  ];
  const site = await build({
    ...Object.fromEntries(pages),
    'shared.md': page('secret: party\nGM notes: ZQ'),
    'own.md': page('secret: GM\nGM notes: ZQ', 'ZQ'),
  });
  expect(leaksIn(site)).toEqual([]);
  expect(openSealed(site.output, ['quince']).join()).not.toContain('ZQ');
  const opened = openedWith(site, 'herring');
  for (const [file] of [...pages, ['own.md']])
    expect.soft(opened.get(file.replace(/\.\w+$/, '.html')), file).toContain('ZQ');
  expect(site.result.problems.map(({ file }) => file).sort()).toEqual(
    [...pages.map(([file]) => file), 'shared.md'].sort(),
  );
});

test('a sentence after the mark is no list of audiences', async () => {
  const site = await build({
    'a.md':
      '::: secret The party is doomed\nZQ\n:::\n::: secret not party\nZQ\n:::\n::: secret party guests\nFor all\n:::',
    'b.md': page('secret: she betrays the party', 'ZQ'),
    'c.md': '> [!secret] Party only\n> For them',
  });
  const opened = openSealed(site.output, ['quince']).join();
  expect([/ZQ/.test(opened), /For all/.test(opened), /For them/.test(opened)]).toEqual([false, true, true]);
  expect(site.messages[0]).toBe(
    'a.md:1: this secret is left out: config.json has no audience "the party is doomed"',
  );
});

test('what leads to a secret, or lies beside it, does not give it away', async () => {
  const card = (id, x, more) => ({ id, type: 'text', x, y: 0, width: 90, height: 90, ...more });
  const nodes = [
    card('open', 0, { text: 'OPEN' }),
    card('page', 100, { type: 'file', file: 'ZQ/villain.md' }),
    card('secret', 200, { text: '::: secret\nZQ\n:::' }),
    card('group', 300, { type: 'group', label: 'GM notes', width: 200, height: 200 }),
    card('inside', 310, { text: 'ZQinside' }),
    card('host', 600, { type: 'file', file: 'host.md' }),
  ];
  const edges = ['page', 'secret', 'inside', 'host'].map((toNode) => {
    return { id: `to ${toNode}`, fromNode: 'open', toNode, label: toNode === 'host' ? 'knows' : 'ZQ' };
  });
  const site = await build({
    'board.canvas': JSON.stringify({ nodes, edges }),
    'host.md': page(
      'render-frontmatter: true\nboss: "[[ZQ/villain|a stranger]]"',
      'Open\n## GM notes\n### ZQ',
    ),
    'links.md': '[[host#ZQ|there]] [a page](open.html)',
    'ZQ/villain.md': page('secret: gm', '[a](../ZQ.html) [b](../open.html)'),
    'ZQ/_header.md': 'Header',
    'ZQ/style.css': '',
    'ZQ/unused.png': '',
    'ZQ.html': '<img src="ZQ.png">',
    'ZQ.png': '',
    'open.html': '',
    'ZQold.md': page('redirect: ZQ/villain.md'),
    'ZQolder.txt': '#REDIRECT [[ZQold]]',
    'locked.md': page('password: herring\ncover: ZQcover.png'),
    'ZQcover.png': '',
    'by-hand.html': `${' '.repeat(20_000)}<p>a</p><h2>GM notes</h2>ZQ`,
    'host copy': '::: secret\nZQ\n:::',
  });
  expect(leaksIn(site)).toEqual([]);
  expect(site.article('board.canvas.html').match(/class="canvas-(?:card|head|label)/g)).toHaveLength(4);
  expect(site.has('open.html')).toBe(true);
  const opened = openedWith(site, 'herring');
  expect(opened.get('board.canvas.html')).toContain('ZQinside');
  expect([opened.has('ZQold.html'), opened.has('ZQ.html')]).toEqual([true, false]);

  site.write({ 'moved.md': page('redirect: host.md#ZQ') });
  expect((await site.build()).read('moved.html')).not.toContain('ZQ');
});

test('another first audience is told as an exposure', async () => {
  const site = await build({ 'a.md': '::: secret\nZQ\n:::' });
  site.write({ 'config.json': JSON.stringify({ ...CONFIG, audiences: { party: 'quince' } }) });
  expect((await site.build()).result.problems).toMatchObject([
    { isExposure: true, message: expect.stringContaining('now go to "party"') },
  ]);
});

test('a privacy key that is mistyped, repeated or in the wrong folder withholds', async () => {
  const headers = [
    'pasword: a',
    'Passwort: a',
    'drafts: true',
    'darft: yes',
    'pubish: false',
    'privat: true',
  ];
  const settings = [
    '"secrets": "gm"',
    '"hiden": true',
    '"audience": "gm"',
    '"secretHeadings": ["A"]',
    '"audiences": ["a"]',
  ];
  const site = await build(
    Object.fromEntries([
      ...numbered(
        headers.map((header) => page(header, 'ZQ')),
        '.md',
      ),
      ...numbered(
        settings.map((text) => `{ ${text} }`),
        '/config.json',
      ),
      ...numbered(
        settings.map(() => 'ZQ'),
        '/a.md',
      ),
    ]),
  );
  expect([leaksIn(site), site.messages.length]).toEqual([[], headers.length + settings.length]);
  for (const text of [
    '"exlude": ["a"]',
    '"secretHeading": "A"',
    '"audience": { "gm": "a" }',
    '"exclude": ["a"], "Exclude": []',
  ]) {
    site.write({ 'config.json': `{ ${text} }` });
    await expect(site.build(), text).rejects.toThrow(/^config.json:1: /);
  }
});

test('--json names no secret through a query or a redirect', async () => {
  const query = '```dataview\nLIST FROM [[ZQ]]\n```';
  const site = await build({ 'query.md': query, 'plain.md': 'Words', 'ZQ.md': 'A' }, { salt: 'tests' });
  const json = (name) => JSON.parse(site.read(`${name}.json`));
  expect(json('query').contents).toBe(query);

  site.write({
    'config.json': JSON.stringify(CONFIG),
    'ZQ.md': page('secret: gm', 'A'),
    'inn.md': '## GM notes\n### ZQ cellar',
    'by-path.md': page('Redirect: inn#zq-cellar'),
    'by-name.md': page('redirect: [[inn#ZQ cellar]]'),
  });
  await site.build();
  expect(leaksIn(site)).toEqual([]);
  expect([json('plain').contents, json('by-name').metadata]).toEqual(['Words', { redirect: '/inn.html' }]);
});
