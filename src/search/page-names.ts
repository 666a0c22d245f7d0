// The names that a result shows of a page: its path, title, folders, aliases and tags.
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { Folder, Page } from '../site/graph.js';
import { LONGEST_NAME } from './format.js';

const MOST_OTHER_NAMES = 50;

function foldersAbove(page: Page): string[] {
  const labels: string[] = [];
  let folder: Folder | undefined = page.folder.home === page ? page.folder.parent : page.folder;
  for (; folder?.parent; folder = folder.parent) labels.unshift(folder.label);
  return labels;
}

function otherNamesOf({ title, parsed, tags }: Page): string[] {
  const { openingHeading, settings } = parsed;
  const heading = openingHeading && openingHeading !== title ? [openingHeading] : [];
  return [...heading, ...settings.aliases, ...tags.map((tag) => `#${tag.title}`)];
}

/** A TextPart up to its sections. */
export function openingOf(page: Page): string {
  const shorten = (name: string): string => name.slice(0, LONGEST_NAME);
  const otherNames = otherNamesOf(page).slice(0, MOST_OTHER_NAMES).map(shorten);
  return JSON.stringify([page.output, shorten(page.title), foldersAbove(page), otherNames]).slice(0, -1);
}

/** A fingerprint of what `openingOf` gives, and about its length. */
export function describeNames(page: Page): { key: number; size: number } {
  const key = new Fingerprint().number(page.identity);
  let size = page.output.length + Math.min(page.title.length, LONGEST_NAME);
  for (const names of [foldersAbove(page), otherNamesOf(page).slice(0, MOST_OTHER_NAMES)]) {
    key.number(names.length);
    for (const name of names) {
      key.text(name);
      size += Math.min(name.length, LONGEST_NAME);
    }
  }
  return { key: key.value, size };
}
