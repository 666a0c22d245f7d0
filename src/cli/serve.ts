import type { Command } from 'commander';
import { addBuildOptions, type BuildFlags } from './build-options.js';

export interface ServeFlags extends BuildFlags {
  port?: string;
  host?: string;
  open?: boolean;
  checkLinks?: boolean;
}

const EXAMPLES = `
Examples:
  ursa serve notes --open          preview in your browser
  ursa serve notes --host 0.0.0.0  let other devices on your network see it
  ursa serve notes --drafts --port 3000
  ursa serve notes --check-links`;

export async function runServe(source: string | undefined, flags: ServeFlags): Promise<void> {
  await (await import('./serve-session.js')).serveUntilStopped(source, flags);
}

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('build a site and preview it, reloading as you save')
    .option('-p, --port <number>', 'the port; 0 picks a free one (default: 8080)')
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1, this machine only)')
    .option('--open', 'open the site in your browser')
    .option('--check-links', 'report broken links after the first build');
  addBuildOptions(command).addHelpText('after', EXAMPLES).action(runServe);
}
