import picocolors from 'picocolors';
import type { Trashed } from '../disk/trash.js';
import { formatProblem, type Problem, type ProgressListener } from '../problems/problems.js';

const WARNINGS_SHOWN = 20;
const BAR_WIDTH = 24;
const REDRAW_MS = 80;

export function colorsFor(stream: NodeJS.WriteStream): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR);
}

/** File names and page text must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  // Not toLocaleString: loading the locale data costs a small build a tenth of its time.
  const digits = String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
  return `${digits} ${count === 1 ? singular : plural}`;
}

let barIsShown = false;
let barDrawnAt = Date.now();

export function clearProgress(): void {
  if (barIsShown) process.stderr.write('\r\x1b[K');
  barIsShown = false;
}

function timeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return '';
  if (seconds < 60) return `, ${Math.ceil(seconds)} s left`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `, ${minutes} min left` : `, ${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

/** Draws a bar on a terminal, and nothing in a pipe. Printing anything clears it. */
export const showProgress: ProgressListener = ({ label, done, total, secondsLeft }) => {
  if (!process.stderr.isTTY || Date.now() - barDrawnAt < REDRAW_MS) return;
  const filled = total ? Math.round(BAR_WIDTH * Math.min(1, done / total)) : 0;
  const bar = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)}`;
  const line = total ? `${bar} ${done}/${total} ${label}${timeLeft(secondsLeft)}` : `${done} ${label}`;
  process.stderr.write(`\r\x1b[K${printable(line).slice(0, (process.stderr.columns || 80) - 1)}`);
  barIsShown = true;
  barDrawnAt = Date.now();
};

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

export function printError(text: string, color: 'red' | 'yellow' = 'red'): void {
  clearProgress();
  process.stderr.write(`${colorsFor(process.stderr)[color](printable(text))}\n`);
}

/** What a build found in its way in the output. */
export function printTrashed(trashed: Trashed | undefined): void {
  if (!trashed) return;
  print(`Moved ${counted(trashed.files.length, 'file')} that Ursa did not write to ${trashed.folder}`);
}

/** One broken template fails every page in the same words, so only such repeats are cut short. */
function printErrors(errors: Problem[], showAll: boolean): void {
  const repeats = new Map<string, number>();
  for (const error of errors) {
    const count = (repeats.get(error.message) ?? 0) + 1;
    repeats.set(error.message, count);
    if (showAll || count <= WARNINGS_SHOWN) printError(formatProblem(error));
  }
  for (const [message, count] of showAll ? [] : repeats) {
    if (count > WARNINGS_SHOWN)
      printError(`… and ${counted(count - WARNINGS_SHOWN, 'more file')}: ${message}`);
  }
}

/** Errors come last, where they are seen. */
export function printProblems(problems: readonly Problem[], allWarnings = false): void {
  const warnings = problems.filter((problem) => problem.severity === 'warning' && !problem.isExposure);
  const shown = allWarnings ? warnings : warnings.slice(0, WARNINGS_SHOWN);
  for (const problem of shown) printError(formatProblem(problem), 'yellow');

  const rest = warnings.slice(shown.length);
  if (rest.length > 0) {
    const files = counted(new Set(rest.map((problem) => problem.file)).size, 'file');
    printError(
      `… and ${counted(rest.length, 'more warning')} in ${files}; --all-warnings lists them.`,
      'yellow',
    );
  }
  printErrors(
    problems.filter((problem) => problem.severity === 'error'),
    allWarnings,
  );
}

/** Printed last, in a frame, so that no other warning can hide them. */
export function printExposures(problems: readonly Problem[]): void {
  const lines = problems.filter((problem) => problem.isExposure).map(formatProblem);
  if (lines.length === 0) return;
  const rule = '!'.repeat(72);
  const heading = 'WARNING: this build shows what the last one kept back.';
  const advice = 'If you forgot a flag or URSA_PASSWORD, build again with it BEFORE you upload the site.';
  printError(['', rule, ...lines, heading, advice, rule].join('\n'));
}
