import { Option, type Command } from 'commander';
import type { PmWikiOptions } from '../../importers/pmwiki/options.js';
import { Refusal } from '../problems/problems.js';
import { addImportOptions, importOptionsFrom, printImportResult, type ImportFlags } from './import-shared.js';

type Flags = ImportFlags & Omit<PmWikiOptions, 'input'> & { wikiDir?: string; encoding?: string };

const EXAMPLES = `
Examples:
  ursa import pmwiki pmwiki -o notes --full
  ursa import pmwiki pmwiki -o notes --full --git-history
  ursa import pmwiki pmwiki -o notes --old-url https://example.org/wiki/
  ursa import pmwiki pmwiki -o notes --dry-run --report
  ursa import pmwiki pmwiki --target outline --zip wiki.zip`;

export function addImportPmWiki(importCommand: Command): void {
  const command = importCommand
    .command('pmwiki')
    .description('import a PmWiki')
    .argument('[wiki.d]', 'the folder of page files, or the PmWiki folder that holds it (also --wiki-dir)')
    .addOption(new Option('--wiki-dir <folder>').hideHelp());
  addImportOptions(command)
    .option('--uploads-dir <folder>', "the wiki's uploads (default: uploads beside wiki.d)")
    .option('--protected-password <password>', 'import read-protected pages too, locked with this password')
    .option('--ignore-site-password', 'make the pages public although config.php sets a read password')
    .option(
      '--charset <name>',
      'for unlabelled or mislabelled pages that are not UTF-8 (also --encoding; default: a guess)',
    )
    .addOption(new Option('--encoding <name>').hideHelp())
    .addOption(new Option('--target <target>', 'what the files are for').choices(['ursa', 'outline']))
    .option('--zip <file>', 'with --target outline: pack the files for upload')
    .option('--zip-size <size>', 'the largest zip that your Outline takes, as in 250MB (default: 1.5GB)')
    .option('--shared-attachments', 'with --target outline: put the uploads in one folder, attachments/')
    .addHelpText('after', EXAMPLES)
    .action(async (folder: string | undefined, flags: Flags) => {
      if (folder && flags.wikiDir) throw new Refusal('Name the wiki once: with or without --wiki-dir.');
      const { importPmWiki } = await import('../../importers/pmwiki/import-pmwiki.js');
      const charset = flags.charset ?? flags.encoding;
      const options = {
        ...flags,
        ...importOptionsFrom(flags),
        charset,
        input: folder ?? flags.wikiDir ?? '',
      };
      printImportResult(await importPmWiki(options), flags, options.output || (flags.zip ?? ''));
    });
}
