import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option, type Command } from 'commander';
import type { GenerateResult } from '../build/options.js';
import { addBuildOptions, generateOptionsFrom } from './build-options.js';
import { Refusal } from '../problems/problems.js';
import { keepYoungHeapSmall } from './engine-tuning.js';
import { printFileList } from './list-files.js';
import { runServe, type ServeFlags } from './serve.js';
import { counted, print, printExposures, printProblems, printTrashed } from './terminal.js';

interface GenerateFlags extends ServeFlags {
  serve?: boolean;
  list?: boolean;
  format?: string;
  /** Plaf's: the port when serving, and the password otherwise. */
  p?: string;
}

const EXAMPLES = `
Examples:
  ursa notes                                   "generate" may be left out
  ursa notes -o site --name "My wiki"
  ursa notes --exclude private,old --strict
  ursa notes --site-url https://example.org/wiki/`;

function printSummary(result: GenerateResult): void {
  const { output, pages, withheld, readAs, written, removed, problems } = result;
  const errors = problems.filter((problem) => problem.severity === 'error').length;
  const counts: [number, string][] = [
    [written.length, `${counted(written.length, 'file')} written`],
    [removed.length, `${removed.length} removed`],
    [problems.length - errors, counted(problems.length - errors, 'warning')],
    [errors, counted(errors, 'error')],
  ];
  const details = counts.filter(([count]) => count > 0).map(([, text]) => text);
  if (written.length + removed.length === 0) details.unshift('nothing changed');
  if (readAs) print(`Read as ${readAs}.`);
  print(`Built ${counted(pages, 'page')} in ${process.uptime().toFixed(1)} s: ${details.join(', ')}.`);
  if (withheld > 0)
    print(`${counted(withheld, 'file is', 'files are')} withheld; --list says which, and why.`);
  const front = join(output, 'index.html');
  print(existsSync(front) ? `Open ${pathToFileURL(front).href}` : `The site is in ${output}`);
}

async function run(source: string | undefined, flags: GenerateFlags): Promise<void> {
  if (flags.format && !flags.list) throw new Refusal('--format goes with --list.');
  if (flags.serve && !flags.list) return runServe(source, { ...flags, port: flags.port ?? flags.p });
  const options = generateOptionsFrom(source, { ...flags, password: flags.password ?? flags.p });
  if (flags.list) return printFileList(options, flags);
  const { generateOnce } = await import('../build/generate.js');
  keepYoungHeapSmall();
  // This spares taking the heap apart.
  process.once('beforeExit', () => process.exit());
  const result = await generateOnce(options);
  printProblems(result.problems, flags.allWarnings);
  printTrashed(result.trashed);
  printSummary(result);
  printExposures(result.problems);
  if (result.problems.some((problem) => flags.strict || problem.severity === 'error')) process.exitCode = 1;
}

export function addGenerateCommand(program: Command): void {
  addBuildOptions(program.command('generate').description('build a site from a folder of notes'))
    .option('--list', 'write nothing: show what would be public, unlisted, locked and withheld, and why')
    .addOption(new Option('--format <format>', 'of the list').choices(['text', 'json']))
    .option('-S, --serve', 'the same as "ursa serve"; -p is then the port')
    .addOption(new Option('-p <password>').hideHelp())
    .addOption(new Option('--port <number>').hideHelp())
    .addHelpText('after', EXAMPLES)
    .action(run);
}
