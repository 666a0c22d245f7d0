// The flags and the summary that all importers have in common.
import { Option, type Command } from 'commander';
import { isHarmful, rankOfKind } from '../../importers/common/note-kinds.js';
import type { ImportOptions, ImportResult } from '../../importers/common/options.js';
import type { ImportNote } from '../../importers/common/report.js';
import { counted, print, printProblems, showProgress } from './terminal.js';

const PAGES_NAMED = 5;
const LESSER_KINDS_NAMED = 3;

export interface ImportFlags extends Omit<ImportOptions, 'output' | 'onProgress'> {
  output?: string;
  out?: string;
  report?: boolean;
  strict?: boolean;
  allWarnings?: boolean;
}

export function addImportOptions(command: Command): Command {
  return command
    .option('-o, --output <folder>', 'the folder to write (also --out)')
    .addOption(new Option('--out <folder>').hideHelp())
    .option('--full', 'the wiki as its readers knew it: templates, category pages, menu, old addresses')
    .option('--overwrite', 'write into a folder that is not empty; files that you edited go to .trash/')
    .option('--dry-run', 'convert everything, but write nothing')
    .option('--all-pages', 'also import the pages that are left out by default')
    .option('--old-url <url>', 'where the wiki was served; links to it become links between pages')
    .addOption(
      new Option('--link-style <style>', 'the ending of links between pages').choices(['html', 'md']),
    )
    .option('--git-history', 'make the output a git repository with one commit for each edit')
    .option('--follow-symlinks', 'read pages and uploads that are symbolic links')
    .option('--report', "list, by kind, what needs a person's attention")
    .option('--strict', 'exit with 1 after a warning')
    .option('--all-warnings', 'list every warning, and with --report every page');
}

export function importOptionsFrom(flags: ImportFlags): ImportOptions {
  const { full, overwrite, dryRun, allPages, oldUrl, linkStyle, gitHistory, followSymlinks } = flags;
  const output = flags.output ?? flags.out ?? '';
  return {
    output,
    full,
    overwrite,
    dryRun,
    allPages,
    oldUrl,
    linkStyle,
    gitHistory,
    followSymlinks,
    onProgress: showProgress,
  };
}

/** The largest group first. */
function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

function printNotes(notes: readonly ImportNote[], everyPage = false): void {
  const kinds = groupBy(notes, (note) => note.kind).sort(([a], [b]) => rankOfKind(a) - rankOfKind(b));
  for (const [kind, ofKind] of kinds) {
    print(`\n${kind.replaceAll('-', ' ')} (${ofKind.length}):`);
    for (const [message, same] of groupBy(ofKind, (note) => note.message)) {
      const named = (everyPage ? same : same.slice(0, PAGES_NAMED)).map((note) => note.source);
      const rest =
        same.length > named.length ? ` and ${counted(same.length - named.length, 'more page')}` : '';
      print(`  ${message}\n    on ${named.join(', ')}${rest}`);
    }
  }
  if (notes.length > 0) print('');
}

function printConcerns({ report, concerns = [] }: ImportResult, flags: ImportFlags): void {
  if (concerns.length > 0) print('To look at, the most harmful first:');
  for (const { kind, count, harm, remedy } of concerns)
    print(`  ${counted(count, kind === 'active-upload' ? 'file' : 'page')} ${harm}. ${remedy}`);
  const lesser = groupBy(
    report.notes.filter((note) => !isHarmful(note)),
    (note) => note.kind,
  );
  if (lesser.length === 0 || flags.report) return;
  const kinds = lesser.slice(0, LESSER_KINDS_NAMED).map(([kind]) => kind.replaceAll('-', ' '));
  const more = lesser.length > kinds.length ? ', …' : '';
  const where = flags.dryRun ? '--report' : '--report or .import/report.json';
  print(`Lesser notes (${kinds.join(', ')}${more}): see ${where}.`);
}

/** Prints the problems and the summary, and sets the exit code. `folder` is where the pages went. */
export function printImportResult(result: ImportResult, flags: ImportFlags, folder: string): void {
  const { report, attachments, problems, hints } = result;
  if (flags.report) printNotes(report.notes, flags.allWarnings);
  printProblems(problems, flags.allWarnings);

  const files = attachments > 0 ? ` and ${counted(attachments, 'file')}` : '';
  const amount = `${counted(report.pages.length, 'page')}${files}`;
  print(
    flags.dryRun
      ? `Would import ${amount} into ${folder}; nothing was written.`
      : `Imported ${amount} into ${folder}.`,
  );
  if (report.skipped.length > 0) {
    print(`Left out ${counted(report.skipped.length, 'page')}:`);
    for (const [reason, pages] of groupBy(report.skipped, (page) => page.reason)) {
      print(`  ${String(pages.length).padStart(5)}  ${reason}`);
    }
  }
  printConcerns(result, flags);
  for (const hint of hints) print(hint);
  if (problems.some((problem) => flags.strict || problem.severity === 'error')) process.exitCode = 1;
}
