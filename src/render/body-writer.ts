// Fills the slots of parsed bodies, for one output file.
import { escapeHtml } from '../html/escape.js';
import { warning, type Problem } from '../problems/problems.js';
import { mediaKind } from '../names/file-kinds.js';
import { mayShow, type Destination, type Page, type Text } from '../site/graph.js';
import { pageReached } from '../site/inbound-links.js';
import { fillSlots, type Link } from '../page/parsed-page.js';
import { relativeUrl, type OutputPath, type Url } from '../names/paths.js';
import { excerptOf, withOwnFootnotes, withOwnIds } from './excerpts.js';
import { mediaHtml } from './media.js';

export const DEEPEST_EMBED = 10;
const MOST_EMBEDS = 2000;
const MOST_EMBEDDED_BYTES = 100_000_000;

const LINK_CLASSES: Partial<Record<Link['kind'], string>> = {
  wikilink: 'wikilink',
  embed: 'wikilink',
  tag: 'tag',
};

/** Undefined where there is nowhere to go. */
export function urlOf(destination: Destination, from: OutputPath): Url | undefined {
  if (destination.kind === 'external') return destination.url;
  const { output, suffix } = destination;
  if (output === undefined) return undefined;
  const isHere = output === from || (output === '' && destination.kind === 'found');
  return isHere && suffix.startsWith('#') ? suffix : relativeUrl(from, output) + suffix;
}

export class BodyWriter {
  /** The embeds being written, outermost first. */
  private readonly open: { page: Text; anchor: string | undefined }[] = [];
  private inclusions = 0;
  private embeddedBytes = 0;

  constructor(
    private readonly at: OutputPath,
    /** Those that unlock what is being written. */
    private readonly passwords: string[] | undefined,
    private readonly report: (problem: Problem) => void,
  ) {}

  body(text: Text): string {
    return this.fill(text, text.parsed.html.toString(), undefined);
  }

  /** Headers, footers and menus, as far as this page's readers may see them. */
  frames(texts: Text[]): string {
    const shown = texts.filter((text) => mayShow(text, this.passwords));
    const filled = shown.map((text) => {
      return this.fill(
        text,
        withOwnFootnotes(text.parsed.html.toString(), `frame-${text.parsed.hash.toString(36)}-`, ''),
        undefined,
      );
    });
    return filled.join('');
  }

  private fill(text: Text, html: string, anchor: string | undefined): string {
    this.open.push({ page: text, anchor });
    const filled = fillSlots(html, (index) => {
      const [link, destination] = [text.parsed.links[index], text.destinations[index]];
      if (!link || !destination) return '';
      if (link.kind === 'embed') return this.embed(link, destination, text);
      if (link.kind === 'asset' || link.kind === 'wiki-file')
        return escapeHtml(urlOf(destination, this.at) ?? link.target);
      return this.linkAttributes(link, destination);
    });
    this.open.pop();
    return filled;
  }

  private linkAttributes(link: Link, destination: Destination): string {
    if (
      destination.kind === 'found' &&
      destination.suffix === '' &&
      link.kind === 'link' &&
      !link.className
    ) {
      // An encoded path has nothing to escape.
      return `href="${relativeUrl(this.at, destination.output)}"`;
    }
    const isMissing = destination.kind === 'missing';
    const url = urlOf(destination, this.at) ?? (link.kind === 'link' ? link.target : undefined);
    if (!isMissing && link.kind === 'link' && !link.className) return `href="${escapeHtml(url ?? '')}"`;

    const classes = [LINK_CLASSES[link.kind], link.className, isMissing && link.kind !== 'tag' && 'inactive'];
    const classAttribute = `class="${escapeHtml(classes.filter(Boolean).join(' '))}"`;
    if (url !== undefined) return `href="${escapeHtml(url)}" ${classAttribute}`;
    return link.kind === 'tag'
      ? classAttribute
      : `${classAttribute} data-missing="${escapeHtml(link.target)}"`;
  }

  private embed(link: Link, destination: Destination, host: Text): string {
    if (destination.kind === 'found') {
      const page = pageReached(destination);
      const media = mediaKind(destination.output);
      if (media) return mediaHtml(media, escapeHtml(urlOf(destination, this.at) ?? ''), link);
      const obstacle = page && this.obstacleTo(page, destination.anchor);
      if (obstacle) {
        this.report(
          warning(host.file.path, `![[${link.target}]] is shown as a link: ${obstacle}`, link.line),
        );
      }
      const html = page && !obstacle ? this.embedPage(page, destination.anchor, destination) : undefined;
      if (html !== undefined) return html;
    }
    const label = mediaKind(link.target) ? link.target : link.label || link.target;
    return `<a ${this.linkAttributes(link, destination)}>${escapeHtml(label)}</a>`;
  }

  private obstacleTo(page: Page, anchor: string | undefined): string | undefined {
    if (!mayShow(page, this.passwords)) return `${page.file.path} is locked`;
    if (this.open.some((outer) => outer.page === page && outer.anchor === anchor)) {
      return 'the embeds form a cycle';
    }
    if (this.open.length > DEEPEST_EMBED) return `embeds are nested more than ${DEEPEST_EMBED} deep`;
    const isSpent = this.inclusions >= MOST_EMBEDS || this.embeddedBytes > MOST_EMBEDDED_BYTES;
    return isSpent ? `${this.at} embeds too much` : undefined;
  }

  private embedPage(page: Page, anchor: string | undefined, destination: Destination): string | undefined {
    const excerpt = excerptOf(page.parsed, anchor);
    if (excerpt === undefined) return undefined;
    this.embeddedBytes += page.parsed.html.length;
    const prefix = `embed-${++this.inclusions}-`;
    const renamed = withOwnIds(withOwnFootnotes(excerpt, prefix, relativeUrl(this.at, page.output)), prefix);
    const source = `<a href="${escapeHtml(urlOf(destination, this.at) ?? '')}">${escapeHtml(page.title)}</a>`;
    return `<div class="embed">\n<p class="embed-source">${source}</p>\n${this.fill(page, renamed, anchor)}</div>`;
  }
}
