// Removes where a photo was taken. The pixels, the orientation and the colour profile are not touched.
import { containerOf, hasAt, jpegSegments, placesOf, webpChunks } from './containers.js';
import { blankExifLocation, EXIF_PREFIX } from './exif.js';
import { heifExifItems } from './heif.js';
import { blankIptcLocation } from './iptc.js';
import { changePngMetadata } from './png-metadata.js';
import { blankXmpLocation } from './xmp.js';

const EXTENDED_XMP = 'http://ns.adobe.com/xmp/extension/\0';
/** After that name come a digest, the whole length and this piece's offset. */
const EXTENDED_XMP_HEADER = EXTENDED_XMP.length + 40;

/** Changes data that the file stores in pieces. */
function changeJoined(pieces: Buffer[], change: (whole: Buffer) => void): void {
  const whole = Buffer.concat(pieces);
  change(whole);
  let at = 0;
  for (const piece of pieces) at += whole.copy(piece, 0, at);
}

function blankXmpPackets(bytes: Buffer): void {
  let end = 0;
  for (const start of placesOf(bytes, '<rdf:RDF')) {
    if (start < end) continue;
    end = bytes.indexOf('</rdf:RDF', start, 'latin1');
    if (end < 0) return;
    blankXmpLocation(bytes.subarray(start, end));
  }
}

/** The short film that phones append to a "motion photo" has a position too, such as +52.52+013.40/. */
function blankFilmLocation(bytes: Buffer): void {
  for (const at of placesOf(bytes, '\xa9xyz')) {
    const text = bytes.subarray(at + 8, at + 64);
    const position = /^[+-][\d.]+[+-][\d.+-]+/.exec(text.toString('latin1'))?.[0] ?? '';
    text.write(position.replace(/\d/g, '0'), 'latin1');
  }
}

/** Found by their signatures, since a file may hold further pictures, each with its own, or be damaged. */
function blankSignedMetadata(bytes: Buffer): void {
  for (const at of placesOf(bytes, EXIF_PREFIX)) {
    const isJpegSegment = at >= 4 && hasAt(bytes, at - 4, '\xff\xe1');
    const end = isJpegSegment ? at - 2 + bytes.readUInt16BE(at - 2) : undefined;
    blankExifLocation(bytes.subarray(at, end));
  }
  blankXmpPackets(bytes);
  blankIptcLocation(bytes);
  blankFilmLocation(bytes);
}

/** In a JPEG, XMP that outgrows one segment goes on in others, cut at any byte. */
function blankJpegXmp(bytes: Buffer): void {
  const segments = jpegSegments(bytes).filter(({ type, data }) => type === 'e1' && hasAt(data, 0, 'http:'));
  const extended: Buffer[] = [];
  for (const { data } of segments) {
    if (hasAt(data, 0, EXTENDED_XMP)) extended.push(data.subarray(EXTENDED_XMP_HEADER));
    else blankXmpLocation(data);
  }
  changeJoined(extended, blankXmpLocation);
}

function blankHeifExif(bytes: Buffer): void {
  try {
    for (const pieces of heifExifItems(bytes)) {
      // An item opens with the distance to its TIFF header.
      changeJoined(pieces, (item) => blankExifLocation(item.subarray(4 + item.readUInt32BE(0))));
    }
  } catch (error) {
    // The list of items is cut short. The search by signature follows.
    if (!(error instanceof RangeError)) throw error;
  }
}

function blankPngMetadata(kind: string, data: Buffer): void {
  if (kind === 'xmp') return blankXmpLocation(data);
  if (kind === 'exif') blankExifLocation(data);
  blankSignedMetadata(data);
}

function withBlanks(original: Buffer): Buffer {
  const container = containerOf(original);
  if (container === undefined) return original;
  if (container === 'png') return changePngMetadata(original, blankPngMetadata);

  const bytes = Buffer.from(original);
  if (container === 'jpeg') blankJpegXmp(bytes);
  if (container === 'tiff') blankExifLocation(bytes);
  if (container === 'heif') blankHeifExif(bytes);
  for (const { type, data } of container === 'webp' ? webpChunks(bytes) : []) {
    if (type === 'EXIF') blankExifLocation(data);
  }
  blankSignedMetadata(bytes);
  return bytes;
}

/**
 * Takes a JPEG, PNG, WebP, GIF, TIFF, AVIF or HEIC file, known by its bytes. Anything else, and a picture
 * without a location, is returned itself.
 */
export function withoutLocation(bytes: Buffer): Buffer {
  const blanked = withBlanks(bytes);
  return blanked.equals(bytes) ? bytes : blanked;
}
