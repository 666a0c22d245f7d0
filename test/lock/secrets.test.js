import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { listFiles, move } from '../../dist/index.js';
import { builderTo, propertySettings } from '../build/support.js';
import { photo, PLACE, plainPicture } from '../pictures/support.js';
import { readFiles } from '../support/files.js';
import { TestSite } from '../support/site.js';
import { openSealed } from '../support/vault.js';

// One salt for all, so that each key is derived once.
const CONFIG = {
  salt: 'tests',
  audiences: { gm: 'herring', party: ['old', 'new'] },
  secretHeadings: ['GM notes'],
};
const siteWith = (files, options) =>
  new TestSite({ 'config.json': JSON.stringify(CONFIG), ...files }, options);
const markersIn = (files) =>
  [
    ...new Set(
      files
        .flat()
        .join()
        .toLowerCase()
        .match(/zq(?:gm|party|either|both|nobody|map|page)[a-z\d]{0,3}?qz/g),
    ),
  ].sort();
const markersFor = (site, ...passwords) => markersIn(openSealed(site.output, passwords));

/** Who may read it, and how a text or a page is marked for them. */
const GUARDS = {
  gm: { wrap: (text) => `::: secret gm\n${text}\n:::`, header: 'secret: gm' },
  first: { wrap: (text) => `## GM notes\n${text}\n## After`, header: 'secret: true', as: 'gm' },
  party: { wrap: (text) => `> [!secret] party\n${text.replace(/^/gm, '> ')}`, header: 'secret: party' },
  either: { wrap: (text) => `::: secret gm party\n${text}\n:::`, header: 'secret: [gm, party]' },
  both: {
    wrap: (text) => `::: secret party\n::: secret gm\n${text}\n:::\n:::`,
    header: 'secret: gm',
    folder: 'party/',
  },
  nobody: { wrap: (text) => `::: secret strangers\n${text}\n:::`, header: 'secret: strangers' },
};

/** Wide enough to get smaller copies. */
const PANORAMA = await plainPicture(1777, 9).png().toBuffer();

/** Each gives what a secret holds, and the files that go with it. `page` makes a page that is secret as a whole. */
const KINDS = [
  (word) => [`Plain ${word}.`],
  (word) => [`### ${word}`],
  (word) => [`#${word}`],
  (word) => [`motto:: ${word}`],
  (word) => [`[${word}](https://example.org/${word}) [[ash|${word}]]`],
  (word) => [`Noted.[^${word}]`, {}, `[^${word}]: ${word}`],
  (word) => [`![](/${word}.svg)`, { [`${word}.svg`]: `<svg>${word}</svg>` }],
  (word) => [`![](/${word}.png)`, { [`${word}.png`]: PANORAMA }],
  (word) => [`[a file](/${word}.pdf)`, { [`${word}.pdf`]: word }],
  (word, page) => [
    `![[${word}]]`,
    page(word, '', word),
    `[[${word}|a door]] ![[${word}]] [a way](/${word}.md)`,
  ],
  (word, page) => [
    'Words.',
    page(word, `title: ${word}\ntags: [${word}]\ndate: 2030-01-01\nmotto: ${word}`, '[[ash]]'),
  ],
  (word, page) => [
    'Words.',
    page(`${word}/${word}`, `aliases: [${word}x]\npermalink: ${word}y`, `# ${word}`),
  ],
];

const EVERYTHING = '```dataview\nTABLE motto, file.outlinks, file.inlinks, file.tags\n```';

const plant = fc.record({ guard: fc.constantFrom(...Object.keys(GUARDS)), kind: fc.nat(KINDS.length - 1) });
const edit = fc.tuple(
  fc.constantFrom('ash.md', 'sea/elm.md', 'sea/_header.md', 'index.md'),
  fc.array(plant, { maxLength: 3 }),
);

/** Writes a host page anew, and removes the files of its earlier secrets. */
function rewrite(site, planted, [host, plants], nextNumber) {
  const gone = (planted.get(host) ?? []).flatMap(({ files }) => files);
  for (const file of gone) site.remove(file);
  const parts = ['Open words.'];
  const secrets = plants.map(({ guard, kind }) => {
    const { wrap, header, folder = '', as = guard } = GUARDS[guard];
    const word = `zq${as}${nextNumber()}qz`;
    const page = (name, more, body) => ({ [`${folder}${name}.md`]: `---\n${header}\n${more}\n---\n${body}` });
    const [inside, files = {}, outside = ''] = KINDS[kind](word, page);
    parts.push(wrap(inside), outside.replace(`(/${word}`, `(/${folder}${word}`));
    site.write(files);
    return { word, as, files: Object.keys(files) };
  });
  planted.set(host, secrets);
  site.write({ [host]: parts.join('\n\n') });
  return [host, ...gone, ...secrets.flatMap(({ files }) => files)].map((file) => join(site.source, file));
}

