// The blocks of one page, division or cell, as they are built line by line.
import { paragraph, text } from '../../../src/document/nodes.js';
import type { Block, Comment, Inline, Table } from '../../../src/document/tree.js';
import type { Piece, Style } from '../kept.js';
import { DEEPEST_LIST } from '../limits.js';
import { isBlock } from './inline.js';

export type ListKind = 'bullet' | 'number' | 'definition' | 'indent';

/** An open list, and its last item. */
export interface Level {
  kind: ListKind;
  depth: number;
  /** A line indented to here goes on with the item. */
  column: number;
  list: Block;
  content: Block[];
  /** The styles that hide the list and the item. */
  listHider?: Style;
  itemHider?: Style;
}

function newList(kind: ListKind): Block {
  if (kind === 'definition') return { type: 'definitionList', children: [] };
  if (kind === 'indent') return { type: 'blockquote', children: [] };
  return { type: 'list', ordered: kind === 'number', children: [] };
}

/** Returns where the item's blocks go. */
function addItem(list: Block): Block[] {
  const children: Block[] = [];
  if (list.type === 'blockquote') return list.children;
  if (list.type === 'list') list.children.push({ type: 'listItem', children });
  if (list.type === 'definitionList') list.children.push({ type: 'description', children });
  return children;
}

export class Flow {
  readonly blocks: Block[] = [];
  /** The style that hides the paragraph at hand, up to its end. */
  paragraphHider: Style | undefined;
  private readonly levels: Level[] = [];
  /** The block that the next line of its kind goes on with. */
  private running: Block | undefined;
  private blankLines = 0;

  /** Where blocks go at present. */
  private get target(): Block[] {
    return this.levels.at(-1)?.content ?? this.blocks;
  }

  get itemHider(): Style | undefined {
    return this.levels.map((level) => level.listHider ?? level.itemHider).find(Boolean);
  }

  /** Ends a paragraph or table, but no list and no preformatted text. */
  blankLine(): void {
    this.blankLines++;
    if (this.running?.type !== 'preformatted') this.endRunning();
  }

  endRunning(): void {
    this.running = undefined;
    this.paragraphHider = undefined;
  }

  /** The depth of the open item whose text starts at this column, or 0. */
  depthAt(column: number): number {
    return this.levels.findLast((level) => level.column === column)?.depth ?? 0;
  }

  closeDeeperThan(depth: number): void {
    while ((this.levels.at(-1)?.depth ?? 0) > depth) {
      this.levels.pop();
      this.endRunning();
    }
  }

  openItem(kind: ListKind, wantedDepth: number, column: number): Level {
    const depth = Math.min(wantedDepth, DEEPEST_LIST);
    // A list that skipped a level goes on with the first item that is less deep.
    const at = this.levels.findIndex((level) => level.depth >= depth);
    const [sibling] = at < 0 ? [] : this.levels.splice(at);
    this.endRunning();
    const goesOn = sibling?.kind === kind;
    const list = goesOn ? sibling.list : newList(kind);
    if (!goesOn) this.target.push(list);
    const listHider = goesOn ? sibling.listHider : undefined;
    const level = { kind, depth, column, list, content: addItem(list), listHider };
    this.levels.push(level);
    return level;
  }

  addBlocks(blocks: Block[]): void {
    this.endRunning();
    for (const block of blocks) this.target.push(block);
  }

  /** They end nothing, since no reader saw them. Those of lines that follow each other become one. */
  addComments(comments: Comment[]): void {
    for (const comment of comments) {
      const last = this.target.at(-1);
      if (last?.type === 'comment' && !this.running) last.remark += `\n${comment.remark}`;
      else this.target.push(comment);
    }
  }

  /** `joint` goes between this line and the one before it. `frame` is put around a new paragraph. */
  addText(pieces: Piece[], joint: Inline, frame = (block: Block): Block[] => [block]): void {
    let needsJoint = true;
    for (const piece of pieces) {
      if (piece.type === 'comment' && (needsJoint || this.running?.type !== 'paragraph')) {
        this.addComments([piece]);
        continue;
      }
      if (isBlock(piece)) {
        this.addBlocks([piece]);
      } else if (this.running?.type === 'paragraph') {
        const isAfterBreak = this.running.children.at(-1)?.type === 'break';
        if (needsJoint && !isAfterBreak) this.running.children.push(joint);
        this.running.children.push(piece);
      } else {
        const block = paragraph([piece]);
        this.addBlocks(frame(block));
        this.running = block;
      }
      needsJoint = false;
    }
    this.blankLines = 0;
  }

  addPreformatted(line: Inline[]): void {
    if (this.running?.type === 'preformatted') {
      this.running.children.push(text('\n'.repeat(this.blankLines + 1)));
      for (const node of line) this.running.children.push(node);
    } else {
      this.start({ type: 'preformatted', children: line });
    }
    this.blankLines = 0;
  }

  /** The table that the line before was a row of, or a new one with `frame` around it. */
  table(frame: (table: Block) => Block[]): Table {
    return this.running?.type === 'table' ? this.running : this.start({ type: 'table', children: [] }, frame);
  }

  private start<Started extends Block>(block: Started, frame = (alone: Block): Block[] => [alone]): Started {
    this.addBlocks(frame(block));
    this.running = block;
    return block;
  }
}
