// A site's inversion in the cache. Its rows say which pages it holds, so one of any age can be amended.
import type { CacheFolder } from '../cache/cache-folder.js';
import { codeId } from '../disk/package-files.js';
import { decodeInverted, encodeInverted, type InvertedPages } from '../search/inverted-pages.js';

export class InversionFile {
  /** What the file is known to hold. */
  held: InvertedPages | undefined;

  constructor(
    private readonly cache: CacheFolder,
    readonly name: string,
  ) {}

  read(): InvertedPages | undefined {
    const bytes = this.cache.read(this.name, codeId());
    return (this.held = bytes && decodeInverted(bytes));
  }

  write(inverted: InvertedPages): void {
    if (inverted !== this.held) this.cache.write(this.name, codeId(), encodeInverted(inverted));
    this.held = inverted;
  }
}
