// Makes smaller copies with sharp, which is optional: some systems cannot install it.
import type sharpFunction from 'sharp';
import { requireLater } from '../disk/package-files.js';
import { MOST_PIXELS } from './measure.js';

type Sharp = typeof sharpFunction;

/** A higher effort takes twice as long for a twentieth fewer bytes. */
export const WEBP = { quality: 80, effort: 2 };

let loaded: Sharp | null | undefined;

function loadSharp(): Sharp | null {
  if (loaded !== undefined) return loaded;
  try {
    loaded = requireLater('sharp') as Sharp;
  } catch {
    loaded = null;
  }
  return loaded;
}

export function canResize(): boolean {
  return loadSharp() !== null;
}

/** A WebP file: upright, in sRGB, with its frames and transparency and without metadata. */
export async function smallerCopy(bytes: Buffer, width: number): Promise<Buffer> {
  const sharp = loadSharp();
  if (!sharp) throw new Error('sharp is not installed');
  // Cameras write small faults that every browser overlooks.
  return sharp(bytes, { animated: true, autoOrient: true, failOn: 'error', limitInputPixels: MOST_PIXELS })
    .resize({ width, withoutEnlargement: true })
    .webp(WEBP)
    .toBuffer();
}

export function faultOfResizing(error: unknown): string {
  const isEnormous = String(error).includes('pixel limit');
  return isEnormous ? 'the picture has too many pixels to be made smaller' : 'the picture is damaged';
}
