// What depends on the wiki's settings, or on more pages than one.
import { expect, test } from 'vitest';
import { describeInBrowser } from '../../support/browser.js';
import { hostUnderSubPath } from '../../support/plain-host.js';
import { buildSite } from '../../support/site.js';
import { importWiki } from './wiki.js';

const withConfig = (code) => ({ files: { 'local/config.php': `<?php\n${code}` } });
const bodyOf = (markdown) => markdown.replace(/^---\n[^]*?\n---\n\n?/, '');
const notesOn = ({ notes }, page) =>
  notes.filter(({ source }) => source === page).map(({ message }) => message);

test('categories are those of the stored targets, but for any that only hidden text names', async () => {
  const { files, report } = await importWiki({
    'Main.Oak': {
      targets: 'Category.Trees,!Timber,Category.Felled,Category.Stale,Category.Native',
      text: '(:Topics:[[!Trees]]:)(:tags timber:) [[!Native]] (:include Elm:)\n(:if auth edit:)[[!Felled]]',
    },
    'Main.Elm': '[[!Ulme\u0301]] (:Also:[[!Trees]]:)',
    'Category.Trees': 'Tall.',
    'Main.All': '(:pagelist group=Category:)',
  });
  expect(files['main/oak.md']).toContain('categories:\n  - Trees\n  - Native\n  - Timber\n---');
  expect(notesOn(report, 'Main.Oak')).toContain('a category that only hidden text names was left out');
  expect(files['main/elm.md']).toContain('categories:\n  - Ulmé\n  - Trees\n---');
  expect(files['main/all.md']).not.toContain('categories');
});

test('Creole is read where config.php loads it', async () => {
  const text = `**Bold** and //see https://a.example/b// {{{**code**}}} {{https://a.example/c.png|A cat}}\\\\next
== Part ==
* one
** two **strong**
|=Name|=Use|
|[[HomePage|home]]|start|
{{{
  **kept**
}}}`;
  const pages = { 'Main.HomePage': text };
  const { files } = await importWiki(pages, withConfig('include_once("$FarmD/scripts/creole.php");'));
  expect(bodyOf(files['index.md'])).toMatchInlineSnapshot(`
    "**Bold** and *see <https://a.example/b>* \`**code**\` ![A cat](https://a.example/c.png)<br>next

    ## Part

    - one
      - two **strong**

    | Name                 | Use   |
    | -------------------- | ----- |
    | [home](./index.html) | start |

    \`\`\`
      **kept**
    \`\`\`
    "
  `);
  const plain = await importWiki(pages, withConfig('# include_once("scripts/creole.php");'));
  expect(plain.files['index.md']).not.toContain('## Part');
});

test('$BaseNamePatterns names the page of a talk page, and unknown variables get a note', async () => {
  const { files, report } = await importWiki(
    {
      'Main.Oak': '(:title The oak:)',
      'Main.Oak-Talk': '[[{$BaseName}|{{$BaseName}$Title}]] (:if name {$SkinPage}:)hint(:ifend:)',
    },
    withConfig("$BaseNamePatterns['/(-talk|-Users)$/i'] = '';\n$BaseNamePatterns['/(/'] = '';"),
  );
  expect(bodyOf(files['main/oak-talk.md'])).toBe('[The oak](./oak.html) hint\n');
  expect(notesOn(report, 'Main.Oak-Talk')).toEqual([
    'the variable {$SkinPage} is unknown, and was left empty',
  ]);
});

test('a header that differs is written into each page, and what pages share becomes a snippet', async () => {
  const notice =
    'Nobody may climb, carve or fell any of these trees without the leave of [[Main.Ann|their keeper]].';
  const tree = (keeper, more = '') => `(:Keeper:${keeper}:)${more}A tree.\n\n(:include Notes.Notice:)`;
  const { files } = await importWiki(
    {
      'Main.GroupHeader': '(:Summary:The header:)Keeper: {*$:Keeper}',
      'Main.GroupFooter':
        'Thanks.\n\n[[{*$FullName}?action=edit|Edit]] | [[{*$FullName}?action=diff|History]]',
      'Main.Oak': tree('Ann'),
      'Main.Elm': tree('Bo'),
      'Main.Ash': tree('Cy', '(:nogroupheader:)'),
      'Main.Yew': { passwdread: '@lock', text: tree('Di') },
      'Notes.Notice': notice,
    },
    { protectedPassword: 'x' },
  );
  expect(files['main/oak.md']).toBe(
    '---\ntitle: Oak\n---\n\nKeeper: Ann\n\nA tree.\n\n![[snippets/notice]]\n',
  );
  expect(files['main/ash.md']).not.toContain('Keeper');
  expect(files['main/yew.md']).toContain('Nobody may climb');
  expect(files['snippets/notice.md']).toContain('[their keeper](../main/ann.html)');
  expect([files['main/_header.md'], files['main/_footer.md']]).toEqual([undefined, 'Thanks.\n']);
});

