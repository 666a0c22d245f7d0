import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cli.js';
import { readFiles } from '../support/files.js';
import { buildSite, TestSite } from '../support/site.js';

const linking = Array.from({ length: 520 }, (_, at) => [`many/p${at}.md`, '[[Hub]]']);
const FILES = {
  ...Object.fromEntries(linking),
  'config.json': JSON.stringify({
    icon: '🐻',
    url: 'https://example.org/',
    editUrl: 'https://example.org/{path}',
  }),
  'Hub.md':
    '---\ntags: [a & b]\ndate: 2020-01-02\ncssclasses: wide\n---\n# <Hub>\n\nWords.\n\n## One\n\n## Two',
  'told.md': '---\ndescription: "It\'s \\"told\\""\n---\n',
  '_header.md': 'Above',
  '_footer.md': 'Below',
  'footer.md': 'Bottom',
  'script.js': '',
  'style.css': '',
};

const pagesOf = (site) => Object.entries(readFiles(site.output)).filter(([path]) => path.endsWith('.html'));

// The built-in templates are compiled in a quicker way than a user's.
test("a copy of the built-in templates, as the user's own, gives the same pages", async () => {
  const site = await buildSite(FILES);
  const builtIn = pagesOf(site);
  const copies = Object.entries(readFiles(join(PROJECT, 'meta'))).filter(([path]) =>
    path.endsWith('.handlebars'),
  );
  site.writeBeside(Object.fromEntries(copies.map(([path, text]) => [`copy/${path}`, text])));
  await site.build({ meta: join(site.folder, 'copy') });
  expect(site.messages).toEqual([]);
  expect(pagesOf(site)).toEqual(builtIn);
  expect(site.read('Hub.html')).toContain('20 more');
});

test("a built-in partial calls the user's partials, inline ones too", async () => {
  const site = new TestSite({ 'a.md': 'Hi' });
  site.writeBeside({
    'theme/partials/social.handlebars': '<i>{{@root.ursa.title}} {{ursaWord "search"}}</i>',
    'theme/templates/default.handlebars':
      '{{#*inline "head-extra"}}<b>{{ursa.path}}</b>{{/inline}}{{> head}}',
  });
  await site.build({ meta: join(site.folder, 'theme') });
  expect(site.read('a.html')).toMatch(/<i>A Search<\/i>[^]*<b>a\.html<\/b>/);
});
