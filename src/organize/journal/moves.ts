// The moves that a change and its undoing share.
import { chmodSync, mkdirSync, renameSync } from 'node:fs';
import { InputError } from '../../problems/problems.js';
import { isSettingsName } from '../../names/file-kinds.js';
import { folderOf, nameOf } from '../../names/paths.js';
import { exists, type FolderRecord, type Run, type Step } from './journal.js';

/**
 * The steps that move a file, with their numbers. Settings leave last and arrive first, so that a build
 * after a kill never finds a page without its folder's password.
 */
export function inSafeOrder(steps: Step[], direction: 'out' | 'in'): [Step, number][] {
  const moving = steps.flatMap((step, index): [Step, number][] => {
    return step.to !== undefined || step.isRemoved ? [[step, index]] : [];
  });
  const rank = ([{ from }]: [Step, number]): number => Number(isSettingsName(nameOf(from)));
  return moving.sort((a, b) => (direction === 'out' ? rank(a) - rank(b) : rank(b) - rank(a)));
}

export function makeFolders(run: Run, folders: FolderRecord[]): void {
  for (const { path, mode } of folders) {
    if (exists(run.at(path))) continue;
    mkdirSync(run.at(path), { recursive: true });
    if (mode !== undefined) chmodSync(run.at(path), mode);
  }
}

export function moveWithoutOverwriting(run: Run, from: string, to: string): void {
  if (exists(run.at(to))) throw new InputError(`${to} is in the way`);
  if (!exists(run.at(folderOf(to)))) mkdirSync(run.at(folderOf(to)), { recursive: true });
  renameSync(run.at(from), run.at(to));
}
