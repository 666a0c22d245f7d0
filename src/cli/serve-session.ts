// What the terminal shows while `ursa serve` runs.
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { relative } from 'node:path';
import { describeError, Refusal, type Problem } from '../problems/problems.js';
import { isLoopback } from '../serve/host-names.js';
import type { ServedBuild } from '../serve/options.js';
import { serve } from '../serve/serve.js';
import { generateOptionsFrom } from './build-options.js';
import { openBrowser } from './open-browser.js';
import type { ServeFlags } from './serve.js';
import {
  counted,
  print,
  printError,
  printExposures,
  printProblems,
  printTrashed,
  showProgress,
} from './terminal.js';

/** Without the line, which shifts as one types above it. */
function identityOf({ file, message }: Problem): string {
  return `${file}\n${message}`;
}

function describeBuild({ changed, pages, milliseconds, written, removed, problems }: ServedBuild): string {
  const errors = problems.filter((problem) => problem.severity === 'error').length;
  const details = [
    written.length > 0 && `${counted(written.length, 'file')} written`,
    removed.length > 0 && `${removed.length} removed`,
    written.length + removed.length === 0 && 'nothing changed',
    problems.length > errors && counted(problems.length - errors, 'warning'),
    errors > 0 && counted(errors, 'error'),
  ];
  const time = milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const summary = `in ${time}: ${details.filter(Boolean).join(', ')}.`;
  const [first] = changed;
  if (first === undefined) return `Built ${counted(pages, 'page')} ${summary}`;
  const others = changed.length > 1 ? ` and ${counted(changed.length - 1, 'other')}` : '';
  return `${relative('.', first)}${others} changed. Rebuilt ${summary}`;
}

/** A warning is printed when it first appears; an error, until it is mended. */
function createBuildPrinter(allWarnings: boolean | undefined): (build: ServedBuild) => void {
  let known = new Set<string>();
  return (build) => {
    const news = build.problems.filter((one) => one.severity === 'error' || !known.has(identityOf(one)));
    known = new Set(build.problems.map(identityOf));
    printProblems(news, allWarnings);
    printTrashed(build.trashed);
    print(describeBuild(build));
    printExposures(build.problems);
  };
}

function printFailure(error: unknown): void {
  const isOurFault = error instanceof Error && !(error instanceof Refusal) && !('syscall' in error);
  printError(isOurFault ? `This is a fault in Ursa itself:\n${error.stack}` : describeError(error));
}

function printAddresses(url: string, host: string | undefined): void {
  print(`Serving at ${url} (Ctrl-C stops)`);
  if (!host || isLoopback(host)) return;
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  const reachable = addresses.filter(({ internal, family }) => !internal && family === 'IPv4');
  for (const { address } of host === '0.0.0.0' || host === '::' ? reachable : []) {
    print(`On your network: http://${address}:${new URL(url).port || 80}/`);
  }
  printError('Anyone who can reach this machine can read the site.', 'yellow');
}

/** The output folder is checked rather than the URL, so that unlinked pages count too. */
async function reportLinks(output: string, flags: ServeFlags, signal: AbortSignal): Promise<void> {
  const { checkLinks } = await import('../check/check-links.js');
  const { printLinkReport } = await import('./link-report.js');
  try {
    const report = await checkLinks({ target: output, signal, onProgress: showProgress });
    printLinkReport(report, flags.allWarnings);
  } catch (error) {
    if (!signal.aborted) printFailure(error);
  }
}

export async function serveUntilStopped(source: string | undefined, flags: ServeFlags): Promise<void> {
  const printBuild = createBuildPrinter(flags.allWarnings);
  let output = '';
  const server = await serve({
    ...generateOptionsFrom(source, flags),
    host: flags.host,
    port: flags.port,
    strict: flags.strict,
    onBuild(build) {
      output = build.output;
      printBuild(build);
    },
    onError: printFailure,
  });

  const stop = new AbortController();
  const stopped = once(stop.signal, 'abort');
  // Heard only once, so that a second Ctrl-C need not wait for a build to end.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());

  printAddresses(server.url, flags.host);
  if (flags.open) openBrowser(server.url);
  if (flags.checkLinks) await reportLinks(output, flags, stop.signal);
  await stopped;
  await server.close();
}
