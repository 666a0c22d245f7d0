import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { withoutLocation } from '../../src/pictures/location.ts';
import { measurePicture } from '../../src/pictures/measure.ts';
import { buildSite } from '../support/site.js';
import { photo, PLACE, plainPicture } from './support.js';

const FORMATS = ['jpeg', 'png', 'webp', 'avif'];

async function metadataText(bytes) {
  const { exif = '', xmp = '' } = await sharp(bytes).metadata();
  return exif.toString('latin1') + xmp.toString('latin1');
}

function segment(marker, text) {
  const data = Buffer.from(text, 'latin1');
  return Buffer.concat([Buffer.from([0xff, marker, (data.length + 2) >> 8, (data.length + 2) & 255]), data]);
}

function pngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

test('published photos lose their location and nothing else, unless asked to keep it', async () => {
  const files = {};
  for (const format of FORMATS) files[`Quay.${format.toUpperCase()}`] = await photo(format);
  const site = await buildSite({ 'index.md': 'No page shows them.', ...files });
  for (const [name, original] of Object.entries(files)) {
    const published = readFileSync(join(site.output, name));
    expect(await metadataText(original), name).toMatch(/Eelby.*51,30.*Eelby/s);
    expect(await metadataText(published), name).not.toMatch(/Eelby|51,30|GPS/);
    expect(await metadataText(published), name).toMatch(/The keeper.*The keeper/s);
    const [before, after] = [original, published].map((bytes) => sharp(bytes).autoOrient().raw().toBuffer());
    expect((await after).equals(await before), name).toBe(true);
    expect(measurePicture(published, false), name).toEqual({ width: 30, height: 40 });
    expect(readFileSync(join(site.source, name)).equals(original)).toBe(true);
  }
  await site.build({ keepMetadata: true });
  for (const name in files) expect(readFileSync(join(site.output, name)).equals(files[name])).toBe(true);
});

test('a photo loses its location under a name that hides what it is', async () => {
  const bytes = await photo('jpeg');
  const names = ['scan', 'a.jpg_original', 'b.JPG_large'];
  const site = await buildSite({ 'index.md': '', ...Object.fromEntries(names.map((name) => [name, bytes])) });
  expect([site.filesHolding('The keeper').sort(), site.filesHolding(PLACE)]).toEqual([names.sort(), []]);
});

test('a JPEG loses the location of its IPTC records, its extended XMP, and what is appended to it', async () => {
  const plain = await plainPicture(8, 8).jpeg().toBuffer();
  const records = `\x1c\x02\x5a\0\x0c${PLACE}\x1c\x02\x78\0\x04Quay`;
  const extended = `http://ns.adobe.com/xmp/extension/\0${'0'.repeat(40)}`;
  const jpeg = Buffer.concat([
    plain.subarray(0, 2),
    segment(0xed, `Photoshop 3.0\x008BIM\x04\x04\0\0\0\0\0\x1a${records}`),
    segment(0xe1, `${extended}<rdf:Description drone-dji:GpsLat`),
    segment(0xe1, `${extended}itude="+51.5021"/>`),
    plain.subarray(2),
    await photo('jpeg'),
    Buffer.from('\0\0\0\x1e\xa9xyz\0\x12\x15\xc7+51.5021-000.1246/', 'latin1'),
  ]);
  const cleaned = withoutLocation(jpeg);
  expect(cleaned.toString('latin1')).not.toMatch(/Eelby|51\.5021|1246/);
  expect(cleaned.includes('Quay')).toBe(true);
  expect(cleaned.includes(plain.subarray(2))).toBe(true);
});

test('a PNG loses the location that ImageMagick spells out in its text', async () => {
  const plain = await plainPicture(8, 8).png().toBuffer();
  const { exif } = await sharp(await photo('jpeg')).metadata();
  const profile = `\nexif\n${exif.length}\n${exif.toString('hex').replace(/.{72}/g, '$&\n')}\n`;
  const png = Buffer.concat([
    plain.subarray(0, 33),
    pngChunk('zTXt', Buffer.concat([Buffer.from('Raw profile type exif\0\0'), deflateSync(profile)])),
    pngChunk('tEXt', Buffer.from(`exif:GPSMapDatum\0${PLACE}`)),
    plain.subarray(33),
  ]);
  const textOf = async (bytes) => {
    const { comments } = await sharp(bytes).metadata();
    return comments
      .map(({ text }) => text + Buffer.from(text.replace(/^\s*exif\s+\d+|\s/g, ''), 'hex'))
      .join();
  };
  expect((await textOf(png)).match(/Eelby/g)).toHaveLength(2);
  expect(await textOf(withoutLocation(png))).toMatch(/^(?!.*Eelby).*The keeper/s);
  expect(withoutLocation(plain)).toBe(plain);
});

test('no damage to a photo stops it from being measured and cleaned', async () => {
  const photos = await Promise.all(FORMATS.map((format) => photo(format)));
  const changes = fc.array(fc.tuple(fc.nat(900), fc.constantFrom(0, 1, 8, 127, 255)), { maxLength: 12 });
  const property = fc.property(
    fc.constantFrom(...photos),
    changes,
    fc.nat(4000),
    (original, edits, length) => {
      const damaged = Buffer.from(original.subarray(0, length));
      for (const [at, value] of edits) damaged[at] = value;
      const before = Buffer.from(damaged);
      const { width, fault } = measurePicture(damaged, false);
      expect(width > 0 || fault !== undefined).toBe(true);
      withoutLocation(damaged);
      expect(damaged.equals(before)).toBe(true);
    },
  );
  fc.assert(property, { seed: 19, numRuns: 1000 });
});
