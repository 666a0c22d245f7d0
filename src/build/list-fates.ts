// `ursa generate --list`: the stages up to the privacy decision, with nothing written.
import { compareText } from '../algorithms/compare-text.js';
import { CacheFolder } from '../cache/cache-folder.js';
import { PageStore } from '../cache/page-store.js';
import { summarizeProblems } from '../problems/summarize.js';
import { decideSite } from './decide-site.js';
import { readInputs } from './inputs.js';
import type { GenerateOptions, ListResult } from './options.js';
import { parseSite } from './parse-site.js';
import { resolveSettings } from './settings.js';

export async function listFates(options: GenerateOptions): Promise<ListResult> {
  const settings = resolveSettings({ ...options, clean: false, _clean: false });
  const inputs = readInputs(settings);
  const store = new PageStore(new CacheFolder(settings.source, { isReadOnly: true }));
  const parsed = await parseSite(inputs, store, settings.onProgress);
  const decision = decideSite(inputs, parsed);

  const files = Array.from(decision.fates, ([file, { kind, reason }]) => ({
    file,
    fate: kind,
    reason: `it ${reason}`,
  }));
  const faults = decision.author.reported.flatMap((path) => parsed.public.texts.page(path).problems);
  const problems = [
    ...inputs.problems,
    ...decision.problems,
    ...faults.filter(({ severity }) => severity === 'error'),
  ];
  return { files: files.sort((a, b) => compareText(a.file, b.file)), problems: summarizeProblems(problems) };
}
