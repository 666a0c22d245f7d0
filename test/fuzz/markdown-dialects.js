import { parseBody } from '../support/markdown.js';

const PLANTED = 'walrusword';
const DIALECTS = [
  { lineBreaks: true, anyTaskMark: true, wideTags: true, headingTrails: true, vaultImages: true },
  { python: true, emojiCodes: true, wikilinkTarget: 'right', noteVariables: true },
  { mdx: true, book: true },
  { outliner: true },
];

const BLOCKS = [
  '!!! a\n',
  '??? a "',
  '=== "a"\n',
  '```ad-a\n',
  '````col\n',
  '```',
  'title: ',
  ':::a[',
  '^id\n',
  '> [!a|',
];
const ELEMENTS = [
  '<Tabs>\n',
  '<TabItem value="a">',
  '</TabItem>\n',
  '</Tabs>\n',
  '<div markdown>\n',
  'import ',
  '{/*',
];
const OUTLINES = [
  '- ',
  '\t',
  'id:: a\n',
  '#+BEGIN_TIP\n',
  '#+END_TIP\n',
  ':LOGBOOK:\n',
  '{{',
  '}}',
  '{{embed ',
  '((',
];
const INLINES = [
  '[[',
  ']]',
  '|',
  '![](',
  '[a](a b',
  ')',
  '"',
  '++',
  '^^',
  ':',
  ':smile:',
  '#',
  '$',
  ' {1-2}',
  '**',
  '天。',
];

export default {
  name: 'markdown dialects',
  tokens: [...BLOCKS, ...ELEMENTS, ...OUTLINES, ...INLINES, '\n', '\n\n', '    ', ' ', 'a'],
  check(text) {
    for (const dialect of DIALECTS) {
      const { html } = parseBody(text, { dialect }, ({ kind }) => kind);
      if (html.includes('\0')) throw new Error('a slot is left open');
      const opened = html.match(/<(?:section|details)\b/g)?.length;
      if (opened !== html.match(/<\/(?:section|details)>/g)?.length) throw new Error('a box is left open');
      if (parseBody(`%%${text} ${PLANTED} %%`, { dialect }).html.includes(PLANTED))
        throw new Error('a comment is shown');
    }
  },
};
