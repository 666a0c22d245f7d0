// Chooses the headings of "On this page". The browser shares this module, for pages that it unlocks.

export interface OutlineEntry {
  title: string;
  url: string;
  /** From 1, whichever heading levels the page uses. */
  depth: number;
}

const MOST_DEPTHS = 3;
/** Past this many entries, deeper headings are left out. */
const COMFORTABLE_LENGTH = 150;

export function outlineOf(headings: { level: number; id: string; text: string }[]): OutlineEntry[] {
  const levelsAbove: number[] = [];
  let entries: OutlineEntry[] = [];
  for (const { level, id, text } of headings) {
    if (text === '') continue;
    while ((levelsAbove.at(-1) ?? 0) >= level) levelsAbove.pop();
    const depth = levelsAbove.push(level);
    if (depth <= MOST_DEPTHS) entries.push({ title: text, url: `#${id.replaceAll('%', '%25')}`, depth });
  }
  for (let deepest = MOST_DEPTHS; deepest > 1 && entries.length > COMFORTABLE_LENGTH; deepest--) {
    const shallower = entries.filter(({ depth }) => depth < deepest);
    if (shallower.length > 1) entries = shallower;
  }
  return entries.length > 1 ? entries : [];
}
