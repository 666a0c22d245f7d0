// Finds the pages that belong to a hub, such as the sessions and characters of a campaign.
import { folderFor } from '../../names/unique-paths.js';
import { folderOf } from '../../names/paths.js';
import { friendlyName } from '../../names/friendly-names.js';
import type { PageEvidence } from './page-facts.js';

const ID_FIELDS = ['id', 'code', 'abbreviation'];
/** Links are followed this many steps out from a hub. */
const ROUNDS = 3;
/** Of a page's backlinks, the share that must come from one group. */
const MAJORITY = 0.6;
const SERIAL_CODE = /^([a-z]{2,6})\d+-\d+/i;

/** `Campaign: The Long Dark` and `The Long Dark (campaign)` go by one name. */
function bareName(title: string): string {
  return friendlyName(title.replace(/^[^:]*:\s*|\s*\([^()]*\)$|\s+campaign$/gi, '')) || friendlyName(title);
}

function namesOf(hub: PageEvidence): string[] {
  const ids = ID_FIELDS.map((field) => friendlyName(hub.fields.get(field) ?? ''));
  return [...ids, bareName(hub.title), friendlyName(hub.title)].filter(Boolean);
}

/** A page can name its hub in a category, a field, its folder or the start of its title. */
function namedGroup(page: PageEvidence, idsByName: Map<string, string>): string | undefined {
  const titleStart = /^(.+?)(?:\s*[:/]| - |\s*\d|\s+(?:session|episode)\b)/i.exec(page.title)?.[1] ?? '';
  const names = [
    page.fields.get('campaign') ?? '',
    ...page.categories,
    ...folderOf(page.file).split('/'),
    titleStart,
  ];
  return names
    .map((name) => idsByName.get(friendlyName(name)) ?? idsByName.get(bareName(name)))
    .find(Boolean);
}

function linkedGroup(page: PageEvidence, hubs: Set<PageEvidence>): string | undefined {
  const mutual = [...page.linksTo].filter((other) => hubs.has(other) && other.linksTo.has(page));
  if (mutual.length === 1) return mutual[0]?.group;
  const votes = new Map<string | undefined, number>();
  for (const { group } of page.linkedFrom) votes.set(group, (votes.get(group) ?? 0) + 1);
  const winner = [...votes].find(([group, count]) => group && count >= page.linkedFrom.size * MAJORITY);
  const ownHubs = page.linkedFrom.size === 0 ? [...page.linksTo].filter((other) => hubs.has(other)) : [];
  return winner?.[0] ?? (ownHubs.length === 1 ? ownHubs[0]?.group : undefined);
}

/** `abc` for a page called ABC1-2 or ABC1-2a. */
function seriesOf({ name, title }: PageEvidence): string | undefined {
  return (SERIAL_CODE.exec(name) ?? SERIAL_CODE.exec(title))?.[1]?.toLowerCase();
}

/** A session that nothing links to still belongs with the others of its code. */
function joinSeries(pages: PageEvidence[]): void {
  const groups = new Map<string | undefined, Set<string>>();
  for (const page of pages) {
    const series = seriesOf(page);
    if (series && page.group) groups.set(series, (groups.get(series) ?? new Set<string>()).add(page.group));
  }
  for (const page of pages) {
    const [group, rival] = groups.get(seriesOf(page)) ?? [];
    if (!rival) page.group ??= group;
  }
}

export function assignGroups(pages: PageEvidence[], hubs: Set<PageEvidence>): void {
  if (hubs.size === 0) return;
  const idsByName = new Map<string, string>();
  for (const hub of hubs) {
    const names = namesOf(hub);
    hub.group = folderFor(names.slice(0, 1)) || undefined;
    for (const name of names) if (hub.group) idsByName.set(name, hub.group);
  }
  for (const page of pages) page.group ??= namedGroup(page, idsByName);
  for (let round = 0; round < ROUNDS; round++) {
    const found = pages.filter(({ group }) => !group).map((page) => [page, linkedGroup(page, hubs)] as const);
    for (const [page, group] of found) page.group = group;
    joinSeries(pages);
  }
}
