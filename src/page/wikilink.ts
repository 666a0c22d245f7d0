// The grammar of [[Page#Heading|label]] and ![[embed]], for the parser and for moves alike.
import { mediaKind } from '../names/file-kinds.js';

export interface Wikilink {
  isEmbed: boolean;
  target: string;
  /** Undefined where there is no bar. */
  label?: string;
  /** Offsets in the text: where the link, its target and its label start, and where it ends. */
  start: number;
  targetStart: number;
  labelStart: number;
  end: number;
}

const WIKILINK = /(!?)\[\[((?:[^[\]\r\n]|\[[^[\]\r\n]{0,200}\]){1,1000})\]\]/y;
/** `[[1]](url)` is an ordinary link whose text has brackets. */
const LINK_DESTINATION = /\([^\s()]{0,2000}[./#][^\s()]{0,2000}(?:\)| ["'])/y;
/** In a table the bar is written `\|`. */
const BAR = /\\?\|/;
/** Dendron may name a note's vault before it. */
const VAULT = /^dendron:\/\/[^/]+\//;

/** Which side of the bar names the page. */
export type TargetSide = 'left' | 'right';

interface Part {
  text: string;
  start: number;
}

function trimmed(text: string, start: number): Part {
  return { text: text.trim(), start: start + text.length - text.trimStart().length };
}

function splitAtBar(inside: string, start: number): [left: Part, right?: Part] {
  const bar = BAR.exec(inside);
  if (!bar) return [trimmed(inside, start)];
  const after = bar.index + bar[0].length;
  const right = inside.slice(after).replaceAll('\\|', '|');
  return [trimmed(inside.slice(0, bar.index), start), trimmed(right, start + after)];
}

/** The wikilink that starts at `at`, with its `!` or its first bracket, if one does. */
export function readWikilink(text: string, at: number, side: TargetSide = 'left'): Wikilink | undefined {
  WIKILINK.lastIndex = at;
  const [whole, bang = '', inside = ''] = WIKILINK.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const end = (LINK_DESTINATION.lastIndex = at + whole.length);
  if (LINK_DESTINATION.test(text)) return undefined;

  const [left, right] = splitAtBar(inside, at + bang.length + 2);
  // A GitHub wiki shows a picture without the !, and has its options after the bar.
  const isPicture = side === 'right' && mediaKind(left.text) === 'image' && !/\s/.test(left.text);
  const isLabelFirst = side === 'right' && right?.text && !isPicture;
  const [name, label] = isLabelFirst ? [right, left] : [left, right];
  const vault = VAULT.exec(name.text)?.[0] ?? '';
  const target = name.text.slice(vault.length);
  // An address in brackets is a link as it stands.
  if (target === '' || (!bang && !isLabelFirst && /^https?:\/\//i.test(target))) return undefined;
  return {
    isEmbed: bang !== '' || isPicture,
    target,
    label: isPicture ? label?.text.replace(/\balt=/, '') : label?.text,
    start: at,
    targetStart: name.start + vault.length,
    labelStart: label?.start ?? end,
    end,
  };
}

/** All that has the form of a wikilink, also in code and inside another. */
export function findWikilinks(text: string, side?: TargetSide): Wikilink[] {
  const found: Wikilink[] = [];
  for (let at = text.indexOf('[['); at >= 0; at = text.indexOf('[[', at + 1)) {
    const link = readWikilink(text, text[at - 1] === '!' ? at - 1 : at, side);
    if (link) found.push(link);
  }
  return found;
}

/** The text as a reader sees it: the chosen links give way to their labels, or else to their targets. */
export function withWikilinksAsWords(
  text: string,
  isChosen: (link: Wikilink) => boolean = () => true,
): string {
  let [words, end] = ['', 0];
  for (const link of findWikilinks(text)) {
    if (link.start < end || !isChosen(link)) continue;
    words += text.slice(end, link.start) + (link.label || link.target);
    end = link.end;
  }
  return words + text.slice(end);
}
