// The record of one change, in <source>/.trash/ursa-<number>/. It is complete before any file is touched.
import { lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { acquireLock } from '../../disk/process-lock.js';
import { replaceFile } from '../../disk/replace-file.js';
import { TRASH } from '../../disk/trash.js';
import { describeError, Refusal } from '../../problems/problems.js';
import type { Location } from '../../source/source-file.js';
import { diskLocation } from '../engine/inventory.js';
import { isPathInSource } from '../engine/relocation.js';

const JOURNAL_FORMAT = 1;
const RUN_NAME = /^ursa-(\d+)$/;
const LOCK_PATIENCE_MS = 10_000;

/** All paths are as the disk spells them. A step with neither `to` nor `isRemoved` only rewrites. */
export interface Step {
  from: string;
  to?: string;
  isRemoved?: true;
  /** Hashes of a text file. They differ if it is rewritten. */
  before?: string;
  after?: string;
}

export interface FolderRecord {
  path: string;
  mode?: number;
}

/**
 * Files move in two halves, so that swaps and changes of case need no care. While `taking`, a file is in
 * the trash or at its old place; while `placing` and when `done`, in the trash or at its new one.
 */
export type Phase = 'taking' | 'placing' | 'done';

export interface Journal {
  format: number;
  command: string;
  phase: Phase;
  steps: Step[];
  /** Deepest first. */
  emptied: FolderRecord[];
  /** Parents first. */
  created: FolderRecord[];
  /** New files. They come last and go first. */
  added: { path: string; hash: string }[];
}

export function exists(location: Location): boolean {
  try {
    return lstatSync(location, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** A folder that has gained a file meanwhile stays. */
export function removeIfEmpty(location: Location): void {
  try {
    rmdirSync(location);
  } catch {
    // It is not empty, or is gone already.
  }
}

function isSound({ format, phase, steps, emptied, created, added }: Journal): boolean {
  const others = [...emptied, ...created, ...added].map(({ path }) => path);
  const paths = [...steps.flatMap(({ from, to }) => [from, to ?? from]), ...others];
  return (
    format === JOURNAL_FORMAT && ['taking', 'placing', 'done'].includes(phase) && paths.every(isPathInSource)
  );
}

export class Run {
  private constructor(
    readonly root: string,
    /** Relative to the source. */
    readonly folder: string,
    readonly journal: Journal,
  ) {}

  /** Nothing is recorded until the first `enter`. */
  static create(root: string, plan: Omit<Journal, 'format' | 'phase'>): Run {
    const number = (runNumbers(root)[0] ?? 0) + 1;
    return new Run(root, runFolder(number), { format: JOURNAL_FORMAT, phase: 'taking', ...plan });
  }

  static latest(root: string): Run | undefined {
    const folder = runNumbers(root)
      .map(runFolder)
      .find((candidate) => exists(join(root, candidate, 'journal.json')));
    if (folder === undefined) return undefined;
    try {
      const journal = JSON.parse(readFileSync(join(root, folder, 'journal.json'), 'utf8')) as Journal;
      if (isSound(journal)) return new Run(root, folder, journal);
    } catch {
      // Refused below.
    }
    throw new Refusal(
      `${folder}/journal.json is damaged, or is from a newer Ursa. Move that folder elsewhere to go on.`,
    );
  }

  at(diskPath: string): Location {
    return diskLocation(this.root, diskPath);
  }

  /** Where a step's file lies while it is out of the source. A removed file stays there, under its own path. */
  slotOf(step: Step, index: number): string {
    return step.isRemoved ? `${this.folder}/removed/${step.from}` : `${this.folder}/moving/${index}`;
  }

  originalOf(index: number): string {
    return join(this.root, this.folder, 'originals', String(index));
  }

  draftOf(index: number): string {
    return join(this.root, this.folder, 'moving', `${index}.new`);
  }

  enter(phase: Phase): void {
    this.journal.phase = phase;
    replaceFile(join(this.root, this.folder, 'journal.json'), JSON.stringify(this.journal));
  }

  /** The journal goes first: without it, what a kill leaves here is only litter. */
  discard(): void {
    rmSync(join(this.root, this.folder, 'journal.json'), { force: true });
    rmSync(join(this.root, this.folder), { recursive: true, force: true });
  }
}

function runFolder(number: number): string {
  return `${TRASH}/ursa-${String(number).padStart(4, '0')}`;
}

/** Newest first. Other programs keep their trash here too. */
function runNumbers(root: string): number[] {
  const trash = join(root, TRASH);
  const stats = lstatSync(trash, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory())
    throw new Refusal(`${trash} must be a plain folder: Ursa keeps its journal there.`);
  const numbers = (stats ? readdirSync(trash) : []).map((name) => Number(RUN_NAME.exec(name)?.[1]));
  return numbers.filter((number) => number > 0).sort((a, b) => b - a);
}

/** One change at a time. */
export async function whileLocked<Result>(
  root: string,
  work: () => Promise<Result> | Result,
): Promise<Result> {
  let release: () => void;
  try {
    release = await acquireLock(join(root, '.ursa-moving.lock'), root, LOCK_PATIENCE_MS);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`${root}: ${describeError(error)}. Nothing was changed.`);
  }
  try {
    return await work();
  } finally {
    removeIfEmpty(join(root, TRASH));
    release();
  }
}
