import { InvalidArgumentError, type Command } from 'commander';
import { isAddress, type LiveOptions } from '../../importers/mediawiki/live/options.js';
import type { MediaWikiOptions } from '../../importers/mediawiki/options.js';
import { keepHeapSmall } from './engine-tuning.js';
import { addImportOptions, importOptionsFrom, printImportResult, type ImportFlags } from './import-shared.js';

type Flags = ImportFlags &
  Omit<LiveOptions, 'login'> &
  Pick<MediaWikiOptions, 'inPlace' | 'expandTemplates' | 'images' | 'stripPrefix' | 'codeTag' | 'interwiki'>;

const EXAMPLES = `
Examples:
  ursa import mediawiki https://example.org/wiki/Main_Page -o notes
  ursa import mediawiki https://example.org/wiki/Main_Page -o notes --update
  ursa import mediawiki dump.xml -o notes
  ursa import mediawiki dump.xml.bz2 -o notes --full --images wiki/images
  ursa import mediawiki dump.xml -o notes --dry-run --report
  ursa import mediawiki pages --in-place

For a private wiki, set URSA_WIKI_USER and URSA_WIKI_PASSWORD.`;

function fromZero(text: string): number {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number, from 0 up.');
}

function addInterwiki(pair: string, known: Record<string, string> = {}): Record<string, string> {
  const [, prefix, url] = /^([^=:]+)=(https?:\/\/.+)$/.exec(pair) ?? [];
  if (!prefix || !url) throw new InvalidArgumentError("Write it as 'prefix=https://example.org/wiki/$1'.");
  return { ...known, [prefix]: url };
}

export function addImportMediaWiki(importCommand: Command): void {
  const command = importCommand
    .command('mediawiki')
    .description('import a running MediaWiki, an export, or a folder of wikitext files')
    .argument(
      '<input>',
      "any page's address, an XML export (.xml, .gz or .bz2), or a folder of .txt, .wiki or .mediawiki files",
    );
  addImportOptions(command)
    .option('--expand-templates', 'show template calls as the wiki did, from the definitions in the input')
    .option('--images <folder>', "copy the wiki's uploads from this folder")
    .option('--in-place', 'convert a folder where it is, moving the originals to .trash/')
    .option(
      '--strip-prefix <prefix>',
      'drop this prefix from names and links (repeatable)',
      (prefix, known: string[] = []) => [...known, prefix],
    )
    .option(
      '--code-tag <name>',
      'a tag of this wiki that holds code (repeatable)',
      (name, known: string[] = []) => [...known, name],
    )
    .option(
      '--interwiki <prefix=url>',
      'a link prefix of this wiki; $1 stands for the page (repeatable)',
      addInterwiki,
    )
    .optionsGroup('From an address:')
    .option('--update', 'fetch what has changed since the last import; edited files stay as they are')
    .option('--delay <seconds>', 'wait so long between two requests', fromZero)
    .option('--retries <count>', 'how often a request that failed is made again (default: 6)', fromZero)
    .option('--contact <address>', "tell the wiki's owner how to reach you, by URL or e-mail")
    .option('--allow-http-login', 'send the password to another machine even without HTTPS')
    .addHelpText('after', EXAMPLES)
    .action(async (input: string, flags: Flags) => {
      if (isAddress(input)) keepHeapSmall();
      const { importMediaWiki } = await import('../../importers/mediawiki/import-mediawiki.js');
      const { inPlace, expandTemplates, images, stripPrefix, codeTag, interwiki } = flags;
      const { update, delay, retries, contact, allowHttpLogin } = flags;
      const options = {
        ...importOptionsFrom(flags),
        input,
        inPlace,
        expandTemplates,
        images,
        stripPrefix,
        codeTag,
        interwiki,
        update,
        delay,
        retries,
        contact,
        allowHttpLogin,
      };
      printImportResult(await importMediaWiki(options), flags, inPlace ? input : options.output);
    });
}
