import type { SourceNode } from '../preprocess.js';
import type { Title } from '../wiki/wiki.js';

/** The page being read, or one call of a template with its arguments. */
export interface Frame {
  title: Title;
  caller?: Frame;
  /** The template's text. */
  nodes?: SourceNode[];
  /** An argument is expanded when it is first used, and only once. */
  args: ReadonlyMap<string, () => string>;
}

/** Thrown inside a template that cannot be finished. The call on the page is then left unevaluated. */
export class CannotExpand extends Error {
  readonly kind: 'lua' | 'template-limit';

  constructor(kind: CannotExpand['kind'], reason: string) {
    super(reason);
    this.kind = kind;
  }
}
