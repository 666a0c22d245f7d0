import { expect, test } from 'vitest';
import { afterMove } from '../organize/support.js';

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
