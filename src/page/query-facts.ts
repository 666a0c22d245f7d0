// The queries that a page asks, and what queries may know of its text.

export interface PageQuery {
  language: 'dataview' | 'inline' | 'base';
  text: string;
  line: number;
  /** Of a base: the place of the view to show, among all. */
  view?: number;
  /** The id of that view's heading, by which an embed asks for it. */
  anchor?: string;
  /** Outside a vault, `= this.x` may be a sample of code. It stays one unless it has a value. */
  mayBeCode?: boolean;
}

/** `key:: value` */
export type InlineField = [key: string, value: string];

export interface ListItem {
  /** What stands in its box, if it is a task. */
  status?: string;
  /** Markdown. */
  text: string;
  line: number;
  /** The line of the item that it is part of. */
  parent?: number;
  /** The heading above it. */
  section?: string;
  fields?: InlineField[];
}
