// A canvas as HTML: real text in placed boxes, so that it can be read, searched and scrolled without a script.
import type { Point } from '../algorithms/point.js';
import { isSafeUrl } from '../document/safety.js';
import { escapeHtml } from '../html/escape.js';
import { parseMarkdown, type MarkdownOptions } from '../markdown/parse-markdown.js';
import { mediaKind } from '../names/file-kinds.js';
import { isExternal, nameOf, withoutExtension } from '../names/paths.js';
import type { PageOutline } from '../page/page-outline.js';
import { fillSlots, queryOfSlot } from '../page/parsed-page.js';
import { isWary } from '../page/secret-marks.js';
import { shapeOf } from './arrows.js';
import type { Arrow, Box, Canvas, Card } from './read-canvas.js';

/** Room for labels above groups, and for arrows that swing wide. */
const MARGIN = 80;
const PRESET_COLOURS = ['red', 'orange', 'yellow', 'green', 'cyan', 'purple'];

function boundsOf(cards: Box[]): Box {
  const x = Math.min(...cards.map((card) => card.x)) - MARGIN;
  const y = Math.min(...cards.map((card) => card.y)) - MARGIN;
  const width = Math.max(...cards.map((card) => card.x + card.width)) + MARGIN - x;
  const height = Math.max(...cards.map((card) => card.y + card.height)) + MARGIN - y;
  return { x, y, width, height };
}

function colourStyle(colour: string | undefined): string {
  if (colour === undefined) return '';
  return `--canvas-colour:${colour.startsWith('#') ? colour : `var(--canvas-${PRESET_COLOURS[Number(colour) - 1]})`};`;
}

function placeStyle({ x, y }: Point, bounds: Box): string {
  return `left:${x - bounds.x}px;top:${y - bounds.y}px`;
}

class CanvasWriter {
  /** Cards that may turn out to show a secret page, and then go with their arrows: see render/concealed.ts. */
  private readonly fileCards = new Map<Card, number>();

  constructor(
    private readonly outline: PageOutline,
    private readonly options: MarkdownOptions,
    private readonly bounds: Box,
  ) {}

  card(card: Card, place: number): string {
    const { type, width, height, colour } = card;
    const kind = type === 'file' && mediaKind(card.content.replace(/#[^./]*$/, '')) ? 'media' : type;
    const style = `${colourStyle(colour)}${placeStyle(card, this.bounds)};width:${width}px;height:${height}px`;
    if (type === 'file' && this.outline.secrecy && isWary(this.outline.secrecy))
      this.fileCards.set(card, place);
    return `<div class="canvas-card canvas-${kind}" style="${style}"${this.tiesTo([card])}>${this.content(card, place)}</div>\n`;
  }

  arrows(arrows: Arrow[]): string {
    if (arrows.length === 0) return '';
    const { x, y, width, height } = this.bounds;
    let [paths, labels] = ['', ''];
    for (const arrow of arrows) {
      const { line, heads, middle } = shapeOf(arrow);
      const style = arrow.colour ? ` style="${colourStyle(arrow.colour)}"` : '';
      const ties = this.tiesTo([arrow.from.card, arrow.to.card]);
      paths += `<g${style}${ties}><path d="${line}"/>${heads && `<path class="canvas-head" d="${heads}"/>`}</g>\n`;
      if (arrow.label.trim() === '') continue;
      // Search must not find the label of an arrow that may go.
      const label = ties ? escapeHtml(arrow.label) : this.words(arrow.label);
      labels += `<div class="canvas-label" style="${placeStyle(middle, this.bounds)}"${ties}>${label}</div>\n`;
    }
    const size = `width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}"`;
    return `<svg class="canvas-arrows" ${size} aria-hidden="true">\n${paths}</svg>\n${labels}`;
  }

  private tiesTo(cards: Card[]): string {
    const places = cards.flatMap((card) => this.fileCards.get(card) ?? []);
    return places.length > 0 ? ` data-cards="${places.join(' ')}"` : '';
  }

  private words(text: string): string {
    this.outline.text += `${text}\n`;
    return escapeHtml(text);
  }

  /** The label is for a note that can only be linked to. */
  private file(target: string, line: number): string {
    const label = mediaKind(target)
      ? undefined
      : withoutExtension(nameOf(target.replace(/(?<=\.md)#.*/, '')));
    return this.outline.addLink({ kind: 'embed', target, label, line, isCard: true });
  }

  private content(card: Card, place: number): string {
    const { type, content, line, background } = card;
    if (type === 'text') return this.markdown(card, place);
    if (type === 'file') return this.file(content, line);
    if (type === 'link') {
      // Obsidian shows the other site in a frame, but nothing here may load from another host unasked.
      const isAddress = isExternal(content) && isSafeUrl(content);
      return isAddress ? `<a href="${escapeHtml(content)}">${this.words(content)}</a>` : this.words(content);
    }
    const label = content && `<span class="canvas-group-label">${this.words(content)}</span>`;
    if (!background || mediaKind(background.file) !== 'image') return label;
    const picture = this.file(background.file, line);
    return `<div class="canvas-background${background.style === 'ratio' ? ' canvas-whole' : ''}">${picture}</div>${label}`;
  }

  /** A card is parsed by itself, so that its headings are neither the page's title nor its contents. */
  private markdown({ content, line }: Card, place: number): string {
    const { outline } = this;
    const own = outline.forPart();
    const html = parseMarkdown(content, own, { ...this.options, fileLine: () => line });
    outline.text += `${own.openingHeading ?? ''}\n${own.text}`;
    for (const problem of own.problems) outline.problems.push(problem);
    for (const name of own.needs) outline.needs.add(name);
    const withOwnIds = html
      .replace(/(<h[1-6]\b[^<>]*?) id="[^"]*"/g, '$1')
      .replace(/ (id="|href="#)(?=fn(?:ref)?\d)/g, ` $1card-${place}-`);
    return fillSlots(withOwnIds, (index) => {
      const [link, query] = [own.links[index], own.queries[queryOfSlot(index)]];
      return link ? outline.addLink(link) : query ? outline.addQuery(query) : '';
    });
  }
}

export function canvasHtml(
  { cards, arrows }: Canvas,
  outline: PageOutline,
  options: MarkdownOptions,
): string {
  if (cards.length === 0) return '';
  outline.needs.add('canvas');
  const bounds = boundsOf(cards);
  const writer = new CanvasWriter(outline, options, bounds);
  // Obsidian keeps groups behind all else, wherever they stand in the file, and the larger behind the smaller.
  const groups = cards
    .filter(({ type }) => type === 'group')
    .sort((a, b) => b.width * b.height - a.width * a.height);
  const others = cards.filter(({ type }) => type !== 'group');
  const board =
    [...groups, ...others].map((card, place) => writer.card(card, place)).join('') + writer.arrows(arrows);
  const size = `width:${bounds.width}px;height:${bounds.height}px`;
  return `<div class="canvas">\n<div class="canvas-view" tabindex="0">\n<div class="canvas-board" style="${size}">\n${board}</div>\n</div>\n</div>\n`;
}
