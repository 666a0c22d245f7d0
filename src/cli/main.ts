import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { DownloadStopped } from '../../importers/mediawiki/live/faults.js';
import { packageVersion } from '../disk/package-files.js';
import { describeError, errorCode, Refusal } from '../problems/problems.js';
import { addCheckLinksCommand } from './check-links.js';
import { addGenerateCommand } from './generate.js';
import { addImportMediaWiki } from './import-mediawiki.js';
import { addMoveCommand } from './mv.js';
import { addImportPmWiki } from './import-pmwiki.js';
import { addOrganizeCommand } from './organize.js';
import { addServeCommand } from './serve.js';
import { clearProgress, printError } from './terminal.js';
import { addTidyCommand } from './tidy.js';
import { addUndoCommand } from './undo.js';

const EXAMPLES = `
Examples:
  ursa notes                               build "notes" into "output"
  ursa serve notes --open                  preview it, reloading as you save
  ursa notes --list                        see what would be published
  ursa import mediawiki dump.xml -o notes  turn an old wiki into Markdown
  ursa mv old.md places/new.md --write     move a page and keep its links
  ursa check-links output                  find broken links
  ursa help generate                       every option of one command`;

/** Each command loads its machinery inside its action, so that starting up stays quick. */
function createProgram(): Command {
  const program = new Command('ursa')
    .description('Turns a folder of notes into a static site, and rescues old wikis into such folders.')
    .version(packageVersion())
    .addHelpText('after', EXAMPLES)
    // By default, a long flag stops the wrapping of all descriptions.
    .configureHelp({ minWidthToWrap: 20 })
    .configureOutput({
      outputError: (text, write) => write(text.replace(/^(error: unknown command) '(?=.)/, "$1 or folder '")),
    })
    .exitOverride();

  addGenerateCommand(program);
  addServeCommand(program);
  const importCommand = program.command('import').description('turn an old wiki into a folder of Markdown');
  addImportMediaWiki(importCommand);
  addImportPmWiki(importCommand);
  addMoveCommand(program);
  addTidyCommand(program);
  addOrganizeCommand(program);
  addUndoCommand(program);
  addCheckLinksCommand(program);
  return program;
}

function isCommand(word: string, program: Command): boolean {
  const names = program.commands.map((command) => command.name());
  return ['help', '-h', '--help', '-V', '--version', ...names].includes(word);
}

/** `ursa notes` means `ursa generate notes`. A word that names no folder is more likely a mistyped command. */
function withCommand(args: string[], program: Command): string[] {
  const [first] = args;
  if (first === undefined) return process.env.SOURCE || existsSync('.plaf') ? ['generate'] : args;
  const isForGenerate = !isCommand(first, program) && (/^-|[/\\.]/.test(first) || existsSync(first));
  return isForGenerate ? ['generate', ...args] : args;
}

/** Other tools say "build notes" or "notes site". Neither can be ours: any word may be a folder's name. */
function isOtherWayToBuild(error: unknown, [first = '']: string[], program: Command): boolean {
  if (!(error instanceof CommanderError) || (first !== 'generate' && isCommand(first, program))) return false;
  return error.code === 'commander.unknownCommand' || error.code === 'commander.excessArguments';
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Refusal) {
    printError(error.message);
    return 2;
  }
  if (error instanceof DownloadStopped) {
    printError(error.message);
  } else if (error instanceof Error && 'syscall' in error) {
    printError(`${'path' in error ? String(error.path) : 'ursa'}: ${describeError(error)}`);
  } else {
    printError(`This is a fault in Ursa itself:\n${error instanceof Error ? error.stack : String(error)}`);
  }
  return 1;
}

export async function main(args: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // A reader such as `head` may leave early; the work still finishes.
    stream.on('error', (error) => {
      if (errorCode(error) !== 'EPIPE') throw error;
    });
  }
  const program = createProgram();
  try {
    await program.parseAsync(withCommand(args, program), { from: 'user' });
  } catch (error) {
    process.exitCode = exitCodeFor(error);
    if (isOtherWayToBuild(error, args, program))
      printError('To build a site: ursa generate <folder> -o <output>', 'yellow');
  } finally {
    clearProgress();
  }
}
