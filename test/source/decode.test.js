import { expect, test } from 'vitest';
import { decodeAs, decodeText, encodeAs } from '../../src/encoding/decode.js';

const TEXT = '# Crème “brûlée” – 5 €\nDone.\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['Windows-1252', Buffer.from('# Cr\xe8me \x93br\xfbl\xe9e\x94 \x96 5 \x80\nDone.\n', 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s reads like the clean file', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('one damaged byte leaves the rest of a UTF-8 file readable', () => {
  expect(decodeText(Buffer.concat([Buffer.from('маяк '), Buffer.from([0xff])]))).toBe('маяк \uFFFD');
});

test('UTF-32 is refused with advice', () => {
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]))).toThrow(/save it as UTF-8/);
});

test('every Windows-1252 byte survives decoding and encoding', () => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  expect(encodeAs(decodeAs(bytes, 'windows-1252'), 'windows-1252')).toEqual(bytes);
  expect(encodeAs('маяк', 'windows-1252')).toBeUndefined();
});
