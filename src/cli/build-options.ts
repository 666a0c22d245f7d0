// The flags that `generate` and `serve` share, with the spellings of @kenjura/ursa and Plaf.
import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import type { GenerateOptions } from '../build/options.js';
import { Refusal } from '../problems/problems.js';
import { tuneEngine } from './engine-tuning.js';
import { showProgress } from './terminal.js';

export interface BuildFlags extends Omit<GenerateOptions, 'exclude'> {
  exclude?: string[];
  strict?: boolean;
  allWarnings?: boolean;
  in?: string;
  out?: string;
  x?: string[];
  templates?: string;
  mdExtensions?: boolean;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addBuildOptions(command: Command): Command {
  const otherSpelling = (flags: string): Option => new Option(flags).hideHelp();
  return command
    .argument('[source]', 'the folder of notes (also -i, --in)')
    .option('-o, --output <folder>', 'where the site goes (also --out; default: output)')
    .option('-n, --name <text>', "the site's name")
    .option('--site-url <url>', "the site's address, for the sitemap, feed and canonical links")
    .option('-w, --whitelist <file>', 'publish only pages that match a line of this file')
    .option(
      '-e, --exclude <paths>',
      'leave out these paths: a comma list, or a file of them (also -x)',
      collect,
    )
    .option('--drafts', 'also publish pages marked "draft: true"')
    .option('--only-marked', 'publish only pages marked "publish: true", and the files that they use')
    .option('--audience <name>', "leave out every other audience's secrets")
    .option('--password <text>', 'lock the whole site (also URSA_PASSWORD)')
    .option('-m, --meta <folder>', 'a theme folder (default: ./meta, if it holds one)')
    .option('-t, --template <file>', 'the default Handlebars template')
    .option('-T, --template-folder <folder>', 'a folder of Handlebars templates (also --templates)')
    .option(
      '-M, --no-markdown-extensions',
      'no arrows, #tags, refs or [[wikilinks]] (also --no-md-extensions)',
    )
    .option('--no-search', 'leave search out')
    .option(
      '-s, --generate-search',
      'also write search/catalog.js and search/search.js, for a search page of your own',
    )
    .option('--json', 'also write each page as JSON')
    .option('--encoding <name>', 'of pages that are not UTF-8 (default: a guess)')
    .option('--keep-metadata', 'leave in photos where they were taken')
    .option('--follow-symlinks', 'follow symbolic links that lead out of the source')
    .option('-c, --clean', 'empty the output first; your files go to .trash')
    .option('--strict', 'fail on any warning')
    .option('--all-warnings', 'list every warning, not just the first twenty')
    .addOption(otherSpelling('-i, --in <folder>'))
    .addOption(otherSpelling('--out <folder>'))
    .addOption(otherSpelling('-x <paths>').argParser(collect))
    .addOption(otherSpelling('--templates <folder>'))
    .addOption(otherSpelling('--no-md-extensions'));
}

function chooseSource(argument: string | undefined, flags: BuildFlags): string {
  // Plaf builds the current folder unasked. Anywhere but in a Plaf site, that could publish a home folder.
  const source = argument ?? flags.in ?? (process.env.SOURCE || (existsSync('.plaf') ? '.' : undefined));
  if (source === undefined)
    throw new Refusal('Name the folder to build: "ursa notes", or "ursa ." for this one.');
  return source;
}

export function generateOptionsFrom(sourceArgument: string | undefined, flags: BuildFlags): GenerateOptions {
  return {
    ...flags,
    source: chooseSource(sourceArgument, flags),
    output: flags.output ?? flags.out ?? (process.env.BUILD || undefined),
    meta: flags.meta ?? (process.env.META || undefined),
    exclude: [...(flags.exclude ?? []), ...(flags.x ?? [])],
    templateFolder: flags.templateFolder ?? flags.templates,
    markdownExtensions: flags.markdownExtensions !== false && flags.mdExtensions !== false,
    onProgress: (progress) => {
      tuneEngine(progress);
      showProgress(progress);
    },
  };
}
