// Some files are copied as they are although they may have front matter, which then goes unheeded.
import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../problems/problems.js';
import { extensionOf } from '../names/paths.js';
import { decodeAs, detectEncoding } from '../encoding/decode.js';
import { opensWithPrivateHeader } from '../settings/front-matter.js';
import type { Location } from './source-file.js';

/** Jekyll reads front matter in HTML, and the others are Markdown to some editors. */
const EXTENSIONS = new Set(['.html', '.htm', '.mdown', '.mdwn', '.mkd', '.mkdn', '.qmd', '.rmd', '.text']);
const HEAD_BYTES = 8192;

function readHead(location: Location): string {
  const descriptor = openSync(location, 'r');
  try {
    const buffer = Buffer.alloc(HEAD_BYTES);
    const bytes = buffer.subarray(0, readSync(descriptor, buffer));
    return decodeAs(bytes, detectEncoding(bytes).encoding).replace(/\r\n?/g, '\n');
  } finally {
    closeSync(descriptor);
  }
}

/** Throws for a file that asks to be locked or left out. */
export function refusePrivateCopy(name: string, location: Location): void {
  if (!EXTENSIONS.has(extensionOf(name)) || !opensWithPrivateHeader(readHead(location))) return;
  throw new InputError(
    'its front matter asks for privacy, but this kind of file is only copied (save it as .md)',
    1,
  );
}
