// Which changes to a page's head leave every link of the site leading where it did.
import { isDeepStrictEqual } from 'node:util';
import type { Edit } from './edits.js';
import { looseName } from '../resolve/name-index.js';
import { ownTitle } from './pages.js';
import { headOf, type PageHead } from '../page/parsed-page.js';
import type { SiteMemo } from './site-memo.js';

export function keepsHead({ before, parsed }: Edit): boolean {
  return isDeepStrictEqual(headOf(before), headOf(parsed));
}

function withoutNamesOrTags(page: PageHead): PageHead {
  const names = { title: undefined, menuLabel: undefined, sortAs: undefined, aliases: [] };
  return {
    ...headOf(page),
    settings: { ...page.settings, ...names },
    openingHeading: undefined,
    tags: [],
    inlineTags: [],
  };
}

function difference(one: string[], other: string[]): string[] {
  return one.filter((name) => !other.includes(name));
}

/** The titles and aliases that the page gains or loses. */
function changedNames({ before, parsed }: Edit): string[] {
  const titles = [ownTitle(before) ?? '', ownTitle(parsed) ?? ''];
  const [then, now] = [before.settings.aliases, parsed.settings.aliases];
  return [...(titles[0] === titles[1] ? [] : titles), ...difference(then, now), ...difference(now, then)];
}

function addedTags({ before, parsed }: Edit): string[] {
  return difference([...parsed.tags, ...parsed.inlineTags], [...before.tags, ...before.inlineTags]);
}

/** Whether the edits change only names that no link asks for, and add only tags that the site has. */
export function keepsLinks(edits: Edit[], memo: SiteMemo): boolean {
  const sought = new Set(memo.soughtNames);
  const tags = new Set(memo.tags.map(([title]) => title));
  return edits.every(
    (edit) =>
      isDeepStrictEqual(withoutNamesOrTags(edit.before), withoutNamesOrTags(edit.parsed)) &&
      !changedNames(edit).some((name) => sought.has(looseName(name))) &&
      addedTags(edit).every((name) => tags.has(name)),
  );
}
