// `ursa generate --list`: the stages up to the privacy decision, with nothing written.
import { compareText } from '../algorithms/compare-text.js';
import { CacheFolder } from '../cache/cache-folder.js';
import { decide } from '../privacy/decide.js';
import { summarizeProblems } from '../problems/summarize.js';
import { policyOf, readInputs } from './inputs.js';
import type { GenerateOptions, ListResult } from './options.js';
import { Pipeline } from './pipeline.js';
import { resolveSettings } from './settings.js';

export async function listFates(options: GenerateOptions): Promise<ListResult> {
  const settings = resolveSettings({ ...options, clean: false, _clean: false });
  const inputs = readInputs(settings);
  const pipeline = new Pipeline(new CacheFolder(settings.source, { isReadOnly: true }), settings.onProgress);
  const { facts } = await pipeline.parse(inputs);
  const decision = decide(inputs.tree, facts, policyOf(inputs));

  const files = Array.from(decision.fates, ([file, { kind, reason }]) => ({
    file,
    fate: kind,
    reason: `it ${reason}`,
  }));
  const faults = decision.reported.flatMap((path) => pipeline.store.page(path).problems);
  const problems = [
    ...inputs.problems,
    ...decision.problems,
    ...faults.filter(({ severity }) => severity === 'error'),
  ];
  return { files: files.sort((a, b) => compareText(a.file, b.file)), problems: summarizeProblems(problems) };
}
