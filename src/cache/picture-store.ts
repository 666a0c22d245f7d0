// Measures pictures and makes their smaller copies, each once. Copies are kept by content, so a picture that
// is moved, or checked out anew, costs nothing.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { digest } from '../algorithms/digest.js';
import { once } from '../algorithms/memoize.js';
import { codeId } from '../disk/package-files.js';
import { extensionOf, type SourcePath } from '../names/paths.js';
import {
  digestOfPicture,
  measurePicture,
  MOST_BYTES,
  type Copies,
  type Picture,
} from '../pictures/measure.js';
import { canResize, faultOfResizing, smallerCopy, WEBP } from '../pictures/resize.js';
import type { ProgressListener } from '../problems/problems.js';
import type { SourceFile } from '../source/source-file.js';
import type { CacheFolder } from './cache-folder.js';

const INDEX_NAME = 'pictures';
const COPY_PREFIX = 'picture-';
const COPY_PURPOSE = `copy ${digest(WEBP)}`;
/** sharp runs on Node's four threads for files, which the preview server needs too. */
const MOST_AT_ONCE = { waitedFor: 4, inBackground: 2 };

/** For a preview, which shows the originals until the copies are ready. */
export interface Background {
  signal: AbortSignal;
  onCopiesReady(): void;
}

type Measured = [stamp: number, picture: Picture];

function copyName({ digest: ofPicture }: Copies, width: number): string {
  return `${COPY_PREFIX}${ofPicture}-${width}`;
}

function measureFile({ path, location, size }: SourceFile): Picture {
  if (size > MOST_BYTES) return { width: 0, height: 0 };
  return measurePicture(readFileSync(location), extensionOf(path) === '.svg');
}

export class PictureStore {
  private readonly measured = once(
    () => new Map(this.cache.readJson<[SourcePath, Measured][]>(INDEX_NAME, codeId())),
  );
  /** Copies that the cache could not take. */
  private readonly inMemory = new Map<string, Buffer>();
  private waiting: SourceFile[] = [];
  private working: Promise<void> | undefined;
  private hasChanged = false;

  constructor(
    private readonly cache: CacheFolder,
    private readonly onProgress?: ProgressListener,
    private readonly background?: Background,
  ) {}

  /** Undefined if it cannot be read, which copying it will report. */
  measure(file: SourceFile): Picture | undefined {
    const [stamp, known] = this.measured().get(file.path) ?? [];
    if (stamp === file.stamp) return known;
    try {
      return this.remember(file, measureFile(file));
    } catch {
      return undefined;
    }
  }

  hasCopies(copies: Copies): boolean {
    const names = copies.widths.map((width) => copyName(copies, width));
    return names.every((name) => this.inMemory.has(name) || existsSync(this.cache.locate(name)));
  }

  /** Makes those that are missing, and in a preview does not wait for them. False if sharp is not installed. */
  async makeCopies(files: SourceFile[]): Promise<boolean> {
    this.waiting = files.filter((file) => this.missingCopies(file));
    if (this.waiting.length === 0) return true;
    if (!canResize()) return false;
    this.working ??= this.work();
    if (!this.background) await this.working;
    return true;
  }

  /** One that the cache has lost or damaged is made again. */
  async copy(file: SourceFile, copies: Copies, width: number): Promise<Buffer> {
    const name = copyName(copies, width);
    const kept = this.inMemory.get(name) ?? this.cache.read(name, COPY_PURPOSE);
    if (kept) return kept;
    return this.keep(name, await smallerCopy(this.bytesOf(file, copies), width));
  }

  /** Forgets pictures that are no longer among `files`, with their copies. */
  save(files: SourceFile[]): void {
    const measured = this.measured();
    const paths = new Set(measured.size > 0 ? files.map(({ path }) => path) : []);
    for (const path of measured.keys()) {
      if (!paths.has(path)) this.hasChanged = measured.delete(path);
    }
    if (!this.hasChanged) return;
    this.hasChanged = false;
    this.cache.writeJson(INDEX_NAME, codeId(), [...measured]);
    const digests = new Set(Array.from(measured.values(), ([, { copies }]) => copies?.digest));
    this.cache.deleteAllBut((name) => !name.startsWith(COPY_PREFIX) || digests.has(name.split('-')[1]));
  }

  private remember(file: SourceFile, picture: Picture): Picture {
    this.measured().set(file.path, [file.stamp, picture]);
    this.hasChanged = true;
    return picture;
  }

  private keep(name: string, copy: Buffer): Buffer {
    // A preview that has been closed leaves the source alone.
    if (this.background?.signal.aborted) return copy;
    this.cache.write(name, COPY_PURPOSE, [copy]);
    if (!existsSync(this.cache.locate(name))) this.inMemory.set(name, copy);
    return copy;
  }

  private missingCopies(file: SourceFile): Copies | undefined {
    const copies = this.measure(file)?.copies;
    return copies && !this.hasCopies(copies) ? copies : undefined;
  }

  private bytesOf(file: SourceFile, copies: Copies): Buffer {
    const bytes = readFileSync(file.location);
    if (digestOfPicture(bytes) !== copies.digest) throw new Error('the picture changed during the build');
    return bytes;
  }

  private async work(): Promise<void> {
    const { background, onProgress } = this;
    let done = 0;
    const workOn = async (): Promise<void> => {
      for (
        let file = this.waiting.shift();
        file && !background?.signal.aborted;
        file = this.waiting.shift()
      ) {
        await this.makeCopiesOf(file);
        done++;
        if (!background)
          onProgress?.({ label: 'Making smaller pictures', done, total: done + this.waiting.length });
      }
    };
    const atOnce = Math.min(availableParallelism(), MOST_AT_ONCE[background ? 'inBackground' : 'waitedFor']);
    await Promise.all(Array.from({ length: atOnce }, workOn));
    this.working = undefined;
    if (!background?.signal.aborted) background?.onCopiesReady();
  }

  private async makeCopiesOf(file: SourceFile): Promise<void> {
    const picture = this.measure(file);
    const copies = this.missingCopies(file);
    if (!picture || !copies) return;
    try {
      const bytes = this.bytesOf(file, copies);
      for (const width of copies.widths) this.keep(copyName(copies, width), await smallerCopy(bytes, width));
    } catch (error) {
      this.remember(file, { ...picture, copies: undefined, fault: faultOfResizing(error) });
    }
  }
}
