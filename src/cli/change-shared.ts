// The flags and the output of the commands that move files.
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { ChangeOptions, ChangeResult } from '../organize/change.js';
import { counted, print, printProblems, showProgress } from './terminal.js';

export interface ChangeFlags extends Omit<ChangeOptions, 'onProgress'> {
  verbose?: boolean;
  strict?: boolean;
  allWarnings?: boolean;
}

const LINES_SHOWN = 40;
const FILTER_REMINDER =
  'This folder has not been built here. If you build with --exclude or --whitelist, update those lists, or a page that was left out may be published.';

export function addChangeOptions(command: Command): Command {
  return command
    .option('--write', 'make the changes, which are otherwise only shown')
    .addOption(new Option('--dry-run', 'only show the changes (the default)').conflicts('write'))
    .option('--allow-exposure', 'go on although private files become public')
    .option('--verbose', 'list every change')
    .option('--strict', 'exit with 1 if there is a warning')
    .option('--all-warnings', 'list every warning');
}

export function changeOptionsFrom({ write, allowExposure }: ChangeFlags): ChangeOptions {
  return { write, allowExposure, onProgress: showProgress };
}

function printSome(lines: string[], showAll: boolean): void {
  const shown = showAll ? lines : lines.slice(0, LINES_SHOWN);
  if (shown.length > 0) print(shown.join('\n'));
  if (shown.length < lines.length) print(`… and ${lines.length - shown.length} more; --verbose lists them.`);
}

export function printChanges(result: ChangeResult, flags: ChangeFlags): void {
  const { moved, removed, links, titles, problems, trash } = result;
  const lists = [
    moved.map(({ from, to }) => `move    ${from} -> ${to}`),
    removed.map((file) => `remove  ${file}`),
    titles.map(({ file, title }) => `title   ${file}: ${title}`),
    links.map(({ file, line, from, to }) => `link    ${file}:${line}: ${from} -> ${to}`),
  ];
  if (flags.verbose || !flags.write) for (const list of lists) printSome(list, flags.verbose ?? false);
  printProblems(problems, flags.allWarnings);
  if (flags.strict && problems.length > 0) process.exitCode = 1;
  if (moved.length + removed.length === 0) return print('There is nothing to change.');

  if (moved.length > 0 && !result.knowsLastBuild) print(FILTER_REMINDER);
  const files = counted(new Set(links.map(({ file }) => file)).size, 'file');
  const [movedCount, linkCount] = [
    counted(moved.length, 'file'),
    `${counted(links.length, 'link')} in ${files}`,
  ];
  if (trash === undefined) {
    print(`Would move ${movedCount}, remove ${removed.length} and update ${linkCount}.`);
    print('This was a dry run. Add --write to make the changes.');
    return;
  }
  print(`Moved ${movedCount}, removed ${removed.length} and updated ${linkCount}.`);
  if (removed.length > 0) print(`The removed files are in ${resolve(result.source, trash, 'removed')}`);
  print(`"ursa undo"${result.source === process.cwd() ? '' : ` in ${result.source}`} takes this back.`);
}
