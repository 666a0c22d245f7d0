// The directives that may stand anywhere in a line.
import { text, textOf } from '../../../src/document/nodes.js';
import type { Block } from '../../../src/document/tree.js';
import { parseArguments } from '../expand/arguments.js';
import { expand } from '../expand/expand.js';
import { pageListMarkup } from '../expand/page-list.js';
import { BLANK_LINE, VARIES } from '../kept.js';
import { DEEPEST_INSERTION } from '../limits.js';
import { LOSSES, wordsLost } from '../losses.js';
import { replaceEnclosed, type Enclosure } from '../scan.js';
import type { View } from '../view.js';
import { DIVISION_NAME } from './divisions.js';
import { buildInlines } from './inline.js';
import { setAsideMarkup } from './set-aside.js';
import { isHiding, parseStyle, STYLE } from './styles.js';
import { attachmentList, galleryOf, picturesOf } from './upload-lists.js';

const DIRECTIVE: Enclosure = { opener: /\(:([#*]?[A-Za-z][\w-]*)(?=\s|:\))/g, closer: ':)' };
const SWITCH = /^(no)?(linebreaks|linkwikiwords|spacewikiwords)$/;
/** These arrange the old skin, or ask for a table of contents, which the new theme has anyway. */
const LAYOUT =
  /^(?:no(?:header|footer|title|left|right|action|toc|tdm)|[#*]?(?:toc|tdm)|group(?:header|footer)|messages)$/;
const FORM = /^(?:input|searchbox|searchresults|pmform|e_\w+)$/;

/** A title may hold markup; its links are not followed. */
function withoutMarkup(markup: string, view: View): string {
  const words = markup.replace(
    /\[\[(?:([^[\]|]*)\|)?([^[\]]*)\]\]/g,
    (_, target: string = '', label: string) => {
      view.leaveOut(LOSSES.linkDetail, /".*/s.exec(target)?.[0] ?? '');
      return label;
    },
  );
  const inlines = buildInlines(setAsideMarkup(words, view, 'label'), view);
  const plain = textOf(inlines).replace(/\s+/g, ' ').trim();
  view.leaveOut(LOSSES.titleDetail, wordsLost(inlines, [text(plain)]));
  return plain;
}

function keepBlocks(build: () => Block[], view: View): string {
  return view.kept.keep({ source: '', build, isBlock: true });
}

function pageList(written: string, view: View): string {
  if (written.includes(VARIES)) return VARIES;
  if (view.options.purpose === 'glance' || view.depth >= DEEPEST_INSERTION || !view.mayInsert()) return '';
  const { markup, isInline } = pageListMarkup(written, view);
  if (!isInline) return keepBlocks(() => view.site.parseApart(markup, view), view);
  view.depth++;
  const lines = expand(markup, view).replaceAll(BLANK_LINE, '').trim().split('\n');
  const inserted = lines.map((line) => applyDirectives(line, view, false)).join('\n');
  view.depth--;
  return inserted;
}

/** The recipe ThumbList. Undefined where it finds no picture. */
function thumbnailList(written: string, view: View): string | undefined {
  const { named, plain } = parseArguments(view.kept.restore(written));
  const keys = picturesOf(plain[0], named.get('name') ?? '', view);
  return keys.length > 0 ? keepBlocks(() => galleryOf(keys, view), view) : undefined;
}

function variableIndex(view: View): Block[] {
  const rows = [...view.site.index.documentedVariables]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([variable, page]) => `||$${variable} ||[[${page.replace('.', '/')}]] ||`);
  return view.site.parseApart(['||!Variable ||!Documented in ||', ...rows].join('\n'), view);
}

function setMetadata(name: string, value: string, view: View): void {
  const { metadata } = view;
  const earlier = name === 'title' ? metadata.title : name === 'own-summary' ? metadata.summary : undefined;
  if (earlier !== value) view.leaveOut(LOSSES.replaced, earlier ?? '');
  if (name === 'title') metadata.title = value || undefined;
  else if (name === 'own-summary') metadata.summary = value || undefined;
  else if (name === 'description')
    metadata.description = [metadata.description, value].filter(Boolean).join(' ');
  else (metadata.keywords ??= []).push(value);
}

function hasHidingStyle(line: string, view: View): boolean {
  const styles = line.match(new RegExp(STYLE, 'g')) ?? [];
  return styles.some((written) => isHiding(parseStyle(written.slice(1, -1), view)));
}

/** What stands in the directive's place; undefined where it stays. */
function applyDirective(name: string, body: string, view: View, isHidden: () => boolean): string | undefined {
  const [, isOff, option] = SWITCH.exec(name) ?? [];
  if (option) {
    view.switches[isOff ? 'delete' : 'add'](option);
  } else if (/^nogroup(?:header|footer)$/.test(name)) {
    view.switches.add(name);
  } else if (/^(?:title|description|keywords?|own-summary)$/.test(name)) {
    if (isHidden() && name !== 'title') view.hide(LOSSES.style, body);
    else if (view.depth === 0) setMetadata(name, withoutMarkup(body, view), view);
  } else if (name === 'pagelist') {
    return pageList(body, view);
  } else if (name === 'attachlist' || name === 'varindex') {
    if (view.isShared && name === 'attachlist' && view.site.uploads.areByPage) return view.varyingPart();
    if (!view.mayInsert()) return '';
    return keepBlocks(() => (name === 'varindex' ? variableIndex(view) : attachmentList(body, view)), view);
  } else if (FORM.test(name)) {
    if (!isHidden()) view.note('form', `(:${name}:) was dropped`);
    view.leaveOut(LOSSES.control, body);
  } else if (LAYOUT.test(name)) {
    view.leaveOut(LOSSES.control, body);
  } else {
    const gallery = name === 'thumblist' ? thumbnailList(body, view) : undefined;
    if (gallery) return gallery;
    if (!isHidden() && !DIVISION_NAME.test(name)) view.note('unknown-directive', `(:${name}:) stays as text`);
    return undefined;
  }
  return '';
}

/** The result has several lines where a page list asks for that. */
export function applyDirectives(line: string, view: View, isInHiddenBlock: boolean): string {
  if (!line.includes('(:')) return line;
  let isHidden: boolean | undefined;
  const mayBeHidden = (): boolean => (isHidden ??= isInHiddenBlock || hasHidingStyle(line, view));
  return replaceEnclosed(line, DIRECTIVE, ({ opening, body }) =>
    applyDirective(opening[1]?.toLowerCase() ?? '', body, view, mayBeHidden),
  );
}
