// The write stage. It touches only files whose bytes change, and never one that it did not write.
import { lstatSync, mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { digest } from '../algorithms/digest.js';
import { replaceFile } from '../disk/replace-file.js';
import { stampOf } from '../disk/stamp.js';
import {
  errorCode,
  failure,
  failureFrom,
  isDiskFault,
  MustBuildAgain,
  Refusal,
  type Problem,
  type ProgressListener,
} from '../problems/problems.js';
import type { Content, Output, Workshop } from './output.js';
import { folderOf, type OutputPath, type SourcePath } from '../names/paths.js';
import { MANIFEST_NAME } from '../source/scan.js';
import { CreateThread } from './create-thread.js';
import { createFile, holdsContent } from './file-content.js';
import type { HandEdits } from './hand-edits.js';
import { Manifest } from './manifest.js';

/** Of a file that we wrote: its full key, its stamp, what the workshop lent for it, and what was reported. */
export type OutputRecord = [key: number, stamp: number, used: string[], problems?: Problem[]];

export interface FolderState {
  records: [OutputPath, OutputRecord][];
  manifestStamp: number;
  /** The digest of the paths of the user's files, one of which may stand in for ours. */
  foreignKey: number;
}

export interface WriteResult {
  /** Of outputs that could not be written. */
  problems: Problem[];
  /** Sources whose output could not be made. */
  failed: SourcePath[];
}

const FILES_PER_TURN = 100;
/** Below this, starting a thread takes longer than it saves. */
const FEWEST_NEW_FILES_FOR_THREAD = 1000;
const UNKNOWN: OutputRecord = [NaN, NaN, []];

interface Writing<Tools> {
  workshop: Workshop<Tools>;
  result: WriteResult;
  thread: CreateThread | undefined;
  /** What the thread could not create is tried again here, where its fault can be told. */
  returned: Output<Tools>[];
}

export class OutputFolder {
  /** The files that are ours. */
  private readonly records = new Map<OutputPath, OutputRecord>();
  /** Whether, when it was surveyed, our files were all there and untouched, among the same others. */
  readonly isAsLeft: boolean;
  private readonly foreign = new Set<OutputPath>();
  private readonly madeFolders = new Set<OutputPath>();
  private readonly manifest: Manifest;
  private manifestIsStale: boolean;
  private manifestStamp = 0;
  private changes = { written: new Set<OutputPath>(), removed: new Set<OutputPath>() };

  /** `stamps` is what lies in the folder now, and `remembered` what we left there. */
  constructor(
    private readonly root: string,
    stamps: ReadonlyMap<OutputPath, number>,
    remembered: FolderState | undefined,
    private readonly handEdits: HandEdits,
  ) {
    this.manifest = new Manifest(root);
    const changed: OutputPath[] = [];
    for (const [path, record] of remembered?.records ?? []) {
      if (stamps.get(path) === record[1]) this.records.set(path, record);
      else if (stamps.has(path)) changed.push(path);
    }
    handEdits.suspect(changed);
    const intactCount = this.records.size;

    let isListed: ((path: OutputPath) => boolean) | undefined;
    for (const path of stamps.keys()) {
      if (path === MANIFEST_NAME || this.records.has(path)) continue;
      if ((isListed ??= this.manifest.read())(path)) this.records.set(path, UNKNOWN);
      else this.foreign.add(path);
    }
    this.isAsLeft =
      remembered?.records.length === intactCount &&
      this.records.size === intactCount &&
      remembered.manifestStamp === stamps.get(MANIFEST_NAME);
    this.manifestIsStale = !this.isAsLeft;
    this.isAsLeft &&= remembered?.foreignKey === this.foreignKey();
  }

  private foreignKey(): number {
    return digest([...this.foreign].sort());
  }

  private locate(path: OutputPath): string {
    return this.root + sep + path;
  }

  /** The user's file or link that stands at a path, or in place of a folder on the way to it. */
  private obstacleAt(path: OutputPath): OutputPath | undefined {
    if (this.foreign.size === 0) return undefined;
    for (let part = path; part !== ''; part = folderOf(part)) if (this.foreign.has(part)) return part;
    return undefined;
  }

  /** Takes over files that hold just what we would write. Refuses if any other is in the way. */
  async checkForObstacles<Tools>(outputs: Iterable<Output<Tools>>, workshop: Workshop<Tools>): Promise<void> {
    const obstacles = new Set<OutputPath>();
    for (const output of outputs) {
      const obstacle = output.givesWay ? undefined : this.obstacleAt(output.path);
      if (obstacle !== undefined && !(await this.adopt(output, workshop))) obstacles.add(obstacle);
    }
    const [first] = obstacles;
    if (first === undefined) return;
    const others = obstacles.size > 1 ? ` and ${obstacles.size - 1} more` : '';
    throw new Refusal(
      `${this.root}: building would overwrite files that Ursa did not write (${first}${others}). ` +
        'Choose another folder with --output, or empty this one with --clean.',
    );
  }

  private async adopt<Tools>({ path, make }: Output<Tools>, workshop: Workshop<Tools>): Promise<boolean> {
    if (!this.foreign.has(path)) return false;
    try {
      const content = await make(workshop.toolsFor(() => undefined, new Set()));
      if (!holdsContent(this.locate(path), content)) return false;
    } catch (error) {
      if (error instanceof MustBuildAgain) throw error;
      return false;
    }
    this.foreign.delete(path);
    this.records.set(path, UNKNOWN);
    this.manifestIsStale = true;
    return true;
  }

  async write<Tools>(
    outputs: Output<Tools>[],
    workshop: Workshop<Tools>,
    onProgress?: ProgressListener,
  ): Promise<WriteResult> {
    const result: WriteResult = { problems: [], failed: [] };
    const outdated = outputs.filter(({ path, key, givesWay }) => {
      if (givesWay && this.foreign.has(path)) return false;
      const record = this.records.get(path);
      return !record || record[0] !== workshop.fullKey(key, record[2]);
    });
    const arriving = outdated
      .map(({ path }) => path)
      .filter((path) => !this.records.has(path) && !this.obstacleAt(path));
    if (arriving.length > 0) this.listBeforehand(arriving);

    const thread = arriving.length >= FEWEST_NEW_FILES_FOR_THREAD ? new CreateThread() : undefined;
    const writing: Writing<Tools> = { workshop, result, thread, returned: [] };
    try {
      for (const [index, output] of outdated.entries()) {
        await this.writeOne(output, writing);
        onProgress?.({ label: 'Writing files', done: index + 1, total: outdated.length });
        if (index % FILES_PER_TURN === FILES_PER_TURN - 1) await nextTurn();
      }
    } finally {
      await thread?.finish();
    }
    for (const output of writing.returned) await this.writeOne(output, { ...writing, thread: undefined });
    return result;
  }

  /** Files are listed before they exist, so that after a kill none of ours passes for the user's. */
  private listBeforehand(arriving: OutputPath[]): void {
    if (this.manifestIsStale) this.manifest.write([...this.records.keys(), ...arriving]);
    else this.manifest.add(arriving);
  }

  /** The names of what the workshop lent when a file was made. */
  usedFor(path: OutputPath): readonly string[] {
    return this.records.get(path)?.[2] ?? [];
  }

  /** What making the files reported, in this build or an earlier one. */
  reportedProblems(): Problem[] {
    const reporting: OutputPath[] = [];
    this.records.forEach((record, path) => record[3] && reporting.push(path));
    return reporting.sort().flatMap((path) => this.records.get(path)?.[3] ?? []);
  }

  private async writeOne<Tools>(output: Output<Tools>, writing: Writing<Tools>): Promise<void> {
    const { workshop, result, thread, returned } = writing;
    const { path, key, source } = output;
    const obstacle = this.obstacleAt(path);
    if (obstacle !== undefined && !(await this.adopt(output, workshop))) {
      result.problems.push(
        failure(this.locate(obstacle), 'Ursa did not write this file, and so leaves it in place of its own'),
      );
      return;
    }
    const problems: Problem[] = [];
    const used = new Set<string>();
    try {
      const content = await output.make(workshop.toolsFor((problem) => problems.push(problem), used));
      const names = [...used];
      const fullKey = workshop.fullKey(key, names);
      const record = (stamp: number): void => {
        this.records.set(
          path,
          problems.length > 0 ? [fullKey, stamp, names, problems] : [fullKey, stamp, names],
        );
      };
      if (typeof content === 'string' && thread?.hasRoomFor(content) && !this.records.has(path)) {
        thread.create(this.locate(path), content, (stamp) => {
          if (stamp === undefined) return void returned.push(output);
          this.noteWritten(path);
          record(stamp);
        });
      } else {
        this.put(path, content);
        record(stampOf(lstatSync(this.locate(path))));
      }
    } catch (error) {
      if (error instanceof MustBuildAgain) throw error;
      // What stands there is out of date, and may since have been locked.
      if (this.records.has(path)) this.remove(path);
      this.manifestIsStale = true;
      if (isDiskFault(error)) throw Object.assign(error as Error, { path: this.locate(path) });
      result.problems.push(failureFrom(source ?? path, error, 'it is withheld'));
      if (source !== undefined) result.failed.push(source);
    }
  }

  private put(path: OutputPath, content: Content): void {
    const file = this.locate(path);
    if (this.records.has(path)) {
      if (holdsContent(file, content)) return this.handEdits.acquit(path);
      this.rescueHandEdit(path);
      replaceFile(file, (temporary) => createFile(temporary, content));
    } else {
      this.makeFolder(folderOf(path));
      try {
        createFile(file, content);
      } catch (error) {
        // On a disk that ignores case, Index.html and its copy index.html are one file.
        if (errorCode(error) !== 'EEXIST' || !holdsContent(file, content)) throw error;
      }
    }
    this.noteWritten(path);
  }

  /** After an edit of known pages a server does not survey the folder, so the file is looked at again. */
  private rescueHandEdit(path: OutputPath): void {
    const record = this.records.get(path) ?? UNKNOWN;
    const stats = record !== UNKNOWN && lstatSync(this.locate(path), { throwIfNoEntry: false });
    if (stats && stampOf(stats) !== record[1]) this.handEdits.suspectToo(path);
    this.handEdits.rescue(path);
  }

  private noteWritten(path: OutputPath): void {
    this.changes.written.add(path);
    this.changes.removed.delete(path);
  }

  private makeFolder(folder: OutputPath): void {
    if (!this.madeFolders.has(folder)) mkdirSync(this.locate(folder), { recursive: true });
    this.madeFolders.add(folder);
  }

  private remove(path: OutputPath): void {
    this.rescueHandEdit(path);
    rmSync(this.locate(path), { force: true });
    this.records.delete(path);
    this.manifestIsStale = true;
    this.changes.removed.add(path);
    this.changes.written.delete(path);
    try {
      for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) {
        rmdirSync(this.locate(folder));
        this.madeFolders.delete(folder);
      }
    } catch {
      // The first folder that still holds something ends the climb.
    }
  }

  removeAllBut(isKept: (path: OutputPath) => boolean): void {
    for (const path of this.records.keys()) if (!isKept(path)) this.remove(path);
  }

  /** What has changed since the build began. */
  changesSoFar(): { written: OutputPath[]; removed: OutputPath[] } {
    return { written: [...this.changes.written], removed: [...this.changes.removed] };
  }

  /** False once another build has added or removed files, or the folder has been deleted. */
  hasOwnManifest(): boolean {
    return this.manifest.stamp() === this.manifestStamp;
  }

  state(): FolderState {
    const manifestStamp = this.manifestIsStale ? 0 : this.manifestStamp;
    return { records: [...this.records], manifestStamp, foreignKey: this.foreignKey() };
  }

  finish(): void {
    if (this.manifestIsStale) this.manifest.write(this.records.keys());
    this.manifestIsStale = false;
    this.manifestStamp = this.manifest.stamp();
    this.changes = { written: new Set(), removed: new Set() };
  }
}
