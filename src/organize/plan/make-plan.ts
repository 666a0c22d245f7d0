import { dirname, relative, resolve, sep } from 'node:path';
import { isWithin, realLocation } from '../../disk/containment.js';
import { Refusal, warning, type Problem, type ProgressListener } from '../../problems/problems.js';
import { classify } from '../classify/classify.js';
import type { PageEvidence } from '../classify/page-facts.js';
import { readPages, type ReadPages } from '../classify/read-pages.js';
import { loadRules } from '../classify/rules.js';
import { existingFolder } from '../engine/inventory.js';
import { readWorkspace } from '../engine/layout.js';
import { consultModel, type ModelOptions } from '../model/consult.js';
import { ollamaEndpoint } from '../model/address.js';
import { planEntries } from './entries.js';
import {
  isReplaceable,
  keepInTrash,
  PLAN_FORMAT,
  publicationWarning,
  writePlan,
  type PlanEntry,
} from './plan-file.js';

export interface PlanOptions extends ModelOptions {
  source: string;
  /** A preset's name or a rule file; `general` unless given. */
  rules?: string;
  /** The plan file; `plan.json` unless given. */
  output?: string;
  /** A folder of pages that the source may have copied. */
  reference?: string;
  /** Replace a plan that was edited, or any other file at `output`. */
  overwrite?: boolean;
  /** Ask a model about the pages that the rules are unsure of. */
  llm?: boolean;
  onProgress?: ProgressListener;
}

export interface PlanResult {
  /** The plan file's absolute path. */
  output: string;
  pages: PlanEntry[];
  problems: Problem[];
}

/** A reference inside the source is no copy of itself, so its pages are set aside. */
async function readReference(
  given: string | undefined,
  root: string,
  pages: ReadPages,
): Promise<PageEvidence[]> {
  if (given === undefined) return [];
  const reference = existingFolder(given);
  if (isWithin(reference, root))
    throw new Refusal(`${given}: the reference must not be, or hold, the source.`);
  const inside = `${relative(root, reference).replaceAll(sep, '/').normalize('NFC')}/`;
  for (const file of pages.open.keys()) {
    if (file.startsWith(inside)) pages.open.delete(file);
  }
  return [...(await readPages(readWorkspace(reference))).open.values()];
}

/** Classifies every page and writes the plan. The source is only read. */
export async function makePlan(options: PlanOptions): Promise<PlanResult> {
  const { rules: rulesName = 'general', output = 'plan.json', onProgress } = options;
  const root = existingFolder(options.source);
  const rules = loadRules(rulesName);
  if (options.resume && !options.llm)
    throw new Refusal('--resume goes on asking a model, so it needs --llm.');
  if (options.llm) ollamaEndpoint(options.ollamaUrl);
  if (!options.overwrite && !isReplaceable(output)) {
    throw new Refusal(
      `${output}: it has been edited, or is no plan. Choose another --output, or add --overwrite.`,
    );
  }

  const workspace = readWorkspace(root);
  const pages = await readPages(workspace, onProgress);
  const rulesFile = relative(root, realLocation(rulesName)).replaceAll(sep, '/');
  pages.open.delete(rulesFile);
  const found = classify(pages, rules, await readReference(options.reference, root, pages));
  const source = relative(realLocation(dirname(output)), root).replaceAll(sep, '/') || '.';
  const save = (): PlanEntry[] => {
    const entries = planEntries(workspace, pages, rules, found);
    writePlan(output, { format: PLAN_FORMAT, source, rules: rulesName, pages: entries });
    return entries;
  };

  const problems = [...pages.problems, ...publicationWarning(root, output)];
  if (!isReplaceable(output)) problems.push(...keepInTrash(root, output));
  const entries = save();
  const result = { output: resolve(output), pages: entries, problems };
  if (!options.llm) return result;
  problems.push(...(await consultModel(found, rules, { ...options, output })));
  // A model can take hours, in which someone may have begun to edit the plan.
  if (isReplaceable(output)) return { ...result, pages: save() };
  problems.push(
    warning(
      output,
      "it was edited meanwhile, so the model's answers are not in it; --resume --overwrite puts them in",
    ),
  );
  return result;
}
