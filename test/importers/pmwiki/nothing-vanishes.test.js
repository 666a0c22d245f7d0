// Marker words are planted in random markup. Each must be in the Markdown, in a note, or among the omissions.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Omissions } from '../../../src/document/omissions.js';
import { parseMarkdown } from '../../../src/markdown/parse-markdown.js';
import { PageOutline } from '../../../src/page/page-outline.js';
import { randomMarkup } from '../../support/random-markup.js';
import { openCase } from './wiki.js';

const SETTINGS = { seed: 16, numRuns: Number(process.env.URSA_PROPERTY_RUNS ?? 600) };
const STYLES = [
  'red',
  'comment',
  'display=none',
  'block comment',
  'item comment',
  'list comment',
  'rframe',
  'p rframe',
];
/** Each ¤ is filled with a word or with more markup. */
const SHAPES = [
  ...[
    '¤ ¤',
    '¤\n¤',
    '¤\n\n¤',
    '¤\\\n¤',
    '¤\\\\\n¤',
    "''¤''",
    "'''¤:''' ¤",
    '@@¤@@',
    '[+¤+]',
    '{-¤-}',
    '[=¤=]',
    '[@¤@]',
    '[@\n¤\n@]',
  ],
  ...[
    '\n!! ¤\n',
    '\n* ¤\n** ¤\n',
    '\n# ¤\n  ¤\n',
    '\n:¤:¤\n',
    '\n ¤\n',
    '\n->¤\n',
    '\nQ: ¤\nA: ¤\n',
    '\n----¤\n',
  ],
  ...[
    '\n||¤||¤||\n',
    '\n||!¤!||\n||!¤!||\n',
    '\n|| ¤\n',
    '\n||align=right\n||!¤ ||||\n||¤ ||¤ ||\n',
    '\n||class=comment\n||¤||\n',
  ],
  ...[
    '\n(:table align=right:)\n¤\n(:cell:)¤\n(:cellnr:)¤\n(:tableend:)\n',
    '\n(:div:)¤\n(:divend:)¤',
    '\n(:cell class=comment:)¤\n',
  ],
  ...STYLES.flatMap((style) => [`%${style}%¤%%¤`, `\n* %${style}%¤\n¤`, `\n>>${style}<<¤\n¤\n>><<\n`]),
  ...['\n>>rframe<<\nBorn: ¤\nDied: ¤\n¤:\n>><<\n', '\n%lfloat thumb%Attach:a.png | ¤\n'.repeat(3)],
  ...[
    '[[Other|¤]]',
    '[[Missing"¤"|¤]]',
    '[[Site.Gone"¤"|¤]]',
    '[[¤ -> https://a.example]]',
    'Attach:a.png"¤"',
    'Attach:b.png"¤" | ¤',
  ],
  ...[
    '(:title ¤:)',
    '(:description ¤:)',
    '(:keywords ¤:)',
    '(:Summary:¤:)',
    '(:Keeper:¤:)',
    '(:comment ¤:)',
    '{Other$:Keeper} ¤',
  ],
  ...[
    '(:if false:)¤(:else:)¤(:ifend:)',
    '(:if2 auth edit:)¤(:if2end:)',
    '(:include Other:)¤',
    '(:redirect Other:)¤',
    '{$Title}¤',
  ],
  ...['(:input text ¤:)', '(:toc ¤:)', '(:recipe ¤:)', '(:markup:)[=¤=]', '\n(:div ¤:)\n'],
  ...['**¤**', '//¤//', '\n== ¤ ==\n', '\n|=¤|¤|\n', '{{{¤}}}', '{{Attach:a.png|¤}}'],
];
const SLIPS = `'' %% % || :) ]] [[<<]] << \` \\ $ ** //`.split(' ');
const page = randomMarkup({ shapes: SHAPES, slips: SLIPS, place: '¤' });
const setting = fc.record({
  name: fc.constantFrom('Main.Case', 'Main.Case', 'Main.GroupFooter', 'Site.SideBar'),
  hasCreole: fc.boolean(),
  target: fc.constantFrom('ursa', 'ursa', 'outline'),
});

const markersIn = (text) => text.toLowerCase().match(/zq\d+x/g) ?? [];

async function convert(text, { name, hasCreole, target }) {
  const texts = { [name]: text, 'Main.Other': 'Other', 'Site.Gone': 'Gone' };
  const { converter, roles } = await openCase(texts, ['Main/a.png'], { target }, { hasCreole });
  return converter.convert(...[...roles].find(([candidate]) => candidate.name === name));
}

test('every word is in the Markdown or accounted for', async () => {
  const { mock } = vi.spyOn(Omissions.prototype, 'leaveOut');
  const property = fc.asyncProperty(page, setting, async (text, how) => {
    const first = mock.calls.length;
    const { markdown, view } = await convert(text, how);
    const omitted = mock.calls.slice(first).filter((_, at) => mock.contexts[first + at] === view.omissions);
    const found = new Set(markersIn([markdown, ...omitted, ...view.notes.keys()].join(' ')));
    expect(
      markersIn(text).filter((marker) => !found.has(marker)),
      markdown,
    ).toEqual([]);
  });
  await fc.assert(property, SETTINGS);
});

test('no comment reaches the built page', async () => {
  // In these the wiki shows a comment too, or it ends the directive that it stands in.
  const mayShow =
    /\[[=@]|\{\{\{|\(:(?:\w+:[^)]|comment|title|description|keywords|input|toc|recipe|div [^:])/;
  const commented = page
    .filter((text) => !mayShow.test(text))
    .map((text) => text.replaceAll(' zq', '(:comment ``` hush %% :) zq'));
  const property = fc.asyncProperty(commented, setting, async (text, how) => {
    const { markdown } = await convert(text, how);
    expect(parseMarkdown(markdown, new PageOutline('a.md')), markdown).not.toContain('hush');
  });
  await fc.assert(property, { ...SETTINGS, numRuns: SETTINGS.numRuns / 2 });
});
