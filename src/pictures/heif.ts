// AVIF and HEIC files are boxes within boxes. The `meta` box lists items: the picture, its tiles, its EXIF.
import { hasAt, type Part } from './containers.js';

/** Most boxes open with a version and flags. */
const VERSION_BYTES = 4;

/** Reads big-endian numbers one after another, and throws a RangeError past the end. */
class Fields {
  private at = VERSION_BYTES;
  readonly version: number;

  constructor(private readonly box: Buffer) {
    this.version = box.readUInt8(0);
  }

  next(size: number): number {
    let value = 0;
    for (let read = 0; read < size; read++) value = value * 256 + this.box.readUInt8(this.at++);
    return value;
  }
}

function boxesIn(bytes: Buffer = Buffer.alloc(0)): Part[] {
  const boxes: Part[] = [];
  let at = 0;
  while (at + 8 <= bytes.length) {
    const stated = bytes.readUInt32BE(at);
    const isLong = stated === 1 && at + 16 <= bytes.length;
    const size = isLong ? Number(bytes.readBigUInt64BE(at + 8)) : stated || bytes.length - at;
    if (size < 8) break;
    const data = bytes.subarray(at + (isLong ? 16 : 8), at + size);
    boxes.push({ type: bytes.toString('latin1', at + 4, at + 8), data });
    at += size;
  }
  return boxes;
}

function boxIn(bytes: Buffer | undefined, type: string): Buffer | undefined {
  return boxesIn(bytes).find((box) => box.type === type)?.data;
}

function metaOf(file: Buffer): Buffer | undefined {
  return boxIn(file, 'meta')?.subarray(VERSION_BYTES);
}

function exifItemIds(itemInfo: Buffer): number[] {
  const entries = boxesIn(itemInfo.subarray(VERSION_BYTES + (itemInfo[0] === 0 ? 2 : 4)));
  return entries.flatMap(({ data }) => {
    const fields = new Fields(data);
    const idSize = fields.version < 3 ? 2 : 4;
    return hasAt(data, VERSION_BYTES + idSize + 2, 'Exif') ? [fields.next(idSize)] : [];
  });
}

/** The pieces of each EXIF item, as views of the file. */
export function heifExifItems(file: Buffer): Buffer[][] {
  const meta = metaOf(file);
  const [itemInfo, places] = [boxIn(meta, 'iinf'), boxIn(meta, 'iloc')];
  if (!itemInfo || !places) return [];
  const wanted = new Set(exifItemIds(itemInfo));
  const fields = new Fields(places);
  const sizes = fields.next(2);
  const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const indexSize = fields.version > 0 ? sizes & 15 : 0;
  const idSize = fields.version < 2 ? 2 : 4;

  const items: Buffer[][] = [];
  for (let left = fields.next(idSize); left > 0; left--) {
    const id = fields.next(idSize);
    const isInMeta = fields.version > 0 && (fields.next(2) & 15) === 1;
    const store = (isInMeta && boxIn(meta, 'idat')) || file;
    fields.next(2);
    const base = fields.next(baseSize);
    const pieceCount = fields.next(2);
    // Without a length, there can be only one piece: all of the store.
    const pieces = Array.from({ length: lengthSize ? pieceCount : Math.min(pieceCount, 1) }, () => {
      fields.next(indexSize);
      const start = base + fields.next(offsetSize);
      return store.subarray(start, start + (fields.next(lengthSize) || store.length));
    });
    if (wanted.has(id)) items.push(pieces);
  }
  return items;
}

function propertiesOfPicture(file: Buffer): Part[] {
  const meta = metaOf(file);
  const [primary, itemProperties] = [boxIn(meta, 'pitm'), boxIn(meta, 'iprp')];
  const associations = boxIn(itemProperties, 'ipma');
  if (!primary || !associations) return [];
  const primaryId = new Fields(primary).next(primary[0] === 0 ? 2 : 4);
  const properties = boxesIn(boxIn(itemProperties, 'ipco'));
  const fields = new Fields(associations);
  const [placeSize, placeMask] = associations.readUInt8(3) & 1 ? [2, 0x7fff] : [1, 0x7f];
  for (let left = fields.next(4); left > 0; left--) {
    const id = fields.next(fields.version === 0 ? 2 : 4);
    const places = Array.from({ length: fields.next(1) }, () => fields.next(placeSize) & placeMask);
    if (id === primaryId) return places.flatMap((place) => properties[place - 1] ?? []);
  }
  return [];
}

/** As shown. image-size gives the first size in the file, which may be a tile's, and misses a turn. */
export function heifSize(file: Buffer): { width: number; height: number } {
  const properties = propertiesOfPicture(file);
  const size = properties.find(({ type }) => type === 'ispe')?.data;
  const quarterTurns = properties.find(({ type }) => type === 'irot')?.data[0] ?? 0;
  const [width, height] = [size?.readUInt32BE(4) ?? 0, size?.readUInt32BE(8) ?? 0];
  return quarterTurns % 2 === 1 ? { width: height, height: width } : { width, height };
}
