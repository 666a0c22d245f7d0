import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const PROJECT = join(import.meta.dirname, '../..');
export const URSA = join(PROJECT, 'bin/ursa.js');

/** Starts the real CLI. `output` fills as it runs, and `finished` gives `{ code, stdout, stderr }`. */
export function startUrsa(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [URSA, ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, finished };
}

export function ursa(args, options) {
  return startUrsa(args, options).finished;
}

/** For NODE_OPTIONS: loads these files of test/support into the CLI. */
export function preloading(...names) {
  return names.map((name) => `--require ${JSON.stringify(join(import.meta.dirname, name))}`).join(' ');
}
