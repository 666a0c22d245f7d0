// Scans a line from left to right, and sets aside its links, images and styles. In what remains, every
// colon, bar and quote is markup or plain text.
import { TOKEN, type KeptItem } from '../kept.js';
import { CAPITALISED_NAME, isWikiWord } from '../page-names.js';
import { finder, splitLink } from '../scan.js';
import type { View } from '../view.js';
import { uploadUrl } from './destinations.js';
import { anchor, bareImage, bareLink, bracketLink, variableLink, wikiWordLink } from './links.js';
import { isStyleName, leaveOutProse, parseStyle, STYLE } from './styles.js';
import { galleryOf, picturesOf } from './upload-lists.js';

interface Place {
  line: string;
  at: number;
  /** What the rule's `start` matched. */
  opening: string;
  find: ReturnType<typeof finder>;
  view: View;
  context: 'text' | 'preformatted' | 'label';
}

/** How many characters it stands for, and the item. Undefined where the text is no such markup after all. */
type Reading = [length: number, item: KeptItem] | undefined;

const SUFFIX = /(?:-?[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\d])*/uy;
/** Stops at closing inline markup too. */
const ADDRESS_REST = /(?:(?!@@|%%|[-+]{1,5}[\]}]|_')[^\s<>"{}|\\^`()[\]'\uFDD0-\uFDD3])*/y;
const UP_TO_IMAGE_ENDING = /^.+\.(?:gif|jpe?g|png|svgz?|webp|avif|bmp|ico)(?![\w/]|\.\w)/i;
const IMAGE_LABEL = /^\w+:\S+\.(?:gif|jpe?g|png|svg|webp)(?:".*")?$/i;
const CREOLE_CLOSER = /(?<=\w\/?)(?:\/\/|\*\*)[.,;:?!/*]{0,5}$/;
const CREOLE_IMAGE = /\{\{(\w+):([^|{}\]]{1,2000})(?:\|([^{}]{0,1000}))?\}\}/y;
const MINI_WIDTH = '100px';
const ALT_TEXT = /"([^"]{0,1000})"/y;
const STARTS_WITH_TOKEN = new RegExp(`^ ?${TOKEN}`);

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

function readBrackets({ line, at, find, view, context }: Place): Reading {
  const first = find(']]', at + 2);
  if (first === Infinity || context === 'label') return undefined;
  // In `[[Page|[+big+]]]`, the first bracket closes the label's own markup.
  const close = /^[-+]\]{3}/.test(line.slice(first - 1, first + 3)) ? first + 1 : first;
  const body = line.slice(at + 2, close);
  const length = close + 2 - at;
  if (body === '<<') return [length, { source: ' ', build: () => [{ type: 'break' }] }];
  if (/^#[A-Za-z][\w.:-]*$/.test(body))
    return [length, { source: '', build: () => anchor(body.slice(1), view) }];
  const suffix = matchAt(SUFFIX, line, close + 2)?.[0] ?? '';
  const build: KeptItem['build'] = () =>
    bracketLink(body, suffix, view, (label) => setAsideMarkup(label, view, 'label'));
  const isImage = IMAGE_LABEL.test(splitLink(body).label ?? '');
  return [length + suffix.length, { source: `[[${view.kept.restore(body)}]]${suffix}`, build, isImage }];
}

function readCreoleImage({ line, at, view }: Place): Reading {
  const [source, prefix = '', rest = '', alt = ''] = matchAt(CREOLE_IMAGE, line, at) ?? [];
  if (!source || !view.site.wiki.config.hasCreole || !view.site.interMap.has(prefix)) return undefined;
  const build: KeptItem['build'] = () => bareImage(`${prefix}:${rest.trim()}`, alt.trim(), view);
  return [source.length, { source, isImage: true, build }];
}

/** The recipe Mini: `Mini:a.jpg,trip*`, perhaps with a page and a slash before the list. */
function readThumbnails({ line, at, opening, view }: Place): Reading {
  const rest = matchAt(ADDRESS_REST, line, at + opening.length)?.[0].replace(/(?<![.,?!])[.,?!]+$/, '') ?? '';
  const slash = rest.lastIndexOf('/');
  const keys = rest === '' ? [] : picturesOf(rest.slice(0, Math.max(0, slash)), rest.slice(slash + 1), view);
  const source = opening + rest;
  if (keys.length === 0) return undefined;
  if (keys.length > 1) return [source.length, { source, isBlock: true, build: () => galleryOf(keys, view) }];
  const [quoted = '', alt = ''] = matchAt(ALT_TEXT, line, at + source.length) ?? [];
  const build: KeptItem['build'] = () => [
    {
      type: 'image',
      url: uploadUrl(keys[0] ?? '', view) ?? '',
      alt: view.kept.restore(alt),
      width: MINI_WIDTH,
    },
  ];
  return [source.length + quoted.length, { source: source + quoted, isImage: true, build }];
}

function readAddress(place: Place): Reading {
  const { line, at, opening, view, context } = place;
  const prefix = opening.slice(0, -1);
  // What looked like a prefix may be a WikiWord, as in the term of a definition.
  if (!view.site.interMap.has(prefix))
    return /[-_]/.test(prefix) ? undefined : readWikiWord({ ...place, opening: prefix });
  const whole = matchAt(ADDRESS_REST, line, at + opening.length)?.[0] ?? '';
  const rest = view.site.wiki.config.hasCreole ? whole.replace(CREOLE_CLOSER, '') : whole;
  const image = opening === 'mailto:' ? undefined : UP_TO_IMAGE_ENDING.exec(rest)?.[0];
  if (image !== undefined) {
    // A query after the ending belongs to the image.
    const source = opening + (/^\?\w/.test(rest.slice(image.length)) ? rest : image);
    const [quoted = '', alt = ''] = matchAt(ALT_TEXT, line, at + source.length) ?? [];
    return [
      source.length + quoted.length,
      { source: source + quoted, isImage: true, build: () => bareImage(source, alt, view) },
    ];
  }
  const source = opening + (/^.*[^.,?!]/s.exec(rest)?.[0] ?? '');
  if (source === opening) return undefined;
  return [source.length, context === 'label' ? { source } : { source, build: () => bareLink(source, view) }];
}

/** PmWiki swallows `%TEMP%` as a style of no effect, but its author meant it to be read. */
function isEnvironmentVariable({ line, at, opening, find, view, context }: Place): boolean {
  const word = opening.slice(1, -1);
  if (!/^[\w()]+$/.test(word) || isStyleName(word, view)) return false;
  const after = line.slice(at + opening.length, at + opening.length + 12);
  if (!/[a-z]/.test(word) || /^[\\/]/.test(after)) return true;
  const isInCode = context === 'preformatted' || find('@@', at) !== Infinity;
  return isInCode && !STARTS_WITH_TOKEN.test(after) && !/^ ?@@\S/.test(after) && find('%%', at) === Infinity;
}

function readStyle(place: Place): Reading {
  const { opening, view } = place;
  if (isEnvironmentVariable(place)) return [opening.length, { source: opening }];
  leaveOutProse(opening.slice(1, -1), view);
  return [opening.length, { source: '', style: parseStyle(opening.slice(1, -1), view) }];
}

function readVariable({ opening, view, context }: Place): Reading {
  const variable = opening.slice(1);
  const page = context === 'label' ? undefined : view.site.index.documentedVariables.get(variable);
  if (page) return [opening.length, { source: opening, build: () => variableLink(variable, page, view) }];
  return [opening.length, { source: opening }];
}

function readWikiWord({ opening, view, context }: Place): Reading {
  const word = opening.replace('`', '');
  if (!isWikiWord(word.replace(/^.*[./]/, ''))) return undefined;
  if (word !== opening) return [opening.length, { source: word }];
  if (context === 'label' || !view.switches.has('linkwikiwords')) return undefined;
  return [opening.length, { source: word, build: () => wikiWordLink(word, view) }];
}

const RULES: { start: string; read: (place: Place) => Reading }[] = [
  { start: String.raw`\[\[(?!\[)`, read: readBrackets },
  { start: String.raw`\{\{(?=\w+:)`, read: readCreoleImage },
  { start: String.raw`(?<!\w)Mini\d?:(?=\S)`, read: readThumbnails },
  { start: STYLE, read: readStyle },
  // An entity is decoded later, and its name is no WikiWord.
  { start: String.raw`&\w+;`, read: () => undefined },
  { start: String.raw`(?<!\w)[A-Za-z][\w-]{0,40}:(?=\S)`, read: readAddress },
  { start: String.raw`\$[A-Za-z]\w*`, read: readVariable },
  { start: `\`?${CAPITALISED_NAME}`, read: readWikiWord },
];
const ANY_START = new RegExp(RULES.map(({ start }, index) => `(?<rule${index}>${start})`).join('|'), 'gu');

export function setAsideMarkup(line: string, view: View, context: Place['context'] = 'text'): string {
  const find = finder(line);
  let result = '';
  let done = 0;
  for (let match = matchAt(ANY_START, line, 0); match; match = ANY_START.exec(line)) {
    const { groups, index: at } = match;
    const place = { line, at, opening: match[0], find, view, context };
    const rule = RULES.find((_, index) => groups?.[`rule${index}`] !== undefined);
    const reading = rule?.read(place);
    if (!reading) continue;
    result += line.slice(done, at) + view.kept.keep(reading[1]);
    done = ANY_START.lastIndex = at + reading[0];
  }
  return result + line.slice(done);
}
