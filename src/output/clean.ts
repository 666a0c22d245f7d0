// --clean deletes what Ursa wrote, moves the rest to the trash, and refuses a folder that is surely no output.
import { existsSync, lstatSync, readdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isWithin, realLocation } from '../disk/containment.js';
import { TEMPORARY_PREFIX } from '../disk/replace-file.js';
import { stampOf } from '../disk/stamp.js';
import { moveToTrash, removeEmptyFolders, TRASH, type Trashed } from '../disk/trash.js';
import { isSkippedName, pageFormat } from '../names/file-kinds.js';
import { extensionOf, joinPath, nameOf, type OutputPath } from '../names/paths.js';
import { describeError, Refusal } from '../problems/problems.js';
import { MANIFEST_NAME } from '../source/scan.js';
import { VAULT_MARKER } from '../flavors/obsidian.js';
import { Manifest } from './manifest.js';
import { LOCK_NAME } from './output-survey.js';

/** Folders that only a source has. */
const SOURCE_MARKS = ['.ursa', VAULT_MARKER];
/** What a published repository has beside its site. */
const REPOSITORY_TEXT = /^(?:readme|licen[cs]e|changelog)\./i;
const SYSTEM_LITTER = /^(?:\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

interface Contents {
  ours: OutputPath[];
  /** Files and symbolic links that Ursa did not write. */
  foreign: OutputPath[];
  folders: OutputPath[];
}

/** Symbolic links are listed and never followed. */
function listContents(output: string): Contents {
  const contents: Contents = { ours: [], foreign: [], folders: [] };
  const isListed = new Manifest(output).read();
  const visit = (folder: OutputPath): void => {
    for (const entry of readdirSync(join(output, folder), { withFileTypes: true })) {
      const path = joinPath(folder, entry.name);
      if (path === '.git' || path === MANIFEST_NAME || path.startsWith(LOCK_NAME)) continue;
      if (entry.isDirectory()) {
        contents.folders.push(path);
        visit(path);
      } else {
        const isOurs = entry.isFile() && (isListed(path) || entry.name.startsWith(TEMPORARY_PREFIX));
        (isOurs ? contents.ours : contents.foreign).push(path);
      }
    }
  };
  try {
    visit('');
  } catch (error) {
    throw new Refusal(`${output}: not all of the output folder can be read: ${describeError(error)}.`);
  }
  return contents;
}

/** Plain text and YAML lie in many a site, so they do not count. */
function isNote(path: OutputPath): boolean {
  const isProse = ![undefined, 'yaml'].includes(pageFormat(path)) && extensionOf(path) !== '.txt';
  return isProse && !REPOSITORY_TEXT.test(nameOf(path)) && !path.split('/').some(isSkippedName);
}

function signOfSource({ foreign, folders }: Contents): string | undefined {
  return foreign.find(isNote) ?? folders.find((path) => SOURCE_MARKS.includes(nameOf(path)));
}

/** Also without --clean: the notes would be strewn with a copy of their site. `shown` is the output as typed. */
export function refuseSwappedFolders(output: string, source: string, shown: string, clean: boolean): void {
  if (!existsSync(join(source, MANIFEST_NAME))) return;
  const contents = listContents(output);
  const isForeign = contents.foreign.length > 0 && contents.ours.length === 0;
  if (signOfSource(contents) === undefined && !(clean && isForeign)) return;
  throw new Refusal(
    `${shown}: this looks like your notes, and the source like a built site. ` +
      'Are the two swapped? The notes come first: ursa notes --output site',
  );
}

export function refuseToClean(output: string, source: string, shown: string): void {
  const refuse = (what: string): never => {
    throw new Refusal(`${shown}: --clean will not empty ${what}. Choose another folder with --output.`);
  };
  if (isWithin(output, realLocation(homedir()))) refuse('the home folder, or one above it');
  if (isWithin(output, realLocation('.'))) refuse('the current folder, or one above it');
  if (isWithin(output, realLocation(join(source, TRASH)))) refuse("a folder that holds the source's trash");

  const contents = listContents(output);
  const sign = signOfSource(contents);
  if (sign !== undefined) refuse(`a folder that holds notes (${sign})`);
  const ownFile = contents.foreign.find((path) => !SYSTEM_LITTER.test(nameOf(path)));
  if (ownFile !== undefined && isWithin(source, output)) {
    refuse(`a folder of the source that holds files of yours (${ownFile})`);
  }
}

/**
 * Empties the output but for its .git. `stampWhenWritten` tells of a file of ours how we left it:
 * one that has been edited since is the user's work too.
 */
export function cleanOutput(
  output: string,
  source: string,
  stampWhenWritten: (path: OutputPath) => number | undefined,
): Trashed | undefined {
  const { ours, foreign, folders } = listContents(output);
  const edited = ours.filter((path) => {
    const stamp = stampWhenWritten(path);
    return stamp !== undefined && stamp !== stampOf(lstatSync(join(output, path)));
  });
  const trashed = moveToTrash(source, output, [...foreign, ...edited].sort());
  for (const path of ours) rmSync(join(output, path), { force: true });
  for (const path of folders) if (!path.includes('/')) removeEmptyFolders(join(output, path));
  // The manifest goes last, so that after a kill what remains is still known to be ours.
  rmSync(join(output, MANIFEST_NAME), { force: true });
  return trashed;
}
