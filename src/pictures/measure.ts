// What a page must know of a picture, from its bytes.
import { createHash } from 'node:crypto';
import { requireLater } from '../disk/package-files.js';
import type { OutputPath } from '../names/paths.js';
import { InputError } from '../problems/problems.js';
import { containerOf, hasAt, jpegSegments, pngChunks, webpChunks } from './containers.js';
import { EXIF_PREFIX, isSideways } from './exif.js';
import { heifSize } from './heif.js';
import { measureDrawing } from './svg.js';

/** Those of the smaller copies: for a picture beside the text, a phone, and a sharp wide screen. */
const COPY_WIDTHS = [600, 1200, 1600];
const WIDEST_COPY = 1600;
/** A lighter file that is no wider than the widest copy gains too little to be worth more files. */
const HEAVY_BYTES = 150_000;
/** WebP holds no longer side. */
const LONGEST_COPY_SIDE = 16_383;
/** More than this takes gigabytes to unpack. */
export const MOST_PIXELS = 250_000_000;

/** A larger file is not read into memory. */
export const MOST_BYTES = 1_000_000_000;

/** The smaller copies that are worth making, and the digest of the file, which names them. */
export interface Copies {
  widths: number[];
  digest: string;
}

export interface Picture {
  /** As shown, which is upright. 0 for a drawing that states no size. */
  width: number;
  height: number;
  fillsWidth?: boolean;
  isInk?: boolean;
  copies?: Copies;
  /** Why it is published as it is. */
  fault?: string;
}

function exifOf(bytes: Buffer): Buffer | undefined {
  const container = containerOf(bytes);
  if (container === 'jpeg') return jpegSegments(bytes).find(({ data }) => hasAt(data, 0, EXIF_PREFIX))?.data;
  if (container === 'png') return pngChunks(bytes).find(({ type }) => type === 'eXIf')?.data;
  return container === 'webp' ? webpChunks(bytes).find(({ type }) => type === 'EXIF')?.data : undefined;
}

function uprightSize(bytes: Buffer): { width: number; height: number } {
  if (containerOf(bytes) === 'heif') return heifSize(bytes);
  const { imageSize } = requireLater('image-size') as typeof import('image-size');
  const { width, height } = imageSize(bytes);
  // image-size finds the orientation only in a JPEG, and there only in the usual place.
  const exif = exifOf(bytes);
  return exif && isSideways(exif) ? { width: height, height: width } : { width, height };
}

/** sharp reads no BMP or HEIC, and only the first frame of an animated PNG or AVIF. */
function canBeCopied(bytes: Buffer): boolean {
  const container = containerOf(bytes);
  if (container === 'png') return !pngChunks(bytes).some(({ type }) => type === 'acTL');
  return container === 'heif' ? hasAt(bytes, 8, 'avif') : container !== undefined;
}

function copyWidths(width: number, height: number, byteCount: number): number[] {
  if (width <= WIDEST_COPY && byteCount < HEAVY_BYTES) return [];
  const widest = Math.min(width, WIDEST_COPY);
  if ((height * widest) / width > LONGEST_COPY_SIDE) return [];
  // Two copies of nearly one width would be a file for nothing.
  return [...COPY_WIDTHS.filter((copy) => copy * 1.2 < widest), widest];
}

export function digestOfPicture(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 20);
}

export function copyPath({ digest }: Copies, width: number): OutputPath {
  return `public/pictures/${digest}-${width}.webp`;
}

function measurePixels(bytes: Buffer): Picture {
  const { width, height } = uprightSize(bytes);
  if (!(width > 0 && height > 0)) throw new InputError('no size');
  if (width * height > MOST_PIXELS) {
    return {
      width,
      height,
      fault: `at ${width} x ${height} pixels, the picture is too large to be made smaller`,
    };
  }
  const widths = canBeCopied(bytes) ? copyWidths(width, height, bytes.length) : [];
  if (widths.length === 0) return { width, height };
  return { width, height, copies: { widths, digest: digestOfPicture(bytes) } };
}

function faultOf(bytes: Buffer): string {
  if (bytes.length === 0) return 'the picture is an empty file';
  const isPointer = hasAt(bytes, 0, 'version https://git-lfs');
  return isPointer ? 'it only points to a picture in Git LFS (run "git lfs pull")' : 'the picture is damaged';
}

/** Only its ASCII matters, which in UTF-16 of either order is what the zero bytes leave. */
function markupOf(drawing: Buffer): string {
  return drawing.toString('latin1').replaceAll('\0', '');
}

export function measurePicture(bytes: Buffer, isDrawing: boolean): Picture {
  const damaged = { width: 0, height: 0, fault: faultOf(bytes) };
  if (isDrawing) return measureDrawing(markupOf(bytes)) ?? damaged;
  try {
    return measurePixels(bytes);
  } catch {
    return damaged;
  }
}
