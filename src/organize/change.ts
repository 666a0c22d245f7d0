// The way into the engine that `mv`, `tidy` and `organize apply` share, and the way back.
import { Refusal, warning, type Problem, type ProgressListener } from '../problems/problems.js';
import { planChanges, refuseFor } from './engine/change-set.js';
import { existingFolder } from './engine/inventory.js';
import { readWorkspace, type Workspace } from './engine/layout.js';
import type { ChangeRequest } from './engine/relocation.js';
import { commit } from './journal/commit.js';
import { Run, whileLocked } from './journal/journal.js';
import { rollBack, undoConflicts } from './journal/undo.js';
import type { LinkUpdate } from './links/link-repair.js';

export interface ChangeOptions {
  /** Without it, nothing is changed, and the result says what would be. */
  write?: boolean;
  /** Go on although a file would be open to more readers. */
  allowExposure?: boolean;
  onProgress?: ProgressListener;
}

/** All paths are relative to the source, and are those from before the change unless called `to`. */
export interface ChangeResult {
  /** The source folder, as an absolute path. */
  source: string;
  moved: { from: string; to: string }[];
  removed: string[];
  links: LinkUpdate[];
  /** Titles that came from a name, and are now written in the page or in the folder's new config.json. */
  titles: { file: string; title: string }[];
  problems: Problem[];
  /** Whether the flags of a build were known, so that its --exclude and --whitelist were checked. */
  knowsLastBuild: boolean;
  /** The folder that holds the journal and the removed files, if anything was written. */
  trash?: string;
}

export interface UndoOptions {
  /** The current folder unless given. */
  source?: string;
  dryRun?: boolean;
}

export interface UndoResult {
  /** The source folder, as an absolute path. */
  source: string;
  /** The command that is taken back. */
  command: string;
  restored: string[];
}

/** Half a change is no ground to build on, so it is taken back first. */
function recover(root: string, mayWrite: boolean): Problem[] {
  const run = Run.latest(root);
  if (!run || run.journal.phase === 'done') return [];
  const subject = `"ursa ${run.journal.command}" was interrupted`;
  if (!mayWrite) throw new Refusal(`${subject} in this folder. Run "ursa undo" first.`);
  refuseFor(undoConflicts(run), ` ${subject}, and cannot be taken back.`);
  rollBack(run);
  return [warning(run.folder, `${subject}, and was taken back first`)];
}

export async function changeFolder(
  source: string,
  command: string,
  options: ChangeOptions,
  requestFor: (workspace: Workspace) => ChangeRequest | Promise<ChangeRequest>,
): Promise<ChangeResult> {
  const root = existingFolder(source);
  const work = async (): Promise<ChangeResult> => {
    const recovery = recover(root, options.write ?? false);
    const workspace = readWorkspace(root);
    const changes = planChanges(workspace, await requestFor(workspace), options);
    const { placement, links, titles, problems } = changes;
    const moved = Array.from(placement.moved, ([{ path }, to]) => ({ from: path, to }));
    for (const [to, origin] of placement.created) {
      // An empty folder has no file to speak for it.
      if (origin && moved.length === 0) moved.push({ from: origin.path, to });
    }
    const removed = placement.removed.map(({ path }) => path);
    const shouldWrite = options.write && moved.length + removed.length > 0;
    const trash = shouldWrite ? commit(workspace, changes, command, options.onProgress) : undefined;
    const knowsLastBuild = workspace.layout.surroundings.lastBuilds.length > 0;
    return {
      source: root,
      moved,
      removed,
      links,
      titles,
      problems: [...recovery, ...problems],
      knowsLastBuild,
      trash,
    };
  };
  return options.write ? whileLocked(root, work) : work();
}

/** Takes back the last change that is still in the trash. */
export async function undo({ source = '.', dryRun = false }: UndoOptions = {}): Promise<UndoResult> {
  const root = existingFolder(source);
  const work = (): UndoResult => {
    const run = Run.latest(root);
    if (!run) throw new Refusal(`There is nothing to undo in ${root}. Name the wiki's root folder.`);
    const { command, steps } = run.journal;
    refuseFor(
      undoConflicts(run),
      ` Undoing "ursa ${command}" would lose later work; the old files are in ${run.folder}.`,
    );
    if (!dryRun) rollBack(run);
    return { source: root, command, restored: steps.map(({ from }) => from) };
  };
  return dryRun ? work() : whileLocked(root, work);
}
