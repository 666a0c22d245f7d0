import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { test } from 'vitest';
import { listFiles } from '../support/files.js';
import { TestSite } from '../support/site.js';
import { builderTo, expectSameAsClean, propertySettings, RANKING_PLUGIN } from './support.js';

const pick = (...values) => fc.constantFrom(...values);
const folder = pick('', 'sea/', 'sea/deep/', 'hill/');
const name = pick('ash', 'Ash', 'birch', 'index', 'home', 'sea');
const pagePath = fc.tuple(
  folder,
  fc.oneof({ arbitrary: name, weight: 4 }, pick('_header', 'footer', 'menu')),
);
const path = pagePath.map(([where, what]) => `${where}${what}.md`);

const headerLine = pick(
  'title: Elm',
  'aliases: [birch]',
  'tags: [wood]',
  'draft: true',
  'hidden: true',
  'noSearch: true',
  'password: quince',
  'redirect: /ash',
  'menu-label: Aaa',
  'generate-auto-index: true\nauto-index-depth: 3',
  'template: everything',
  'template: nowhere',
  'date: 2030-01-01',
  'broken: [',
  'rank: 1',
  'rank: 2',
  'snippet: true',
  'private: true',
);
const block = fc.oneof(
  name.map((to) => `[[${to}]] and [[${to}#Roots]]`),
  name.map((to) => `![[${to}]]`),
  name.map((to) => `![[${to}#Roots]]`),
  fc.tuple(folder, name).map(([where, to]) => `- [go](/${where}${to}) [up](/${where})`),
  pick('# Oak', '## Roots', '#wood #Leaf', '![[leaf.png]]', 'Plain words.', '- {menu}'),
);
const page = fc
  .tuple(fc.uniqueArray(headerLine, { maxLength: 2 }), fc.array(block, { maxLength: 4 }))
  .map(([header, blocks]) => `---\n${header.join('\n')}\n---\n${blocks.join('\n\n')}`);
const otherFile = pick(
  ['leaf.png', 'green'],
  ['leaf.png', 'brown'],
  ['style.css', 'a {}'],
  ['ash.yml', 'title: Data'],
  ['ash.txt', "''Old'' [[birch]]"],
  ['index.html', 'by hand'],
  ['config.json', '{ "label": "Named", "icon": "leaf.png" }'],
  ['config.json', '{ "hidden": true }'],
  ['config.json', '{ "password": "quince" }'],
  ['config.json', '{}'],
);

const write = fc.tuple(path, page).map(([file, text]) => ({ file, text }));
const change = fc.oneof(
  { arbitrary: write, weight: 4 },
  fc.tuple(folder, otherFile).map(([where, [file, text]]) => ({ file: where + file, text })),
  pick('hidden: true', 'skipIndexing: true', 'noSearch: true').map((text) => ({ file: 'sea/.plaf', text })),
  {
    arbitrary: fc.record({ existing: fc.nat(), addition: pick('\n\nMore words.', '\n\n[[ash]]') }),
    weight: 2,
  },
  fc.record({ existing: fc.nat(), moveTo: fc.option(path, { freq: 2 }) }),
);

/** Returns the paths that changed. */
function apply(site, { file, text, existing, addition, moveTo }) {
  if (file) {
    site.write({ [file]: text });
    return [file];
  }
  const files = listFiles(site.source).filter((other) => (addition ? /\.md$/ : /^\w/).test(other));
  const chosen = files[existing % files.length];
  if (!chosen) return [];
  if (addition) appendFileSync(join(site.source, chosen), addition);
  else if (!moveTo) site.remove(chosen);
  else {
    mkdirSync(dirname(join(site.source, moveTo)), { recursive: true });
    site.rename(chosen, moveTo);
  }
  return moveTo ? [chosen, moveTo] : [chosen];
}

test('after any edits, renames and deletions, an incremental build equals a clean one', async () => {
  const history = fc.tuple(
    fc.array(write, { minLength: 6, maxLength: 10 }),
    fc.array(change, { minLength: 6, maxLength: 8 }),
  );
  const property = fc.asyncProperty(history, async ([start, changes]) => {
    const site = new TestSite(
      {
        '.plaf/everything.handlebars':
          '{{#each mdFiles}}{{title}}{{{content}}}{{/each}}{{folderContent.length}}',
      },
      { plugins: [RANKING_PLUGIN], json: true, siteUrl: 'https://example.org/' },
    );
    for (const step of start) apply(site, step);
    await site.build();
    // The same again as under `serve`, where the site stays in memory and is told what changed.
    const live = builderTo(site, 'live');
    await live.build();
    for (const step of changes) {
      const changed = apply(site, step).map((file) => join(site.source, file));
      await expectSameAsClean(site, [(await site.build()).result, await live.build({ changed })]);
    }
  });
  await fc.assert(property, propertySettings(7, 6));
});
