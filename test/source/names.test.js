import { expect, test } from 'vitest';
import { decodeAs } from '../../src/encoding/decode.js';
import { friendlyName } from '../../src/names/friendly-names.js';
import { repairMojibake } from '../../src/encoding/mojibake.js';
import { extensionForBytes } from '../../src/disk/sniff-extension.js';

const misread = (name) => decodeAs(Buffer.from(name), 'windows-1252');

test.each([
  ["King's Road (old)", 'kings-road-old'],
  ['Старый_маяк', 'старый-маяк'],
  ['Cafe\u0301 / v1.2?', 'café-v1-2'],
  ['हिन्दी', 'हिन्दी'],
  ['../..', ''],
])('%s is named %s', (name, friendly) => {
  expect(friendlyName(name)).toBe(friendly);
});

test('a long name is cut between characters', () => {
  expect(friendlyName(`a${'語'.repeat(200)}`)).toBe(`a${'語'.repeat(39)}`);
});

test.each(['King’s “Road”', 'Château à Köln', 'Маяк', '灯台 🌊'])('mojibake of %s is repaired', (name) => {
  expect(repairMojibake(misread(name))).toBe(name);
  expect(repairMojibake(misread(misread(name)))).toBe(name);
});

test.each(['São Tomé', 'JOSÉ’S', '„Fuß“', 'Âme'])('%s is no mojibake', (name) => {
  expect(repairMojibake(name)).toBe(name);
});

test('the first bytes name the extension', async () => {
  expect(await extensionForBytes(Buffer.from('GIF89a\x01\0\x01\0'))).toBe('.gif');
  expect(await extensionForBytes(Buffer.from('<?xml version="1.0"?>\n<!-- <a> --><svg/>'))).toBe('.svg');
  expect(await extensionForBytes(Buffer.from('Just words.'))).toBeUndefined();
});
