// What a page calls itself: by category, front matter, infobox, subtitle, title or folder.
import { folderOf, type SourcePath } from '../../names/paths.js';
import { listProperty, type Properties } from '../../settings/properties.js';
import { BOLD, withoutBold, type BodyOutline } from './body-outline.js';
import { plainLabel, type Fields } from './fields.js';

const TYPE_KEYS = [
  'type',
  'kind',
  'category',
  'parent',
  'layout',
  'template',
  'cssclass',
  'cssclasses',
  'note-type',
];
/** The same in an infobox or a stat block. */
const TYPE_FIELDS = ['type', 'kind', 'category', 'nature', 'layout'];
const LIST_WORDS =
  /^(?:(?:a |the )?(?:list|index|table) of |all |category )+|(?: (?:list|index|a z|pages|articles|stubs))+$/g;
const BOX_WORDS = /\b(?:info ?box|stat ?block|template|box|5e|srd|\d+)\b/g;
const QUALIFIER = / (?:by|of|in|with|from|for|on|at) .*/;
const MOST_SUBTITLE_WORDS = 5;
const DEFINITION =
  /^[^.!?]{0,100}?\b(?:is|was|are|were) (?:one of |an? (?:kind|type|species) of )?([^.;:!?(]+)/;
const PHRASE_ENDS = new Set(
  `of in on at to by for from with without near above below beneath under over beside between beyond behind along
  across among around atop inside outside within upon off that who whose which where wherein when`.split(
    /\s+/,
  ),
);
const MOST_DEFINITION_WORDS = 8;

/** Ends with the word that says what a thing is: `List of monsters by level` gives `monsters`. */
export function headPhrase(text: string): string {
  const plain = plainLabel(text.slice(0, 200)).replace(LIST_WORDS, '');
  return plain.replace(QUALIFIER, '').replace(BOX_WORDS, '').replace(/ +/g, ' ').trim();
}

function isShortPhrase(text: string): boolean {
  return text.split(' ').length <= MOST_SUBTITLE_WORDS;
}

/** The short line under or over the title, as in "3rd-level evocation" or "Combat feat". */
function subtitlesOf({ lines }: BodyOutline, title: string): string[] {
  const opening = lines.slice(0, 3).filter(({ text }) => withoutBold(text) !== title);
  const end = opening.findIndex(
    (line) => line.isHeading || line.isCode || line.opensWithLink || line.isInTable,
  );
  const isField = (text: string): boolean => /[:.=]/.test(text) || Boolean(text.split(BOLD)[2]);
  const texts = opening.slice(0, end < 0 ? undefined : end).map(({ text }) => text);
  return texts.filter((text) => !isField(text) && isShortPhrase(text)).map(withoutBold);
}

/**
 * What the opening says that its subject is: "Eelmouth is a walled town lying in the delta" gives
 * "a walled town", among other cuts, and nothing with the delta.
 */
export function definitionsIn(lead: string): string[] {
  const words = DEFINITION.exec(lead)?.[1]?.toLowerCase().split(' ') ?? [];
  const phrases: string[] = [];
  for (let length = 1; length <= Math.min(words.length, MOST_DEFINITION_WORDS); length++) {
    const [last = '', next = 'of'] = words.slice(length - 1);
    const isEnd = PHRASE_ENDS.has(next) || next === '';
    if (isEnd || /(?:ed|ing|^and|^known|^built|^found)$/.test(next) || last.endsWith(',')) {
      phrases.push(words.slice(0, length).join(' ').replace(/,$/, ''));
    }
    if (isEnd) break;
  }
  return phrases;
}

/** An imported infobox is a table that is headed by its template's name alone. */
function infoboxNames({ tables }: BodyOutline, title: string): string[] {
  const heads = tables.slice(0, 2).map(([head = []]) => head.filter(Boolean));
  return heads.flatMap((head) => (head.length === 1 && head[0] !== title ? head : []));
}

export function findLabels(
  page: { file: SourcePath; title: string; categories: string[]; properties: Properties; fields: Fields },
  body: BodyOutline,
): string[] {
  const { file, title, categories, properties, fields } = page;
  const inTitle = [/\(([^()]+)\)$/.exec(title)?.[1], /^([^:/]+)[:/]/.exec(title)?.[1]];
  const names = [
    ...categories.flatMap((category) => category.split('/')),
    ...TYPE_KEYS.flatMap((key) => listProperty(properties, key)),
    ...TYPE_FIELDS.map((key) => fields.get(key) ?? '').filter(isShortPhrase),
    ...inTitle.filter((name) => name !== undefined),
    ...folderOf(file).split('/'),
    ...infoboxNames(body, title),
    ...subtitlesOf(body, title),
  ];
  return [...new Set(names.map(headPhrase).filter(Boolean))];
}
