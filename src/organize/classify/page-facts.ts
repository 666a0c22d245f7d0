// All that rules can ask about one page.
import type { Facts } from '../../page/parsed-page.js';
import { nameOf, withoutExtension, type SourcePath } from '../../names/paths.js';
import { readableName } from '../../names/titles.js';
import type { Properties } from '../../settings/properties.js';
import { hashOf, type SourceDocument } from '../engine/documents.js';
import { readBody, withoutBold, type LinkPlace } from './body-outline.js';
import { findFields, isStatValue, plainLabel, type Fields } from './fields.js';
import { definitionsIn, findLabels } from './labels.js';
import { holdsUnseenText } from './unseen-text.js';

export interface PageEvidence {
  file: SourcePath;
  name: string;
  title: string;
  /** The title, and the file name made readable if that differs. */
  titles: string[];
  categories: string[];
  labels: string[];
  definitions: string[];
  fields: Fields;
  /** The labels of the fields that hold a number or dice. */
  stats: string[];
  /** The headers of tables. */
  columns: string[];
  headings: string[];
  /** The body without its title, and the start of it. */
  text: string;
  lead: string;
  words: number;
  linkDensity: number;
  externalLinks: number;
  isEmpty: boolean;
  /** Comments, or other text that no reader sees. */
  holdsUnseenText: boolean;
  /** Equal for two pages that say the same, however they are marked up. */
  contentKey: string;
  linkPlaces: LinkPlace[];

  /** The rest is filled in from the link graph. */
  linksTo: Set<PageEvidence>;
  linkedFrom: Set<PageEvidence>;
  /** The titles and headings of the lists that have this page. */
  listedIn: string[];
  /** The id of the hub that it belongs to. */
  group?: string;
}

const LEAD_LENGTH = 300;
/** Rules look no further into a page, so that one huge page costs no more than a long one. */
const MOST_TEXT = 20_000;
/** Front matter that says nothing about a page's subject. */
const BOOKKEEPING =
  /^(?:title|name|tags|categories|alias(?:es)?|date|created|updated|modified|authors?|template|layout|slug|permalink)$/i;

function ownData(properties: Properties): [string, unknown][] {
  return Object.entries(properties).filter(([key, value]) => !BOOKKEEPING.test(key) && value !== null);
}

export function factsOf(document: SourceDocument, title: string, parsed: Facts, html: string): PageEvidence {
  const file = document.path;
  const { links, properties, openingHeading } = parsed;
  const isAnchor = (index: number): boolean => ['link', 'wikilink', 'tag'].includes(links[index]?.kind ?? '');
  const body = readBody(html, isAnchor);
  const lines = body.lines.filter(
    (line, at) => !(at === 0 && line.isHeading && withoutBold(line.text) === openingHeading),
  );
  const whole = lines.map((line) => withoutBold(line.text)).join('\n');
  const text = whole.slice(0, MOST_TEXT);

  const categories = [...new Set([...parsed.tags, ...parsed.inlineTags])];
  const data = ownData(properties);
  const fields = findFields(Object.fromEntries(data), { ...body, lines: lines.slice(0, 2000) });
  const shown = links
    .filter(({ kind }) => !['link', 'wikilink', 'tag'].includes(kind))
    .map(({ target }) => nameOf(target));
  const wording = whole.toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ');
  // An infobox or a stat block often comes before it.
  const firstSentence = text
    .split('\n')
    .find((line) => /\p{Ll}{2}[.!?](?: |$)/u.test(line) && / \S+ \S+ /.test(line));
  const isEmpty = whole === '' && !body.hasMedia && links.length + data.length === 0;
  return {
    file,
    name: withoutExtension(nameOf(file)),
    title,
    titles: [...new Set([title, readableName(withoutExtension(nameOf(file)))])],
    categories,
    labels: findLabels({ file, title, categories, properties, fields }, body),
    definitions: definitionsIn(firstSentence ?? ''),
    fields,
    stats: [...fields].filter(([, value]) => isStatValue(value)).map(([label]) => label),
    columns: [
      ...new Set(body.tables.flatMap(([head = []]) => head.map((cell) => plainLabel(cell.slice(0, 80))))),
    ],
    headings: lines.filter(({ isHeading }) => isHeading).map((line) => withoutBold(line.text)),
    text,
    lead: lines
      .filter(({ isHeading }) => !isHeading)
      .slice(0, 40)
      .map((line) => withoutBold(line.text))
      .join(' ')
      .slice(0, LEAD_LENGTH),
    words: whole.match(/[\p{L}\p{N}]+/gu)?.length ?? 0,
    linkDensity: Math.min(1, body.linkedCharacters / Math.max(1, whole.length)),
    externalLinks: body.externalUrls.length,
    isEmpty,
    holdsUnseenText:
      (parsed.secrets !== undefined && parsed.secrets.length > 0) || holdsUnseenText(document, isEmpty),
    contentKey: hashOf(JSON.stringify([wording, data.toSorted(), shown, body.externalUrls])),
    linkPlaces: body.links,
    linksTo: new Set(),
    linkedFrom: new Set(),
    listedIn: [],
  };
}
