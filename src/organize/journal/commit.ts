// Carries out a change set so that, wherever it stops, the journal can take it back.
import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { describeError, InputError, Refusal, type ProgressListener } from '../../problems/problems.js';
import { folderOf } from '../../names/paths.js';
import type { ChangeSet } from '../engine/change-set.js';
import { hashOf } from '../engine/documents.js';
import type { Entry } from '../engine/inventory.js';
import type { Workspace } from '../engine/layout.js';
import { removeIfEmpty, Run, type Step } from './journal.js';
import { inSafeOrder, makeFolders, moveWithoutOverwriting } from './moves.js';
import { rollBack } from './undo.js';

function createRun(
  { inventory, documents }: Workspace,
  changes: ChangeSet,
  command: string,
): [Run, (Buffer | undefined)[]] {
  const { placement, rewrites } = changes;
  const removed = new Set(placement.removed);
  const entries = [...inventory.entries.values()].filter((entry) => {
    return placement.moved.has(entry) || removed.has(entry) || rewrites.has(entry.path);
  });
  const contents = entries.map(({ path }) => rewrites.get(path));
  const steps = entries.map((entry, index): Step => {
    const to = placement.moved.get(entry);
    const before = entry.type === 'file' ? documents.get(entry.path)?.hash : undefined;
    const content = contents[index];
    return {
      from: entry.diskPath,
      to: to === undefined ? undefined : placement.diskPathOf(to, entry),
      isRemoved: removed.has(entry) || undefined,
      before,
      after: content ? hashOf(content) : before,
    };
  });
  const modeOf = (folder: Entry | undefined): number | undefined =>
    folder && statSync(inventory.locate(folder)).mode;
  const emptied = placement.emptied.map((folder) => ({ path: folder.diskPath, mode: modeOf(folder) }));
  const created = Array.from(placement.created, ([path, origin]) => {
    return { path: placement.diskPathOf(path), mode: modeOf(origin) };
  });
  const added = Array.from(changes.additions, ([path, content]) => {
    return { path: placement.diskPathOf(path), hash: hashOf(content) };
  });
  const run = Run.create(inventory.root, { command, steps, emptied, created, added });
  return [run, [...contents, ...changes.additions.values()]];
}

/** The old file itself is kept, with its dates, and the page is never missing or half written. */
function rewrite(run: Run, step: Step, index: number, content: Buffer): void {
  const [file, original, draft] = [run.at(step.from), run.originalOf(index), run.draftOf(index)];
  const { mode } = statSync(file);
  writeFileSync(draft, content, { mode });
  chmodSync(draft, mode);
  if (hashOf(readFileSync(file)) !== step.before) throw new InputError('it was edited just now');
  try {
    linkSync(file, original);
  } catch {
    copyFileSync(file, original);
  }
  renameSync(draft, file);
}

/** `contents` has the new text of each step, if any, and then that of each added file. */
function carryOut(run: Run, contents: (Buffer | undefined)[], onFile: (path: string) => void): void {
  const { steps, emptied, created, added } = run.journal;
  for (const place of [run.originalOf(0), run.draftOf(0)]) mkdirSync(dirname(place), { recursive: true });
  writeFileSync(run.at(`${run.folder}/.gitignore`), '*\n');
  run.enter('taking');
  steps.forEach((step, index) => {
    const content = contents[index];
    onFile(step.from);
    if (content) rewrite(run, step, index, content);
  });

  for (const [step, index] of inSafeOrder(steps, 'out')) {
    onFile(step.from);
    const slot = run.slotOf(step, index);
    if (step.isRemoved) mkdirSync(run.at(folderOf(slot)), { recursive: true });
    renameSync(run.at(step.from), run.at(slot));
  }
  for (const { path } of emptied) removeIfEmpty(run.at(path));

  run.enter('placing');
  makeFolders(run, created);
  for (const [step, index] of inSafeOrder(steps, 'in')) {
    onFile(step.from);
    if (step.to !== undefined) moveWithoutOverwriting(run, run.slotOf(step, index), step.to);
  }
  added.forEach(({ path }, index) => {
    const draft = `${run.folder}/moving/added-${index}`;
    writeFileSync(run.at(draft), contents[steps.length + index] ?? '');
    moveWithoutOverwriting(run, draft, path);
  });
  run.enter('done');
  removeIfEmpty(dirname(run.draftOf(0)));
}

/** Returns the folder in the trash that holds the journal. */
export function commit(
  workspace: Workspace,
  changes: ChangeSet,
  command: string,
  onProgress?: ProgressListener,
): string {
  const [run, contents] = createRun(workspace, changes, command);
  const { steps } = run.journal;
  const total = steps.length + 2 * inSafeOrder(steps, 'out').length;
  let [current, done] = [run.folder, 0];
  try {
    carryOut(run, contents, (path) => {
      current = path;
      onProgress?.({ label: 'Writing', done: ++done, total });
    });
    return run.folder;
  } catch (error) {
    const fault = `${current}: ${describeError(error)}`;
    try {
      rollBack(run);
    } catch {
      throw Object.assign(new Error(`${describeError(error)}. Mend that, then run "ursa undo".`), {
        syscall: 'rename',
        path: current,
      });
    }
    throw new Refusal(`${fault}. Nothing was changed.`);
  }
}
