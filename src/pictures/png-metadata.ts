// A PNG has its metadata in chunks with checksums: as it is, compressed, or spelt out in hexadecimal.
import { deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { PNG_SIGNATURE, pngChunks, type PngChunk } from './containers.js';

/** Changes `data` in place. `kind` is `exif`, `xmp`, or the name of another profile. */
type Change = (kind: string, data: Buffer) => void;

const LONGEST_TEXT = 64_000_000;
const RAW_PROFILE = 'Raw profile type ';

function chunkOf(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type, 'latin1'), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  // A gzip file ends with the checksum that PNG uses. zlib.crc32 is missing from Node 21 and early 22.
  const checksum = gzipSync(chunk.subarray(4, -4), { level: 0 }).subarray(-8).readUInt32LE();
  chunk.writeUInt32BE(checksum, chunk.length - 4);
  return chunk;
}

/** ImageMagick and GIMP write a name, a length, and then lines of hexadecimal digits. */
function changeRawProfile(text: Buffer, change: (data: Buffer) => void): void {
  const start = /^\n?.*\n *\d+\n/.exec(text.toString('latin1', 0, 100))?.[0].length ?? 0;
  const lines = text.toString('latin1', start);
  const data = Buffer.from(lines.replace(/[^\da-f]/gi, ''), 'hex');
  const before = Buffer.from(data);
  change(data);
  if (data.equals(before)) return;
  const digits = data.toString('hex');
  let at = 0;
  text.write(
    lines.replace(/[\da-f]/gi, (digit) => digits[at++] ?? digit),
    start,
    'latin1',
  );
}

function textLayout({ type, data }: PngChunk, afterKeyword: number): { start: number; isPacked: boolean } {
  if (type === 'tEXt') return { start: afterKeyword, isPacked: false };
  if (type === 'zTXt') return { start: afterKeyword + 1, isPacked: true };
  // Two flags, a language and a translated keyword.
  const start = data.indexOf(0, data.indexOf(0, afterKeyword + 2) + 1) + 1;
  return { start, isPacked: data[afterKeyword] === 1 };
}

function changedTextChunk(chunk: PngChunk, change: Change): Buffer {
  const keyword = chunk.data.toString('latin1', 0, Math.max(0, chunk.data.indexOf(0)));
  // ImageMagick also repeats each EXIF field as a chunk of its own.
  if (/^exif:GPS/i.test(keyword)) return Buffer.alloc(0);
  const isRaw = keyword.startsWith(RAW_PROFILE) && !/ ic[cm]$/i.test(keyword);
  if (!isRaw && keyword !== 'XML:com.adobe.xmp') return chunk.whole;

  const { start, isPacked } = textLayout(chunk, keyword.length + 1);
  const stored = chunk.data.subarray(start);
  const before = isPacked ? inflateSync(stored, { maxOutputLength: LONGEST_TEXT }) : stored;
  const text = Buffer.from(before);
  if (isRaw) changeRawProfile(text, (data) => change(keyword.slice(RAW_PROFILE.length).toLowerCase(), data));
  else change('xmp', text);
  if (text.equals(before)) return chunk.whole;
  return chunkOf(
    chunk.type,
    Buffer.concat([chunk.data.subarray(0, start), isPacked ? deflateSync(text) : text]),
  );
}

function changedChunk(chunk: PngChunk, change: Change): Buffer {
  if (['tEXt', 'zTXt', 'iTXt'].includes(chunk.type)) {
    try {
      return changedTextChunk(chunk, change);
    } catch {
      // Metadata that will not unpack cannot be shown to be harmless, and the picture does not need it.
      return Buffer.alloc(0);
    }
  }
  if (chunk.type.toLowerCase() !== 'exif') return chunk.whole;
  const data = Buffer.from(chunk.data);
  change('exif', data);
  return data.equals(chunk.data) ? chunk.whole : chunkOf(chunk.type, data);
}

export function changePngMetadata(png: Buffer, change: Change): Buffer {
  const chunks = pngChunks(png);
  const changed = chunks.map((chunk) => changedChunk(chunk, change));
  if (changed.every((chunk, at) => chunk === chunks[at]?.whole)) return png;
  const end = chunks.reduce((sum, { whole }) => sum + whole.length, PNG_SIGNATURE.length);
  return Buffer.concat([png.subarray(0, PNG_SIGNATURE.length), ...changed, png.subarray(end)]);
}
