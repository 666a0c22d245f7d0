// The lines that scripts/creole.php adds. They are rewritten to PmWiki's own markup, which says the same.
import type { View } from '../view.js';

/** Bold at the start of a line, as opposed to a list item of the second level. */
const OPENS_WITH_BOLD = /^\*\*(?:(?:(?!\*\*).)+\*\*(?!\S)|(?![\s*])(?:(?!\*\*).)+\*\*(?![\p{L}\p{N}]))/u;
const SINGLE_BAR = /^\|(?!\|)/;

/** `markup` has its links set aside, so each bar in it parts two cells. */
export function fromCreole(markup: string, view: View): string {
  const lineBreak = view.kept.keep({ source: ' ', build: () => [{ type: 'break' }] });
  const line = markup.replaceAll('\\\\', lineBreak);
  const [signs] = /^={1,6}/.exec(line) ?? [];
  if (signs)
    return `${'!'.repeat(signs.length)} ${line.slice(signs.length).replace(/(?<![\s=])[\s=]+$/, '')}`;
  if (SINGLE_BAR.test(line))
    return `${line.trimEnd().replace(/\|$/, '')}|`.replace(/\|(=?)/g, (_, isHeader) =>
      isHeader ? '||!' : '||',
    );
  return OPENS_WITH_BOLD.test(line) ? view.kept.keep({ source: '', build: () => [] }) + line : line;
}
