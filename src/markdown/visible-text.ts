import { removeComments, type Uncommented } from './comments.js';
import type { Dialect } from './dialect.js';
import { readOutlinerLines } from './dialects/outliner-lines.js';

/** A page's Markdown without all that its author's tool would not show. */
export function visibleText(source: string, dialect: Dialect): Uncommented {
  if (!dialect.outliner) return removeComments(source, dialect);
  const outline = readOutlinerLines(source);
  const { text, originalLine, unclosedLine } = removeComments(outline.text, dialect);
  return {
    text,
    originalLine: (line) => outline.originalLine(originalLine(line)),
    unclosedLine: unclosedLine === undefined ? undefined : outline.originalLine(unclosedLine),
  };
}
