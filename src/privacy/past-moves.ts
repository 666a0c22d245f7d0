// Where mv, tidy and organize have taken files, by their undo journals. An exclude list may not know yet.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TRASH } from '../disk/trash.js';

type Move = { from: string; to?: string };

/** One list for each change, oldest first. */
function readChanges(source: string): Move[][] {
  try {
    const runs = readdirSync(join(source, TRASH)).filter((name) => /^ursa-\d+$/.test(name));
    return runs.sort().map((run) => {
      const journal = JSON.parse(readFileSync(join(source, TRASH, run, 'journal.json'), 'utf8')) as {
        steps: Move[];
      };
      return journal.steps;
    });
  } catch {
    return [];
  }
}

function keyOf(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

/** The present paths of the files that once lay at or below one of `paths`. All are in lower case. */
export function movedFrom(paths: string[], source: string): string[] {
  const isNamed = (file: string): boolean =>
    paths.some((path) => file === path || file.startsWith(`${path}/`));
  let followed = new Set<string>();
  for (const steps of readChanges(source)) {
    const moves = steps.flatMap(({ from, to }) =>
      to === undefined ? [] : { from: keyOf(from), to: keyOf(to) },
    );
    const taken = moves.filter(({ from }) => followed.has(from) || isNamed(from));
    for (const { from } of taken) followed.delete(from);
    followed = new Set([...followed, ...taken.map(({ to }) => to)]);
  }
  return [...followed];
}
