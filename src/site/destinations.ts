// Turns the resolver's answers into destinations, and its misses into warnings.
import { exportedPictures, hasDrawingName } from '../names/drawings.js';
import { warning, type Problem } from '../problems/problems.js';
import { findAnchor } from '../resolve/anchors.js';
import { mediaKind } from '../names/file-kinds.js';
import type { LinkRules } from '../resolve/link-rules.js';
import { isPage, type Page, type Text } from './graph.js';
import type { Concealment } from './concealment.js';
import { finalPage } from './redirects.js';
import type { Destination } from '../resolve/destination.js';
import { shared } from '../algorithms/digest.js';
import { opensFor } from '../privacy/fate.js';
import type { Link } from '../page/parsed-page.js';
import { decodeUrlPart, isExternal, type OutputPath, type SourcePath } from '../names/paths.js';
import type { LinkResolver, Resolution, Target } from '../resolve/resolver.js';
import type { TagIndex } from './tags.js';

/** Fragments that browsers, or the page around the body, give a meaning. */
const ALWAYS_VALID_FRAGMENT = /^(?:top|main-content|:~:.*)$/i;

const WEB_ADDRESS = /^(?:https?:)?\/\/\S+$/i;
const NOTHING: Resolution = { query: '', fragment: '' };

export interface LinkContext {
  resolver: LinkResolver;
  pages: ReadonlyMap<OutputPath, Page>;
  tags: TagIndex;
  rules: LinkRules;
  concealment: Concealment | undefined;
  /** Why a link finds nothing, where the source has what it names. */
  explainMiss(link: Link, from: SourcePath): string | undefined;
}

/** Where a link stands, and where its warnings go. */
interface Origin {
  path: SourcePath;
  text?: Text;
  problems: Problem[];
}

function warn({ path, problems }: Origin, link: Link, message: string, kind?: string): void {
  if (!link.isUnseen) problems.push(warning(path, message, link.line, kind));
}

function hashFor(id: string): string {
  return id === '' ? '' : `#${encodeURI(id.toWellFormed()).replaceAll('#', '%23').replaceAll("'", '%27')}`;
}

/** What follows `:~:` is for the browser, which finds those words in the page. */
function withAnchor(fragment: string, anchor: string | undefined): string {
  return anchor === undefined ? fragment : anchor + (/:~:.*/.exec(fragment)?.[0] ?? '');
}

function withLabel(destination: Destination, label: string): Destination {
  return destination.kind === 'missing' ? destination : { ...destination, label };
}

export class DestinationFinder {
  /** Most links are plain ones to a few places, and can share a destination. */
  private readonly plain = new Map<Resolution, Destination>();

  constructor(private readonly context: LinkContext) {}

  linkText(text: Text, problems: Problem[]): void {
    text.destinations = this.destinationsOf(text.ownFacts.links, text, problems);
    this.context.concealment?.concealProperties(text);
  }

  destinationsOf(links: Link[], text: Text, problems: Problem[]): Destination[] {
    const origin = { path: text.path, text, problems };
    return links.map((link) => {
      if (link.kind === 'tag') return this.tagDestination(link.target);
      const concealed = this.context.concealment?.destinationOf(link, text, problems);
      if (concealed) return concealed;
      if (link.kind === 'embed') return this.embedded(link, origin);
      if (link.kind === 'wikilink') return this.named(link, origin);
      const resolution = this.context.resolver.resolve(link, text.path);
      let destination = this.plain.get(resolution);
      if (destination) return destination;
      destination = this.destinationOf(link, resolution, origin);
      const isPlain = resolution.target?.plainly === resolution && destination.kind === 'found';
      if (isPlain) this.plain.set(resolution, shared(destination));
      return destination;
    });
  }

