import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const URSA = join(import.meta.dirname, '../../bin/ursa.js');

/** GNU time gives the peak memory of any program. Without it, only times are shown. */
const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs a command to its end. Anything but exit 0 stops the benchmark: a failed run proves nothing. */
export async function timeCommand(command, { cwd, env, input, memoryFile, mayFail = false } = {}) {
  const [program, ...args] =
    GNU_TIME && memoryFile ? [GNU_TIME, '-f', '%M', '-o', memoryFile, ...command] : command;
  const start = performance.now();
  const child = spawn(program, args, {
    cwd,
    env,
    stdio: [input === undefined ? 'ignore' : 'pipe', 'ignore', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  child.stdin?.end(input);
  const [code] = await once(child, 'close');
  const seconds = (performance.now() - start) / 1000;
  if (code !== 0 && !mayFail)
    throw new Error(`${command.join(' ')} ended with ${code}:\n${errors.slice(-2000)}`);
  return {
    seconds,
    megabytes: GNU_TIME && memoryFile ? Number(readFileSync(memoryFile, 'utf8')) / 1024 : undefined,
  };
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits them alike. */
export async function race(contenders, rounds) {
  const entered = Object.entries(contenders).filter(([, run]) => run);
  const samples = new Map(entered.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of entered) samples.get(name).push(await run());
  }
  const medianOf = (runs, key) => median(runs.map((run) => run[key]));
  return Object.fromEntries(
    Array.from(samples, ([name, runs]) => [
      name,
      { seconds: medianOf(runs, 'seconds'), megabytes: medianOf(runs, 'megabytes') },
    ]),
  );
}

export function printRow(label, result, base, baseName) {
  if (!result) return console.log(`${label.padEnd(44)} skipped: not installed`);
  const memory = result.megabytes ? `${Math.round(result.megabytes)} MB` : '';
  const ratio = base ? `${(result.seconds / base.seconds).toFixed(3)} x ${baseName}` : '';
  console.log(
    `${label.padEnd(44)} ${result.seconds.toFixed(3).padStart(8)} s ${memory.padStart(8)}  ${ratio}`,
  );
}
