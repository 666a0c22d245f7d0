import { Fingerprint } from '../algorithms/fingerprint.js';
import { packageFile } from '../disk/package-files.js';
import type { Problem } from '../problems/problems.js';
import type { OutputPath, SourcePath } from '../names/paths.js';
import { contentHash, describeFile, type Location, type SourceFile } from '../source/source-file.js';

export type Content = string | Uint8Array | { copyOf: Location };

/** A file of the site, planned but not yet made. */
export interface Output {
  path: OutputPath;
  /** A fingerprint of everything that `produce` reads. While it stays the same, the file is left alone. */
  key: number;
  /** The file to name if producing fails. */
  source?: SourcePath;
  /** What it reports is kept with the file, and repeated by builds that leave the file alone. */
  produce(report: (problem: Problem) => void): Content;
}

/** For a file that costs no more to make than to fingerprint. */
export function textOutput(path: OutputPath, text: string): Output {
  return { path, key: contentHash(text), produce: () => text };
}

export function copiedOutput(path: OutputPath, file: SourceFile): Output {
  const key = new Fingerprint().text(String(file.location)).number(file.stamp).value;
  return { path, key, source: file.path, produce: () => ({ copyOf: file.location }) };
}

/** One of the scripts that are compiled from src/browser. */
export function browserScriptOutput(path: OutputPath, name: string): Output {
  return copiedOutput(path, describeFile(`${name}.js`, packageFile(`dist/browser/${name}.js`)));
}
