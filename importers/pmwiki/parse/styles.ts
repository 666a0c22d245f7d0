// Wiki styles: what stands between two percent signs, or in `>>...<<`.
import { formatStyle, safeDeclarations } from '../../../src/document/safety.js';
import type { Block } from '../../../src/document/tree.js';
import type { Style } from '../kept.js';
import { LOSSES } from '../losses.js';
import type { View } from '../view.js';

export const STYLE = String.raw`%%|%[A-Za-z][\w \t,=:#'"().-]*%`;

/** The class of a block that floats right, until boxes.ts has seen whether it is an infobox. */
export const FLOATED = 'floated';

const SETTING = /([A-Za-z][\w-]*)(?:[:=](?:"([^"]*)"|'([^']*)'|([\w#,.()%-]+)))?/g;
const COLORS =
  'aqua black blue fuchsia gray green lime maroon navy olive orange purple red silver teal white yellow';
const FRAME = "border='1px solid #ccc' padding=4px";

/** The names that every wiki has, in the words of a style. */
const SHORTCUTS = new Map<string, string>([
  ...COLORS.split(' ').map((color): [string, string] => [color, `color=${color}`]),
  ...['item', 'list', 'block', 'p', 'div'].map((range): [string, string] => [range, `apply=${range}`]),
  ...['left', 'right', 'center', 'justify'].map((side): [string, string] => [
    side,
    `block text-align=${side}`,
  ]),
  ...['decimal', 'roman', 'ROMAN', 'alpha', 'ALPHA', 'reversed'].map((name): [string, string] => [
    name,
    'list',
  ]),
  ...Object.entries({
    grey: 'color=gray',
    comment: 'display=none',
    // Classes that only a skin can define, and that nobody names so for anything else.
    hidden: 'display=none',
    hide: 'display=none',
    invisible: 'display=none',
    infobox: 'float=right',
    newwin: '',
    pmhlt: '',
    hlt: '',
    thumb: 'width=100px',
    frame: FRAME,
    lfloat: 'float=left',
    rfloat: 'float=right',
    lframe: 'frame lfloat',
    rframe: 'frame rfloat',
    cframe: 'frame center',
    pre: 'block white-space=pre-wrap',
    sidehead: 'block font-weight=bold',
  }),
]);

/** The old wiki's layout and fonts would fight the new theme. */
const KEPT_PROPERTY =
  /^(?:color|background(?:-color)?|font-(?:size|style|weight)|text-(?:align|decoration)|white-space)$/;
const BOX_PROPERTY = /^(?:border|padding)/;

export function isStyleName(word: string, view: View): boolean {
  return SHORTCUTS.has(word) || view.styles.has(word);
}

export function mergeStyles(styles: Style[]): Style {
  const merged: Style = { css: new Map() };
  for (const { css, ...rest } of styles) {
    Object.assign(merged, rest);
    for (const [property, value] of css) merged.css.set(property, value);
  }
  return merged;
}

function settingStyle(key: string, value: string): Style {
  const css = new Map<string, string>();
  if (key === 'apply') return value === 'img' ? { css } : { css, apply: value };
  if (key === 'id') return { css, id: value.replace(/[^\w:.-]+/g, '_') };
  if (key === 'value') return { css, value: Number(value) };
  if (key === 'class') return mergeStyles(value.split(' ').map(standardStyle));
  return {
    css: css.set(
      key.toLowerCase().replace('bgcolor', 'background-color'),
      value.replace(/(?<=\d)pct\b/g, '%'),
    ),
  };
}

function readSettings(written: string, named: (word: string) => Style): Style {
  const settings = Array.from(written.matchAll(SETTING), ([, key = '', doubleQuoted, singleQuoted, bare]) => {
    const value = doubleQuoted ?? singleQuoted ?? bare;
    return value === undefined ? named(key) : settingStyle(key, value);
  });
  return mergeStyles(settings);
}

/** Any other word is a class of the old skin, which means nothing here. */
function standardStyle(word: string): Style {
  const style = readSettings(SHORTCUTS.get(word) ?? '', standardStyle);
  return word === 'comment' ? { ...style, isComment: true } : style;
}

/** `written` is without its percent signs. A `define=` in it takes effect here. */
export function parseStyle(written: string, view: View): Style {
  const style = readSettings(written, (word) => view.styles.get(word) ?? standardStyle(word));
  const name = style.css.get('define');
  style.css.delete('define');
  if (name !== undefined) view.styles.set(name, style);
  const language = /^hlt +([\w+#-]+)/.exec(written)?.[1];
  return { ...style, ...(language && { language }), isDefinition: name !== undefined };
}

/** One word that means nothing here is a class of the old skin. Several are prose between two percent signs. */
export function leaveOutProse(written: string, view: View): void {
  const bare = [...written.matchAll(SETTING)].filter(([setting, key]) => setting === key);
  const unknown = bare.map(([word]) => word).filter((word) => !isStyleName(word, view));
  if (unknown.length > 1) view.leaveOut(LOSSES.stray, unknown.join(' '));
}

/** From the HTML attributes of `(:div:)`, `(:cell:)` and their like. */
export function attributeStyle(attributes: ReadonlyMap<string, string>, element?: string): Style {
  const declarations = attributes.get('style') ?? '';
  const css = safeDeclarations(declarations);
  if (attributes.has('hidden') || /display\s*:\s*none|visibility\s*:\s*hidden/i.test(declarations)) {
    css.set('display', 'none');
  }
  if (attributes.get('align')?.toLowerCase() === 'right' && element === 'table') css.set('float', 'right');
  if (/float\s*:\s*right/i.test(declarations)) css.set('float', 'right');
  const others = [...attributes].filter(([key]) => ['id', 'class', 'bgcolor'].includes(key));
  return mergeStyles([...others.map(([key, value]) => settingStyle(key, value)), { css }]);
}

export function isHiding({ css }: Style): boolean {
  return /none/i.test(css.get('display') ?? '') || /hidden/i.test(css.get('visibility') ?? '');
}

/** The value of a `style` attribute; '' where nothing is worth keeping. */
export function cssOf({ css }: Style, isBlock = false): string {
  const isKept = ([property, value]: [string, string]): boolean =>
    (KEPT_PROPERTY.test(property) || (isBlock && BOX_PROPERTY.test(property))) &&
    !/^color:black$|^text-align:left$/.test(`${property}:${value}`) &&
    (isBlock || property !== 'text-align');
  const kept = safeDeclarations(formatStyle([...css].filter(isKept)));
  // The background was chosen for black text, which a dark theme does not have.
  if ((kept.has('background-color') || kept.has('background')) && !kept.has('color'))
    kept.set('color', 'black');
  return formatStyle(kept);
}

export function anchorBlocks({ id }: Style): Block[] {
  return id ? [{ type: 'paragraph', children: [{ type: 'anchor', id }] }] : [];
}

/** A table keeps nothing of its style but its side. */
export function placedTable({ css }: Style, blocks: Block[]): Block[] {
  return styledBlocks({ css: new Map([['float', css.get('float') ?? '']]) }, blocks);
}

export function styledBlocks(style: Style, children: Block[]): Block[] {
  const css = cssOf(style, true);
  const floats = style.css.get('float') === 'right';
  if (css === '' && !floats) return [...anchorBlocks(style), ...children];
  const attributes = { style: css, ...(floats && { class: FLOATED }) };
  return [...anchorBlocks(style), { type: 'container', tag: 'div', attributes, children }];
}
