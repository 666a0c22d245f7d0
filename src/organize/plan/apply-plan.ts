import { nameOf } from '../../names/paths.js';
import { changeFolder, type ChangeOptions, type ChangeResult } from '../change.js';
import { refuseFor } from '../engine/change-set.js';
import type { Workspace } from '../engine/layout.js';
import type { ChangeRequest } from '../engine/relocation.js';
import { describeEntry, readPlan, sourceFolderOf, type PlanEntry } from './plan-file.js';

export interface ApplyOptions extends ChangeOptions {
  /** The plan file. */
  plan: string;
  /** In place of the source that the plan names. */
  source?: string;
}

function staleness({ file, hash }: PlanEntry, { inventory, documents }: Workspace): string | undefined {
  if (inventory.entries.get(file)?.type !== 'file') return 'the source has no such file';
  return hash === undefined || hash === documents.get(file)?.hash
    ? undefined
    : 'it has changed since the plan was made';
}

function requestFor(entries: PlanEntry[], planFile: string, workspace: Workspace): ChangeRequest {
  const faults = entries.flatMap((entry, index) => {
    const fault = staleness(entry, workspace);
    return fault ? `${describeEntry(planFile, index, entry)}: ${fault}` : [];
  });
  refuseFor(faults, ' Make a new plan, or take these entries out.');

  const moves = new Map<string, string>();
  const removals = new Set<string>();
  for (const { file, action, to } of entries) {
    if (action === 'delete') removals.add(file);
    if (action === 'move' && to) moves.set(file, to.endsWith('/') ? to + nameOf(file) : to);
  }
  return { moves, removals, keepTitles: true };
}

/** Carries out a plan's moves and removals. Entries marked `keep` or `review` stay. */
export async function applyPlan(options: ApplyOptions): Promise<ChangeResult> {
  const plan = readPlan(options.plan);
  const source = sourceFolderOf(plan, options.plan, options.source);
  return changeFolder(source, 'organize apply', options, (workspace) =>
    requestFor(plan.pages, options.plan, workspace),
  );
}
