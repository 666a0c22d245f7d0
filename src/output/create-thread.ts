// Creates new files on another thread, while this one makes the next.
import { startLeanWorker } from '../disk/start-worker.js';
import type { NewFile } from './create-worker.js';

/** Told the file's stamp, or undefined where it could not be made. */
type Listener = (stamp: number | undefined) => void;

const FILES_PER_BATCH = 50;
const MOST_BATCHES_WAITING = 12;

export class CreateThread {
  private readonly worker = startLeanWorker('create-worker');
  private files: NewFile[] = [];
  private listeners: Listener[] = [];
  /** Of the batches that were sent, oldest first. */
  private readonly waiting: Listener[][] = [];
  private hasEnded = false;
  private onAnswer: (() => void) | undefined;

  constructor() {
    this.worker.on('message', (stamps: (number | undefined)[]) => this.answer(stamps));
    this.worker.on('error', () => undefined);
    this.worker.on('exit', () => {
      this.hasEnded = true;
      while (this.waiting.length > 0) this.answer([]);
    });
  }

  /** False while the disk is behind, so that texts do not pile up in memory. */
  get hasRoom(): boolean {
    return !this.hasEnded && this.waiting.length < MOST_BATCHES_WAITING;
  }

  create(file: NewFile, listener: Listener): void {
    this.files.push(file);
    this.listeners.push(listener);
    if (this.files.length === FILES_PER_BATCH) this.send();
  }

  /** Settles when every listener has been told. */
  async finish(): Promise<void> {
    this.send();
    while (this.waiting.length > 0) await new Promise<void>((resolve) => (this.onAnswer = resolve));
    void this.worker.terminate();
  }

  private send(): void {
    this.waiting.push(this.listeners);
    if (this.hasEnded) this.answer([]);
    else this.worker.postMessage(this.files);
    [this.files, this.listeners] = [[], []];
  }

  private answer(stamps: (number | undefined)[]): void {
    this.waiting.shift()?.forEach((listener, at) => listener(stamps[at]));
    this.onAnswer?.();
  }
}
