// A file of the site, planned but not yet made.
import { digest } from '../algorithms/digest.js';
import { packageFile } from '../disk/package-files.js';
import type { OutputPath, SourcePath } from '../names/paths.js';
import type { Problem } from '../problems/problems.js';
import { describeFile, type Location, type SourceFile } from '../source/source-file.js';

export type Content = string | Uint8Array | { copyOf: Location };

export interface BasicTools {
  /** What is reported is kept with the file, and repeated by builds that leave the file alone. */
  report(problem: Problem): void;
}

export interface Output<Tools = BasicTools> {
  path: OutputPath;
  /** The digest of its view. */
  key: number;
  /** The file to name if making it fails. */
  source?: SourcePath;
  /** A file that the user has put at this path of the output serves as well, whatever it holds. */
  givesWay?: boolean;
  make(tools: Tools): Content | Promise<Content>;
}

/** Lends outputs what is too large or too alive for a view, and knows when any of that has changed. */
export interface Workshop<Tools> {
  /** The tools add to `used` the name of each thing that they lend. */
  toolsFor(report: BasicTools['report'], used: Set<string>): Tools;
  /** Of an output's key, of Ursa's own code, and of the named things as they are now. */
  fullKey(key: number, used: readonly string[]): number;
}

/** `view` is plain data. The file is made again when that changes, or anything that the tools lent to `make`. */
export function plannedOutput<View, Tools = BasicTools>(
  path: OutputPath,
  view: View,
  make: (view: View, tools: Tools) => Content | Promise<Content>,
  source?: SourcePath,
): Output<Tools> {
  return { path, key: digest(view), source, make: (tools) => make(view, tools) };
}

export function textOutput(path: OutputPath, text: string): Output {
  return plannedOutput(path, text, (view) => view);
}

export function copiedOutput(path: OutputPath, file: SourceFile): Output {
  return plannedOutput(path, file, ({ location }) => ({ copyOf: location }), file.path);
}

/** One of the files that are compiled from src/browser, such as `theme.js`. */
export function browserFileOutput(path: OutputPath, name: string): Output {
  return copiedOutput(path, describeFile(name, packageFile(`dist/browser/${name}`)));
}
