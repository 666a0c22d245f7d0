// What the cache knows of the builds to one output folder. With it, a build that has nothing to do
// loads no page, and one after a few edits loads few.
import { inputStampAt } from '../disk/stamp.js';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { buildId } from '../disk/package-files.js';
import type { SourceFile } from '../source/source-file.js';
import { lineOf, splitLine, type CacheFolder } from './cache-folder.js';
import { listingKey, type Inputs } from './inputs.js';
import type { GenerateResult } from './options.js';
import type { FolderState } from '../output/output-folder.js';
import type { BuildSettings } from './settings.js';
import type { StoredSite } from './stored-site.js';

/** Templates named by path, with their stamps. */
type OtherInputs = [location: string, stamp: number][];

interface Summary {
  listingKey: number;
  /** Of the texts, in the order of the scan. */
  stamps: number[];
  otherInputs: OtherInputs;
  result: GenerateResult;
}

export interface LastBuild extends Pick<Summary, 'otherInputs' | 'result'> {
  /** The texts that may have changed since. Nothing else has. */
  edited: SourceFile[];
  site(): StoredSite;
}

const FOLDER_PURPOSE = 'outputs 2';

export class BuildLog {
  private readonly id: string;
  /** Ties the last build to the folder's state as it left it, should another have run or been killed since. */
  private token = NaN;

  constructor(
    private readonly cache: CacheFolder,
    private readonly settings: BuildSettings,
  ) {
    this.id = new Fingerprint().text(settings.output).value.toString(36);
  }

  readFolderState(): FolderState | undefined {
    const state = this.cache.readJson<FolderState & { token: number }>(`outputs-${this.id}`, FOLDER_PURPOSE);
    this.token = state?.token ?? NaN;
    return state;
  }

  writeFolderState(state: FolderState): void {
    this.token = Math.random();
    this.cache.writeJson(`outputs-${this.id}`, FOLDER_PURPOSE, { ...state, token: this.token });
  }

  /** Undefined if more has changed than what texts say. */
  readLastBuild(inputs: Inputs): LastBuild | undefined {
    const bytes = this.cache.read(`build-${this.id}`, `${buildId()} ${this.token}`);
    if (!bytes) return undefined;
    const [summary, rest] = splitLine<Summary>(bytes);
    const { stamps, otherInputs, result } = summary;
    if (summary.listingKey !== listingKey(inputs, this.settings)) return undefined;
    if (otherInputs.some(([location, stamp]) => inputStampAt(location) !== stamp)) return undefined;

    const site = (): StoredSite => {
      const [stored, heads] = splitLine<Omit<StoredSite, 'heads'>>(rest);
      return { ...stored, heads };
    };
    const edited = inputs.tree.texts.filter((file, at) => file.stamp !== stamps[at]);
    return { edited, otherInputs, result, site };
  }

  writeLastBuild(inputs: Inputs, otherInputs: OtherInputs, result: GenerateResult, site: StoredSite): void {
    const summary: Summary = {
      listingKey: listingKey(inputs, this.settings),
      stamps: inputs.tree.texts.map((file) => file.stamp),
      otherInputs,
      result: { ...result, written: [], removed: [], trashed: undefined },
    };
    const { heads, ...stored } = site;
    this.cache.write(`build-${this.id}`, `${buildId()} ${this.token}`, [
      lineOf(summary),
      lineOf(stored),
      heads,
    ]);
  }
}
