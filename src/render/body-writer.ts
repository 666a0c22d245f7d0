// Fills the slots of parsed bodies, for one output file.
import { digest } from '../algorithms/digest.js';
import { escapeHtml } from '../html/escape.js';
import { warning } from '../problems/problems.js';
import { mediaKind } from '../names/file-kinds.js';
import { opensFor } from '../privacy/fate.js';
import type { Destination } from '../resolve/destination.js';
import { fillSlots, type Link } from '../page/parsed-page.js';
import { relativeUrl, type OutputPath, type SourcePath, type Url } from '../names/paths.js';
import { CONCEALED_MARK, withoutConcealed } from './concealed.js';
import { excerptOf, withOwnFootnotes, withOwnIds } from './excerpts.js';
import { withChosenLabels } from './link-labels.js';
import { mediaHtml, remoteMediaHtml } from './media.js';
import { withPictureDetails } from './picture-tags.js';
import type { RenderTools, ShownText } from './tools.js';

const DEEPEST_EMBED = 10;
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
  /** The browser scripts that what was written needs. */
  readonly needs = new Set<string>();
  /** The embeds being written, outermost first. */
  private readonly open: { path: SourcePath; anchor: string | undefined }[] = [];
  private inclusions = 0;
  private embeddedBytes = 0;

  constructor(
    private readonly at: OutputPath,
    /** Those that unlock what is being written. */
    private readonly passwords: string[] | undefined,
    private readonly tools: RenderTools,
  ) {}

  body(text: ShownText): string {
    return this.fill(text, text.html, undefined);
  }

  properties(text: ShownText): string {
    const html = text.facts.propertiesHtml;
    return html ? this.fill(text, html, undefined) : '';
  }

  /** Headers or footers, as far as this page's readers may see them. */
  furniture(paths: SourcePath[]): string {
    const texts = paths.map((path) => this.tools.text(path));
    const shown = texts.filter((text) => opensFor(text.passwords, this.passwords));
    const filled = shown.map((text) => {
      return this.fill(
        text,
        withOwnFootnotes(text.html, `frame-${digest(text.path).toString(36)}-`, ''),
        undefined,
      );
    });
    return filled.join('');
  }

  private fill(text: ShownText, html: string, anchor: string | undefined): string {
    this.open.push({ path: text.path, anchor });
    for (const name of text.facts.needs) this.needs.add(name);
    const filled = fillSlots(withChosenLabels(html, text.destinations), (index) => {
      const answer = text.answers?.get(index);
      if (!answer) return this.slot(text.facts.links[index], text.destinations[index], text);
      return fillSlots(answer.html, (at) => this.slot(answer.links[at], answer.destinations[at], text));
    });
    this.open.pop();
    const shown = withoutConcealed(filled);
    return this.open.length === 0 ? withPictureDetails(shown, this.at, this.tools) : shown;
  }

  private slot(link: Link | undefined, destination: Destination | undefined, host: ShownText): string {
    if (!link || !destination) return '';
    if (destination.kind === 'missing' && destination.isConcealed) return CONCEALED_MARK;
    if (link.kind === 'embed') return this.embed(link, destination, host);
    if (link.kind === 'asset' || link.kind === 'wiki-file')
      return escapeHtml(urlOf(destination, this.at) ?? link.target);
    return this.linkAttributes(link, destination);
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

  private embed(link: Link, destination: Destination, host: ShownText): string {
    const remote = destination.kind === 'external' && mediaKind(destination.url.replace(/[?#].*/, ''));
    if (remote) return remoteMediaHtml(remote, escapeHtml(destination.url), link);
    if (destination.kind === 'found') {
      const page = destination.page === undefined ? undefined : this.tools.text(destination.page);
      const media = mediaKind(destination.output);
      if (media) return mediaHtml(media, escapeHtml(urlOf(destination, this.at) ?? ''), link);
      const obstacle = page && this.obstacleTo(page, destination.anchor);
      if (obstacle) {
        this.tools.report(
          warning(host.path, `![[${link.target}]] is shown as a link: ${obstacle}`, link.line),
        );
      }
      const html = page && !obstacle ? this.embedPage(page, destination.anchor, destination) : undefined;
      if (html !== undefined) return html;
    }
    const label = mediaKind(link.target) ? link.target : link.label || link.target;
    return `<a ${this.linkAttributes(link, destination)}>${escapeHtml(label)}</a>`;
  }

  private obstacleTo(page: ShownText, anchor: string | undefined): string | undefined {
    if (!opensFor(page.passwords, this.passwords)) return `${page.path} is locked`;
    if (this.open.some((outer) => outer.path === page.path && outer.anchor === anchor)) {
      return 'the embeds form a cycle';
    }
    if (this.open.length > DEEPEST_EMBED) return `embeds are nested more than ${DEEPEST_EMBED} deep`;
    const isSpent = this.inclusions >= MOST_EMBEDS || this.embeddedBytes > MOST_EMBEDDED_BYTES;
    return isSpent ? `${this.at} embeds too much` : undefined;
  }

  private embedPage(
    page: ShownText,
    anchor: string | undefined,
    destination: Destination,
  ): string | undefined {
    const excerpt = excerptOf(page, anchor);
    if (excerpt === undefined) return undefined;
    this.embeddedBytes += page.html.length;
    const prefix = `embed-${++this.inclusions}-`;
    const renamed = withOwnIds(withOwnFootnotes(excerpt, prefix, relativeUrl(this.at, page.output)), prefix);
    if (page.facts.settings.isSnippet) return this.fill(page, renamed, anchor);
    const source = `<a href="${escapeHtml(urlOf(destination, this.at) ?? '')}">${escapeHtml(page.title)}</a>`;
    return `<div class="embed">\n<p class="embed-source">${source}</p>\n${this.fill(page, renamed, anchor)}</div>`;
  }
}
