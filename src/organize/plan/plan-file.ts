// plan.json: what `organize plan` writes, a person edits, and `report` and `apply` read.
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { isWithin, realLocation } from '../../disk/containment.js';
import { replaceFile } from '../../disk/replace-file.js';
import { moveToTrash } from '../../disk/trash.js';
import { describeError, Refusal, warning, type Problem } from '../../problems/problems.js';
import { isSkippedName } from '../../names/file-kinds.js';
import { decodeText } from '../../encoding/decode.js';
import { isMapping } from '../../settings/properties.js';
import { refuseFor } from '../engine/change-set.js';
import { hashOf } from '../engine/documents.js';
import { isPathInSource } from '../engine/relocation.js';

export const PLAN_FORMAT = 1;
const ACTIONS = ['keep', 'move', 'delete', 'review'] as const;

export interface PlanEntry {
  /** Relative to the source. */
  file: string;
  type: string;
  tags: string[];
  /** The hub that the page belongs to. */
  group: string | null;
  confidence: number;
  reason: string;
  action: (typeof ACTIONS)[number];
  /** The new path. With `review` it is a suggestion. */
  to: string | null;
  by: 'rules' | 'model';
  title: string;
  excerpt: string;
  /** Of the file as it was read. */
  hash?: string;
}

export interface Plan {
  format: number;
  /** Relative to the plan file. */
  source?: string;
  rules: string;
  /** Of `pages` as they were written, to tell whether someone has edited them. */
  checksum?: string;
  pages: PlanEntry[];
}

function checksumOf(pages: unknown): string {
  return hashOf(JSON.stringify(pages));
}

export function writePlan(file: string, { pages, ...settings }: Plan): void {
  try {
    mkdirSync(dirname(resolve(file)), { recursive: true });
    replaceFile(
      file,
      `${JSON.stringify({ ...settings, checksum: checksumOf(pages), pages }, undefined, 2)}\n`,
    );
  } catch (error) {
    throw new Refusal(`${file}: ${describeError(error)}.`);
  }
}

/** Hours of review may have gone into a plan, so only one that is as we wrote it is replaced unasked. */
export function isReplaceable(file: string): boolean {
  if (!existsSync(file)) return true;
  try {
    const { checksum, pages } = JSON.parse(decodeText(readFileSync(file))) as Plan;
    return checksum === checksumOf(pages);
  } catch {
    return false;
  }
}

function parseJson(file: string): unknown {
  let text = '';
  try {
    text = decodeText(readFileSync(file));
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw new Refusal(`${file}: ${describeError(error)}.`);
    const position = /position (\d+)/.exec(error.message)?.[1];
    const line = position === undefined ? '' : `:${text.slice(0, Number(position)).split('\n').length}`;
    throw new Refusal(`${file}${line}: bad JSON (${error.message}).`);
  }
}

/** Windows users type backslashes, and macOS gives decomposed accents. */
function plainPath(value: unknown): string {
  return typeof value === 'string' ? value.replaceAll('\\', '/').replace(/^\.\//, '').normalize('NFC') : '';
}

/** Only `file`, `action` and `to` matter to `apply`, so the rest may be missing. */
function entryFrom(value: unknown): PlanEntry {
  const given = isMapping(value) ? value : {};
  const text = (key: string): string => (typeof given[key] === 'string' ? given[key] : '');
  return {
    file: plainPath(given.file),
    type: text('type'),
    tags: Array.isArray(given.tags) ? given.tags.map(String) : [],
    group: text('group') || null,
    confidence: Number(given.confidence) || 0,
    reason: text('reason'),
    action: text('action').trim().toLowerCase() as PlanEntry['action'],
    to: plainPath(given.to) || null,
    by: given.by === 'model' ? 'model' : 'rules',
    title: text('title'),
    excerpt: text('excerpt'),
    hash: text('hash') || undefined,
  };
}

function entryFault({ file, action, to }: PlanEntry, seen: Set<string>): string | undefined {
  if (!isPathInSource(file)) return '"file" must be a path inside the source';
  if (seen.has(file)) return 'this file has an earlier entry';
  seen.add(file);
  if (!ACTIONS.includes(action)) return `"action" must be ${ACTIONS.join(', ')}, not "${action}"`;
  if (action !== 'move') return undefined;
  if (to === null) return 'a move needs a "to"';
  return isPathInSource(to.replace(/\/$/, ''))
    ? undefined
    : `"to" must be a path inside the source, not "${to}"`;
}

export function describeEntry(planFile: string, index: number, { file }: PlanEntry): string {
  return `${planFile}: entry ${index + 1}${file ? ` (${file})` : ''}`;
}

/** Refuses a plan that is not sound, naming each entry at fault. */
export function readPlan(file: string): Plan {
  const content = parseJson(file);
  if (!isMapping(content) || !Array.isArray(content.pages))
    throw new Refusal(`${file}: this is not a plan: it has no "pages" list.`);
  if (Number(content.format ?? PLAN_FORMAT) !== PLAN_FORMAT)
    throw new Refusal(`${file}: this plan needs a newer Ursa.`);

  const pages = content.pages.map(entryFrom);
  const seen = new Set<string>();
  const faults = pages.flatMap((entry, index) => {
    const fault = entryFault(entry, seen);
    return fault ? `${describeEntry(file, index, entry)}: ${fault}` : [];
  });
  refuseFor(faults);
  const source = typeof content.source === 'string' ? content.source : undefined;
  return { format: PLAN_FORMAT, source, rules: String(content.rules ?? ''), pages };
}

export function sourceFolderOf(plan: Plan, planFile: string, given: string | undefined): string {
  if (given !== undefined) return given;
  if (plan.source === undefined)
    throw new Refusal(`${planFile}: it names no "source". Give one with --source.`);
  return resolve(realLocation(dirname(planFile)), plan.source);
}

/** A build copies whatever it finds in the source. */
export function publicationWarning(root: string, file: string): Problem[] {
  const location = realLocation(file);
  const isPublished = isWithin(root, location) && !relative(root, location).split(sep).some(isSkippedName);
  return isPublished
    ? [
        warning(
          file,
          'this is inside the source, so each build will warn that it leaves it out; keep it elsewhere',
        ),
      ]
    : [];
}

/** --overwrite replaces a file of the user's, but destroys none: it goes to the source's trash. */
export function keepInTrash(root: string, file: string): Problem[] {
  if (statSync(file).isDirectory())
    throw new Refusal(`${file}: this is a folder. Name a file with --output.`);
  const trashed = moveToTrash(root, dirname(file), [basename(file)]);
  return [warning(file, `the file that was here is now kept in ${trashed?.folder}`)];
}
