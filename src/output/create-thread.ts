// Creates new files on another thread, while this one makes the next.
import { MOST_BYTES_PER_CHARACTER } from '../algorithms/byte-writer.js';
import { startLeanWorker } from '../disk/lean-thread.js';
import type { CreatedFiles, NewFiles } from './create-worker.js';

/** Told the file's stamp, or undefined where it could not be made. */
type Listener = (stamp: number | undefined) => void;

interface Batch extends NewFiles {
  bytes: Buffer<ArrayBuffer>;
  end: number;
  listeners: Listener[];
}

const BYTES_PER_BATCH = 1 << 19;
const MOST_BATCHES_WAITING = 12;

export class CreateThread {
  private readonly worker = startLeanWorker('create-worker');
  private filling: Batch | undefined;
  /** Fresh memory for each batch would cost more than filling it does. */
  private readonly spareMemory: ArrayBuffer[] = [];
  /** Of the batches that were sent, oldest first. */
  private readonly waiting: Listener[][] = [];
  private hasEnded = false;
  private onAnswer: (() => void) | undefined;

  constructor() {
    this.worker.on('message', ({ stamps, bytes }: CreatedFiles) => {
      this.spareMemory.push(bytes.buffer);
      this.answer(stamps);
    });
    this.worker.on('error', () => undefined);
    this.worker.on('exit', () => {
      this.hasEnded = true;
      while (this.waiting.length > 0) this.answer([]);
    });
  }

  /** False while the disk is behind, so that texts do not pile up in memory. */
  hasRoomFor(text: string): boolean {
    const fitsBatch = text.length * MOST_BYTES_PER_CHARACTER <= BYTES_PER_BATCH;
    return fitsBatch && !this.hasEnded && this.waiting.length < MOST_BATCHES_WAITING;
  }

  create(location: string, text: string, listener: Listener): void {
    if ((this.filling?.end ?? 0) + text.length * MOST_BYTES_PER_CHARACTER > BYTES_PER_BATCH) this.send();
    const batch = (this.filling ??= this.emptyBatch());
    const length = batch.bytes.write(text, batch.end);
    batch.end += length;
    batch.locations.push(location);
    batch.lengths.push(length);
    batch.listeners.push(listener);
  }

  /** Settles when every listener has been told. */
  async finish(): Promise<void> {
    this.send();
    while (this.waiting.length > 0) await new Promise<void>((resolve) => (this.onAnswer = resolve));
    void this.worker.terminate();
  }

  private emptyBatch(): Batch {
    const bytes = Buffer.from(this.spareMemory.pop() ?? new ArrayBuffer(BYTES_PER_BATCH));
    return { locations: [], lengths: [], bytes, end: 0, listeners: [] };
  }

  private send(): void {
    if (!this.filling) return;
    const { locations, lengths, bytes, listeners } = this.filling;
    this.filling = undefined;
    this.waiting.push(listeners);
    if (this.hasEnded) this.answer([]);
    else this.worker.postMessage({ locations, lengths, bytes } satisfies NewFiles, [bytes.buffer]);
  }

  private answer(stamps: (number | undefined)[]): void {
    this.waiting.shift()?.forEach((listener, at) => listener(stamps[at]));
    this.onAnswer?.();
  }
}
