// Takes a change back, from whatever point it reached. It can itself be killed and run again.
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { isSettingsName, isSkippedName } from '../../names/file-kinds.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../names/paths.js';
import { listFolder, type Location } from '../../source/source-file.js';
import { hashOf } from '../engine/documents.js';
import { diskKey } from '../engine/placement.js';
import { exists, removeIfEmpty, type Run, type Step } from './journal.js';
import { inSafeOrder, makeFolders, moveWithoutOverwriting } from './moves.js';

function hashAt(location: Location): string | undefined {
  try {
    return hashOf(readFileSync(location));
  } catch {
    return undefined;
  }
}

/** Two spellings are one file on a disk that ignores case. */
function isSameFile(run: Run, path: string, other: string | undefined): boolean {
  if (other === undefined || !exists(run.at(other))) return false;
  return lstatSync(run.at(path), { bigint: true }).ino === lstatSync(run.at(other), { bigint: true }).ino;
}

/** Where a step's file should be by now. */
function placeOf(run: Run, step: Step, index: number): string {
  const slot = run.slotOf(step, index);
  if (exists(run.at(slot))) return slot;
  if (run.journal.phase === 'taking') return step.from;
  return step.isRemoved ? slot : (step.to ?? step.from);
}

function contentConflict(run: Run, step: Step, index: number, place: string): string | undefined {
  if (!exists(run.at(place))) return `${place}: is no longer there`;
  if (step.before === undefined || step.isRemoved) return undefined;
  const hash = hashAt(run.at(place));
  if (hash === step.before) return undefined;
  if (hash !== step.after) {
    // An interrupted change may not have reached this file.
    const isUntouched = run.journal.phase === 'taking' && !exists(run.originalOf(index));
    return isUntouched ? undefined : `${place}: was edited since`;
  }
  return hashAt(run.originalOf(index)) === step.before
    ? undefined
    : `${place}: its old text is no longer in the trash`;
}

/** Files that were added below a moved settings file, which may hold their password, would stay behind. */
function uncovered(run: Run, places: string[]): string[] {
  const added = run.journal.added.map(({ path }) => path);
  const known = new Set([...places, ...added].map((place) => place.normalize('NFC')));
  const newFilesIn = (folder: string): string[] => {
    const entries = listFolder(run.at(folder)).filter(({ name }) => !isSkippedName(name));
    return entries.flatMap(({ name, type }) => {
      const path = joinPath(folder, name);
      return type === 'folder' ? newFilesIn(path) : known.has(path.normalize('NFC')) ? [] : [path];
    });
  };
  const created = new Set(run.journal.created.map(({ path }) => path));
  const settings = places.filter((place) => isSettingsName(nameOf(place)) && created.has(folderOf(place)));
  return settings
    .filter((place) => exists(run.at(place)))
    .flatMap((place) =>
      newFilesIn(folderOf(place)).map((path) => `${path}: is new, and would be left without ${place}`),
    );
}

/** Why the change cannot be taken back without losing something. */
export function undoConflicts(run: Run): string[] {
  const { steps, created, added } = run.journal;
  const places = steps.map((step, index) => placeOf(run, step, index));
  const moved = places.filter((place, index) => place !== steps[index]?.from);
  const vacated = new Map(
    [...moved, ...added.map(({ path }) => path)].map((place) => [diskKey(place), place]),
  );
  const createdFolders = new Set(created.map(({ path }) => diskKey(path)));
  const isFreed = (path: string): boolean => {
    if (!exists(run.at(path)) || isSameFile(run, path, vacated.get(diskKey(path)))) return true;
    if (!createdFolders.has(diskKey(path))) return false;
    return readdirSync(run.at(path)).every((name) => isFreed(`${path}/${name}`));
  };

  const conflicts = steps.flatMap((step, index) => {
    const place = places[index] ?? step.from;
    if (place !== step.from && !isFreed(step.from)) return `${step.from}: something new has this name`;
    return contentConflict(run, step, index, place) ?? [];
  });
  const edited = added.filter(({ path, hash }) => exists(run.at(path)) && hashAt(run.at(path)) !== hash);
  // Through a symbolic link, a file would land outside the source.
  const folders = new Set([...steps.map(({ from }) => from), ...places].flatMap(foldersAbove));
  const blocked = [...folders].filter((path) => !isFreed(path) && !lstatSync(run.at(path)).isDirectory());
  return [
    ...conflicts,
    ...edited.map(({ path }) => `${path}: was edited since`),
    ...uncovered(run, places),
    ...blocked.map((path) => `${path}: is no longer a plain folder`),
  ];
}

export function rollBack(run: Run): void {
  const { steps, emptied, created, added, phase } = run.journal;
  if (phase !== 'taking') {
    mkdirSync(dirname(run.draftOf(0)), { recursive: true });
    if (phase === 'done') run.enter('placing');
    for (const { path, hash } of added) if (hashAt(run.at(path)) === hash) rmSync(run.at(path));
    for (const [step, index] of inSafeOrder(steps, 'out')) {
      const slot = run.at(run.slotOf(step, index));
      if (step.to !== undefined && !exists(slot)) renameSync(run.at(step.to), slot);
    }
    for (const { path } of created.toReversed()) removeIfEmpty(run.at(path));
    run.enter('taking');
  }

  makeFolders(run, emptied.toReversed());
  for (const [step, index] of inSafeOrder(steps, 'in')) {
    const slot = run.slotOf(step, index);
    if (exists(run.at(slot))) moveWithoutOverwriting(run, slot, step.from);
  }
  steps.forEach(({ from, before, after }, index) => {
    if (before !== after && hashAt(run.at(from)) === after) renameSync(run.originalOf(index), run.at(from));
  });
  run.discard();
}
