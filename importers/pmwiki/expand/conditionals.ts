// `(:if:)`, `(:elseif:)`, `(:else:)` and `(:ifend:)`. Only those with different numbers nest.
import { InputError } from '../../../src/problems/problems.js';
import { DEEPEST_NESTING } from '../limits.js';
import { findEnclosed, type Enclosure } from '../scan.js';

const BRANCH: Enclosure = {
  opener: /\(:(?:(?<otherwise>else *if|else)|if)(?<number>\d*)(?<end>end)?(?![\p{L}\p{N}_]|:(?!\)))/giu,
  closer: ':)',
};

interface OpenConditional {
  number: string;
  isShown: boolean;
  /** No later branch can be shown. */
  isSettled: boolean;
}

/** Text between the directives. */
export interface ConditionalText {
  start: number;
  end: number;
  isShown: boolean;
}

/** Where `decide` gives undefined, both that branch and the later ones count as shown. */
export function splitAtConditions(
  text: string,
  decide: (condition: string) => boolean | undefined,
): ConditionalText[] {
  const open: OpenConditional[] = [];
  const stretches: ConditionalText[] = [];
  let done = 0;
  const isShown = (): boolean => open.at(-1)?.isShown ?? true;

  for (const { opening, body, start, end } of findEnclosed(text, BRANCH)) {
    const { otherwise, number = '', end: isEnd } = opening.groups ?? {};
    const level = open.findIndex((conditional) => conditional.number === number);
    if (otherwise && level < 0) continue;
    stretches.push({ start: done, end: start, isShown: isShown() });
    done = end;
    const [previous] = level < 0 ? [] : open.splice(level);
    if (!otherwise && (isEnd || body.trim() === '')) continue;
    const isBarred = !isShown() || Boolean(otherwise && previous?.isSettled);
    const verdict = !isBarred && decide(body);
    open.push({ number, isShown: verdict !== false, isSettled: isBarred || verdict === true });
    if (open.length > DEEPEST_NESTING)
      throw new InputError(`conditionals nest more than ${DEEPEST_NESTING} deep`);
  }
  return [...stretches, { start: done, end: text.length, isShown: isShown() }];
}
