// Builds a tree from opening and closing tags in any order, mending them much as a browser would.
import { text, wordsIn } from '../../document/nodes.js';
import { isSafeUrl } from '../../document/safety.js';
import type { Attributes, Block, Comment, Inline, Node } from '../../document/tree.js';
import type { Origin } from '../bookmarks.js';
import type { PageContext } from '../context.js';
import { BLOCK_TAGS } from '../parser/html-tags.js';
import { blocksOf, type Box, type Content } from './boxes.js';
import { isHidden } from './formats.js';
import { OpenFormats } from './open-formats.js';
import { inTemplatesRole } from './roles.js';

interface OpenBox {
  box: Box;
  /** A table's cells have formats of their own; other boxes share their parent's. */
  formats: OpenFormats;
  isHidden: boolean;
}

/** Markdown parsers give up on nesting not far beyond this. */
const DEEPEST = 40;
const CELLS = ['td', 'th', 'caption'];
const TABLE_PARTS = new Set([...CELLS, 'tr', 'table']);
const LIST_OF_ITEM: Record<string, string[]> = { li: ['ul', 'ol'], dt: ['dl'], dd: ['dl'] };
const TEXT_ONLY = /^(?:h\d|pre)$/;
const LIST_PARTS = new Set(['ul', 'ol', 'li']);
/** A line above the box, such as "For the river, see...". */
const LONGEST_HATNOTE = 200;

/** A fragment is part of a page, such as a footnote. The blocks of an inline one will be run together. */
type Scope = 'page' | 'fragment' | 'inline';

function isHatnote(run: Inline[]): boolean {
  const plainText = run.filter((node) => node.type !== 'emphasis' && node.type !== 'image');
  return wordsIn(plainText).trim() === '' && wordsIn(run).length <= LONGEST_HATNOTE;
}

export class TreeBuilder {
  /** The call that gave the line being read. */
  origin: Origin | undefined;
  /** Known once the tree is finished. */
  readonly origins = new Map<Block, Origin>();
  private readonly contentOrigins = new Map<Content, Origin>();
  private readonly page: PageContext;
  private readonly scope: Scope;
  private readonly root: OpenBox = {
    box: { type: 'box', tag: '', attributes: {}, children: [] },
    formats: new OpenFormats(),
    isHidden: false,
  };
  private readonly stack: OpenBox[] = [this.root];
  /** The content of the paragraph being filled. */
  private run: Inline[] | undefined;
  /** Openings that were passed over for their depth, whose closings must be passed over too. */
  private readonly tooDeep = new Map<string, number>();

  constructor(page: PageContext, scope: Scope) {
    this.page = page;
    this.scope = scope;
  }

  private get top(): OpenBox {
    return this.stack.at(-1) ?? this.root;
  }

  /** False in a heading or a link, where a table or a figure cannot stand. */
  get takesBlocks(): boolean {
    return this.scope !== 'inline' && !TEXT_ONLY.test(this.top.box.tag) && !this.top.formats.has('a');
  }

  /** Outside all tables, lists and the like. */
  get isAmongPageBlocks(): boolean {
    return this.scope === 'page' && this.stack.every(({ box }) => ['', 'div', 'center'].includes(box.tag));
  }

  /** Before the page's lead. */
  get isAtOpening(): boolean {
    const isBefore = (content: Content): boolean =>
      content.type === 'run'
        ? /^\s*\{\{[^]*\}\}\s*$/.test(wordsIn(content.children)) || isHatnote(content.children)
        : content.type === 'comment' || (content.type === 'box' && ['dl', 'div'].includes(content.tag));
    return this.root.box.children.every(isBefore);
  }

  /** Comments wait for a place where they change nothing about the blocks around them. */
  get takesComments(): boolean {
    if (this.scope !== 'page' || this.top.isHidden) return false;
    return (
      this.stack.length === 1 ||
      (this.run !== undefined && this.stack.slice(1).every(({ box }) => LIST_PARTS.has(box.tag)))
    );
  }

  isInside(tag: string): boolean {
    return this.find([tag]) > 0;
  }

  open(tag: string, attributes: Attributes = {}): void {
    const id = attributes.id?.trim();
    // A span's id is there to be linked to; a block's is mostly for the wiki's style sheet.
    const isTarget = id && (!BLOCK_TAGS.has(tag) || (this.page.links.isLinked?.(id) ?? true));
    const anchor: Inline[] = isTarget ? [{ type: 'anchor', id }] : [];
    if (attributes.class === 'error') this.page.note('template-error', 'a template shows an error message');
    if (tag === 'br') this.addInlines([{ type: 'break' }]);
    else if (tag === 'hr') this.addBlocks([{ type: 'thematicBreak' }]);
    else if (tag === 'img') this.addImage(attributes);
    else if (BLOCK_TAGS.has(tag)) this.openBox(tag, attributes);
    else if (tag !== 'wbr') this.top.formats.open(tag, attributes, this.stack.length);
    this.addInlines(anchor);
  }

