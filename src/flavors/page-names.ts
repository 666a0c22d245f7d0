import { nameOf, withoutExtension, type SourcePath } from '../names/paths.js';
import type { PageRules } from './flavor.js';
import { logseqTitle } from './logseq.js';

/** The title that a file's name spells, where its tool has a way of its own to spell one. */
export function spelledTitle(
  path: SourcePath,
  { fileNames }: PageRules,
  openingHeading?: string,
): string | undefined {
  const name = withoutExtension(nameOf(path));
  // A Logseq page is known by its name whatever heading it opens with.
  if (fileNames === 'logseq') return logseqTitle(name);
  return fileNames === 'hyphens' && !openingHeading && name.includes('-')
    ? name.replaceAll('-', ' ')
    : undefined;
}
