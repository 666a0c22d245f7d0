// A page's properties as a table, and the links among them.
import type { PageRules } from '../flavors/flavor.js';
import { escapeHtml } from '../html/escape.js';
import { pageFormat } from '../names/file-kinds.js';
import { dataHtml, dataText, noteProperties, withoutControlKeys } from '../page/data-html.js';
import type { PageOutline } from '../page/page-outline.js';
import { findWikilinks, withWikilinksAsWords, type Wikilink } from '../page/wikilink.js';
import type { FrontMatter } from '../settings/front-matter.js';
import { countLines, flagProperty, isMapping, property, type Properties } from '../settings/properties.js';

type Header = Pick<FrontMatter, 'properties' | 'header' | 'headerLine'>;

/** In characters: a few sentences. */
const LITTLE_TEXT = 300;
const FILE_ENDING = /\.[a-z]\w{1,4}$/i;
const WEB_LINK = /\[([^[\]]{1,500})\]\((https?:\/\/(?:[^\s()]|\([^\s()]*\)){1,2000})\)/g;

function withWebLinks(text: string): string {
  return escapeHtml(text).replace(WEB_LINK, '<a href="$2">$1</a>');
}

/** To YAML, an unquoted [[Page]] is a list inside a list. */
function withLinksAsText(value: unknown, header: string): unknown {
  if (isMapping(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [key, withLinksAsText(child, header)]),
    );
  }
  if (!Array.isArray(value)) return value;
  const [inner] = value;
  const isWords = Array.isArray(inner) && inner.length > 0 && inner.every((part) => typeof part === 'string');
  const typed = value.length === 1 && isWords ? `[[${inner.join(', ')}]]` : undefined;
  return typed && header.includes(typed) ? typed : value.map((item) => withLinksAsText(item, header));
}

class PropertyLinks {
  constructor(
    private readonly source: Header,
    private readonly outline: PageOutline,
  ) {}

  /** Undefined for a text without links. */
  html(text: string): string | undefined {
    let [html, end] = ['', 0];
    for (const link of findWikilinks(text)) {
      if (link.start < end) continue;
      html += withWebLinks(text.slice(end, link.start)) + this.linkHtml(link);
      end = link.end;
    }
    return end > 0 || text.search(WEB_LINK) >= 0 ? html + withWebLinks(text.slice(end)) : undefined;
  }

  /** A link that nobody sees still gives a backlink, but it must not get a file published. */
  noteUnseen(value: unknown): void {
    if (typeof value === 'object' && value !== null)
      Object.values(value).forEach((child) => this.noteUnseen(child));
    for (const { target } of typeof value === 'string' ? findWikilinks(value) : []) {
      if (FILE_ENDING.test(target) && !pageFormat(target)) continue;
      this.outline.addLink({ kind: 'wikilink', target, line: this.lineOf(target), isUnseen: true });
    }
  }

  private linkHtml({ target, label }: Wikilink): string {
    const slot = this.outline.addLink({ kind: 'wikilink', target, line: this.lineOf(target) });
    return `<a ${slot}>${escapeHtml(label || target)}</a>`;
  }

  private lineOf(target: string): number {
    const { header, headerLine } = this.source;
    return headerLine + countLines(header.slice(0, Math.max(0, header.indexOf(`[[${target}`))));
  }
}

function withoutComments(properties: Properties): Properties {
  const cut = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/%%[^]*?(?:%%|$)/g, '') : value;
  return JSON.parse(JSON.stringify(properties, cut)) as Properties;
}

function chooseShown(
  properties: Properties,
  { text, secrets }: PageOutline,
  showsUnasked: PageRules['showsProperties'],
): Properties {
  const isAsked = property(properties, 'render-frontmatter') !== undefined;
  if (isAsked) return flagProperty(properties, 'render-frontmatter') ? withoutControlKeys(properties) : {};
  // A note that is short only because its secrets were cut must not give away more than it shows.
  const isSparse = text.length < LITTLE_TEXT && secrets.length === 0;
  const isShown = showsUnasked === 'sparse' ? isSparse : showsUnasked;
  return isShown ? withoutComments(noteProperties(properties)) : {};
}

/** Call it once the body is parsed. The table has a slot for each link, and is '' where none is shown. */
export function propertiesHtml(
  source: Header,
  outline: PageOutline,
  { readsLinks, showsUnasked }: { readsLinks: boolean; showsUnasked: PageRules['showsProperties'] },
): string {
  const hasLinks = readsLinks && source.header.includes('[[');
  const properties = hasLinks
    ? (withLinksAsText(source.properties, source.header) as Properties)
    : source.properties;
  const shown = chooseShown(properties, outline, showsUnasked);
  const links = new PropertyLinks(source, outline);
  for (const [key, value] of hasLinks ? Object.entries(withoutControlKeys(properties)) : []) {
    if (!Object.hasOwn(shown, key)) links.noteUnseen(value);
  }
  if (Object.keys(shown).length === 0) return '';
  outline.text = `${withWikilinksAsWords(dataText(shown))}\n${outline.text}`;
  return dataHtml(shown, readsLinks ? (text) => links.html(text) : undefined);
}