test('after any edits no secret is in any byte or path of the output, and each key opens exactly its own', async () => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 4 }), async (edits) => {
    const site = siteWith(
      {
        'ash.md': 'Open.',
        'all.md': `---\ndate: 2029-01-01\n---\n${EVERYTHING}`,
        'party/config.json': '{ "secret": "party" }',
      },
      { json: true, generateSearch: true, siteUrl: 'https://example.org/' },
    );
    const live = builderTo(site, 'live');
    const planted = new Map();
    let number = 0;
    for (const step of edits) {
      const changed = rewrite(site, planted, step, () => ++number);
      await site.build();
      await live.build({ changed });
      expect(markersIn(Object.entries(readFiles(site.output)))).toEqual([]);
      expect(Object.entries(readFiles(site.output)).flat().join()).not.toMatch(/public\/pictures|"1777"/);
      const wordsFor = (...guards) =>
        [...planted.values()]
          .flatMap((secrets) => secrets.filter(({ as }) => guards.includes(as)).map(({ word }) => word))
          .sort();
      // A header shows only where its folder has a page.
      const shown = (words) =>
        planted.has('sea/elm.md')
          ? words
          : words.filter((word) => !planted.get('sea/_header.md')?.some((secret) => secret.word === word));
      expect(shown(markersFor(site, 'herring'))).toEqual(shown(wordsFor('gm', 'either')));
      expect(shown(markersFor(site, 'new'))).toEqual(shown(wordsFor('party', 'either')));
      expect(shown(markersFor(site, 'old', 'herring'))).toEqual(
        shown(wordsFor('gm', 'party', 'either', 'both')),
      );
    }
    const incremental = readFiles(site.output);
    expect(readFiles(join(site.folder, 'live'))).toEqual(incremental);
    expect(readFiles((await site.build({ clean: true })).output)).toEqual(incremental);
  });
  await fc.assert(property, propertySettings(18, 5));
});

test('a page with secrets is, to others, byte for byte the page without them', async () => {
  const plain = 'Before.[^a]\n\nSee the Villain and a map.\n\nAfter.\n\n## Two\n\n[^a]: Note.';
  const site = await siteWith({ 'a.md': plain, 'b.md': '[[a]]', 'c.md': '---\nsecret: gm\n---\n' }).build();
  const before = readFiles(site.output);
  site.write({
    'a.md': plain
      .replace(
        'the Villain and a map.',
        '[[Villain|the Villain]] and [a map](gm/map.png).\n\n![[Villain]]\n\n![[#GM notes]]',
      )
      .replace('After.', '::: secret\n#plot [[b]][^z]\n:::\n\nAfter.')
      .concat('\n[^z]: Hidden.\n\n## GM notes\n\nThe butler.'),
    'b.md': '[[a#GM notes|a]]',
    'gm/config.json': '{ "secret": "gm" }',
    'gm/Villain.md': '[[a]] #plot',
    'gm/map.png': 'x',
  });
  const after = readFiles((await site.build()).output);
  const unsealed = (files) => Object.entries(files).filter(([path]) => !/sealed|manifest$/.test(path));
  expect(unsealed(after)).toEqual(unsealed(before));
  expect(site.messages).toEqual([]);
});

test('a picture under a lock or in a secret has its copies sealed, and loses its location', async () => {
  const files = {
    'a.md': '---\ndate: 2030-01-01\nimage: locked.jpg\n---\nOpen. [Whole](linked.jpg)',
    'b.md': 'Open.',
    'safe.md': '---\npassword: old\n---\n![](locked.jpg) ![](linked.jpg)',
    'locked.jpg': await photo('jpeg', 300, 1701),
    'linked.jpg': await photo('jpeg', 300, 1702),
  };
  const site = await siteWith(files, { siteUrl: 'https://example.org/' }).build();
  const unsealed = () =>
    Object.entries(readFiles(site.output)).filter(([path]) => !/sealed|manifest$/.test(path));
  const before = unsealed();
  expect(before.flat().join()).not.toMatch(/locked\.jpg|public\/pictures|"170\d"/);

  site.write({
    'b.md': '::: secret\nFirst words. ![](secret.jpg)\n:::\n\nOpen.',
    'ab.md': '---\nsecret: gm\ndate: 2031-01-01\n---\n[[b]]',
    'secret.jpg': await photo('jpeg', 300, 1703),
  });
  await site.build();
  expect(unsealed()).toEqual(before);
  const [forLock, forGm] = ['old', 'herring'].map((password) => new Map(openSealed(site.output, [password])));
  const copiesIn = (opened) => [...opened.keys()].filter((path) => path.endsWith('-600.webp'));
  expect([copiesIn(forLock).length, copiesIn(forGm).length]).toEqual([2, 1]);
  expect(forGm.get('b.html')).toContain(copiesIn(forGm)[0]);
  expect(forGm.get('a.html')).toContain('rel="next" href="ab.html"');
  expect(forGm.get('recent-changes.html')).toContain('ab.html');
  for (const picture of [forLock.get('locked.jpg'), forGm.get('secret.jpg')]) {
    expect([picture.includes('The keeper'), picture.includes(PLACE)]).toEqual([true, false]);
  }
});

