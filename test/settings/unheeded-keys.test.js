import { expect, test } from 'vitest';
import { buildSite } from '../support/site.js';

test('a key of config.json that was meant to be a setting gets a suggestion', async () => {
  const site = await buildSite({
    'config.json': '{\n"nmae": "Log",\n"linkPreview": false,\n"site-url": "https://example.org/"\n}',
    'sea/config.json': '{\n"lable": "Sea",\n"graph": false,\n"name": "Sea"\n}',
    'sea/a.md': '',
  });
  expect(site.messages.sort()).toEqual([
    'config.json:2: "nmae" has no effect: did you mean "name"?',
    'config.json:3: "linkPreview" has no effect: did you mean "linkPreviews"?',
    'config.json:4: "site-url" has no effect: did you mean "url"?',
    'sea/config.json:2: "lable" has no effect: did you mean "label"?',
    'sea/config.json:3: "graph" is read only from the config.json of the top folder',
    'sea/config.json:4: "name" is read only from the config.json of the top folder; a folder is named with "label"',
  ]);
});

test("keys of one's own, and other spellings of ours, pass in silence", async () => {
  const own = {
    author: 'A',
    game: 'B',
    land: 'C',
    icon: '🐻',
    icons: [],
    labels: [],
    'Link-Previews': false,
  };
  const site = await buildSite({
    'config.json': JSON.stringify(own),
    '.plaf/index.handlebars': '{{#each labels}}{{this}}{{/each}}',
    'a.md': '',
  });
  expect(site.messages).toEqual([]);

  site.write({ '.plaf/index.handlebars': '{{title}}' });
  await site.build();
  expect(site.messages).toEqual(['config.json:1: "labels" has no effect: did you mean "label"?']);
});
