import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { builderTo } from '../build/support.js';
import { buildSite, TestSite } from '../support/site.js';
import { openSealed } from '../support/vault.js';
import { textOf } from './support.js';

const block = (language, text) => `\n\`\`\`${language}\n${text}\n\`\`\`\n`;
const dataview = (text) => block('dataview', text);
const bodyOf = (site, path) => textOf(site.article(path).replace(/<h1.*?<\/h1>/, ''));

test('a vault shows its queries, fields, tasks and bases', async () => {
  const site = await buildSite({
    '.obsidian/templates.json': '{ "folder": "Templates" }',
    '.obsidian/community-plugins.json': '["dataview"]',
    'Templates/Members.base':
      'views:\n- type: list\n  name: All\n- type: list\n  name: Own\n  filters: faction == this',
    'Templates/Person.md': 'level:: 99',
    'people/Ada.md': `---\nfaction: "[[Guild]]"\n---\n# \`= this.file.name\`\n**Level**:: 3\n\n[mood:: calm] (age:: 9) \`= this.level + 1\` \`=SUM(A1)\`\n\n- [ ] Pack [due:: 2031-01-02]\n  - rope\n- [x] Eat\n%% level:: 4 %%`,
    'Guild.md': `![[Members.base#Own]]\n${dataview('TABLE level, mood FROM "people"')}`,
    'Guild.base': 'filters: file.inFolder("people") && file.ext == "md"',
    'Todo.md':
      dataview('TASK WHERE due.day = 2') + dataview('LIST WITHOUT ID length(file.lists) FROM "people"'),
    'Odd.md': `Text\n${dataview('CALENDAR due')}${dataview('LIST WHERE (')}`,
    'people/list.txt': 'No note to Obsidian.',
    'Dockerfile.base': 'FROM scratch',
  });
  expect(site.article('people/Ada.html')).toMatch(/^<h1[^>]*>Ada<\/h1>/);
  expect(bodyOf(site, 'people/Ada.html')).toContain('mood calm 9 4 =SUM(A1)');
  expect(bodyOf(site, 'Guild.html')).toBe('Ada;Page|level|mood;Ada|3|calm');
  expect(site.hrefs('Guild.html')).toEqual(['people/Ada.html', 'people/Ada.html']);
  expect(bodyOf(site, 'Guild.base.html')).toBe('Page;Ada');
  expect(bodyOf(site, 'Todo.html')).toBe(' Pack due 2031-01-02rope;3');
  expect(site.files().filter((path) => /Templates|\.base$/.test(path))).toEqual(['Dockerfile.base']);
  expect(site.messages).toEqual([
    'Odd.md:3: this query is shown as code, since it cannot be answered: a CALENDAR cannot be drawn (the first of 2 in this file)',
  ]);
});

test('outside a vault, code stays code and links say titles', async () => {
  const site = await buildSite({
    'a.md': `---\nsize: 2\n---\n\`= this.size\` \`= this.props.x\` \`= this.f(;\` (std::vector) [a::b]\n${dataview('LIST WHERE file.folder = "sea"')}`,
    'sea/grey-seal.md': '# The grey seal',
  });
  expect(bodyOf(site, 'a.html')).toBe('2 = this.props.x = this.f(; (std::vector) [a::b];The grey seal');
  expect(site.messages).toEqual([]);
});

test('paths count from the root of the vault, of which one folder is published', async () => {
  const site = new TestSite({ 'a.md': dataview('LIST file.folder FROM "notes/sea"'), 'sea/b.md': '' });
  site.writeBeside({ '.obsidian/app.json': '{}' });
  expect(bodyOf(await site.build(), 'a.html')).toBe('b: notes/sea');
});

test('a query sees only what its readers may', async () => {
  const probe = dataview(
    'TABLE word, file.inlinks, file.outlinks.word, [ [[hidden]], [[locked]], [[draft]] ].word AS w',
  );
  const site = await buildSite({
    'open.md': `[[hidden]] [[locked]]\n${probe}${block('base', 'filters: file.name != ""')}![[own.base]]`,
    'hidden.md': '---\nhidden: true\nword: walrus\n---\n[[open]] ![[narwhal.png]]',
    'locked.md': '---\npassword: x\nword: walrus\n---\n[[open]] more:: walrus',
    'draft.md': '---\ndraft: true\nword: walrus\n---\n[[open]]',
    'own.base': 'password: x\nviews:\n- type: table\n  order: [walrus]',
    'narwhal.png': '',
  });
  expect(site.filesHolding('walrus')).toEqual([]);
  expect(site.article('open.html')).not.toContain('narwhal');
  expect(site.hrefs('open.html').filter((href) => href !== 'open.html')).toEqual([
    'hidden.html',
    'locked.html',
    'own.base.html',
  ]);
});

test('fields and tasks in a secret are found only for its readers, and those in a comment for nobody', async () => {
  const probe = dataview('TABLE word, file.tasks.text, file.tags, file.outlinks');
  const facts = (word) => `word:: ${word} #${word} [[${word}]]\n- [ ] ${word}`;
  const card = { id: 'a', type: 'text', text: probe, x: 0, y: 0, width: 9, height: 9 };
  const site = await buildSite({
    'config.json': '{"audiences": {"gm": "x"}, "exclude": ["out.md"]}',
    'ask.md': probe,
    'ask.canvas': JSON.stringify({ nodes: [card] }),
    'mixed.md': `::: secret\n${facts('walrus')}\n:::\n\n%%\n${facts('narwhal')}\n%%`,
    'whole.md': `---\nsecret: gm\n---\n${facts('beluga')}`,
    'out.md': facts('narwhal'),
  });
  for (const word of ['walrus', 'beluga', 'narwhal']) expect(site.filesHolding(word)).toEqual([]);
  const opened = openSealed(site.output, ['x']).flat().join();
  expect(opened).toMatch(/<td>walrus/);
  expect(opened).toMatch(/<td>beluga/);
  expect(opened).not.toContain('narwhal');
});

test('answers follow edits, file times and the day', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(2031, 2, 1, 23) });
  onTestFinished(() => vi.useRealTimers());
  const site = new TestSite({
    'day.md': '`= date(today).day + this.plus`\n\nplus:: 0',
    'list.md': dataview('LIST n FROM "n" SORT file.mtime'),
    'n/a.md': 'n:: 1',
    'n/b.md': 'n:: 2',
  });
  const touch = (path, time) => utimesSync(join(site.source, path), time, time);
  touch('n/a.md', 1000);
  touch('n/b.md', 2000);
  const builder = builderTo(site, 'output');
  await builder.build();
  expect(bodyOf(site, 'list.html')).toBe('A: 1;B: 2');

  touch('n/a.md', 3000);
  await builder.build({ changed: [join(site.source, 'n/a.md')] });
  expect(bodyOf(site, 'list.html')).toBe('B: 2;A: 1');

  site.write({ 'n/b.md': 'n:: 5' });
  await site.build();
  expect(bodyOf(site, 'list.html')).toBe('A: 1;B: 5');
  expect(bodyOf(site, 'day.html')).toMatch(/^1;/);
  vi.setSystemTime(new Date(2031, 2, 2, 1));
  await site.build();
  expect(bodyOf(site, 'day.html')).toMatch(/^2;/);
  expect(site.result.written).toContain('day.html');
});
