import { Option, type Command } from 'commander';
import type { UndoOptions } from '../organize/change.js';
import { counted, print } from './terminal.js';

const EXAMPLES = `
Examples:
  ursa undo                  take back the last change in this folder
  ursa undo notes --dry-run  see whether that can be done in "notes"`;

async function run(folder: string | undefined, flags: UndoOptions): Promise<void> {
  const { undo } = await import('../organize/change.js');
  const { command, restored } = await undo({ source: folder ?? flags.source, dryRun: flags.dryRun });
  const files = counted(restored.length, 'file');
  print(
    flags.dryRun
      ? `Would undo "ursa ${command}" and restore ${files}.`
      : `Undid "ursa ${command}" and restored ${files}.`,
  );
}

export function addUndoCommand(program: Command): void {
  program
    .command('undo')
    .description('take back the last mv, tidy or organize apply')
    .argument('[source]', "the wiki's root (default: the current folder)")
    .option('--source <folder>', 'the same, as mv takes it')
    .option('--dry-run', 'only say what would be restored')
    // The commands that this one takes back need it, so it is typed here from habit.
    .addOption(new Option('--write').hideHelp().conflicts('dryRun'))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
