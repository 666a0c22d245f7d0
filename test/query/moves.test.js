import { expect, test } from 'vitest';
import { tidy } from '../../dist/index.js';
import { afterMove, contentOf } from '../organize/support.js';
import { tempFolder } from '../support/files.js';

const files = (folder, name, label) => ({
  '.obsidian/app.json': '{}',
  [`${folder}/${name}.md`]: 'Text',
  [`${folder}/Map.base`]: '',
  'a.md': `> \`\`\`dataview\r\n> LIST "Ada" FROM [[${name}]] or "${folder}/" OR "${folder}/${name}" WHERE x = "people"\r\n> \`\`\`\r\n\`= [[${name}]].age\` \`[[Ada]]\` link("Ada") ![[Map.base]]`,
  'b.base': `filters:\n  and:\n    - file.inFolder("${folder}")\n    - "friend == link(\\"${name}\\")"\n    - name == "Ada"`,
  'c.canvas': `{"nodes":[\n{"type":"text","text":"\\"\\u00e9\\"\\n[[${name}${label}]] \`[[Ada]]\`"},\n{"type":"file","file":"${folder}/${name}.md"}]}`,
});

test('queries, bases and canvases follow a folder that is moved', async () => {
  const moved = await afterMove(files('people', 'Ada', ''), 'people', 'world/folk');
  expect(moved.warnings).toEqual([]);
  expect(moved.files).toEqual(files('world/folk', 'Ada', ''));
});

test('they follow a page that is renamed', async () => {
  const moved = await afterMove(files('people', 'Ada', ''), 'people/Ada.md', 'people/Eve.md');
  expect(moved.warnings).toEqual([]);
  expect(moved.files).toEqual(files('people', 'Eve', '|Ada'));
});

test('an embed follows a base that is renamed, and keeps its ending', async () => {
  const moved = await afterMove({ 'a.md': '![[Map.base#All]]', 'Map.base': '' }, 'Map.base', 'x/Chart.base');
  expect(moved.files['a.md']).toBe('![[Chart.base#All]]');
});

const asking = (...queries) => queries.map((query) => `\`\`\`dataview\n${query}\n\`\`\`\n`).join('');

test('FROM keeps meaning the root, a note, or the folder that shares a name with one', async () => {
  const query = 'LIST FROM "" OR "/" OR "/Sea" OR "Sea/Tide Table" OR "Sea"';
  const source = tempFolder({ 'a.md': asking(query), 'Sea/Tide Table.md': '' });
  await tidy({ source, write: true });
  expect(contentOf(source)['a.md']).toContain('FROM "" OR "/" OR "/sea" OR "sea/tide-table" OR "sea"');

  const files = { 'a.md': asking('LIST FROM "sea"'), 'sea.md': '', 'sea/b.md': '' };
  expect((await afterMove(files, 'sea.md', 'ocean.md')).files['a.md']).toBe(files['a.md']);
});

test('a move tells of the queries that go by names', async () => {
  const queries = asking(
    'LIST WHERE contains(file.path, "Ada")',
    'LIST WHERE home = this.file.name',
    'LIST FROM "people"',
    'LIST WHERE file.name != this.file.name AND file.name != "Bo" AND title = "Ada"',
  );
  const moved = await afterMove({ 'people/Ada.md': queries, 'Bo.md': '' }, 'people/Ada.md', 'Eve.md');
  expect(moved.warnings).toEqual([
    expect.stringContaining(':2: this query looks for "Ada" in names, and people/Ada.md becomes Eve.md'),
    expect.stringContaining(':5: this query uses this.file.name, which becomes "Eve"'),
    expect.stringContaining(':8: this query reads the folder people, which all its files leave'),
  ]);
});
