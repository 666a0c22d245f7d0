import type { Command } from 'commander';
import { addChangeOptions, changeOptionsFrom, printChanges, type ChangeFlags } from './change-shared.js';

const EXAMPLES = `
Examples:
  ursa tidy notes          show the new names
  ursa tidy notes --write  rename the files and rewrite the links`;

async function run(source: string, flags: ChangeFlags): Promise<void> {
  const { tidy } = await import('../organize/tidy.js');
  printChanges(await tidy({ source, ...changeOptionsFrom(flags) }), flags);
}

export function addTidyCommand(program: Command): void {
  const command = program
    .command('tidy')
    .description('make all names URL-friendly, and keep every link working')
    .argument('<source>', "the wiki's root folder");
  addChangeOptions(command).addHelpText('after', EXAMPLES).action(run);
}
