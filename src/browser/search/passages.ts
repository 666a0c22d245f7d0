// Finds where in a page's text the query's words stand closest together.
import type { TextPart } from '../../search/format.js';
import { worthOf, type Mark, type Marker } from './marks.js';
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
const MOST_MARKS_IN_REACH = 20;
/** Room for " the " between two words that still count as neighbours. */
const LONGEST_GAP = 6;
const BONUSES = { inReach: 0.5, inNames: 0.4, sideBySide: 0.4 };

function marksFrom(marks: Mark[], at: number): Mark[] {
  const start = marks[at]?.start ?? 0;
  return marks.slice(at, at + MOST_MARKS_IN_REACH).filter((mark) => mark.start <= start + REACH);
}

/** The worth of the tokens that somewhere stand next to another. */
function worthSideBySide(texts: Mark[][]): number {
  const neighbours = texts.flatMap((marks) =>
    marks.flatMap((mark, at) => {
      const next = marks[at + 1];
      return next && next.match !== mark.match && next.start - mark.end <= LONGEST_GAP ? [mark, next] : [];
    }),
  );
  return worthOf(neighbours);
}

/** The stretch with the most of the query in or above it; of equals, the first. */
export function bestPassage([, title, folders, otherNames, sections]: TextPart, marker: Marker): Passage {
  // A word of the title or the folder holds for every section.
  const inNames = marker.marksIn([...folders, title].join('\n'));
  const texts = [title, ...otherNames].map((name) => marker.marksIn(name));
  let best = { section: 0, start: 0, worth: 0 };
  let [mostInReach, mostInNames] = [worthOf(inNames), worthOf(inNames)];
  sections.forEach(([, heading, text], section) => {
    const [inHeading, marks] = [marker.marksIn(heading), marker.marksIn(text)];
    texts.push(inHeading, marks);
    mostInNames = Math.max(mostInNames, worthOf([...inNames, ...inHeading]));
    for (let at = 0; at < Math.max(1, marks.length); at++) {
      const inReach = [...inHeading, ...marksFrom(marks, at)];
      const worth = worthOf(inReach) + worthOf(inHeading) / 4;
      if (worth > best.worth) best = { section, start: marks[at]?.start ?? 0, worth };
      mostInReach = Math.max(mostInReach, worthOf([...inNames, ...inReach]));
    }
  });

  const share = (worth: number): number => worth / weightOf(marker.sought) || 0;
  const bonus =
    BONUSES.inReach * share(mostInReach) ** 2 +
    BONUSES.inNames * share(mostInNames) ** 2 +
    BONUSES.sideBySide * share(worthSideBySide(texts));
  return { section: best.section, start: best.start, bonus };
}
