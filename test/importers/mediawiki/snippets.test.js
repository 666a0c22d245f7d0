import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importMediaWiki } from '../../../importers/mediawiki/import-mediawiki.js';
import { generate } from '../../../src/index.js';
import { readFiles, tempFolder } from '../../support/files.js';
import { bodyOf, importDump } from '../../support/mediawiki.js';

const NOTICE =
  'This page is about {{{1|a harbour}}}, and nobody has yet written down all that there is to say.';
const TOWNS =
  '{| class="navbox"\n! Towns\n|-\n| [[Eelby]], [[Coast/Ness|Ness]], [[Wick]], [[:Category:Isles]] [[File:Gull.png|9px]]\n|}';

test('a block that comes out the same on three pages is written once', async () => {
  const { files, output } = await importDump(
    {
      Eelby: 'Eels.\n{{Towns}}\n{{Stub}}',
      'Coast/Ness': 'Rocks.{{Towns}}\n{{Stub|a cape}}',
      Wick: '{{Towns}} <!-- add Sound -->\n{{Stub}}',
      Yell: '[[Category:Isles]]',
      'Template:Towns': TOWNS,
      'Template:Stub': NOTICE,
    },
    { expandTemplates: true },
  );
  expect(Object.keys(files).filter((file) => file.startsWith('snippets/'))).toEqual(['snippets/towns.md']);
  expect(files['snippets/towns.md']).toMatch(/^---\nsnippet: true\n---\n\n> \[!navbox\]- Towns\n/);
  expect(bodyOf(files['coast/ness.md'])).toMatch(
    /^Rocks.\n\n!\[\[snippets\/towns\]\]\n\nThis page is about a cape/,
  );
  expect(files['wick.md']).toContain('%% add Sound %%');

  const site = join(tempFolder({}), 'site');
  await generate({ source: output, output: site });
  const ness = readFileSync(join(site, 'coast/ness.html'), 'utf8');
  expect(ness).toMatch(
    /<details[^>]*navbox[^]*href="..\/eelby.html"[^]*src="..\/img\/gull.png"[^]*<\/details>/,
  );
  expect(Object.values(readFiles(site)).join()).not.toContain('add Sound');
});

test('snippets keep clear of the folders of the wiki, and of its locked pages', async () => {
  const pages = (prefix, text) => [1, 2, 3].map((number) => [`${prefix}${number}.wiki`, text]);
  const input = tempFolder({
    ...Object.fromEntries([
      ...pages('Snippets/Open', '{{Stub}}'),
      ...pages('Plot', '---\npassword: x\n---\n{{Stub|the traitor}}'),
    ]),
    'Template_Stub.wiki': NOTICE,
  });
  const output = join(tempFolder({}), 'out');
  await importMediaWiki({ input, output, expandTemplates: true });
  const files = readFiles(output);
  expect(Object.keys(files).filter((file) => files[file].includes('snippet: true'))).toEqual([
    'snippets-2/stub.md',
  ]);
  expect(files['plot1.md']).toContain('the traitor');
});
