import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { sep } from 'node:path';
import { TEMPORARY_PREFIX } from '../disk/replace-file.js';
import { stampOf } from '../disk/stamp.js';
import { joinPath, type OutputPath } from '../names/paths.js';

export const LOCK_NAME = '.ursa-lock';

/** The stamp of everything in the output folder but folders. What a killed build left is cleared on the way. */
export function surveyOutput(output: string): Map<OutputPath, number> {
  const stamps = new Map<OutputPath, number>();
  const visit = (folder: OutputPath, location: string): void => {
    for (const entry of readdirSync(location, { withFileTypes: true })) {
      const { name } = entry;
      if (name === '.git' || name.startsWith(LOCK_NAME)) continue;
      const entryLocation = location + sep + name;
      const path = joinPath(folder, name);
      if (entry.isDirectory()) visit(path, entryLocation);
      else if (name.startsWith(TEMPORARY_PREFIX)) rmSync(entryLocation, { force: true });
      else {
        const stats = lstatSync(entryLocation, { throwIfNoEntry: false });
        if (stats) stamps.set(path, stampOf(stats));
      }
    }
  };
  visit('', output);
  return stamps;
}
