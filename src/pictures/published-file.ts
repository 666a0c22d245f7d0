// A copied file as it is published: a photo loses its location on the way.
import { readFileSync } from 'node:fs';
import { extensionOf, type OutputPath } from '../names/paths.js';
import { copiedOutput, plannedOutput, type BasicTools, type Content, type Output } from '../output/output.js';
import { warning } from '../problems/problems.js';
import type { SourceFile } from '../source/source-file.js';
import { withoutLocation } from './location.js';
import { MOST_BYTES } from './measure.js';

const PHOTO_EXTENSIONS = new Set(
  'jpg jpeg jpe jfif mpo png apng webp gif avif heic heif hif tif tiff dng'
    .split(' ')
    .map((name) => `.${name}`),
);

function photoContent({ photo }: { photo: SourceFile }, { report }: BasicTools): Content {
  if (photo.size <= MOST_BYTES) return withoutLocation(readFileSync(photo.location));
  report(
    warning(photo.path, 'this picture is too large to search for location data, so it is copied as it is'),
  );
  return { copyOf: photo.location };
}

export function publishedFile(path: OutputPath, file: SourceFile, keepMetadata: boolean): Output {
  if (keepMetadata || !PHOTO_EXTENSIONS.has(extensionOf(path))) return copiedOutput(path, file);
  return plannedOutput(path, { photo: file }, photoContent, file.path);
}