test('an edit rewrites only the ciphertext of what changed, and a password that is taken back opens nothing', async () => {
  const secret = (text) => `::: secret party\n${text}\n:::`;
  const site = await siteWith(
    { 'a.md': secret('zqpageaqz'), 'b.md': secret('zqpagebqz'), 'c.md': '---\npassword: old\n---\nC' },
    { search: false },
  ).build();
  site.write({ 'a.md': secret('zqpagecqz') });
  site.remove('.ursa');
  expect((await site.build()).result.written).toEqual([expect.stringMatching(/^public\/sealed\/\w+\.js$/)]);

  vi.stubEnv('URSA_AUDIENCE_PARTY', 'new');
  await site.build();
  vi.unstubAllEnvs();
  expect([markersFor(site, 'old'), markersFor(site, 'new')]).toEqual([[], ['zqpagebqz', 'zqpagecqz']]);
});

test('--audience leaves out all other secrets, and --list tells whose a file is', async () => {
  const files = {
    'a.md': '::: secret\nzqgmqz ![](m.svg)\n:::\n::: secret party\nzqpartyqz\n:::',
    'm.svg': 'zqmapqz',
    'b.md': '---\nsecret: gm\n---\n',
  };
  const site = await siteWith(files).build({ audience: 'party' });
  expect([markersFor(site, 'herring', 'new'), site.filesHolding('zqpartyqz'), site.messages]).toEqual([
    ['zqpartyqz'],
    [],
    [],
  ]);
  await expect(site.build({ audience: 'prty' })).rejects.toThrow(/no audience "prty"/);
  expect((await listFiles({ source: site.source, output: site.output })).files).toMatchObject([
    { file: 'a.md', fate: 'public', reason: 'it is not restricted, but for 2 secrets' },
    { file: 'b.md', fate: 'locked', reason: 'it is secret, for gm' },
    { file: 'config.json', fate: 'withheld' },
    { file: 'm.svg', fate: 'locked' },
  ]);
});

test('no secret and no password reaches a template, a helper or a plugin', async () => {
  const site = siteWith({
    'a.md': '::: secret\nzqpageaqz\n:::',
    'zqpagebqz.md': '---\nsecret: gm\n---\n[[a]]',
    '.plaf/default.handlebars': '{{spy this}}{{spy mdFiles}}{{spy mdcontent}}{{{content}}}',
    '.plaf/helpers/spy.js':
      '(value) => void globalThis.ursaSeen.push(require("util").inspect(value, { depth: 9, getters: true }))',
  });
  const plugin = site.writeBeside({
    'spy.mjs':
      'export default { body: (...all) => (globalThis.ursaSeen.push(JSON.stringify(all)), all[0]) };',
  });
  globalThis.ursaSeen = [];
  await site.build({ plugins: [plugin] });
  expect(globalThis.ursaSeen.join()).toContain('a.html');
  expect(globalThis.ursaSeen.join()).not.toMatch(/zqpage|herring|GM notes/i);
  expect(markersFor(site, 'herring')).toEqual(['zqpageaqz', 'zqpagebqz']);
});

test('what cannot be encrypted is withheld, with a warning', async () => {
  const site = await siteWith({
    'a.md': '::: secret\n[film](big.mp4)\n:::\n\n![](gm/map.svg)',
    'b.md': '## GM&nbsp;notes\nzqpageaqz',
    'big.mp4': Buffer.alloc(25_000_001),
    'gm/config.json': '{ "secret": "gm" }',
    'gm/map.svg': '<svg/>',
    'gm/page.html': 'zqpagebqz',
  }).build();
  expect(site.messages).toEqual([
    expect.stringMatching(/^a\.md:2: broken link "big\.mp4": big\.mp4 is too large/),
    "a.md:5: gm/map.svg is in a secret folder, so only that folder's readers see it here",
    expect.stringMatching(/^b\.md: a secret is marked in a way/),
    expect.stringMatching(/^big\.mp4: not published: .* over 25 MB/),
    'gm/page.html: hand-written HTML cannot be locked, so it is not published',
  ]);
  expect([site.filesHolding('qz<'), site.filesHolding('map.svg'), markersFor(site, 'herring')]).toEqual([
    [],
    [],
    [],
  ]);
});

test('forgetting a secret heading is told as an exposure', async () => {
  const site = await siteWith({ 'a.md': '## GM notes\nThe butler.' }).build();
  site.write({ 'config.json': JSON.stringify({ ...CONFIG, secretHeadings: [] }) });
  expect((await site.build()).result.problems).toMatchObject([{ file: 'a.md', isExposure: true }]);
});

test('a move mends the links in secrets, and does not take a page to another audience unasked', async () => {
  const site = siteWith({
    'a.md': '::: secret\n[b](gm/b.md)\n:::',
    'gm/config.json': '{ "secret": "gm" }',
    'gm/b.md': 'B',
    'party/config.json': '{ "secret": "party" }',
  });
  const moveTo = (to) => move({ source: site.source, from: 'gm/b.md', to, write: true });
  for (const to of ['b.md', 'party/b.md']) await expect(moveTo(to)).rejects.toThrow(/allow-exposure/);
  await moveTo('gm/c.md');
  expect(readFiles(site.source)['a.md']).toContain('[b](gm/c.md)');
});
