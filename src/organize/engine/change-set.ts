// Turns a request into everything that must happen, without touching the disk.
import {
  failure,
  formatProblem,
  Refusal,
  warning,
  type Problem,
  type ProgressListener,
} from '../../problems/problems.js';
import { spelledTitle } from '../../flavors/page-names.js';
import type { SourcePath } from '../../names/paths.js';
import { repairMojibake } from '../../encoding/mojibake.js';
import { LinkGoals } from '../links/link-goals.js';
import { notesAboutQueries } from '../links/query-notes.js';
import { DocumentRepair, type LinkUpdate } from '../links/link-repair.js';
import { followLists } from './configured-lists.js';
import { hashOf, revised, type SourceDocument } from './documents.js';
import { applyEdits, exactBytes, type TextEdit } from './exact-text.js';
import { compareFates } from './exposure.js';
import { keepFolderTitles } from './folder-titles.js';
import { Layout, type Workspace } from './layout.js';
import { ownTitleOf, titleEdit, titleFromPath } from './page-titles.js';
import { NewPlaces } from './placement.js';
import { Relocation, type ChangeRequest } from './relocation.js';
import { roleOf } from './roles.js';
import { notesAboutTools } from './tool-names.js';

const FAULTS_SHOWN = 20;

export interface ChangeSet {
  placement: NewPlaces;
  /** New contents, by old path. */
  rewrites: Map<SourcePath, Buffer>;
  /** New files, by their path after the change. */
  additions: Map<SourcePath, Buffer>;
  links: LinkUpdate[];
  titles: { file: SourcePath; title: string }[];
  problems: Problem[];
}

export interface ChangeSetOptions {
  /** Go on although a file would be open to more readers. */
  allowExposure?: boolean;
  onProgress?: ProgressListener;
}

/** Throws unless the list is empty. */
export function refuseFor(faults: string[], advice = ''): void {
  if (faults.length === 0) return;
  const more = faults.length > FAULTS_SHOWN ? [`… and ${faults.length - FAULTS_SHOWN} more`] : [];
  throw new Refusal([...faults.slice(0, FAULTS_SHOWN), ...more, `Nothing was changed.${advice}`].join('\n'));
}

/** `config` is the root's config.json as it will be. */
function layoutAfter(before: Layout, relocation: Relocation, config: SourceDocument | undefined): Layout {
  const kept = [...before.files].filter(([path]) => !relocation.isRemoved(path));
  return new Layout(
    new Map(
      kept.map(([path, document]) => [relocation.pathOf(path), path === config?.path ? config : document]),
    ),
    before.surroundings,
  );
}

/** Notes the kept titles in `after` too, since wikilinks can use them. */
function keepTitles(before: Layout, after: Layout, changes: ChangeSet): Map<SourcePath, TextEdit> {
  const edits = new Map<SourcePath, TextEdit>();
  for (const [{ path }, to] of changes.placement.moved) {
    const page = before.files.get(path);
    if (!page?.settings || roleOf(path) !== 'page' || ownTitleOf(page) !== undefined) continue;
    const titleOf = (place: SourcePath, { folders }: Layout): string | undefined =>
      spelledTitle(place, page.flavor.pages) ?? titleFromPath(place, folders);
    const title = titleOf(repairMojibake(path), before);
    if (title === undefined || title === titleOf(to, after)) continue;
    const edit = titleEdit(page, title);
    if (!edit) {
      changes.problems.push(
        warning(path, `its title "${title}" cannot be written into it, and changes with its name`),
      );
      continue;
    }
    edits.set(path, edit);
    after.addedTitles.set(to, title);
    changes.titles.push({ file: path, title });
  }
  return edits;
}

function addFolderTitles(before: Layout, relocation: Relocation, changes: ChangeSet): void {
  const { titles, problems } = keepFolderTitles(before, relocation);
  for (const { folder, title, file } of titles) {
    changes.additions.set(file, Buffer.from(`${JSON.stringify({ title }, undefined, 2)}\n`));
    changes.titles.push({ file: folder, title });
  }
  for (const problem of problems) changes.problems.push(problem);
}

function rewrite(document: SourceDocument, edits: TextEdit[], changes: ChangeSet): void {
  const unedited = document.encoding === 'utf-8' ? undefined : exactBytes(document);
  const isIntact = !unedited || hashOf(unedited) === document.hash;
  const bytes = isIntact ? exactBytes({ ...document, text: applyEdits(document.text, edits) }) : undefined;
  if (bytes) changes.rewrites.set(document.path, bytes);
  else
    changes.problems.push(
      failure(document.path, `its links cannot be written in ${document.encoding}; save it as UTF-8`),
    );
}

/** Refuses where anything would be overwritten, uncovered or broken. */
export function planChanges(
  workspace: Workspace,
  request: ChangeRequest,
  options: ChangeSetOptions,
): ChangeSet {
  const { inventory, documents, layout: before } = workspace;
  const relocation = new Relocation(request);
  const placement = new NewPlaces(inventory, relocation);
  refuseFor(placement.obstacles().map(formatProblem));

  const lists = followLists(workspace, relocation);
  const config =
    lists.config && revised(lists.config, lists.config.path, applyEdits(lists.config.text, lists.edits));
  const after = layoutAfter(before, relocation, config);
  const { exposures, notes } = compareFates(before, after, relocation);
  if (!options.allowExposure) refuseFor(exposures.map(formatProblem), ' To go on, add --allow-exposure.');

  const changes: ChangeSet = {
    placement,
    rewrites: new Map(),
    additions: new Map(),
    links: lists.updates,
    titles: [],
    problems: [
      ...exposures,
      ...notes,
      ...notesAboutTools(before, relocation),
      ...notesAboutQueries(before, relocation),
    ],
  };
  const titleEdits = request.keepTitles ? keepTitles(before, after, changes) : undefined;
  if (request.keepTitles) addFolderTitles(before, relocation, changes);
  const goals = new LinkGoals(before, after, relocation);
  let done = 0;
  for (const document of documents.values()) {
    options.onProgress?.({ label: 'Checking links', done: ++done, total: documents.size });
    if (relocation.isRemoved(document.path) || inventory.entries.get(document.path)?.type !== 'file')
      continue;
    const { edits, updates, problems } = new DocumentRepair(document, goals, relocation).run();
    const title = titleEdits?.get(document.path);
    if (title) edits.unshift(title);
    if (document === lists.config) edits.push(...lists.edits);
    if (edits.length > 0) rewrite(document, edits, changes);
    for (const update of updates) changes.links.push(update);
    for (const problem of problems) changes.problems.push(problem);
  }
  refuseFor(changes.problems.filter(({ severity }) => severity === 'error').map(formatProblem));
  return changes;
}
