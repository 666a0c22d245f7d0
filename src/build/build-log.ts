// What the cache knows of the builds to one output folder. With it, a build that has nothing to do loads no page.
import { digest } from '../algorithms/digest.js';
import type { CacheFolder } from '../cache/cache-folder.js';
import { codeId } from '../disk/package-files.js';
import type { FolderState } from '../output/output-folder.js';
import type { Inputs } from './inputs.js';
import type { GenerateResult } from './options.js';
import { areUnchanged, type Probes } from './probes.js';

/** A build that the same inputs would repeat. */
interface SettledBuild {
  inputsKey: number;
  probes: [location: string, stamp: number][];
  result: GenerateResult;
}

export interface LogEntry {
  folder: FolderState;
  settled?: SettledBuild;
}

const PURPOSE = 'outputs 3';

/** Take it before the build, which marks parts of the inputs as shared and so changes their digest. */
export function keyOfInputs(inputs: Inputs): number {
  return digest([codeId(), inputs]);
}

export function settledBuild(inputsKey: number, probes: Probes, result: GenerateResult): SettledBuild {
  return { inputsKey, probes: [...probes], result: { ...result, written: [], removed: [] } };
}

/** The last build's result, if these inputs would give it again. */
export function repeatedResult({ settled }: LogEntry, inputsKey: number): GenerateResult | undefined {
  return settled?.inputsKey === inputsKey && areUnchanged(settled.probes) ? settled.result : undefined;
}

export class BuildLog {
  private readonly name: string;

  constructor(
    private readonly cache: CacheFolder,
    output: string,
  ) {
    this.name = `outputs-${digest(output).toString(36)}`;
  }

  read(): LogEntry | undefined {
    return this.cache.readJson<LogEntry>(this.name, PURPOSE);
  }

  write(entry: LogEntry): void {
    this.cache.writeJson(this.name, PURPOSE, entry);
  }
}
