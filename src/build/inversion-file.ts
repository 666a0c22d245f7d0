// A site's inversion in the cache. Its rows say which pages it holds, so one of any age can be amended.
import type { CacheFolder } from '../cache/cache-folder.js';
import { codeId } from '../disk/package-files.js';
import { decodeInverted, encodeInverted, type InvertedPages } from '../search/inverted-pages.js';

/** Making these few again in the next build costs less than writing the whole file does. */
const MOST_UNSAVED_CHANGES = 20;

export class InversionFile {
  /** The `changes` of the inversion that the file holds, where that is known. */
  private savedChanges: number | undefined;

  constructor(
    private readonly cache: CacheFolder,
    readonly name: string,
  ) {}

  read(): InvertedPages | undefined {
    const bytes = this.cache.read(this.name, codeId());
    const inverted = bytes && decodeInverted(bytes);
    if (inverted) this.noteSaved(inverted);
    return inverted;
  }

  noteSaved({ changes }: InvertedPages): void {
    this.savedChanges = changes;
  }

  write(inverted: InvertedPages): void {
    if (inverted.changes - (this.savedChanges ?? -Infinity) <= MOST_UNSAVED_CHANGES) return;
    this.cache.write(this.name, codeId(), encodeInverted(inverted));
    this.noteSaved(inverted);
  }
}
