// Logseq keeps its own notes on lines among the text. They are taken out, or put as Markdown has them,
// before the text is parsed.
import { oneOf } from '../../algorithms/patterns.js';
import type { EditedText } from '../comments.js';

/** The indent, the bullet if there is one, and the rest. */
const LINE = /^(\s*)(- |-$)?(.*)$/;
const PROPERTY = /^([\w.-]+):: ?(.*)/;
/** What Logseq writes for itself, and does not show either. */
const OWN_PROPERTY = oneOf(
  String.raw`id custom[-_]id collapsed heading background[-_]color (?:created|updated|last[-_]modified)[-_]at
  todo doing now later done ls-type (?:card|query|hl)-.* logseq\..*`,
  'i',
);
const TASK_WORD = /^(TODO|LATER|WAIT(?:ING)?|DOING|NOW|IN-PROGRESS|DONE|CANCELL?ED) /;
const TASK_MARKS: Record<string, string> = {
  DOING: '/',
  NOW: '/',
  'IN-PROGRESS': '/',
  DONE: 'x',
  CANCELED: '-',
  CANCELLED: '-',
};
const ORG_OPENING = /^#\+BEGIN_(\w+) *(.*)/i;
const ORG_FENCE = '~~~~~';

/** Lines that are not read one by one: code, or what is not shown at all. */
interface Stretch {
  isEnd: (text: string) => boolean;
  isHidden?: boolean;
  ending?: string;
}

function orgBlockLanguage(name: string, rest: string): string | undefined {
  const languages: Record<string, string> = { src: rest, export: rest, example: '', query: 'query' };
  return Object.hasOwn(languages, name) ? languages[name] : undefined;
}

/** The line as Markdown has it, and the stretch that it opens. */
function readOpening(text: string): [text: string, stretch?: Stretch] {
  const fence = /^(`{3,}(?!.*`)|~{3,})/.exec(text)?.[0];
  if (fence) return [text, { isEnd: (line) => line.startsWith(fence) }];
  if (text === ':LOGBOOK:') return ['', { isEnd: (line) => line === ':END:', isHidden: true }];
  if (/^#\+END_/i.test(text)) return [ORG_FENCE];

  const [, typedName, rest = ''] = ORG_OPENING.exec(text) ?? [];
  if (!typedName) return [text];
  const name = typedName.toLowerCase();
  const isEnd = (line: string): boolean => line.toLowerCase().startsWith(`#+end_${name}`);
  if (name === 'comment') return ['', { isEnd, isHidden: true }];
  const language = orgBlockLanguage(name, rest);
  if (language === undefined) return [`${ORG_FENCE}ad-${name}`];
  return [ORG_FENCE + language, { isEnd, ending: ORG_FENCE }];
}

export function readOutlinerLines(source: string): EditedText {
  const lines: string[] = [];
  const originalLines: number[] = [];
  let stretch: Stretch | undefined;
  let blockIndent = 0;
  /** The line that opens the current block, where that can take an id at its end. */
  let opening: number | undefined;

  source.split('\n').forEach((line, index) => {
    const keep = (text: string): void => {
      lines.push(text);
      originalLines.push(index);
    };
    const [, indent = '', bullet = '', typed = ''] = LINE.exec(line) ?? [];
    // One that is never closed ends with its block.
    if (bullet && indent.length < blockIndent) stretch = undefined;
    if (stretch) {
      const hasEnded = stretch.isEnd(line.trim());
      if (!stretch.isHidden) keep(hasEnded && stretch.ending ? indent + stretch.ending : line);
      if (hasEnded) stretch = undefined;
      return;
    }

    const [, key, value] = PROPERTY.exec(typed) ?? [];
    const isOwn = key !== undefined && OWN_PROPERTY.test(key);
    const [text, opened] = isOwn ? [''] : readOpening(typed.trimEnd());
    stretch = opened;
    blockIndent = indent.length + bullet.length;
    if (bullet || text.startsWith('#')) opening = /^[`~|$]/.test(text) ? undefined : lines.length;
    if (bullet)
      keep(`${indent}- ${text.replace(TASK_WORD, (_, word: string) => `[${TASK_MARKS[word] ?? ' '}] `)}`);
    else if (text !== '' || typed === '') keep(indent + text);

    if (key?.toLowerCase() !== 'id') return;
    if (opening === undefined) keep(`${indent}^${value}`);
    else lines[opening] += ` ^${value}`;
  });
  return { text: lines.join('\n'), originalLine: (line) => originalLines[line] ?? line };
}
