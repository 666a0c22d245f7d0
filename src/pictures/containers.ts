// Finds the parts of picture files. A part's `data` is a view of the file, so writing to it changes the file.

export interface Part {
  type: string;
  data: Buffer;
}

export interface PngChunk extends Part {
  /** With its length, type and checksum. */
  whole: Buffer;
}

export const PNG_SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

export function hasAt(bytes: Buffer, at: number, text: string): boolean {
  return bytes.toString('latin1', at, at + text.length) === text;
}

export function containerOf(bytes: Buffer): 'jpeg' | 'png' | 'webp' | 'gif' | 'heif' | 'tiff' | undefined {
  if (hasAt(bytes, 0, '\xff\xd8\xff')) return 'jpeg';
  if (hasAt(bytes, 0, '\x89PNG')) return 'png';
  if (hasAt(bytes, 0, 'RIFF') && hasAt(bytes, 8, 'WEBP')) return 'webp';
  if (hasAt(bytes, 0, 'GIF8')) return 'gif';
  if (hasAt(bytes, 4, 'ftyp')) return 'heif';
  return hasAt(bytes, 0, 'II*\0') || hasAt(bytes, 0, 'MM\0*') ? 'tiff' : undefined;
}

/** Every place where `text` stands. */
export function placesOf(bytes: Buffer, text: string): number[] {
  const places: number[] = [];
  for (let at = bytes.indexOf(text, 0, 'latin1'); at >= 0; at = bytes.indexOf(text, at + 1, 'latin1')) {
    places.push(at);
  }
  return places;
}

/** The segments before the pixels. `type` is the marker in hexadecimal, such as `e1`. */
export function jpegSegments(bytes: Buffer): Part[] {
  const START_OF_SCAN = 0xda;
  const segments: Part[] = [];
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN) {
    const isPadding = bytes[at + 1] === 0xff;
    const end = isPadding ? at + 1 : at + 2 + bytes.readUInt16BE(at + 2);
    if (!isPadding) {
      segments.push({ type: bytes.toString('hex', at + 1, at + 2), data: bytes.subarray(at + 4, end) });
    }
    at = end;
  }
  return segments;
}

/** A chunk that the file's end cuts short is left out. */
export function pngChunks(bytes: Buffer): PngChunk[] {
  const chunks: PngChunk[] = [];
  let at = PNG_SIGNATURE.length;
  while (at + 12 <= bytes.length) {
    const end = at + 12 + bytes.readUInt32BE(at);
    if (end > bytes.length) break;
    const whole = bytes.subarray(at, end);
    chunks.push({ type: whole.toString('latin1', 4, 8), data: whole.subarray(8, -4), whole });
    at = end;
  }
  return chunks;
}

export function webpChunks(bytes: Buffer): Part[] {
  const chunks: Part[] = [];
  let at = 12;
  while (at + 8 <= bytes.length) {
    const size = bytes.readUInt32LE(at + 4);
    chunks.push({ type: bytes.toString('latin1', at, at + 4), data: bytes.subarray(at + 8, at + 8 + size) });
    at += 8 + size + (size % 2);
  }
  return chunks;
}
