// Which files of the output are ours. It lies in the output, so that stale pages go even when the cache
// is lost, and holds digests instead of paths, so that it gives away no unlisted page.
import { hash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../disk/replace-file.js';
import { stampOf } from '../disk/stamp.js';
import type { OutputPath } from '../names/paths.js';
import { MANIFEST_NAME } from '../source/scan.js';

const FORMAT = 'ursa-manifest 1';

function readText(output: string): string {
  try {
    return readFileSync(join(output, MANIFEST_NAME), 'utf8');
  } catch {
    return '';
  }
}

export class Manifest {
  private readonly digests = new Map<OutputPath, string>();

  constructor(private readonly output: string) {}

  read(): (path: OutputPath) => boolean {
    const listed = new Set(this.listedDigests());
    return (path) => listed.has(this.digestOf(path));
  }

  write(paths: Iterable<OutputPath>): void {
    this.writeDigests(Array.from(paths, (path) => this.digestOf(path)));
  }

  /** Quicker than `write`, which hashes every path. */
  add(paths: OutputPath[]): void {
    const digests = new Set(this.listedDigests());
    for (const path of paths) digests.add(this.digestOf(path));
    this.writeDigests([...digests]);
  }

  /** 0 if it is gone. */
  stamp(): number {
    const stats = lstatSync(join(this.output, MANIFEST_NAME), { throwIfNoEntry: false });
    return stats ? stampOf(stats) : 0;
  }

  private listedDigests(): string[] {
    // Git may have changed the line ends of a published folder.
    return readText(this.output).split(/\r?\n/).slice(1).filter(Boolean);
  }

  private writeDigests(digests: string[]): void {
    const text = `${[FORMAT, ...digests.sort()].join('\n')}\n`;
    if (text !== readText(this.output)) replaceFile(join(this.output, MANIFEST_NAME), text);
  }

  /** Some disks hand names back with their accents decomposed. */
  private digestOf(path: OutputPath): string {
    const digest = this.digests.get(path) ?? hash('sha256', path.normalize('NFC'), 'base64url').slice(0, 16);
    this.digests.set(path, digest);
    return digest;
  }
}
