// Look-ups are generators that yield the files they need, so that one engine serves both the dialog,
// which waits for files, and Plaf's search(), which must not wait.

export interface ShardName {
  /** The place of its index among those that are searched together. */
  index: number;
  file: string;
  stamp: string;
}

/** Is handed the data of the files that it yields, in their order. */
export type Lookup<Result> = Generator<ShardName[], Result, unknown[]>;

/** Runs look-ups side by side, so that their files are fetched together. */
export function* together<Result>(lookups: Lookup<Result>[]): Lookup<Result[]> {
  let steps = lookups.map((lookup) => lookup.next([]));
  while (steps.some((step) => !step.done)) {
    const data = yield steps.flatMap((step) => (step.done ? [] : step.value));
    steps = steps.map((step, at) => {
      return step.done ? step : (lookups[at] as Lookup<Result>).next(data.splice(0, step.value.length));
    });
  }
  return steps.map((step) => step.value as Result);
}