  close(tag: string): void {
    if (tag === 'br') return this.open('br');
    if (!BLOCK_TAGS.has(tag)) return this.top.formats.close(tag);
    const passedOver = this.tooDeep.get(tag) ?? 0;
    if (passedOver > 0) return void this.tooDeep.set(tag, passedOver - 1);
    const kin = /^h\d/.test(tag) ? ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] : [tag];
    this.closeFrom(this.find(kin, TABLE_PARTS.has(tag) ? ['table'] : [...CELLS, 'table']));
  }

  addText(value: string): void {
    if (value === '' || (!this.run && this.top.box.tag !== 'pre' && !/[^ \t\n]/.test(value))) return;
    this.addInlines([text(value)]);
  }

  addInlines(nodes: Inline[]): void {
    if (nodes.length === 0 || this.dropsHidden(nodes)) return;
    if (!this.run) this.append({ type: 'run', children: (this.run = []) });
    for (const node of nodes) this.top.formats.append(this.run, node);
  }

  addBlocks(blocks: Block[]): void {
    if (this.dropsHidden(blocks)) return;
    this.run = undefined;
    for (const block of blocks) this.append(block);
  }

  addComments(comments: Comment[]): void {
    for (const comment of comments) (this.run ?? this.root.box.children).push(comment);
  }

  endParagraph(): void {
    this.run = undefined;
  }

  finish(): Block[] {
    return blocksOf(this.root.box, (content, blocks) => {
      const origin = this.contentOrigins.get(content);
      if (!origin) return blocks;
      const shaped = content.type === 'box' ? inTemplatesRole(origin.template, blocks) : blocks;
      for (const block of shaped) this.origins.set(block, origin);
      return shaped;
    });
  }

  private append(content: Content): void {
    this.top.box.children.push(content);
    if (this.origin && this.top === this.root) this.contentOrigins.set(content, this.origin);
  }

  private dropsHidden(nodes: Node[]): boolean {
    const hidden = this.top.isHidden || this.top.formats.hidesText;
    if (hidden)
      this.page.omissions.leaveOut('hidden-text', 'text that the wiki hid with display:none', wordsIn(nodes));
    return hidden;
  }

  private addImage({ src = '', ...attributes }: Attributes): void {
    if (src && isSafeUrl(src))
      this.addInlines([{ type: 'element', tag: 'img', attributes: { src, ...attributes }, children: [] }]);
  }

  /** The level of the nearest open box with one of these tags, looking no further than a barrier; or 0. */
  private find(tags: string[], barriers: string[] = [...CELLS, 'table']): number {
    const level = this.stack.findLastIndex(({ box }) => tags.includes(box.tag) || barriers.includes(box.tag));
    return tags.includes(this.stack[level]?.box.tag ?? '') ? level : 0;
  }

  private closeFrom(level: number): void {
    if (level === 0 || level >= this.stack.length) return;
    this.stack.length = level;
    this.run = undefined;
    this.top.formats.leave(level);
  }

  /** Closes what cannot hold this tag. False for a part of a table outside any table. */
  private makeRoomFor(tag: string): boolean {
    if (tag !== 'table' && TABLE_PARTS.has(tag)) {
      const parent = this.find(tag === 'td' || tag === 'th' ? ['tr', 'table'] : ['table'], []);
      if (parent === 0) return false;
      this.closeFrom(parent + 1);
      if (this.top.box.tag === 'table' && (tag === 'td' || tag === 'th')) this.push('tr', {});
      return true;
    }
    const lists = LIST_OF_ITEM[tag];
    if (lists) this.closeFrom(this.find(tag === 'li' ? ['li'] : ['dt', 'dd'], [...lists, ...TABLE_PARTS]));
    if (this.top.box.tag === 'p') this.closeFrom(this.stack.length - 1);
    return true;
  }

  private openBox(tag: string, attributes: Attributes): void {
    if (!this.makeRoomFor(tag)) return;
    if (this.stack.length < DEEPEST) return this.push(tag, attributes);
    this.tooDeep.set(tag, (this.tooDeep.get(tag) ?? 0) + 1);
    this.endParagraph();
  }

  private push(tag: string, attributes: Attributes): void {
    const { top } = this;
    const box: Box = { type: 'box', tag, attributes, children: [] };
    this.append(box);
    // Dropping a hidden cell would shift its neighbours, so it stays, empty.
    const hidden = top.isHidden || top.formats.hidesText || isHidden(attributes);
    this.stack.push({
      box,
      formats: TABLE_PARTS.has(tag) ? new OpenFormats() : top.formats,
      isHidden: hidden,
    });
    this.run = undefined;
  }
}
