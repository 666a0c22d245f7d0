// Weighs the signals of every kind for a page.
import type { PageEvidence } from './page-facts.js';
import type { Kind, Rules } from './rules.js';

export interface Score {
  kind: Kind;
  /** From 0 to 1. */
  value: number;
  /** What is left of any evidence after the signals against it. */
  damping: number;
  findings: string[];
}

export interface Verdict {
  /** A kind's name, or else the type. */
  kind: string;
  type: string;
  confidence: number;
  reason: string;
  by: 'rules' | 'model';
}

/** Below this confidence, a person decides. */
export const SURE = 0.5;
/** Below this, a score is no more than a stray word. */
const FAINTEST = 0.3;
const FINDINGS_SHOWN = 3;

/** Each sign closes its share of the gap to certainty, so that many weak ones add up but never pass 1. */
export function withEvidence(score: Score, weight: number, finding: string): Score {
  const value = score.value + (score.damping - score.value) * weight;
  return { ...score, value, findings: [...score.findings, finding] };
}

function scoreOf(kind: Kind, page: PageEvidence): Score {
  const found = kind.signals.flatMap(({ holds, weight }) => {
    const finding = weight > 0 ? holds(page) : undefined;
    return finding === undefined ? [] : [{ weight, finding }];
  });
  const against = kind.signals.filter(({ holds, weight }) => weight < 0 && holds(page) !== undefined);
  let score: Score = {
    kind,
    value: 0,
    damping: against.reduce((left, { weight }) => left * (1 + weight), 1),
    findings: [],
  };
  for (const { weight, finding } of found.sort((a, b) => b.weight - a.weight))
    score = withEvidence(score, weight, finding);
  return score;
}

export function scoresOf(page: PageEvidence, rules: Rules): Score[] {
  return Array.from(rules.kinds.values(), (kind) => scoreOf(kind, page));
}

/** A close second of another type takes away confidence: a tie of two strong scores comes out below SURE. */
export function verdictOf(scores: Score[]): Verdict {
  const ranked = scores.filter(({ value }) => value >= FAINTEST).sort((a, b) => b.value - a.value);
  const specific = ranked.filter(({ kind }) => !kind.isFallback);
  const isSpecific = (specific[0]?.value ?? 0) >= SURE;
  const [best, ...others] = isSpecific ? specific : ranked;
  if (!best) return { kind: 'unknown', type: 'unknown', confidence: 0, reason: 'no rule fits', by: 'rules' };

  const rival = best.kind.isFallback ? undefined : others.find(({ kind }) => kind.type !== best.kind.type);
  const doubt = rival && rival.value >= SURE ? 0.5 * best.value * (rival.value / best.value) ** 4 : 0;
  const reasons = [...new Set(best.findings)].filter(Boolean).slice(0, FINDINGS_SHOWN);
  if (rival && doubt > 0.15) reasons.push(`but it may be ${rival.kind.name}`);
  const confidence = Math.round((best.value - doubt) * 100) / 100;
  return { kind: best.kind.name, type: best.kind.type, confidence, reason: reasons.join('; '), by: 'rules' };
}
