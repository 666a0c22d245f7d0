// The document tree that every wiki parser builds and the one Markdown writer reads.
// Nodes have mdast's names and fields, widened to what wikis hold and Markdown does not.

export type Attributes = Record<string, string>;
export type Alignment = 'left' | 'center' | 'right';

/** Literal text. White space means what it does in HTML, and a newline is kept as a soft break. */
export interface Text {
  type: 'text';
  value: string;
}

export interface Emphasis {
  type: 'emphasis' | 'strong' | 'delete';
  children: Inline[];
}

/** `url` is percent-encoded as far as its maker needs; the writer encodes what Markdown needs. */
export interface Link {
  type: 'link';
  url: string;
  title?: string;
  children: Inline[];
}

export interface Image {
  type: 'image';
  url: string;
  alt: string;
  /** With a unit: `250px`, `50%`. */
  width?: string;
  height?: string;
  align?: Alignment;
}

/** Inline HTML that Markdown has no form for: `sup`, `ins`, `kbd`, a styled `span`. See safety.ts. */
export interface Element {
  type: 'element';
  tag: string;
  attributes?: Attributes;
  children: Inline[];
}

/** What an editor wrote for other editors. It may stand inline or as a block, and no reader sees it. */
export interface Comment {
  type: 'comment';
  remark: string;
}

export type Inline =
  | Comment
  | Text
  | Emphasis
  | Link
  | Image
  | Element
  | { type: 'break' }
  | { type: 'inlineCode'; value: string }
  | { type: 'inlineMath'; value: string }
  | { type: 'anchor'; id: string }
  | { type: 'footnoteReference'; identifier: string };

export interface Paragraph {
  type: 'paragraph';
  children: Inline[];
}

export interface Heading {
  type: 'heading';
  /** 1 to 6. */
  depth: number;
  /** Only where the id that its text gives will not do. */
  id?: string;
  children: Inline[];
}

export interface ListItem {
  type: 'listItem';
  children: Block[];
}

export interface List {
  type: 'list';
  ordered: boolean;
  start?: number;
  /** Letters or Roman numerals, as in HTML's `type`. */
  numbering?: 'a' | 'A' | 'i' | 'I';
  children: ListItem[];
}

export type Definition = { type: 'term'; children: Inline[] } | { type: 'description'; children: Block[] };

/** Terms and descriptions in any order. A description that follows no term is written as its blocks. */
export interface DefinitionList {
  type: 'definitionList';
  children: Definition[];
}

export interface TableCell {
  type: 'tableCell';
  header?: boolean;
  colSpan?: number;
  rowSpan?: number;
  align?: Alignment;
  children: Block[];
}

export interface TableRow {
  type: 'tableRow';
  children: TableCell[];
}

/** Written as a pipe table where that loses no cell and no structure, and otherwise as HTML. */
export interface Table {
  type: 'table';
  caption?: Inline[];
  children: TableRow[];
}

/** An image with its caption as children. */
export interface Figure {
  type: 'figure';
  image: Image;
  children: Inline[];
}

/** Block HTML around other blocks, such as a styled `div`. */
export interface Container {
  type: 'container';
  tag: string;
  attributes?: Attributes;
  children: Block[];
}

/** A `:::` block. An infobox holds a table, a gallery figures, and a notice any text. Footnotes are listed where theirs stands. */
export interface Aside {
  type: 'aside';
  kind: 'infobox' | 'gallery' | 'notice' | 'footnotes';
  children: Block[];
}

/** Folded until its title is clicked. */
export interface Callout {
  type: 'callout';
  kind: 'navbox';
  title: Inline[];
  children: Block[];
}

/** Stands at the top level of a document, or in an aside there. The identifier holds no white space or brackets. */
export interface FootnoteDefinition {
  type: 'footnoteDefinition';
  identifier: string;
  children: Block[];
}

export type Block =
  | Paragraph
  | Heading
  | List
  | DefinitionList
  | Table
  | Figure
  | Container
  | Aside
  | Callout
  | Comment
  | FootnoteDefinition
  /** Another file's text, by its path without `.md`. */
  | { type: 'embed'; name: string }
  | { type: 'thematicBreak' }
  | { type: 'blockquote'; children: Block[] }
  | { type: 'code'; lang?: string; value: string }
  /** Keeps its white space, like code, but may hold links and emphasis. */
  | { type: 'preformatted'; children: Inline[] }
  | { type: 'math'; value: string };

export interface Root {
  type: 'root';
  children: Block[];
}

export type Node = Root | Block | Inline | ListItem | Definition | TableRow | TableCell;
