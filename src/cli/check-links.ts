import { Option, type Command } from 'commander';
import type { CheckLinksOptions } from '../check/check-links.js';
import { DEFAULT_CONCURRENCY, DEFAULT_MAX_URLS, DEFAULT_TIMEOUT_SECONDS } from '../check/limits.js';
import { seconds, wholeNumber } from './numbers.js';
import { clearProgress, showProgress } from './terminal.js';

const EXAMPLES = `
Examples:
  ursa check-links output             a built site, unlinked pages included
  ursa check-links                    the site that "ursa serve" is showing
  ursa check-links output --external  also check links to other sites
  ursa check-links https://example.org/ --state crawl.jsonl --ignore /drafts/`;

interface Flags extends CheckLinksOptions {
  format: 'text' | 'json';
  strict?: boolean;
  allWarnings?: boolean;
}

function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

async function run(target: string | undefined, flags: Flags): Promise<void> {
  const { checkLinks } = await import('../check/check-links.js');
  const report = await checkLinks({ ...flags, target, onProgress: showProgress });
  if (flags.format === 'json') {
    clearProgress();
    process.stdout.write(`${JSON.stringify(report, undefined, 2)}\n`);
  } else {
    const { printLinkReport } = await import('./link-report.js');
    printLinkReport(report, flags.allWarnings);
  }
  const warnings = report.unfriendly.length + report.missing.length;
  if (report.broken.length > 0 || (flags.strict && warnings > 0)) process.exitCode = 1;
}

export function addCheckLinksCommand(program: Command): void {
  program
    .command('check-links')
    .description('find broken links in a built folder or a running site')
    .argument('[url-or-folder]', 'what to check (default: http://localhost:8080/)')
    .option('--external', 'also check links to other sites, without crawling them')
    .option('--ignore <pattern>', 'skip URLs that contain this; * is any text (repeatable)', repeatable)
    .option('--state <file>', 'save progress here, and go on from it after an interruption')
    .option('--concurrency <number>', 'requests at a time', wholeNumber, DEFAULT_CONCURRENCY)
    .option('--timeout <seconds>', 'the longest that one request may take', seconds, DEFAULT_TIMEOUT_SECONDS)
    .option('--max-urls <number>', 'the most URLs to fetch', wholeNumber, DEFAULT_MAX_URLS)
    .addOption(new Option('--format <format>', 'of the report').choices(['text', 'json']).default('text'))
    .option('--strict', 'also fail on unfriendly URLs and on wikilinks to missing pages')
    .option('--all-warnings', 'list every finding and every page that holds it')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