test("a footer's backlinks are left to the site, and its notes are made once", async () => {
  const footer =
    "'''Linked from:'''\n(:pagelist link={*$FullName} fmt=#title:)\nFiles:\n(:attachlist:)\n[[{*$Name}-Talk|Talk]]{$Skin}";
  const { files, report } = await importWiki(
    { 'Main.GroupFooter': footer, 'Main.Oak': '[[Elm]]', 'Main.Elm': 'Elm.' },
    { files: { 'uploads/Main/Oak/leaf.pdf': 'x' } },
  );
  expect(bodyOf(files['main/elm.md'])).toBe('Elm.\n\nTalk\n');
  expect(files['main/oak.md']).toContain('Files:\n\n- [leaf.pdf]');
  expect(report.notes).toMatchObject([
    { source: 'Main.GroupFooter', kind: 'backlinks' },
    { source: 'Main.GroupFooter', kind: 'unknown-variable' },
  ]);
});

test("a link's label may end with the bracket of big text", async () => {
  const { files } = await importWiki({ 'Main.HomePage': '[[HomePage|[+Home+]]]' });
  expect(bodyOf(files['index.md'])).toBe('[<big>Home</big>](./index.html)\n');
});

test('what is left out is counted by its cause', async () => {
  const text =
    '(:Shown:a:)(:Unshown:b c:){$:Shown} (:if false:)d e f(:ifend:) %display=none%g%% (:comment h:)';
  const { report } = await importWiki({ 'Main.HomePage': text });
  expect(notesOn(report, 'Main.HomePage')).toEqual([
    'left out: text behind a condition that no anonymous reader meets (3 words)',
    'left out: text that a style hides (1 word)',
    'left out: text variables that the page does not show (2 words)',
  ]);
});

describeInBrowser('--full', (newPage) => {
  const pages = {
    'Main.HomePage': 'See [[Category/Trees]].',
    'Garden.Garden': '[[!Beds]] [[!Ponds]]',
    'Garden.OldOak': 'An oak. [[!Broad Leaves]]',
    'Garden.Key': { passwdread: '@lock', text: '[[!Walrus]]' },
    'Category.Trees': 'All that is tall.',
    'Category.BroadLeaves': 'They fall. [[!Trees]]',
    'Category.GroupFooter': 'Members: (:pagelist link={*$FullName}:)',
  };

  test('gives tag pages, a menu and the old addresses, and no page changes its name', async () => {
    const options = { protectedPassword: 'x', ...withConfig("XLPage('de', 'PmWikiDe.XLPage');") };
    const [plain, full] = [
      await importWiki(pages, options),
      await importWiki(pages, { ...options, full: true }),
    ];
    expect(full.report.pages).toEqual(plain.report.pages);
    expect(plain.files['category/broad-leaves.md']).toMatch(/They fall.*Members.*OldOak/s);
    expect(full.files['menu.md']).toContain('- [Trees](./tags/trees.html)\n  - [Broad Leaves]');
    expect(JSON.parse(full.files['config.json']).lang).toBe('de');

    const site = await buildSite(full.files);
    expect(site.article('tags/broad-leaves.html')).toMatch(/They fall.*OldOak/s);
    expect(site.article('tags/broad-leaves.html')).not.toContain('Members');
    expect(site.filesHolding('alrus')).toEqual([]);
    const [root, page] = [await hostUnderSubPath(site.output), await newPage()];
    const ways = {
      '?n=Garden.OldOak': 'garden/old-oak.html',
      'pmwiki.php?n=Garden/OldOak': 'garden/old-oak.html',
      'pmwiki.php/Garden/OldOak': 'garden/old-oak.html',
      'Garden/OldOak': 'garden/old-oak.html',
      'index.php?n=Garden': 'garden/index.html',
      '?n=Category.Ponds': 'tags/ponds.html',
      'category/trees.html': 'tags/trees.html',
    };
    for (const [old, now] of Object.entries(ways)) {
      await page.goto(root + old, { waitUntil: 'commit' });
      await page.waitForURL(new URL(now, root).href, { timeout: 10_000 });
    }
    expect(site.messages.filter((message) => !message.includes('key.md'))).toEqual([]);
  });
});
