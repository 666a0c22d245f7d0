import { escapeHtml } from '../../src/html/escape.js';
import { ENGLISH_WORDS } from '../../src/languages/words.js';
import { fillSlots } from '../../src/page/parsed-page.js';
import { QueryEngine } from '../../src/query/answer.js';
import { Moment } from '../../src/query/dates.js';
import { Library } from '../../src/query/library.js';

function note(source, properties, more = {}) {
  const { linksTo = [], ...rest } = more;
  const links = () => linksTo.map((name) => ({ typed: name, source: find(name), isEmbed: false }));
  const empty = { fields: [], listItems: [], tags: [], aliases: [] };
  return { source, title: source, isNote: source.endsWith('.md'), properties, links, ...empty, ...rest };
}

const FILES = [
  note('Guild.md', { kind: 'faction', rank: 2 }, { linksTo: ['Cora'] }),
  note('map.png', {}),
  note(
    'people/Ada.md',
    { level: 3, 'Hit Points': '7.50', born: '2000-02-29', faction: '[[Guild]]', skills: ['bow', 'map'] },
    {
      tags: ['npc/ally'],
      linksTo: ['Guild'],
      fields: [
        ['mood', 'calm'],
        ['mood', 'wry'],
        ['Rest', '8 hours'],
      ],
    },
  ),
  note(
    'people/Bo.md',
    { level: 10, faction: '[[Guild|the guild]]', skills: ['bow'] },
    { tags: ['NPC'], linksTo: ['Guild'] },
  ),
  note(
    'people/Cora.md',
    { born: '2031-03-01T09:30' },
    {
      fields: [
        ['likes', '[[Ada]], [[Bo]]'],
        ['says', 'yes, no'],
      ],
    },
  ),
];

function find(name) {
  return FILES.find(({ source }) => [`/${name}`, `/${name}.md`].some((end) => `/${source}`.endsWith(end)))
    ?.source;
}

const today = new Moment(Date.UTC(2031, 2, 5));
const engine = new QueryEngine(
  new Library(FILES, {
    find,
    today: () => today,
    statusOf: () => ({ size: 1, created: today, modified: today }),
    ...{ vaultFolder: '', rootPaths: [], isVault: true, hasListItems: true, locale: 'en' },
  }),
  ENGLISH_WORDS,
);

/** The answer to a query on the page Guild, as of Wednesday, 5 March 2031. */
export function ask(language, text) {
  const { html, links, warnings } = engine.answer({ language, text, line: 1 }, FILES[0]);
  const filled = fillSlots(html, (at) =>
    links[at].kind === 'embed'
      ? `(${escapeHtml(links[at].target)})`
      : `data-to="${escapeHtml(links[at].target)}"`,
  );
  return { html: filled, text: textOf(filled), warning: warnings[0]?.message };
}

/** Rows end in a semicolon, cells in a bar. */
export function textOf(html) {
  const marked = html.replace(/<\/(?:tr|li|p)>/g, ';').replace(/<\/t[dh]>/g, '|');
  return marked
    .replace(/<[^>]*>|\n/g, '')
    .replace(/\|;/g, ';')
    .replace(/;\|/g, '|')
    .replace(/;+/g, ';')
    .replace(/;$/, '');
}
