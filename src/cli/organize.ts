import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option, type Command } from 'commander';
import { PRESETS } from '../organize/classify/presets.js';
import {
  DEFAULT_MODEL,
  DEFAULT_OLLAMA_HOST,
  DEFAULT_OLLAMA_PORT,
  DEFAULT_TIMEOUT_SECONDS,
} from '../organize/model/defaults.js';
import type { PlanOptions } from '../organize/plan/make-plan.js';
import type { ReportOptions } from '../organize/plan/report.js';
import { addChangeOptions, changeOptionsFrom, printChanges, type ChangeFlags } from './change-shared.js';
import { seconds } from './numbers.js';
import { counted, print, printProblems, showProgress } from './terminal.js';

type Flags<Options> = Omit<Options, 'plan'> & { out?: string; strict?: boolean; allWarnings?: boolean };

const EXAMPLES = `
Examples:
  ursa organize plan notes -o plan.json  sort by category, and find spam
  ursa organize report plan.json         write plan.html, to review the plan
  ursa organize apply plan.json --write  move the pages and rewrite the links
  ursa organize plan notes --rules ttrpg-system --reference srd`;

async function runPlan(source: string, flags: Flags<PlanOptions>): Promise<void> {
  const { makePlan } = await import('../organize/plan/make-plan.js');
  const options = { ...flags, source, output: flags.output ?? flags.out, onProgress: showProgress };
  const { pages, problems, ...result } = await makePlan(options);
  const output = options.output ?? basename(result.output);
  printProblems(problems, flags.allWarnings);
  const counts = ['move', 'delete', 'keep', 'review'].map((action) => {
    return `${pages.filter((page) => page.action === action).length} to ${action}`;
  });
  print(`Wrote ${output} for ${counted(pages.length, 'page')}: ${counts.join(', ')}.`);
  const closed = pages.filter(({ type }) => type === 'private').length;
  if (closed > 0) print(`Not read, as locked, hidden, draft or damaged: ${counted(closed, 'page')}.`);
  print(`Next: "ursa organize report ${output}" to review it, and "ursa organize apply ${output}".`);
  if (problems.some(({ severity }) => flags.strict || severity === 'error')) process.exitCode = 1;
}

async function runReport(plan: string, flags: Flags<ReportOptions>): Promise<void> {
  const { reportPlan } = await import('../organize/plan/report.js');
  const { output, problems } = reportPlan({ ...flags, plan, output: flags.output ?? flags.out });
  printProblems(problems);
  print(`Open ${pathToFileURL(output).href}`);
}

async function runApply(plan: string, flags: ChangeFlags & { source?: string }): Promise<void> {
  const { applyPlan } = await import('../organize/plan/apply-plan.js');
  printChanges(await applyPlan({ plan, source: flags.source, ...changeOptionsFrom(flags) }), flags);
}

export function addOrganizeCommand(program: Command): void {
  const organize = program.command('organize').description('sort pages into folders by their content');
  const outAlias = (): Option => new Option('--out <file>').hideHelp();
  organize
    .command('plan')
    .description('classify every page, and write a plan to review')
    .argument('<source>', "the wiki's root folder")
    .option('--rules <preset-or-file>', `${PRESETS.join(', ')} or a .yml file`, 'general')
    .option('-o, --output <file>', 'where the plan goes (default: "plan.json")')
    .addOption(outAlias())
    .option('--reference <folder>', 'remove the pages that are unchanged copies of pages in here')
    .option('--overwrite', 'replace a plan that was edited')
    .option('--llm', 'ask a model in Ollama about the pages that the rules are unsure of')
    .option('--model <name>', 'the model to ask', DEFAULT_MODEL)
    .option(
      '--ollama-url <url>',
      `where Ollama listens (default: OLLAMA_HOST, or ${DEFAULT_OLLAMA_HOST}:${DEFAULT_OLLAMA_PORT})`,
    )
    .option('--timeout <seconds>', 'the longest that one answer may take', seconds, DEFAULT_TIMEOUT_SECONDS)
    .option('--resume', "with --llm, go on from an earlier run's saved answers")
    .option('--strict', 'exit with 1 if there is a warning')
    .option('--all-warnings', 'list every warning')
    .action(runPlan);
  organize
    .command('report')
    .description('show a plan as one HTML page')
    .argument('<plan>', 'the plan file')
    .option('-o, --output <file>', "where the report goes (default: the plan's name with .html)")
    .addOption(outAlias())
    .option('--source <folder>', 'in place of the source that the plan names')
    .option('--overwrite', 'replace a file that is not a report')
    .action(runReport);
  const apply = organize
    .command('apply')
    .description("make a plan's moves and removals, and keep every link working")
    .argument('<plan>', 'the plan file')
    .option('--source <folder>', 'in place of the source that the plan names');
  addChangeOptions(apply).action(runApply);
  for (const command of [organize, ...organize.commands]) command.addHelpText('after', EXAMPLES);
}
