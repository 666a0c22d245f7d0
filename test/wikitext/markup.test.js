// Each file in fixtures/ holds cases: "### title", the wikitext, a line of three dashes, the Markdown.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bodyOf, importDump } from '../support/mediawiki.js';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const WIKI = {
  Orchard: 'Trees.<noinclude>\n== Pears (old) ==</noinclude>',
  'Template:Creature':
    "'''{{{name}}}''' has {{{hp|1}}} hit points{{#if:{{{boss|}}}|&#32;and is a boss}}.<noinclude>Usage.</noinclude>",
  'Template:Say': '#REDIRECT [[Template:Speak]]',
  'Template:Speak': 'Notes <onlyinclude>({{{1}}}/{{{2|-}}})</onlyinclude>',
  'Template:Table start': '{| class="wikitable"\n! Ore !! Depth',
  'Template:Row': '{{!}}-\n{{!}} {{{1}}} {{!}}{{!}} {{{2}}}',
  'Template:Scripted': '<b>{{#invoke:Box|main}}</b>',
  'Template:Lake':
    '{| class="infobox"\n| Depth || {{{depth}}} m\n|-\n| Place || {{Scripted|{{{north}}}|N|type:lake|zoom=4}}\n|}',
  'Template:Infobox': '{{#invoke:Infobox|infobox}}',
  'Template:Ship':
    '{{Infobox|above={{{1}}}|image={{#invoke:InfoboxImage|InfoboxImage|image=Gull.png}}|label10=Crew|data10={{Scripted|4}}|label2=Built|data2=1901|label3=Sunk|data3=}}',
  'Template:Loop': 'again {{Loop}}',
  'Template:Portable': `<infobox><title source="name"/><image source="image"/>
    <data source="depth"><label>Depth</label><format>{{{depth}}}<sup>m</sup></format></data>
    <group><header>Unused</header><data source="price"><label>Price</label></data></group></infobox>`,
};

describe.each(readdirSync(FIXTURES))('%s', (file) => {
  const cases = readFileSync(join(FIXTURES, file), 'utf8').split(/^### /m).slice(1);
  test.each(cases.map((text) => /^(.*)\n([^]*?)\n---\n([^]*)$/.exec(text).slice(1)))(
    '%s',
    async (_, wikitext, markdown) => {
      const expandTemplates = file === 'templates.txt';
      const { files } = await importDump({ ...WIKI, 'Garden/Shed': wikitext }, { expandTemplates });
      expect(bodyOf(files['garden/shed.md'])).toBe(markdown.trim());
    },
  );
});
