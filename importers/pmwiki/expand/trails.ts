// A trail is the order of the links that open the list items of some page.
import { withoutTokenSigns } from '../kept.js';
import { CAPITALISED_NAME, isWikiWord } from '../page-names.js';
import { splitLink } from '../scan.js';
import type { PmWikiPage } from '../store/read-pages.js';
import type { View } from '../view.js';
import type { PmWiki } from '../wiki.js';
import { publicTextOf } from './members-only.js';
import { sectionOf } from './sections.js';

export interface TrailStop {
  name: string;
  /** As the list shows the link. */
  label: string;
  depth: number;
}

const ITEM = new RegExp(
  String.raw`^([*#:]+)[ \t]*(?:\[\[([^\]\n]+)\]\]([\p{L}\p{N}]*)|(${CAPITALISED_NAME}))`,
  'gmu',
);

/** What a link without a label shows: no words in brackets, and no group before a slash. */
export function shownTarget(target: string, isPage = true): string {
  const shown = target.replace(/\([^()]*\)/g, '');
  if (!isPage) return shown;
  const path = shown.trimEnd().replace(/\/$/, '');
  return path.slice(path.lastIndexOf('/') + 1);
}

export function stopsIn(text: string, trailPage: string, wiki: PmWiki): TrailStop[] {
  const stops = new Map<string, TrailStop>();
  for (const item of withoutTokenSigns(text).matchAll(ITEM)) {
    const [, marker = '', body, suffix = '', bare = ''] = item;
    if (body === undefined && !isWikiWord(item.groups?.word ?? '')) continue;
    const { target, label = shownTarget(target) } = splitLink(body ?? bare);
    const name = target.includes(':') ? undefined : wiki.resolve(trailPage, target.replace(/[()]/g, ''));
    if (name && !stops.has(name)) stops.set(name, { name, label: label + suffix, depth: marker.length });
  }
  return [...stops.values()];
}

const knownStops = new WeakMap<PmWikiPage, Map<string, TrailStop[]>>();

function trailPageOf(reference: string, view: View): { page?: PmWikiPage; range: string } {
  const target = splitLink(reference.replace(/\[\[|\]\]/g, '')).target.replace(/[()]/g, '');
  return { page: view.read(view.resolve(target)), range: /#.*/.exec(target)?.[0] ?? '' };
}

/** `reference` is a page name or a link, perhaps with a range of anchors. Protected stops are passed over. */
export function readTrail(reference: string, view: View): TrailStop[] {
  const { page, range } = trailPageOf(reference, view);
  if (!page) return [];
  const { wiki } = view.site;
  const byRange = knownStops.get(page) ?? new Map<string, TrailStop[]>();
  const stops = byRange.get(range) ?? stopsIn(sectionOf(publicTextOf(page), range) ?? '', page.name, wiki);
  knownStops.set(page, byRange.set(range, stops));
  return stops.filter(({ name }) => view.read(name) || !wiki.pages.has(name));
}

/** The list may stand in hidden text. Then a page is shown by its title, and a missing one not at all. */
function linkTo(stop: TrailStop | undefined, reference: string, view: View): string {
  const { page } = trailPageOf(reference, view);
  if (!stop || !page) return '';
  const isShown = view.site.shownTextOf(page).includes(stop.label.replace(/'{2,}/g, '').trim());
  if (!view.read(stop.name) && (!isShown || stop.label === '+')) return '';
  return `[[${stop.name}|${isShown ? stop.label : '+'}]]`;
}

function pathTo(stops: TrailStop[], at: number): TrailStop[] {
  const path: TrailStop[] = [];
  for (const stop of stops.slice(0, at + 1).reverse()) {
    if (stop.depth < (path[0]?.depth ?? Infinity)) path.unshift(stop);
  }
  return path;
}

const TRAIL =
  /<<\|((?:\[\[[^\]]{1,300}\]\]|[^|[]){1,300})\|>>|([<^])\|((?:\[\[[^\]]{1,300}\]\]|[^|[]){1,300})\|[>^]/g;

/** Turns `<<|Index|>>`, `<|Index|>` and `^|Index|^` into the links that they showed. */
export function fillTrails(line: string, view: View): string {
  return line.replace(TRAIL, (_, full: string | undefined, sign: string | undefined, short: string) => {
    if (view.isShared) return view.varyingPart();
    if (view.options.purpose !== 'page' || !view.mayInsert()) return '';
    const reference = (full ?? short).trim();
    const stops = readTrail(reference, view);
    const at = stops.findIndex((stop) => stop.name === view.page.name);
    const link = (stop?: TrailStop): string => (at < 0 ? '' : linkTo(stop, reference, view));
    const index = reference.includes('[[') ? reference : `[[${reference}]]`;
    if (sign === '^') return [index, ...pathTo(stops, at).map(link)].filter(Boolean).join(' | ');
    const [previous, next] = [link(stops[at - 1]), link(stops[at + 1])];
    const [left, right] = full === undefined ? ['‹', '›'] : ['«', '»'];
    return [previous && `${left} ${previous}`, index, next && `${next} ${right}`].filter(Boolean).join(' | ');
  });
}
