// Turns the resolver's answers into destinations, and its misses into warnings.
import { warning, type Problem } from '../problems/problems.js';
import { findAnchor } from '../resolve/anchors.js';
import { mediaKind } from '../names/file-kinds.js';
import { isPage, type Destination, type Page, type Text } from './graph.js';
import type { Link } from '../page/parsed-page.js';
import { decodeUrlPart, isExternal, type OutputPath, type SourcePath } from '../names/paths.js';
import type { LinkResolver, Resolution } from '../resolve/resolver.js';
import type { TagIndex } from './tags.js';

const LONGEST_REDIRECT_CHAIN = 20;
/** Fragments that browsers, or the page around the body, give a meaning. */
const ALWAYS_VALID_FRAGMENT = /^(?:top|main-content|:~:.*)$/i;

export interface LinkContext {
  resolver: LinkResolver;
  resolutionsOf(text: Text): (Resolution | undefined)[];
  pages: ReadonlyMap<OutputPath, Page>;
  tags: TagIndex;
  /** Why a link finds nothing, where the source has what it names. */
  explainMiss(link: Link, from: SourcePath, resolution: Resolution): string | undefined;
}

/** Where a link stands, and where its warnings go. */
interface Origin {
  path: SourcePath;
  text?: Text;
  problems: Problem[];
}

function warn({ path, problems }: Origin, link: Link, message: string): void {
  problems.push(warning(path, message, link.line));
}

function hashFor(id: string): string {
  return id === '' ? '' : `#${encodeURI(id.toWellFormed()).replaceAll('#', '%23').replaceAll("'", '%27')}`;
}

/** The page at the end of a chain of redirects. Undefined for a loop. */
export function finalPage(page: Page): Page | undefined {
  let current = page;
  for (let step = 0; step < LONGEST_REDIRECT_CHAIN; step++) {
    const next = current.redirect?.kind === 'found' ? current.redirect.page : undefined;
    if (!next) return current;
    current = next;
  }
  return undefined;
}

export class DestinationFinder {
  /** Most links are plain ones to a few places, and can share a destination. */
  private readonly plain = new Map<Resolution, Destination>();

  constructor(private readonly context: LinkContext) {}

  linkText(text: Text, problems: Problem[]): void {
    const origin = { path: text.file.path, text, problems };
    const resolutions = this.context.resolutionsOf(text);
    text.destinations = text.parsed.links.map((link, index) => {
      const resolution = resolutions[index];
      if (!resolution) return this.tagDestination(link.target);
      let destination = this.plain.get(resolution);
      if (destination) return destination;
      destination = this.destinationOf(link, resolution, origin);
      if (resolution.target?.plainly === resolution) this.plain.set(resolution, destination);
      return destination;
    });
  }

  /** The copied files that a text shows or links to. */
  filesUsedBy(text: Text): OutputPath[] {
    const files: OutputPath[] = [];
    for (const resolution of this.context.resolutionsOf(text)) {
      if (resolution?.target?.kind === 'file') files.push(resolution.target.output);
    }
    return files;
  }

  /** A link that stands outside a body: a redirect, or a folder's icon. */
  linkSetting(link: Link, from: SourcePath, problems: Problem[]): Destination {
    const origin = { path: from, problems };
    if (link.kind === 'wikilink' || !isExternal(link.target)) {
      const { resolver } = this.context;
      const byPath = resolver.resolve(link, from);
      const byName = byPath.target ? byPath : resolver.resolve({ ...link, kind: 'wikilink' }, from);
      return this.destinationOf(link, byName.target ? byName : byPath, origin);
    }
    if (/^(?:https?:)?\/\//i.test(link.target)) return { kind: 'external', url: link.target };
    warn(origin, link, `"${link.target}" is not followed: only http and https addresses are`);
    return { kind: 'missing', suffix: '' };
  }

  private tagDestination(name: string): Destination {
    const tag = this.context.tags.find(name);
    return tag ? { kind: 'found', output: tag.output, suffix: '' } : { kind: 'missing', suffix: '' };
  }

  private destinationOf(link: Link, resolution: Resolution, origin: Origin): Destination {
    const { text } = origin;
    const { target, query, fragment, ambiguity } = resolution;
    if (text && link.target.startsWith('#')) return this.ownAnchor(link, fragment, text, origin);
    if (!target) return this.missing(link, resolution, origin);
    if (ambiguity) {
      const rivals = `${ambiguity.rival}${ambiguity.count > 2 ? ` and ${ambiguity.count - 2} more` : ''}`;
      warn(
        origin,
        link,
        `[[${link.target}]] is ambiguous: took the nearest, ${target.source}, over ${rivals}`,
      );
    }

    const { output } = target;
    const page = target.kind === 'page' ? this.context.pages.get(output) : undefined;
    if (!page || fragment === '') return { kind: 'found', output, suffix: query + hashFor(fragment), page };

    const anchor = findAnchor((finalPage(page) ?? page).parsed, fragment);
    if (anchor === undefined && !ALWAYS_VALID_FRAGMENT.test(fragment)) {
      warn(origin, link, `no heading or anchor "#${fragment}" in ${target.source}`);
    }
    // A locked page's ids are made from its headings, so only the words that were typed are written.
    const shown = page.passwords && !text?.passwords ? fragment : (anchor ?? fragment);
    return { kind: 'found', output, suffix: query + hashFor(shown), page, anchor: anchor ?? fragment };
  }

  /** An empty output stands for whichever page shows a header, footer or menu. */
  private ownAnchor(link: Link, fragment: string, text: Text, origin: Origin): Destination {
    const page = isPage(text) ? text : undefined;
    const anchor = findAnchor(text.parsed, fragment);
    if (anchor === undefined && link.kind === 'wikilink' && this.context.tags.find(fragment)) {
      return this.tagDestination(fragment);
    }
    if (anchor === undefined && page && !ALWAYS_VALID_FRAGMENT.test(fragment)) {
      const sought = link.kind === 'wikilink' ? 'heading or tag' : 'heading or anchor';
      warn(origin, link, `no ${sought} "#${fragment}" in this page`);
      if (link.kind === 'wikilink' || link.kind === 'embed') return { kind: 'missing', suffix: '' };
    }
    const id = anchor ?? fragment;
    return { kind: 'found', output: page?.output ?? '', suffix: hashFor(id), page, anchor: id };
  }

  private missing(link: Link, resolution: Resolution, origin: Origin): Destination {
    const { wanted, query, fragment } = resolution;
    const isByName = link.kind === 'wikilink' || link.kind === 'embed';
    const shown = isByName ? `[[${link.target}]]` : `"${decodeUrlPart(link.target)}"`;
    const what = link.kind === 'link' || link.kind === 'wikilink' ? 'link' : mediaKind(wanted ?? link.target);
    const reason = this.context.explainMiss(link, origin.path, resolution);
    const outside = !isByName && wanted === undefined ? 'it leads out of the source folder' : undefined;
    const why = reason ?? outside;
    const subject = what === 'link' ? 'broken link' : `missing ${what ?? (isByName ? 'embed' : 'file')}`;
    warn(origin, link, `${subject} ${shown}${why ? `: ${why}` : ''}`);
    // Without its final slash, a host might answer a link to a missing folder with the page of that name.
    const slash = wanted && /^[^?#]*\/(?:[?#]|$)/.test(link.target) ? '/' : '';
    return { kind: 'missing', output: wanted, suffix: slash + query + hashFor(fragment) };
  }
}
