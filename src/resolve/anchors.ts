import { headingId } from '../names/heading-ids.js';
import { looseText } from '../names/loose-text.js';
import { blockId, type Facts, type Heading } from '../page/parsed-page.js';

interface AnchorTable {
  ids: Set<string>;
  byText: Map<string, string>;
  byLooseText: Map<string, string>;
}

/** A browser's `:~:text=`, and Dendron's `,1:#*`, which say how much of the text is meant. */
const AFTER_ANCHOR = /:~:.*|(?:,\d+)?:#.*|,\d$/;

const EMOJI = /\p{Extended_Pictographic}\ufe0f?/gu;

const tables = new WeakMap<Facts, AnchorTable>();

function tableOf(page: Facts): AnchorTable {
  let table = tables.get(page);
  if (!table) {
    const ids = [...page.headings.map(({ id }) => id), ...page.anchors];
    const typed = page.headings.map(({ id, typed = '' }) => [typed, id]);
    const names = [
      ...page.headings.map(({ id, text }) => [text, id]),
      ...typed,
      ...ids.map((id) => [id, id]),
    ];
    const loose = names
      .map(([name = '', id = '']) => [looseText(name), id] as const)
      .filter(([name]) => name);
    const byText = new Map(page.headings.map(({ id, text }) => [text, id] as const).reverse());
    table = { ids: new Set(ids), byText, byLooseText: new Map(loose.reverse()) };
    tables.set(page, table);
  }
  return table;
}

/** Zola and GitHub put the name of an emoji into an id: "Bugs 🦀" is `bugs-crab` there. */
function withSpelledEmoji(headings: Heading[], fragment: string): string | undefined {
  const wanted = looseText(fragment);
  const wordsOf = ({ text }: Heading): string => looseText(text.replace(EMOJI, ''));
  const fitting = headings.filter((heading) => {
    const words = heading.text.search(EMOJI) < 0 ? '' : wordsOf(heading);
    return words !== '' && (wanted.startsWith(words) || wanted.endsWith(words));
  });
  return fitting.sort((a, b) => wordsOf(b).length - wordsOf(a).length)[0]?.id;
}

/** The id that a link's fragment means: an id, a heading's text, `Outer#Inner` headings, or `^block`. */
export function findAnchor(page: Facts, typed: string): string | undefined {
  const { ids, byText, byLooseText } = tableOf(page);
  const fragment = ids.has(typed) || byText.has(typed) ? typed : typed.replace(AFTER_ANCHOR, '');
  if (fragment.startsWith('^'))
    return ids.has(blockId(fragment.slice(1))) ? blockId(fragment.slice(1)) : undefined;
  if (ids.has(fragment)) return fragment;

  for (const text of [fragment, fragment.slice(fragment.lastIndexOf('#') + 1)]) {
    const id =
      byText.get(text) ?? (ids.has(headingId(text)) ? headingId(text) : byLooseText.get(looseText(text)));
    if (id !== undefined) return id;
  }
  return withSpelledEmoji(page.headings, fragment);
}
