import type { Command } from 'commander';
import { addChangeOptions, changeOptionsFrom, printChanges, type ChangeFlags } from './change-shared.js';

const EXAMPLES = `
Examples:
  ursa mv harbour.md places/port.md           show what this would change
  ursa mv harbour.md places/ --write          move a page into a folder
  ursa mv npcs people --source notes --write  rename a folder within "notes"`;

async function run(from: string, to: string, flags: ChangeFlags & { source?: string }): Promise<void> {
  const { move } = await import('../organize/move.js');
  printChanges(await move({ from, to, source: flags.source, ...changeOptionsFrom(flags) }), flags);
}

export function addMoveCommand(program: Command): void {
  const command = program
    .command('mv')
    .description('move or rename a file or folder, and keep every link working')
    .argument('<from>', 'a file or folder')
    .argument('<to>', 'its new path, or a folder to move it into')
    .option('--source <folder>', "the wiki's root (default: the current folder)");
  addChangeOptions(command).addHelpText('after', EXAMPLES).action(run);
}
