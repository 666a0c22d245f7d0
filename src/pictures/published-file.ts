// A copied file as it is published: a photo loses its location on the way.
import { readFileSync } from 'node:fs';
import { extensionOf, nameOf, type OutputPath } from '../names/paths.js';
import { copiedOutput, plannedOutput, type BasicTools, type Content, type Output } from '../output/output.js';
import { warning } from '../problems/problems.js';
import type { SourceFile } from '../source/source-file.js';
import { withoutLocation } from './location.js';
import { MOST_BYTES } from './measure.js';

/** Also with more after it, as in the backup `a.jpg_original` and the download `a.jpg_large`. */
const PHOTO_EXTENSION = /\.(?:jpe?g|jpe|jfif|mpo|a?png|webp|gif|avif|hei[cf]|hif|tiff?|dng)(?![a-z])/i;

/** A guess from the name, which spares reading other files. The bytes then say whether it is one. */
function mayBePhoto(path: OutputPath): boolean {
  return extensionOf(path) === '' || PHOTO_EXTENSION.test(nameOf(path));
}

function photoContent({ photo }: { photo: SourceFile }, { report }: BasicTools): Content {
  if (photo.size <= MOST_BYTES) return withoutLocation(readFileSync(photo.location));
  report(
    warning(photo.path, 'this picture is too large to search for location data, so it is copied as it is'),
  );
  return { copyOf: photo.location };
}

export function publishedFile(path: OutputPath, file: SourceFile, keepMetadata: boolean): Output {
  if (keepMetadata || !mayBePhoto(path)) return copiedOutput(path, file);
  return plannedOutput(path, { photo: file }, photoContent, file.path);
}
