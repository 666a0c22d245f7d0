// Gives every page that may be read a verdict.
import { looseName } from '../../resolve/name-index.js';
import { assignGroups } from './groups.js';
import type { PageEvidence } from './page-facts.js';
import { learnFromPeers } from './peers.js';
import type { ReadPages } from './read-pages.js';
import type { Rules } from './rules.js';
import { scoresOf, SURE, verdictOf, type Score, type Verdict } from './scoring.js';

export interface Classification {
  verdicts: Map<PageEvidence, Verdict>;
  scores: Map<PageEvidence, Score[]>;
  /** Pages that have the name of a reference page, but not its text. */
  modifiedCopies: Set<PageEvidence>;
}

/** Under another title, a text must be this long for sameness to be no accident. */
const FEWEST_WORDS_OF_A_COPY = 30;
const FEWEST_PAGES_TO_COMPARE = 20;
const WIKI_WIDE = 0.8;

function factual(type: string, confidence: number, reason: string): Verdict {
  return { kind: type, type, confidence, reason, by: 'rules' };
}

function namesOf({ title, name }: PageEvidence): string[] {
  return [looseName(title), looseName(name)];
}

class ReferenceIndex {
  private readonly byText = new Map<string, PageEvidence>();
  private readonly names = new Set<string>();

  constructor(pages: Iterable<PageEvidence>) {
    for (const page of pages) {
      for (const name of namesOf(page)) {
        this.names.add(name);
        this.byText.set(`${page.contentKey} ${name}`, page);
      }
      if (page.words >= FEWEST_WORDS_OF_A_COPY) this.byText.set(page.contentKey, page);
    }
  }

  originalOf(page: PageEvidence): PageEvidence | undefined {
    const keys = [...namesOf(page).map((name) => `${page.contentKey} ${name}`), page.contentKey];
    return keys.map((key) => this.byText.get(key)).find(Boolean);
  }

  hasNamesakeOf(page: PageEvidence): boolean {
    return namesOf(page).some((name) => this.names.has(name));
  }
}

function factualVerdict(
  page: PageEvidence,
  { redirects }: ReadPages,
  reference: ReferenceIndex,
): Verdict | undefined {
  if (redirects.has(page.file)) {
    const target = redirects.get(page.file);
    if (target === undefined) return factual('redirect', 0.4, 'it forwards to a page that is not there');
    if (/^(?:[a-z]+:|\/\/)/i.test(target)) return factual('redirect', 0.4, 'it forwards to another site');
    if (page.words > FEWEST_WORDS_OF_A_COPY)
      return factual('redirect', 0.4, `it forwards to ${target}, but has text too`);
    return factual('redirect', 1, `it forwards to ${target}`);
  }
  if (page.isEmpty) return factual('empty', 1, 'it has no text');
  const original = reference.originalOf(page);
  return original && factual('duplicate', 1, `it says the same as ${original.file} in the reference`);
}

/** A phrase that nearly every page carries names the game, and "Cypher System" does not make them all rules. */
function dropWikiWideLabels(pages: PageEvidence[]): void {
  if (pages.length < FEWEST_PAGES_TO_COMPARE) return;
  const counts = new Map<string, number>();
  for (const label of pages.flatMap(({ labels }) => labels)) counts.set(label, (counts.get(label) ?? 0) + 1);
  const tellsApart = (label: string): boolean =>
    !label.includes(' ') || (counts.get(label) ?? 0) < pages.length * WIKI_WIDE;
  for (const page of pages) page.labels = page.labels.filter(tellsApart);
}

export function classify(
  pages: ReadPages,
  rules: Rules,
  referencePages: Iterable<PageEvidence>,
): Classification {
  const reference = new ReferenceIndex(referencePages);
  const result: Classification = { verdicts: new Map(), scores: new Map(), modifiedCopies: new Set() };
  dropWikiWideLabels([...pages.open.values()].filter(({ file }) => !pages.redirects.has(file)));
  for (const page of pages.open.values()) {
    const verdict = factualVerdict(page, pages, reference);
    if (verdict) result.verdicts.set(page, verdict);
    else result.scores.set(page, scoresOf(page, rules));
    if (!verdict && reference.hasNamesakeOf(page)) result.modifiedCopies.add(page);
  }
  learnFromPeers(result.scores);

  const hubs = new Set<PageEvidence>();
  for (const [page, scores] of result.scores) {
    const verdict = verdictOf(scores);
    result.verdicts.set(page, verdict);
    if (verdict.confidence >= SURE && rules.kinds.get(verdict.kind)?.isHub) hubs.add(page);
  }
  assignGroups([...result.scores.keys()], hubs);
  return result;
}
