// One value as HTML, with a slot for each link.
import { isSafeUrl } from '../document/safety.js';
import { escapeHtml } from '../html/escape.js';
import { valueMarkdown } from '../markdown/value-markdown.js';
import { mediaKind } from '../names/file-kinds.js';
import { isExternal, nameOf } from '../names/paths.js';
import type { PageOutline } from '../page/page-outline.js';
import { Duration, durationInWords, isoText, Moment, momentInWords } from './dates.js';
import type { FileRecord, Library } from './library.js';
import { spend } from './limits.js';
import { linkLabel } from './value-text.js';
import { asLink, entriesOf, FieldsOfItem, Fields, LinkValue, type Value } from './values.js';

/** What is shown is far dearer than what is compared. This allows an answer about 400,000 values. */
const STEPS_FOR_A_VALUE = 50;

export interface ValueStyle {
  /** For a value that is missing. */
  nothing: string;
  /** Lists stand in a row, with commas. */
  isInline: boolean;
}

function isAddress({ source, path }: LinkValue): boolean {
  return source === undefined && isExternal(path) && /\/\/|^mailto:|^tel:/.test(path);
}

export class ValueWriter {
  constructor(
    private readonly library: Library,
    /** Collects the links that the values hold, and gives a slot for each. */
    private readonly outline: PageOutline,
    private readonly style: ValueStyle,
  ) {}

  value(value: Value): string {
    const { locale } = this.library.options;
    spend(STEPS_FOR_A_VALUE);
    if (value === null || typeof value === 'function') return this.style.nothing;
    if (typeof value === 'string') return this.text(value);
    // Rounded, so that 0.1 + 0.2 shows as 0.3.
    if (typeof value === 'number')
      return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
    if (value instanceof Moment) {
      return `<time datetime="${isoText(value)}">${escapeHtml(momentInWords(value, locale))}</time>`;
    }
    if (value instanceof Duration) return escapeHtml(durationInWords(value, locale));
    if (Array.isArray(value)) return this.list(value.map((item) => this.value(item)));
    if (value instanceof FieldsOfItem) return this.value(value.get('text') ?? null);
    const link = asLink(value);
    if (link) return this.link(link);
    if (!(value instanceof Fields)) return escapeHtml(String(value));
    return this.list(entriesOf(value).map(([name, field]) => `${escapeHtml(name)}: ${this.value(field)}`));
  }

  text(markdown: string): string {
    spend(markdown.length);
    return valueMarkdown(markdown, this.outline, this.library.options.isVault);
  }

  /** A card's picture: a link, an address or a file's name. */
  picture(value: Value, host: FileRecord): string {
    const link =
      typeof value === 'string' && value !== '' ? this.library.readLink(value, host) : asLink(value);
    const isPicture = link && (isAddress(link) || mediaKind(link.path) === 'image');
    return isPicture ? this.link(new LinkValue(link.source, link.path, { isEmbed: true })) : '';
  }

  private list(items: string[]): string {
    if (this.style.isInline || items.length < 2) return items.join(', ');
    return `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>`;
  }

  private link(link: LinkValue): string {
    const { source, path, look } = link;
    if (isAddress(link)) {
      const [url, label] = [escapeHtml(path), escapeHtml(look.label ?? path)];
      if (!isSafeUrl(path)) return label;
      return look.isEmbed ? `<img src="${url}" alt="" loading="lazy">` : `<a href="${url}">${label}</a>`;
    }
    const target = (source === undefined ? path : `/${source}`) + (look.subpath ? `#${look.subpath}` : '');
    if (look.isEmbed && mediaKind(path)) {
      return this.outline.addLink({ kind: 'embed', target, label: look.label, line: 1 });
    }
    // A vault's author knows notes by their files' names, and any other by the titles that the site shows.
    const file = this.library.options.isVault || look.subpath ? undefined : this.library.fileAt(source);
    const label = look.label ?? file?.title ?? linkLabel(link);
    const slot = this.outline.addLink({ kind: 'wikilink', target, line: 1 });
    return `<a ${slot}>${escapeHtml(label || nameOf(path))}</a>`;
  }
}
