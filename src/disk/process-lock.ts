// A lock that names its holder. proper-lockfile judges by a heartbeat instead, which a busy build
// cannot keep up, and which makes the run after a kill wait for nothing.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, Refusal } from '../problems/problems.js';

const POLL_MS = 50;
/** A lock file is empty between being made and being filled, but not for this long. */
const UNFINISHED_MS = 2000;
/** Whether a process on another machine lives cannot be asked, so its lock ends with age. */
const OTHER_HOST_MS = 10 * 60_000;

const heldHere = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function isAbandoned(file: string): boolean {
  try {
    const [pid, host] = readFileSync(file, 'utf8').split('\n');
    const age = Date.now() - statSync(file).mtimeMs;
    if (!host) return age > UNFINISHED_MS;
    if (host !== hostname()) return age > OTHER_HOST_MS;
    // Containers give every run the same process id.
    return Number(pid) === process.pid ? !heldHere.has(file) : !isRunning(Number(pid));
  } catch {
    return false;
  }
}

function tryToCreate(file: string): boolean {
  try {
    writeFileSync(file, `${process.pid}\n${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Takes turns through a second lock, or two waiters could each remove the other's fresh one. */
function removeIfAbandoned(file: string): void {
  if (!isAbandoned(file)) return;
  const turn = `${file}-takeover`;
  if (isAbandoned(turn)) rmSync(turn, { force: true });
  if (!tryToCreate(turn)) return;
  if (isAbandoned(file)) rmSync(file, { force: true });
  rmSync(turn, { force: true });
}

/** Waits for the lock and returns its release. `subject` names what is locked, for the refusal. */
export async function acquireLock(file: string, subject: string, patienceMs: number): Promise<() => void> {
  const deadline = Date.now() + patienceMs;
  while (!tryToCreate(file)) {
    removeIfAbandoned(file);
    if (Date.now() > deadline) {
      throw new Refusal(`Another Ursa process is using ${subject}. If none is running, delete ${file}.`);
    }
    await sleep(POLL_MS);
  }
  heldHere.add(file);
  return () => {
    heldHere.delete(file);
    rmSync(file, { force: true });
  };
}
