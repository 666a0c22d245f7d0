import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyPlan } from '../../dist/index.js';
import { tempFolder } from '../support/files.js';
import { planFor } from './support.js';

const column = (entries, key) =>
  Object.fromEntries(Object.values(entries).map((entry) => [entry.file, entry[key]]));
const outcomes = (entries) => {
  return Object.fromEntries(
    Object.values(entries).map(({ file, action, to }) => [file, action === 'move' ? to : action]),
  );
};
const inCategories = (names, text = 'Some words.') => `---\ncategories: [${names}]\n---\n${text}`;

test('the pages of many games are told apart, each on its own', async () => {
  const text = readFileSync(join(import.meta.dirname, 'fixtures/game-pages.txt'), 'utf8');
  const pages = [...text.matchAll(/^==== (\S+) \| (.+)\n([^]*?)(?=^====|$(?![^]))/gm)];
  const found = {};
  for (const [, type, file, content] of pages) {
    const company = type === 'index' ? pages.map(([, , name, body]) => [name, body]) : [[file, content]];
    const { entries } = await planFor(Object.fromEntries(company), { rules: 'ttrpg-system' });
    const { type: given, confidence, reason } = entries[file];
    found[file] = confidence >= 0.5 ? given : `unsure: ${given}, ${reason}`;
  }
  expect(found).toEqual(Object.fromEntries(pages.map(([, type, file]) => [file, type])));
});

