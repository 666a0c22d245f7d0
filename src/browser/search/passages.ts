// Finds where in a page's text the query's words stand closest together.
import type { TextPart } from '../../search/format.js';
import { worthOf, type Highlight, type Highlighter } from './highlights.js';
import { weightOf } from './ranking.js';

export interface Passage {
  section: number;
  /** In the section's text. */
  start: number;
  /** What the page's score gains, as a share of it, for having the words together. */
  bonus: number;
}

/** In characters: about what an excerpt shows. */
const REACH = 90;
const MOST_HIGHLIGHTS_IN_REACH = 20;
/** Room for " the " between two words that still count as neighbours. */
const LONGEST_GAP = 6;
const BONUSES = { inReach: 0.5, inNames: 0.4, sideBySide: 0.4 };

function highlightsFrom(highlights: Highlight[], at: number): Highlight[] {
  const start = highlights[at]?.start ?? 0;
  return highlights
    .slice(at, at + MOST_HIGHLIGHTS_IN_REACH)
    .filter((highlight) => highlight.start <= start + REACH);
}

/** The worth of the tokens that somewhere stand next to another. */
function worthSideBySide(texts: Highlight[][]): number {
  const neighbours = texts.flatMap((highlights) =>
    highlights.flatMap((highlight, at) => {
      const next = highlights[at + 1];
      return next && next.match !== highlight.match && next.start - highlight.end <= LONGEST_GAP
        ? [highlight, next]
        : [];
    }),
  );
  return worthOf(neighbours);
}

/** The stretch with the most of the query in or above it; of equals, the first. */
export function bestPassage(
  [, title, folders, otherNames, sections]: TextPart,
  highlighter: Highlighter,
): Passage {
  // A word of the title or the folder holds for every section.
  const inNames = highlighter.highlightsIn([...folders, title].join('\n'));
  const texts = [title, ...otherNames].map((name) => highlighter.highlightsIn(name));
  let best = { section: 0, start: 0, worth: 0 };
  let [mostInReach, mostInNames] = [worthOf(inNames), worthOf(inNames)];
  sections.forEach(([, heading, text], section) => {
    const [inHeading, highlights] = [highlighter.highlightsIn(heading), highlighter.highlightsIn(text)];
    texts.push(inHeading, highlights);
    mostInNames = Math.max(mostInNames, worthOf([...inNames, ...inHeading]));
    for (let at = 0; at < Math.max(1, highlights.length); at++) {
      const inReach = [...inHeading, ...highlightsFrom(highlights, at)];
      const worth = worthOf(inReach) + worthOf(inHeading) / 4;
      if (worth > best.worth) best = { section, start: highlights[at]?.start ?? 0, worth };
      mostInReach = Math.max(mostInReach, worthOf([...inNames, ...inReach]));
    }
  });

  const share = (worth: number): number => worth / weightOf(highlighter.sought) || 0;
  const bonus =
    BONUSES.inReach * share(mostInReach) ** 2 +
    BONUSES.inNames * share(mostInNames) ** 2 +
    BONUSES.sideBySide * share(worthSideBySide(texts));
  return { section: best.section, start: best.start, bonus };
}
