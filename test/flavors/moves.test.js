import { expect, test } from 'vitest';
import { tidy } from '../../dist/index.js';
import { afterMove, contentOf } from '../organize/support.js';
import { tempFolder } from '../support/files.js';

const VAULT = { '.obsidian/app.json': '{}' };
const fenced = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;

test.each([
  [
    'properties',
    VAULT,
    '---\n# [[Elsewhere]]\na: "[[Old]]"\nb: [[Old]]\nc:\n  - "at [[Old#Top|x]]"\n---\n',
    '---\n# [[Elsewhere]]\na: "[[New|Old]]"\nb: [[New|Old]]\nc:\n  - "at [[New#Top|x]]"\n---\n',
  ],
  [
    'embeds by URL, and headings',
    VAULT,
    '`x` ![](Old.md) [[Old#Top]]',
    '`x` ![](sea/New.md) [[New#Top|Old > Top]]',
  ],
  ['ad- blocks', VAULT, fenced('ad-note', '[[Old|x]]'), fenced('ad-note', '[[New|x]]')],
  ['admonitions', {}, '!!! note\n    [x](Old.md)', '!!! note\n    [x](sea/New.md)'],
  ['labels that come first', {}, '[[the old|Old]] [[Old|p]]', '[[the old|New]] [[New|p]]'],
  [
    'a GitHub wiki',
    { '_Sidebar.md': '' },
    '[[p|Old]] [[Old]] [x](Old)',
    '[[p|New]] [[Old|New]] [x](sea/New)',
  ],
  [
    'Dendron',
    { 'dendron.yml': '' },
    '[[x|dendron://v/Old]] ![[dendron://v/Old#top,1:#*]] [[Old]]',
    '[[x|dendron://v/New]] ![[dendron://v/New#top,1:#*]] [[New]]',
  ],
  [
    'Logseq',
    { 'logseq/config.edn': '{}' },
    'type:: [[Old]]\n\n- [x]([[Old]]) {{embed [[Old]]}} #[[Old]]',
    'type:: [[New]]\n\n- [x]([[New]]) {{embed [[New]]}} #[[Old]]',
  ],
])('a move keeps links working: %s', async (_, marks, before, after) => {
  const { files } = await afterMove({ ...marks, 'p.md': before, 'Old.md': '## Top' }, 'Old.md', 'sea/New.md');
  expect(files['p.md']).toBe(after);
});

test('a new name that would break the front matter is refused', async () => {
  const files = { 'p.md': "---\na: '[[Old]]'\n---\n", 'Old.md': '' };
  await expect(afterMove(files, 'Old.md', "Ada's.md")).rejects.toThrow(/p.md:2: .*misread/);
});

test("a move tells of what it cannot rewrite: a tool's menu, and a drawing's picture", async () => {
  const files = {
    'mkdocs.yml': 'nav:\n  - a.excalidraw.md\n',
    'docs/a.excalidraw.md': '',
    'docs/a.excalidraw.svg': '',
  };
  const { warnings } = await afterMove(files, 'docs/a.excalidraw.md', 'docs/b.excalidraw.md');
  expect(warnings).toEqual([
    expect.stringContaining('mkdocs.yml: its menu names docs/a.excalidraw.md'),
    expect.stringContaining('parted from its picture docs/a.excalidraw.svg'),
  ]);
});

test.each([
  [{ '_Sidebar.md': '[[x|A-Page]]' }, { '_Sidebar.md': '[[x|A-Page]]' }],
  [{ 'SUMMARY.md': '- [x](A-Page.md)' }, { 'SUMMARY.md': '- [x](a-page.md)' }],
])('tidy keeps the names by which a folder is known: %j', async (files, after) => {
  const source = tempFolder({ ...files, 'A-Page.md': '# A' });
  await tidy({ source, write: true });
  expect(contentOf(source)).toEqual({ ...after, 'a-page.md': '# A' });
});
