// Logseq's own signs inside a line, and its lists that are indented under no item.
import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { indentedBodyEnd, indentOf, readInside } from '../block-lines.js';
import { matchHere, pushNamedLink, pushNotShown } from '../environment.js';
import { isProse } from '../literal-elements.js';
import { plainRuns } from '../plain-runs.js';

const UUID = String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`;
const PAGE_OR_BLOCK = String.raw`(?:\[\[([^[\]\n]+)\]\]|\(\((${UUID})\)\))`;

type Reader = (state: StateInline, parts: (string | undefined)[]) => void;

/** A page answers to the ids of its blocks as to further names. */
function targetOf(page: string | undefined, block: string | undefined): string {
  return page ?? `${block}#^${block}`;
}

const embed: Reader = (state, [page, block]) => {
  state.push('embed', '', 0).meta = { target: targetOf(page, block), label: '' };
};

const labelledLink: Reader = (state, [label = '', page, block]) => {
  pushNamedLink(state, { kind: 'wikilink', target: targetOf(page, block) }, label);
};

const highlight: Reader = (state, [text = '']) => {
  state.push('mark_open', 'mark', 1);
  state.push('text', '', 0).content = text;
  state.push('mark_close', 'mark', -1);
};

const media: Reader = (state, [url = '']) => {
  const image = state.push('image', 'img', 0);
  image.attrs = [
    ['src', url],
    ['alt', ''],
  ];
  image.children = [];
};

const spacedPicture: Reader = (state, [alt = '', path = '']) => {
  media(state, [state.md.normalizeLink(path)]);
  const words = new state.Token('text', '', 0);
  words.content = alt;
  state.tokens.at(-1)?.children?.push(words);
};

const pictureSize: Reader = (state, [settings = '']) => {
  const width = /:width (\d+)/.exec(settings)?.[1];
  const image = state.tokens.at(-1);
  if (width && image?.type === 'image') image.attrSet('width', width);
};

const otherMacro: Reader = (state, [whole = '', name]) => {
  state.pending += whole;
  pushNotShown(state, `{{${name}}}`, `{{${name}}} is a macro that Ursa cannot run, so it is shown as typed`);
};

/** The first that fits is used. */
const FORMS: [pattern: RegExp, read: Reader][] = [
  [new RegExp(String.raw`\{\{embed +${PAGE_OR_BLOCK} *\}\}`, 'y'), embed],
  [/\{\{(?:video|youtube|vimeo|tweet|twitter) +(https?:\/\/[^\s{}]+) *\}\}/y, media],
  [/\{\{\{?youtube +([\w-]{11}) *\}\}\}?/y, (state, [id]) => media(state, [`https://youtu.be/${id}`])],
  [/(\{\{([\w-]+)[^{}\n]*\}\})/y, otherMacro],
  [/(?<=\))\{(:(?:height|width) [^{}\n]*)\}/y, pictureSize],
  [new RegExp(String.raw`\[([^[\]\n]+)\]\(${PAGE_OR_BLOCK}\)`, 'y'), labelledLink],
  [new RegExp(String.raw`\(\((${UUID})\)\)`, 'y'), (state, [block]) => embed(state, [undefined, block])],
  [
    /#\[\[([^[\]\n]+)\]\]/y,
    (state, [name = '']) => pushNamedLink(state, { kind: 'tag', target: name }, `#${name}`),
  ],
  // Logseq names a pasted file after its page, spaces and all.
  [/!\[([^[\]\n]*)\]\((\.\.\/assets\/[^\s()"]+ [^\n()"]+)\)/y, spacedPicture],
  [/\^\^([^^\n]+)\^\^/y, highlight],
];

function outlinerForm(state: StateInline, silent: boolean): boolean {
  if (silent || !'{[(#^!'.includes(state.src.charAt(state.pos)) || !isProse(state)) return false;
  for (const [pattern, read] of FORMS) {
    const match = matchHere(state, pattern);
    if (!match) continue;
    read(state, match.slice(1));
    state.pos += match[0].length;
    return true;
  }
  return false;
}

/** Indenting never makes code here. */
function indentedBlocks(state: StateBlock, start: number, end: number): boolean {
  if (indentOf(state, start) < 4) return false;
  const bodyEnd = indentedBodyEnd(state, start, end);
  readInside(state, start, bodyEnd, indentOf(state, start));
  return true;
}

export function outliner(md: MarkdownIt): void {
  md.block.ruler.at('code', indentedBlocks);
  // A block's reference starts with a parenthesis, which is plain text elsewhere.
  md.use(plainRuns, '(');
  md.inline.ruler.after('text', 'outliner_forms', outlinerForm);
}
