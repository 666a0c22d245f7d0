// Reads a hand-written menu.md as menu entries.
import type * as HtmlParser from 'htmlparser2';
import { htmlLibrary, parseHtml, type HtmlDocument } from '../../html/parser.js';
import { escapeHtml } from '../../html/escape.js';
import { mediaKind } from '../../names/file-kinds.js';
import { withChosenLabels } from '../../render/link-labels.js';
import type { Destination } from '../../resolve/destination.js';
import type { Text } from '../../site/graph.js';
import { fillSlots } from '../../page/parsed-page.js';
import { encodePath } from '../../names/paths.js';
import type { MenuEntry } from '../../render/menu/format.js';

type Node = HtmlDocument['children'][number];
type Element = ReturnType<typeof HtmlParser.DomUtils.findAll>[number];

const GENERATED_ITEMS = '{menu}';
const BLOCK = /^(?:[uod]l|li|d[td]|p|h[1-6]|div|nav|aside|section|details|summary|blockquote)$/;

export function asksForGeneratedItems(menu: Text): boolean {
  return menu.facts.menuHtml?.includes(GENERATED_ITEMS) ?? false;
}

function urlFromRoot(destination: Destination | undefined): string {
  if (destination?.kind === 'external') return destination.url;
  return destination?.kind === 'found' ? encodePath(destination.output) + destination.suffix : '';
}

/** A link that leads nowhere gets an empty href. */
function htmlOf({ facts, destinations }: Text): string {
  return fillSlots(withChosenLabels(facts.menuHtml ?? '', destinations), (index) => {
    const { kind, target = '', label } = facts.links[index] ?? {};
    const url = escapeHtml(urlFromRoot(destinations[index]));
    if (kind === 'asset' || kind === 'wiki-file') return url;
    if (kind !== 'embed') return `href="${url}"`;
    if (mediaKind(target) === 'image') return `<img src="${url}">`;
    return `<a href="${url}">${escapeHtml(label || target)}</a>`;
  });
}

function isBlock(node: Node): node is Element {
  return 'attribs' in node && BLOCK.test(node.name);
}

function textOf(nodes: Node[]): string {
  return htmlLibrary().DomUtils.innerText(nodes).replaceAll(GENERATED_ITEMS, '').replace(/\s+/g, ' ').trim();
}

function entryFrom(nodes: Node[], link?: Element): MenuEntry {
  const [picture] = htmlLibrary().DomUtils.getElementsByTagName('img', nodes);
  return {
    label: textOf(nodes) || (picture?.attribs.alt ?? ''),
    url: link?.attribs.href,
    picture: picture?.attribs.src || undefined,
  };
}

/** The link may name a page that was excluded or is a draft, so it goes, and what is below it moves up. */
function withoutDeadLink(entry: MenuEntry): MenuEntry[] {
  return entry.url === '' || entry.label === '' ? (entry.children ?? []) : [entry];
}

class MenuReader {
  constructor(
    private readonly generatedList: string,
    private readonly startsOpen: (label: string) => boolean,
  ) {}

  entries(nodes: Node[]): MenuEntry[] {
    const entries: MenuEntry[][] = [];
    let line: Node[] = [];
    for (const node of nodes) {
      if (isBlock(node)) {
        entries.push(this.line(line).flatMap(withoutDeadLink), this.block(node));
        line = [];
      } else line.push(node);
    }
    return [...entries.flat(), ...this.line(line).flatMap(withoutDeadLink)];
  }

  private block(block: Element): MenuEntry[] {
    if (block.name === 'li') return this.listItem(block);
    const entries = this.entries(block.children);
    if (!/^h\d$/.test(block.name)) return entries;
    return entries.map((entry) => (entry.spliced ? entry : { ...entry, kind: 'heading' }));
  }

  /** One link takes the words around it as its label. Several make an entry each. */
  private line(nodes: Node[]): MenuEntry[] {
    const { DomUtils } = htmlLibrary();
    const links = DomUtils.findAll(({ name, attribs }) => name === 'a' && 'href' in attribs, nodes);
    const entries =
      links.length > 1 ? links.map((link) => entryFrom([link], link)) : [entryFrom(nodes, links[0])];
    const text = DomUtils.innerText(nodes);
    if (!text.includes(GENERATED_ITEMS)) return entries;
    const generated: MenuEntry = { label: GENERATED_ITEMS, list: this.generatedList, spliced: true };
    return text.trimStart().startsWith(GENERATED_ITEMS) ? [generated, ...entries] : [...entries, generated];
  }

  private listItem({ children }: Element): MenuEntry[] {
    const nodes = children.flatMap((node) => (isBlock(node) && node.name === 'p' ? node.children : node));
    const own = this.line(nodes.filter((node) => !isBlock(node)));
    const below = this.entries(nodes.filter(isBlock));
    if (own.length > 1 && own.at(-1)?.spliced) below.unshift(...own.splice(-1));

    const parent = own.findLast((entry) => !entry.spliced);
    if (parent && below.length > 0) {
      parent.children = below;
      if (this.startsOpen(parent.label)) parent.open = true;
    }
    return own.flatMap(withoutDeadLink);
  }
}

export function readWrittenMenu(
  menu: Text,
  generatedList: string,
  startsOpen: (label: string) => boolean,
): MenuEntry[] {
  return new MenuReader(generatedList, startsOpen).entries(parseHtml(htmlOf(menu)).children);
}
