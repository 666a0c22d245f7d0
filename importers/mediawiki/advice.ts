// What the summary tells the owner of a MediaWiki to do next.
import { Namespace } from '../../src/wikitext/wiki/wiki.js';
import type { Remedies } from '../common/note-kinds.js';
import type { ImportReport } from '../common/report.js';
import type { MediaWikiOptions } from './options.js';
import type { PageIndex } from './page-index.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';

const TAGS_NAMED = 3;

/** The unknown tags that most pages use. */
function commonestTags({ notes }: ImportReport): string[] {
  const counts = new Map<string, number>();
  for (const { kind, message } of notes) {
    const tag = kind === 'unknown-tag' ? /^<([^>]+)>/.exec(message)?.[1] : undefined;
    if (tag) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  }
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, TAGS_NAMED)
    .map(([tag]) => tag);
}

export function remediesFor(source: SourceWiki, report: ImportReport, options: MediaWikiOptions): Remedies {
  const flags = commonestTags(report).map((tag) => `--code-tag ${tag}`);
  const remedies: Remedies = {
    'unknown-tag': `For each that holds code, add its flag: ${flags.join(', ')}.`,
  };
  if (!options.expandTemplates) remedies['surviving-syntax'] = 'Most are template calls: add --full.';
  if (source.runningWiki)
    return { ...remedies, 'missing-template': 'The wiki lacks them too: --report names them.' };
  if (source.isFolder) remedies['missing-template'] = 'Add their files to the folder: --report names them.';
  remedies.lua = 'If the wiki still runs, import it by its address: ursa import mediawiki https://…';
  return remedies;
}

export function hintsFor(
  index: PageIndex,
  report: ImportReport,
  options: MediaWikiOptions,
  oldRoot: string,
): string[] {
  const isTemplate = (page: SourcePage): boolean =>
    page.title.namespace === Namespace.template || index.leftOut.get(page) === 'template';
  const hints: string[] = [];
  if (!options.expandTemplates && index.pages.some(isTemplate))
    hints.push(
      'The input defines templates: --full, or --expand-templates alone, shows their calls as the wiki did.',
    );
  else if (!options.full && report.skipped.some(({ reason }) => reason === 'category page'))
    hints.push("--full keeps the category pages too, and the wiki's menu and old addresses.");
  if (
    !index.runningWiki &&
    options.images === undefined &&
    report.notes.some(({ kind }) => kind === 'missing-file')
  )
    hints.push("Pages show files that the input lacks: --images <folder> copies the wiki's uploads.");
  if (options.full && oldRoot !== '/')
    hints.push(`For old addresses to work, publish the site at ${oldRoot} on the wiki's host.`);
  return hints;
}
