// What the two readers make of a query, and what the engine makes of that.
import type { Expression } from './expression.js';
import type { Value } from './values.js';

/** Dataview's FROM. */
export type Source =
  | { type: 'tag' | 'folder' | 'links-to' | 'linked-from'; name: string }
  | { type: 'not'; of: Source }
  | { type: 'and' | 'or'; left: Source; right: Source };

export interface SortKey {
  by: Expression;
  isDescending: boolean;
  putsEmptyLast?: boolean;
}

export type Step =
  | { type: 'where'; test: Expression }
  | { type: 'limit'; count: Expression }
  | { type: 'sort'; keys: SortKey[] }
  | { type: 'group' | 'flatten'; by: Expression; name: string };

export interface Column {
  /** Undefined for the column of pages, whose heading is in the reader's language. */
  heading: string | undefined;
  value: Expression;
  /** Shown below the column. It finds the column's values under the name `values`. */
  summary?: { name: string; value: Expression };
}

export type ResultLayout =
  | { type: 'table' | 'value' | 'tasks' }
  | { type: 'list'; markers: 'bullets' | 'numbers' | 'none'; separator: string; isNested: boolean }
  | { type: 'cards'; image?: Expression; isContained: boolean; aspectRatio: number; width?: number };

export interface Query {
  layout: ResultLayout;
  source?: Source;
  steps: Step[];
  columns: Column[];
  /** Puts the rows under headings. */
  sections?: SortKey;
  /** Of a base. */
  formulas?: ReadonlyMap<string, () => Expression>;
}

export interface Section {
  heading?: Value;
  rows: { cells: Value[]; image: Value }[];
  /** One for each column. */
  summaries: Value[];
}

export interface Result {
  query: Query;
  sections: Section[];
  /** Rows beyond the most that an answer shows. */
  leftOut: number;
}

/** The name under which a row holds what it stands for: a page, or a group's key. No query can write it. */
export const ROW_ID = '\0id';
