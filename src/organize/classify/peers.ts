// Learns a wiki's own words from the pages that the rules are sure of. If its "Horrors" that have known
// stats are all monsters, so are the other Horrors; and so are pages with the same unusual fields.
import type { PageEvidence } from './page-facts.js';
import { SURE, verdictOf, withEvidence, type Score } from './scoring.js';

const FEWEST_EXAMPLES = 3;
const FEWEST_FIELDS = 3;
/** Of the sure pages with a trait, the share that must agree; and of all pages with it. */
const AGREEMENT = 0.85;
const COVERAGE = 0.2;
const WEIGHT = 0.55;

interface Tally {
  pages: number;
  sure: number;
  byKind: Map<string, number>;
}

/** From each trait to the kind that it stands for, if it does. */
function tellingTraits(
  sureKinds: Map<PageEvidence, string | undefined>,
  traitsOf: (page: PageEvidence) => Iterable<string>,
): Map<string, string> {
  const tallies = new Map<string, Tally>();
  for (const [page, kind] of sureKinds) {
    for (const trait of traitsOf(page)) {
      const tally = tallies.get(trait) ?? { pages: 0, sure: 0, byKind: new Map<string, number>() };
      tallies.set(trait, tally);
      tally.pages++;
      if (kind === undefined) continue;
      tally.sure++;
      tally.byKind.set(kind, (tally.byKind.get(kind) ?? 0) + 1);
    }
  }
  const telling = new Map<string, string>();
  for (const [trait, { pages, sure, byKind }] of tallies) {
    const needed = Math.max(FEWEST_EXAMPLES, sure * AGREEMENT, pages * COVERAGE);
    for (const [kind, count] of byKind) if (count >= needed) telling.set(trait, kind);
  }
  return telling;
}

/** Adds to the scores of the pages that are still unsure. */
export function learnFromPeers(scoresByPage: Map<PageEvidence, Score[]>): void {
  const sureKinds = new Map<PageEvidence, string | undefined>();
  for (const [page, scores] of scoresByPage) {
    const { kind, confidence } = verdictOf(scores.filter((score) => !score.kind.isFallback));
    sureKinds.set(page, confidence >= SURE ? kind : undefined);
  }
  const categories = tellingTraits(sureKinds, (page) => page.categories);
  const fields = tellingTraits(sureKinds, (page) => page.fields.keys());

  for (const [page, scores] of scoresByPage) {
    if (sureKinds.get(page) !== undefined) continue;
    const learnt = scores.map((score) => {
      const { name, type } = score.kind;
      // Being filed beside spam or lists does not make a page one.
      if (type === 'spam' || type === 'index') return score;
      const category = page.categories.find((trait) => categories.get(trait) === name);
      const shared = [...page.fields.keys()].filter((trait) => fields.get(trait) === name);
      const byCategory = category
        ? withEvidence(score, WEIGHT, `other pages in "${category}" are ${name}`)
        : score;
      if (shared.length < FEWEST_FIELDS) return byCategory;
      return withEvidence(
        byCategory,
        WEIGHT,
        `fields "${shared.slice(0, FEWEST_FIELDS).join('", "')}", as other ${name} pages have`,
      );
    });
    scoresByPage.set(page, learnt);
  }
}
