// `ursa generate --list`
import type { GenerateOptions } from '../build/options.js';
import type { FateKind, ListedFile } from '../privacy/fate.js';
import { counted, print, printProblems } from './terminal.js';

const HEADINGS: Record<FateKind, string> = {
  public: 'Public',
  unlisted: 'Unlisted, but open to anyone with the address',
  locked: 'Locked',
  withheld: 'Withheld',
};

function printGroups(files: ListedFile[]): void {
  for (const [kind, heading] of Object.entries(HEADINGS)) {
    const group = files.filter(({ fate }) => fate === kind);
    if (group.length === 0) continue;
    const lines = group.map(({ file, reason }) => `  ${file}: ${reason}`);
    print([`${heading} (${counted(group.length, 'file')})`, ...lines, ''].join('\n'));
  }
  print('Nothing was written.');
}

export async function printFileList(
  options: GenerateOptions,
  { format, strict, allWarnings }: { format?: string; strict?: boolean; allWarnings?: boolean },
): Promise<void> {
  const { files, problems } = await (await import('../build/list-fates.js')).listFates(options);
  printProblems(problems, allWarnings);
  if (format === 'json') print(JSON.stringify({ files }, undefined, 2));
  else printGroups(files);
  if (problems.some((problem) => strict || problem.severity === 'error')) process.exitCode = 1;
}