  /** A link that stands outside a body: a redirect, or a folder's icon. */
  linkSetting(link: Link, from: SourcePath, problems: Problem[]): Destination {
    const origin = { path: from, problems };
    if (link.kind === 'wikilink' || !isExternal(link.target)) {
      const { resolver } = this.context;
      const byPath = resolver.resolve(link, from);
      const byName = byPath.target ? byPath : resolver.resolve({ ...link, kind: 'wikilink' }, from);
      const resolution = byName.target ? byName : byPath;
      return (
        this.context.concealment?.withoutSecretPlace(link, resolution) ??
        this.destinationOf(link, resolution, origin)
      );
    }
    if (/^(?:https?:)?\/\//i.test(link.target)) return { kind: 'external', url: link.target };
    warn(origin, link, `"${link.target}" is not followed: only http and https addresses are`);
    return { kind: 'missing', suffix: '' };
  }

  private named(link: Link, origin: Origin): Destination {
    const { resolver, rules, pages, explainMiss } = this.context;
    const { label, target } = link;
    const resolution = resolver.resolve(link, origin.path);
    const leadsOut = !resolution.target && label !== undefined && WEB_ADDRESS.test(label);
    if (resolution.isSwapped || leadsOut) {
      const unswapped = { ...link, label: undefined };
      // The target does name a page, if one that is withheld.
      if (explainMiss(unswapped, origin.path)) return this.missing(unswapped, NOTHING, origin);
      if (leadsOut) return { kind: 'external', url: label, label: target };
      return withLabel(this.destinationOf({ ...link, target: label ?? '' }, resolution, origin), target);
    }
    const destination = this.destinationOf(link, resolution, origin);
    const showsTitle = rules.showsTitles && !label && !link.target.startsWith('#');
    const page = showsTitle && resolution.target ? pages.get(resolution.target.output) : undefined;
    return page ? withLabel(destination, page.title) : destination;
  }

  private embedded(link: Link, origin: Origin): Destination {
    if (WEB_ADDRESS.test(link.target) && mediaKind(link.target.replace(/[?#].*/, ''))) {
      return { kind: 'external', url: link.target };
    }
    const { resolver } = this.context;
    const resolution = resolver.resolve(link, origin.path);
    const { target } = resolution;
    if (!target || !this.isDrawing(target, origin)) return this.destinationOf(link, resolution, origin);

    const picture = exportedPictures(target.source)
      .map((path) => resolver.findPath(path))
      .find(Boolean);
    if (!picture) {
      const message = `the drawing ${target.source} has no picture to show: turn on "Auto-export SVG" in Excalidraw`;
      origin.problems.push(warning(origin.path, message, link.line, 'drawings'));
    }
    return { kind: 'found', output: (picture ?? target).output, suffix: '' };
  }

  private isDrawing({ kind, source, output }: Target, { text }: Origin): boolean {
    if (kind === 'file') return hasDrawingName(source);
    const page = this.context.pages.get(output);
    return page?.ownFacts.isDrawing === true && opensFor(page.fate.passwords, text?.fate.passwords);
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
    if (page?.facts.settings.isSnippet && link.kind !== 'embed') {
      warn(origin, link, `${page.path} is a snippet, which can be embedded but has no page to link to`);
      return { kind: 'missing', suffix: '' };
    }
    const reached = page && finalPage(page);
    if (!reached || fragment === '')
      return { kind: 'found', output, suffix: query + hashFor(fragment), page: reached?.path };

    const anchor = findAnchor(reached.ownFacts, fragment);
    if (anchor === undefined && !ALWAYS_VALID_FRAGMENT.test(fragment)) {
      warn(origin, link, `no heading or anchor "#${fragment}" in ${target.source}`);
    }
    // A locked page's ids are made from its headings, so only the words that were typed are written.
    const shown = opensFor(reached.fate.passwords, text?.fate.passwords)
      ? withAnchor(fragment, anchor)
      : fragment;
    return {
      kind: 'found',
      output,
      suffix: query + hashFor(shown),
      page: reached.path,
      anchor: anchor ?? fragment,
    };
  }

  /** An empty output stands for whichever page shows a header, footer or menu. */
  private ownAnchor(link: Link, fragment: string, text: Text, origin: Origin): Destination {
    const page = isPage(text) ? text : undefined;
    const anchor = findAnchor(text.ownFacts, fragment);
    if (anchor === undefined && link.kind === 'wikilink' && this.context.tags.find(fragment)) {
      return this.tagDestination(fragment);
    }
    if (anchor === undefined && page && !ALWAYS_VALID_FRAGMENT.test(fragment)) {
      const sought = link.kind === 'wikilink' ? 'heading or tag' : 'heading or anchor';
      warn(origin, link, `no ${sought} "#${fragment}" in this page`);
      if (link.kind === 'wikilink' || link.kind === 'embed') return { kind: 'missing', suffix: '' };
    }
    const id = anchor ?? fragment;
    return { kind: 'found', output: page?.output ?? '', suffix: hashFor(id), page: page?.path, anchor: id };
  }

  private missing(link: Link, resolution: Resolution, origin: Origin): Destination {
    const { wanted, query, fragment } = resolution;
    const isByName = link.kind === 'wikilink' || (link.kind === 'embed' && !link.isUrl);
    const shown = isByName ? `[[${link.target}]]` : `"${decodeUrlPart(link.target)}"`;
    const what = link.kind === 'link' || link.kind === 'wikilink' ? 'link' : mediaKind(wanted ?? link.target);
    const reason = this.context.explainMiss(link, origin.path);
    const outside = !isByName && wanted === undefined ? 'it leads out of the source folder' : undefined;
    const why = reason ?? outside;
    const { staticFolder, hasUnwrittenPages } = this.context.rules;
    const subject = what === 'link' ? 'broken link' : `missing ${what ?? (isByName ? 'embed' : 'file')}`;
    const message = `${subject} ${shown}`;
    if (why) warn(origin, link, `${message}: ${why}`);
    else if (staticFolder && link.kind === 'asset' && link.target.startsWith('/')) {
      const advice = `Ursa does not read ${staticFolder}, so copy what that holds into the source folder`;
      warn(origin, link, `${message}: ${advice}`, 'static files');
    } else {
      warn(
        origin,
        link,
        message,
        hasUnwrittenPages && link.kind === 'wikilink' ? 'unwritten pages' : undefined,
      );
    }
    if (link.isCard) return { kind: 'missing', suffix: '', isConcealed: true };
    // Without its final slash, a host might answer a link to a missing folder with the page of that name.
    const slash = wanted && /^[^?#]*\/(?:[?#]|$)/.test(link.target) ? '/' : '';
    return { kind: 'missing', output: wanted, suffix: slash + query + hashFor(fragment) };
  }
}