test("a wiki's own words are learnt from its sure pages and its lists", async () => {
  const known = inCategories('Nasties', '**HP** 9 **AC** 12 **Attack** +3 **Grit** 2 **Dread** 1 **Omen** 3');
  const { entries } = await planFor(
    {
      ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.md`, known])),
      'by-category.md': inCategories('Nasties'),
      'by-fields.md': '**Grit** 1 **Dread** 4 **Omen** 2',
      'listed.md': 'Some words.',
      'neither.md': 'Some words.',
      'Bestiary.md': '- [[a]]\n- [[b]]\n- [[c]]\n- [[listed]]',
    },
    { rules: 'ttrpg-system' },
  );
  expect(outcomes(entries)).toMatchObject({
    'by-category.md': 'enemies/by-category.md',
    'by-fields.md': 'enemies/by-fields.md',
    'listed.md': 'enemies/listed.md',
    'Bestiary.md': 'enemies/Bestiary.md',
    'neither.md': 'review',
  });
});

test("the game's name on every page says nothing about any of them", async () => {
  const files = Array.from({ length: 20 }, (_, at) => [
    `p${at}.md`,
    inCategories('Tide System', at ? 'Words.' : 'HP 9, AC 12, Attack +3'),
  ]);
  const { entries } = await planFor(Object.fromEntries(files), { rules: 'ttrpg-system' });
  expect(outcomes(entries)).toMatchObject({ 'p0.md': 'enemies/p0.md', 'p1.md': 'review' });
});

describe('the general preset', () => {
  test('finds clutter, and sorts the rest by category', async () => {
    const { entries } = await planFor({
      'index.md': '',
      'blank.md': '---\ntitle: Blank\n---\n# Blank\n',
      'picture.md': '![](a.png)',
      'data.md': '---\nrank: 3\n---\n',
      'moved.txt': '#REDIRECT [[Oak]]',
      'lost.md': '---\nredirect: nowhere\n---\n',
      'ad.md': 'Buy cheap viagra at our [online pharmacy](https://example.org/).',
      'sources.md': '- [A survey](https://example.org/a)\n- [An atlas](https://example.org/b)',
      'all.md': '[[oak]] [[elm]] [[pike]] [[data]]',
      'oak.md': inCategories('Stubs, Tall Trees, Timber'),
      'elm.md': inCategories('Tall Trees'),
      'pike.md': inCategories('Fish'),
      'fish/pike.txt': inCategories('Fish'),
      'loose.md': 'Some words.',
    });
    expect(outcomes(entries)).toEqual({
      'index.md': 'keep',
      'blank.md': 'delete',
      'picture.md': 'review',
      'data.md': 'review',
      'moved.txt': 'delete',
      'lost.md': 'review',
      'ad.md': 'delete',
      'sources.md': 'review',
      'all.md': 'keep',
      'oak.md': 'tall-trees/oak.md',
      'elm.md': 'tall-trees/elm.md',
      'pike.md': 'fish/pike-2.md',
      'fish/pike.txt': 'keep',
      'loose.md': 'review',
    });
    expect(column(entries, 'type')).toMatchObject({
      'blank.md': 'empty',
      'moved.txt': 'redirect',
      'ad.md': 'spam',
      'all.md': 'index',
    });
  });

  test('removes copies of the reference, however marked up, but no changed one', async () => {
    const reference = tempFolder({
      'x/Bolt.md': '# Bolt\n\nDeals **+2** damage.',
      'Ward.md': 'Gives +2 armour.',
      'Mend.md': 'Heals.',
    });
    const files = {
      'bolt.txt': "Deals '''+2'''\ndamage.",
      'ward.md': 'Gives -2 armour.',
      'mend.md': 'Heals. ![](mine.png)',
      'other.md': 'Heals.',
    };
    const { entries } = await planFor(files, { reference });
    expect(outcomes(entries)).toEqual({
      'bolt.txt': 'delete',
      'ward.md': 'keep',
      'mend.md': 'keep',
      'other.md': 'review',
    });
  });

  test('never deletes a page that holds comments', async () => {
    const files = {
      'notes.md': '%%\nThe plot.\n%%\n',
      'html.md': '# Later\n<!-- the plot -->',
      'wiki.txt': '<!-- the plot -->',
      'definition.md': '[plot]: <> (the butler)',
      'header.md': '---\n# the plot\ntitle: Later\n---\n',
      'moved.md': '---\nredirect: notes\n---\n%% why it moved %%',
      'copy.md': 'Heals. %% too strong? %%',
    };
    const { entries } = await planFor(files, { reference: tempFolder({ 'copy.md': 'Heals.' }) });
    expect(outcomes(entries)).toEqual(Object.fromEntries(Object.keys(files).map((file) => [file, 'review'])));
    expect(entries['copy.md'].reason).toContain('holds comments');
  });

  test('removes a redirect that is written as text, and sends its links on', async () => {
    const { entries, plan, source } = await planFor({
      'index.md': '[one](a.md) [two](c.md)',
      'a.md': 'Redirect: [B](./b.html)\n',
      'b.md': 'Text.',
      'c.md': '# C\n\n#REDIRECT [[a]]',
      'd.md': 'Redirect: [B](./b.html) is how it is done.',
    });
    expect(outcomes(entries)).toMatchObject({ 'a.md': 'delete', 'c.md': 'delete', 'd.md': 'review' });
    await applyPlan({ plan, write: true });
    expect(readFileSync(join(source, 'index.md'), 'utf8')).toBe('[one](b.md) [two](b.md)');
  });

  test('never takes a page for a copy of itself', async () => {
    const { source, entries } = await planFor({ 'srd/a.md': 'Text.', 'a.md': 'Text.' }, (root) => ({
      reference: join(root, 'srd'),
    }));
    expect(outcomes(entries)).toEqual({ 'a.md': 'delete' });
    await expect(planFor({}, { source, reference: source })).rejects.toThrow(/must not be, or hold/);
  });
});

test('a setting is sorted by kind of place, and campaigns gather their pages', async () => {
  const { entries } = await planFor(
    {
      'Low Tide.md':
        'Low Tide is our second campaign.\n\n## Sessions\n[[Session 1]]\n\n## Party\n[[Ilse]] in [[Eelmouth]]',
      'Session 1.md': 'We met [[Petrel]].',
      'Ilse.md': '**Player:** Sam',
      'Petrel.md': 'Petrel is an old merchant. He rows, and his boat leaks.',
      'Eelmouth.md': 'Eelmouth is a small town in the kingdom of Varn.',
      'Varn.md': 'Varn is a kingdom of many a town.',
      'Deeps.md': inCategories('Dungeons'),
      'Oru.md': inCategories('Gods'),
      'House Varn.md': 'An old line.',
      'Reed People.md': inCategories('Cultures'),
      'The Salt War.md': 'It lasted a year.',
      'Delta Calendar.md': 'Ten months.',
    },
    { rules: 'ttrpg-setting' },
  );
  expect(outcomes(entries)).toEqual({
    'Low Tide.md': 'campaigns/low-tide/index.md',
    'Session 1.md': 'campaigns/low-tide/episodes/Session 1.md',
    'Ilse.md': 'campaigns/low-tide/characters/Ilse.md',
    'Petrel.md': 'campaigns/low-tide/characters/Petrel.md',
    'Eelmouth.md': 'places/cities/Eelmouth.md',
    'Varn.md': 'places/realms/Varn.md',
    'Deeps.md': 'places/adventuring-sites/Deeps.md',
    'Oru.md': 'people/religions/Oru.md',
    'House Varn.md': 'people/nobility-and-royalty/House Varn.md',
    'Reed People.md': 'people/ethnicities/Reed People.md',
    'The Salt War.md': 'time/history/The Salt War.md',
    'Delta Calendar.md': 'time/calendars/Delta Calendar.md',
  });
});

test("a setting files its campaigns' episodes, its things, and the rules that strayed into it", async () => {
  const files = {
    'salt-road.md': '# Salt Road\n\nSalt Road is a campaign.\n\n## Episodes\n- [1-3](./slt1-3.html)',
    'slt1-3.md': 'Part of [Salt Road](./salt-road.html)',
    'slt1-3a.md': 'Nothing links here.',
    'xyz2-1b.md': 'Its campaign has no page.',
    'sword.md': inCategories('Artifacts'),
    'rope.md': inCategories('Equipment'),
    'penny.md': inCategories('Currency'),
    'zephyr.md': 'The Zephyr is an airship of the line.',
    'flanking.md': inCategories('Combat rules'),
    'bolt.md': inCategories('Spells'),
  };
  expect(outcomes((await planFor(files, { rules: 'ttrpg-setting' })).entries)).toEqual({
    'salt-road.md': 'campaigns/salt-road/index.md',
    'slt1-3.md': 'campaigns/salt-road/episodes/SLT1-3/index.md',
    'slt1-3a.md': 'campaigns/salt-road/episodes/SLT1-3/sessions/SLT1-3a.md',
    'xyz2-1b.md': 'campaigns/xyz/episodes/XYZ2-1/sessions/XYZ2-1b.md',
    'sword.md': 'things/magic-items-and-artifacts/sword.md',
    'rope.md': 'things/rope.md',
    'penny.md': 'things/coins-and-commerce/penny.md',
    'zephyr.md': 'things/technology/zephyr.md',
    'flanking.md': 'incoming/flanking.md',
    'bolt.md': 'incoming/bolt.md',
  });
});

test("a campaign's episodes and sessions are filed by their codes", async () => {
  const files = {
    'abc1-2.md': 'Plans.',
    'abc1-2a.md': 'Notes.',
    'night.md': '# ABC1-2b: The Night\nNotes.',
    'Ilse.md': '**Player:** Sam',
    'tale.md': inCategories('Stories'),
    'Oru.md': inCategories('Gods'),
  };
  expect(outcomes((await planFor(files, { rules: 'ttrpg-campaign' })).entries)).toEqual({
    'abc1-2.md': 'episodes/ABC1-2/index.md',
    'abc1-2a.md': 'episodes/ABC1-2/sessions/ABC1-2a.md',
    'night.md': 'episodes/ABC1-2/sessions/ABC1-2b.md',
    'Ilse.md': 'characters/Ilse.md',
    'tale.md': 'stories/tale.md',
    'Oru.md': 'background/Oru.md',
  });
});

describe('a rule file', () => {
  const withRules = (text, files = {}) =>
    planFor(files, { rules: join(tempFolder({ 'my.yml': text }), 'my.yml') });

  test('works as the manual shows it', async () => {
    const manual = readFileSync(join(import.meta.dirname, '../../docs/organize-rules.md'), 'utf8');
    const { entries } = await withRules(/```yaml\n([^]*?)```/.exec(manual)[1], {
      'soup.md': 'Serves: 4\n\nCuisine: Thai / Lao\n\n## Ingredients\n## Method',
      'tart.md': inCategories('Dessert recipes'),
      'blank.md': '',
    });
    expect(outcomes(entries)).toEqual({
      'soup.md': 'recipes/thai-lao/soup.md',
      'tart.md': 'recipes/sweet/tart.md',
      'blank.md': 'delete',
    });
  });

  test.each([
    ['kinds:\n  a:\n    signals: [{ titel: x, weight: 1 }]', /my\.yml:2: kinds, a: "titel" is not known/],
    ['kinds:\n  a:\n    signals: [{ title: [x, "("], weight: 1 }]', /"\(" is not a regular expression/],
    ['kinds:\n  a:\n    signals: [{ title: x }]', /needs a "weight"/],
    ['kinds: { a: {} }\nplaces:\n  a: ../out/', /my\.yml:3: .*not a path inside/],
    ['kinds: { a: {} }\nplaces:\n  a: x/{what}/', /\{what\} is not a variable/],
    ['places:\n  b: x/', /no such kind/],
    ['extends: my.yml', /in a circle/],
    ['extends: ttrpg', /no such rule file or preset/],
    ['', /no rules in it/],
    ['format: 2', /newer Ursa/],
  ])('is refused for %j', (text, message) => expect(withRules(text)).rejects.toThrow(message));
});

test('advice that is filed among the monsters is not taken for one', async () => {
  const { entries } = await planFor(
    { 'toughness.md': inCategories('Monsters/Design'), 'newt.md': inCategories('Monsters/Swamp') },
    { rules: 'ttrpg-system' },
  );
  expect(outcomes(entries)).toEqual({ 'toughness.md': 'review', 'newt.md': 'enemies/newt.md' });
});

test('a page that is only called "All" is no list, and a reason is given once', async () => {
  const { entries } = await planFor({
    'all.md': inCategories(
      'Functions',
      'It walks a table from end to end, as [[a]] and [[b]] do in their ways.',
    ),
    'a.md': 'A.',
    'b.md': 'B.',
  });
  expect(entries['all.md']).toMatchObject({ type: 'article', reason: 'categories: 1; words: 16' });
});
