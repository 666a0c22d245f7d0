// Marker words are planted in random markup. Each must be in the Markdown, or among the omissions.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Omissions } from '../../src/document/omissions.js';
import { writeMarkdown } from '../../src/document/write-markdown.js';
import { parseMarkdown } from '../../src/markdown/parse-markdown.js';
import { PageOutline } from '../../src/page/page-outline.js';
import { parseWikitext } from '../../src/wikitext/parse.js';
import { preprocess } from '../../src/wikitext/preprocess.js';
import { Wiki } from '../../src/wikitext/wiki/wiki.js';
import { randomMarkup } from '../support/random-markup.js';

const SETTINGS = { seed: 16, numRuns: Number(process.env.URSA_PROPERTY_RUNS ?? 1200) };
const TEMPLATES = {
  Say: '{{{1}}} {{{a|}}}',
  Box: '{| class="infobox"\n! colspan=2 | {{{1|}}}\n|-\n| A || {{{a|}}}\n|}',
  Portable: '<infobox><title source="1"/><data source="a"><label>A</label></data></infobox>',
  Scripted: '{{#invoke:Box|main}}',
};
const TAGS =
  `b sup code div center blockquote h2 li table pre nowiki source math ref references poem gallery imagemap
  tabber youtube timeline css seo section indicator includeonly noinclude translate infobox lisp strange`.split(
    /\s+/,
  );
/** Each @ is filled with a word or with more markup. */
const SHAPES = [
  ...TAGS.map((tag) => `<${tag}>@</${tag}>`),
  ...[
    '@ @',
    '@\n@',
    '@\n\n@',
    "''@''",
    '\n== @ ==\n',
    '\n* @\n** @\n',
    '\n# @\n',
    '\n; @ : @\n',
    '\n @\n',
    '<!--@-->',
  ],
  ...[
    '\n{|\n|+ @\n! @ !! @\n|-\n| @ || @\n|}\n',
    '\n{| @\n|- @\n| @ | @\n|}\n',
    '<div @>@</div>',
    '<ol type=a><li>@<li value=7>@</ol>',
  ],
  ...['infobox', 'navbox', 'ambox'].flatMap((name) => [
    `\n{| class=${name}\n! colspan=2 | @\n|-\n| @ || @\n|-\n| @ || @ || @\n|-\n| @\n|-\n| || @\n|}\n`,
    `\n{| class=${name}\n| [[File:a.png|20px]] || @\n|}\n`,
    `<div class=${name}>\n@\n\n@\n</div>`,
  ]),
  ...[
    '[[Page|@]].',
    '[http://a.example @]',
    '[[Category:A|@]]',
    '[[de:A|@]]',
    '<span style="display:none">@</span>',
  ],
  ...[
    '[[File:a.png|@]]',
    '[[File:a.png|thumb|@|@]]',
    '[[File:a.png|alt=@|@]]',
    '[[File:a.pdf|thumb|alt=@|@]]',
  ],
  ...[
    '<gallery>\na.png|@\n@\n</gallery>',
    '<ref name=a>@</ref>',
    '<references><ref name=b>@</ref></references>',
  ],
  ...[...Object.keys(TEMPLATES), 'Missing', 'Infobox town', ':Page'].map((name) => `{{${name}|@|a=@|b=@}}`),
  ...[
    '{{Missing|@}}',
    '\n{{Missing|a=@|b=@}}\n',
    '{{#if:x|@|@}}',
    '{{DEFAULTSORT:@}}',
    '{{{1|@|@}}}',
    '-{zh-cn:@;zh-tw:@}-',
  ],
];
const SLIPS = `[[ ]] {{ }} | '' <b> </div> <ref> </ref> <!-- <css> <table> <td> \` %% \\ $`.split(' ');

const markersIn = (text) => text.toLowerCase().match(/zq\d+x/g) ?? [];

function convert(wikitext, { expands, language }) {
  const accounted = [];
  const omissions = new Omissions();
  omissions.leaveOut = (_kind, _cause, text) => accounted.push(text);
  // What names a link's target becomes an address.
  const address = (name) => accounted.push(name) && './a.png';
  const definition = (title) =>
    TEMPLATES[title.name] && { title, nodes: preprocess(TEMPLATES[title.name], { embedded: true }) };
  const { blocks, categories } = parseWikitext(wikitext, {
    wiki: new Wiki({ language }),
    title: { namespace: 0, name: 'Page' },
    links: { page: (_, written) => address(written), file: address, url: address, exists: () => false },
    templates: expands ? { definition, articleCount: 1 } : undefined,
    codeTags: ['lisp'],
    omissions,
    note: () => {},
  });
  return {
    markdown: writeMarkdown({ type: 'root', children: blocks }),
    accounted: [...accounted, ...categories],
  };
}

const page = randomMarkup({ shapes: SHAPES, slips: SLIPS, place: '@' });
const options = fc.record({ expands: fc.boolean(), language: fc.constantFrom('en', 'zh') });

test('every word is in the Markdown or accounted for', () => {
  const property = fc.property(page, options, (wikitext, how) => {
    const { markdown, accounted } = convert(wikitext, how);
    const found = new Set(markersIn([markdown, ...accounted].join(' ')));
    expect(
      markersIn(wikitext).filter((marker) => !found.has(marker)),
      markdown,
    ).toEqual([]);
  });
  fc.assert(property, SETTINGS);
});

test('no comment reaches the built page', () => {
  // In these the wiki shows a comment too, and after a slip it may not be one.
  const mayShow = /<(?:pre|nowiki|source|math|lisp|youtube)>|<!--/;
  const commented = page
    .filter((text) => !mayShow.test(text))
    .map((text) => text.replaceAll(' zq', '<!-- ``` hush %% --> zq'));
  const property = fc.property(commented, options, (wikitext, how) => {
    const { markdown } = convert(wikitext, how);
    expect(parseMarkdown(markdown, new PageOutline('a.md')), markdown).not.toContain('hush');
  });
  fc.assert(property, { ...SETTINGS, numRuns: SETTINGS.numRuns / 2 });
});
