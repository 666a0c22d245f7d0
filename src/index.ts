import { withoutAbsentMeta } from './build/absent-meta.js';
import type { GenerateOptions, GenerateResult, ListResult } from './build/options.js';
import type { ImportResult } from '../importers/common/options.js';
import type { MediaWikiOptions } from '../importers/mediawiki/options.js';
import type { PmWikiOptions } from '../importers/pmwiki/options.js';
import type { CheckLinksOptions } from './check/check-links.js';
import type { LinkReport } from './check/report.js';
import type { ChangeResult, UndoOptions, UndoResult } from './organize/change.js';
import type { MoveOptions } from './organize/move.js';
import type { ApplyOptions } from './organize/plan/apply-plan.js';
import type { PlanOptions, PlanResult } from './organize/plan/make-plan.js';
import type { PlanEntry } from './organize/plan/plan-file.js';
import type { ReportOptions, ReportResult } from './organize/plan/report.js';
import type { TidyOptions } from './organize/tidy.js';
import type { RunningServer, ServedBuild, ServeOptions } from './serve/options.js';

export { Refusal, type Problem } from './problems/problems.js';
export type { CheckLinksOptions, GenerateOptions, GenerateResult, LinkReport };
export type { RunningServer, ServedBuild, ServeOptions };

/** Builds a site. Faults in pages come back as `problems`; it rejects with a Refusal if it cannot start. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  return (await import('./build/generate.js')).generateOnce(withoutAbsentMeta(options));
}

export { generate as generateSite, generate as default };

export type { ListResult };
export type { ListedFile } from './privacy/fate.js';
export type { Plugin, PluginFiles, PluginPage, PluginSite } from './plugins/plugin.js';

/** What `generate` would publish with these options, and what it would not. It writes nothing. */
export async function listFiles(options: GenerateOptions): Promise<ListResult> {
  return (await import('./build/list-fates.js')).listFates(withoutAbsentMeta(options));
}

/** Builds a site, serves it and rebuilds it on every change. Resolves once the first build is done. */
export async function serve(options: ServeOptions): Promise<RunningServer> {
  return (await import('./serve/serve.js')).serve(withoutAbsentMeta(options));
}

/** Crawls a running site or a built folder, and reports on its links. */
export async function checkLinks(options?: CheckLinksOptions): Promise<LinkReport> {
  return (await import('./check/check-links.js')).checkLinks(options);
}

export type { ImportResult, MediaWikiOptions, PmWikiOptions };

export { DownloadStopped } from '../importers/mediawiki/live/faults.js';

/**
 * Turns a MediaWiki export, a folder of wikitext files or a running wiki into a folder of Markdown.
 * It rejects with DownloadStopped where a download breaks off; the same call then goes on from there.
 */
export async function importMediaWiki(options: MediaWikiOptions): Promise<ImportResult> {
  return (await import('../importers/mediawiki/import-mediawiki.js')).importMediaWiki(options);
}

/** Turns a PmWiki's wiki.d, and its uploads, into a folder of Markdown. */
export async function importPmWiki(options: PmWikiOptions): Promise<ImportResult> {
  return (await import('../importers/pmwiki/import-pmwiki.js')).importPmWiki(options);
}

export type { ChangeResult, MoveOptions, TidyOptions, UndoOptions, UndoResult };

/** Moves a file or folder and rewrites the links to it and in it. A dry run unless `write` is set. */
export async function move(options: MoveOptions): Promise<ChangeResult> {
  return (await import('./organize/move.js')).move(options);
}

/** Makes all names URL-friendly and rewrites the links. A dry run unless `write` is set. */
export async function tidy(options: TidyOptions): Promise<ChangeResult> {
  return (await import('./organize/tidy.js')).tidy(options);
}

export type { ApplyOptions, PlanEntry, PlanOptions, PlanResult, ReportOptions, ReportResult };

/** Classifies a wiki's pages, and writes a plan for sorting them into folders. */
export async function makePlan(options: PlanOptions): Promise<PlanResult> {
  return (await import('./organize/plan/make-plan.js')).makePlan(options);
}

/** Writes a plan as one HTML page. */
export async function reportPlan(options: ReportOptions): Promise<ReportResult> {
  return (await import('./organize/plan/report.js')).reportPlan(options);
}

/** Makes a plan's moves and removals and rewrites the links. A dry run unless `write` is set. */
export async function applyPlan(options: ApplyOptions): Promise<ChangeResult> {
  return (await import('./organize/plan/apply-plan.js')).applyPlan(options);
}

/** Takes back the last change that `move`, `tidy` or `applyPlan` wrote. */
export async function undo(options?: UndoOptions): Promise<UndoResult> {
  return (await import('./organize/change.js')).undo(options);
}
