// Puts verdicts and destinations together as the entries of a plan.
import { FOLDER_PAGE_NAMES } from '../../names/file-kinds.js';
import { folderPageRank, NOT_FOUND_PATH, pageOutput } from '../../names/output-paths.js';
import { folderOf } from '../../names/paths.js';
import type { Classification } from '../classify/classify.js';
import type { PageEvidence } from '../classify/page-facts.js';
import type { ReadPages } from '../classify/read-pages.js';
import type { Rules } from '../classify/rules.js';
import { SURE, type Verdict } from '../classify/scoring.js';
import type { Workspace } from '../engine/layout.js';
import { Destinations, type PlannedAction } from './destinations.js';
import type { PlanEntry } from './plan-file.js';

const EXCERPT_LENGTH = 160;

/** Why a page stays whatever it holds: its path is what gives it its job. */
export function whyFixed({ file, name }: PageEvidence): string | undefined {
  if (pageOutput(file) === NOT_FOUND_PATH) return 'it is the page for missing pages';
  if (!FOLDER_PAGE_NAMES.includes(name.toLowerCase()) || folderPageRank(file) === Infinity) return undefined;
  return folderOf(file) === '' ? 'it is the front page' : "it is its folder's own page";
}

function closedEntry(file: string, reason: string): PlanEntry {
  const unknown = { tags: [], group: null, confidence: 1 };
  const unsaid = { to: null, by: 'rules', title: '', excerpt: '' } as const;
  return {
    file,
    type: 'private',
    ...unknown,
    reason: `${reason}, so it is left alone`,
    action: 'keep',
    ...unsaid,
  };
}

function entryFor(
  page: PageEvidence,
  verdict: Verdict,
  destination: PlannedAction,
  isModifiedCopy: boolean,
): PlanEntry {
  const { type, confidence, by } = verdict;
  const note = 'note' in destination ? destination.note : undefined;
  const isDeleted = destination.action === 'delete';
  const reasons = [
    verdict.reason,
    note,
    isModifiedCopy && 'it differs from its namesake in the reference',
    isDeleted && page.holdsUnseenText && 'but it holds comments, or other text that is not shown',
  ];
  // Neither a model's word nor a likeness is enough to remove a page, and nobody has judged its comments.
  const isRash = isDeleted && (by === 'model' || isModifiedCopy || page.holdsUnseenText);
  return {
    file: page.file,
    type,
    tags: [
      ...new Set([
        ...page.categories,
        ...(verdict.kind === type ? [] : [verdict.kind]),
        ...(isModifiedCopy ? ['modified-copy'] : []),
      ]),
    ],
    group: page.group ?? null,
    confidence,
    reason: reasons.filter(Boolean).join('; '),
    action: confidence < SURE || isRash ? 'review' : destination.action,
    to: destination.action === 'move' ? destination.to : null,
    by,
    title: page.title,
    excerpt: page.lead.slice(0, EXCERPT_LENGTH).toWellFormed(),
  };
}

export function planEntries(
  workspace: Workspace,
  pages: ReadPages,
  rules: Rules,
  found: Classification,
): PlanEntry[] {
  const destinations = new Destinations(workspace, rules, [...found.scores.keys()]);
  // Sure pages get the plain names, and lists wait for their members.
  const turn = (verdict: Verdict): number =>
    Number(destinations.followsMembers(verdict)) * 2 + Number(verdict.confidence < SURE);
  const ordered = Array.from(found.verdicts, ([page, verdict]) => ({ page, verdict, turn: turn(verdict) }));
  const entries = ordered
    .sort((a, b) => a.turn - b.turn)
    .map(({ page, verdict }) => {
      const isModifiedCopy = found.modifiedCopies.has(page);
      const fixed = whyFixed(page);
      if (fixed) {
        const type = verdict.confidence < SURE ? 'index' : verdict.type;
        return entryFor(
          page,
          { ...verdict, kind: type, type, confidence: 1, reason: fixed },
          { action: 'keep' },
          isModifiedCopy,
        );
      }
      if (isModifiedCopy && verdict.confidence < SURE) {
        const kept: Verdict = {
          kind: 'modified-copy',
          type: 'modified-copy',
          confidence: 1,
          reason: '',
          by: 'rules',
        };
        return entryFor(page, kept, { action: 'keep' }, true);
      }
      return entryFor(page, verdict, destinations.of(page, verdict), isModifiedCopy);
    });

  const closed = Array.from(pages.closed, ([file, reason]) => closedEntry(file, reason));
  const hashed = [...entries, ...closed].map((entry) => ({
    ...entry,
    hash: workspace.documents.get(entry.file)?.hash,
  }));
  return hashed.sort((a, b) => (a.file < b.file ? -1 : 1));
}
