// What one query may cost. Work is counted in steps, so that a query fits or fails alike on every machine.
import { createContext, Script, type Context } from 'node:vm';
import { InputError } from '../problems/problems.js';

export const LONGEST_QUERY = 100_000;
export const DEEPEST_NESTING = 100;
export const MOST_ROWS = 10_000;
const MOST_STEPS = 20_000_000;
const LONGEST_TEXT = 1_000_000;
const MOST_PATTERN_SECONDS = 10;

let stepsLeft = Infinity;
let watchdog: { script: Script; context: Context } | undefined;

export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new InputError('it takes more than 20 million steps');
}

/** Call it before making the text, wherever the length can be foreseen. */
export function spendOnText(length: number): void {
  if (!(length <= LONGEST_TEXT)) throw new InputError('it makes a text of more than a million characters');
  spend(length >> 4);
}

/** Steps cannot be counted inside a regular expression, and only `vm` can interrupt one. It runs no text of the user's. */
function withTimeLimit<Result>(work: () => Result): Result {
  watchdog ??= { script: new Script('work()'), context: createContext({}) };
  watchdog.context.work = work;
  try {
    return watchdog.script.runInContext(watchdog.context, { timeout: MOST_PATTERN_SECONDS * 1000 }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new InputError(`its regular expression takes more than ${MOST_PATTERN_SECONDS} seconds`);
  } finally {
    watchdog.context.work = undefined;
  }
}

export function withinLimits<Result>(work: () => Result, usesPatterns: boolean): Result {
  stepsLeft = MOST_STEPS;
  try {
    return usesPatterns ? withTimeLimit(work) : work();
  } catch (error) {
    throw error instanceof RangeError ? new InputError('a value is too large or too deeply nested') : error;
  } finally {
    stepsLeft = Infinity;
  }
}
