import { expect, test } from 'vitest';
import { checkedEncoding, decodeAs, decodeText, decodingDoubt, encodeAs } from '../../src/encoding/decode.js';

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

test.each([
  [
    'windows-1250',
    'Strážce majáku píše o přístavu a řece.',
    '537472e19e6365206d616ae16b752070ed9a65206f2070f8ed7374617675206120f86563652e',
  ],
  [
    'windows-1250',
    'Strażnik latarni pisze o porcie, łodziach i rzece.',
    '53747261bf6e696b206c617461726e69207069737a65206f20706f726369652c20b36f647a69616368206920727a6563652e',
  ],
  ['windows-1250', 'Prazna datoteka, preskačemo', '5072617a6e61206461746f74656b612c20707265736b61e8656d6f'],
  [
    'windows-1251',
    'Смотритель маяка пишет о порте и о реке.',
    'd1eceef2f0e8f2e5ebfc20ece0ffeae020efe8f8e5f220ee20efeef0f2e520e820ee20f0e5eae52e',
  ],
  ['shift_jis', 'カタカナ メニュー テスト', '834a835e834a8369208381836a8385815b20836583588367'],
  [
    'shift_jis',
    '灯台守は港と川について書いています。',
    '939491e48ee782cd8d6082c690ec82c982c282a282c48f9182a282c482a282dc82b78142',
  ],
  [
    'gbk',
    '灯塔的看守人在他的日记里写下了港口和河流的故事。',
    'b5c6cbfeb5c4bfb4cad8c8cbd4dacbfbb5c4c8d5bcc7c0efd0b4cfc2c1cbb8dbbfdabacdbad3c1f7b5c4b9cacac2a1a3',
  ],
  ['windows-1252', 'Café', '436166e9'],
  [
    'windows-1252',
    'The naïve señor met Þórr and a Nazgûl.',
    '546865206e61ef7665207365f16f72206d657420def3727220616e642061204e617a67fb6c2e',
  ],
  ['windows-1252', 'Crème brûlée', '4372e86d65206272fb6ce965'],
  ['windows-1252', 'gm é\nc.md', '676d20e90a632e6d64'],
  ['windows-1252', 'Größe', '4772f6df65'],
  ['windows-1252', 'don’t — “so”', '646f6e927420972093736f94'],
])('%s is told from the bytes: %s', (encoding, text, hex) => {
  const bytes = Buffer.from(hex, 'hex');
  expect([decodeText(bytes), decodingDoubt(bytes, text)]).toEqual([text, undefined]);
  expect(encodeAs(text, encoding)).toEqual(bytes);
});

test('a stated encoding ends the doubt, and leaves Unicode files alone', () => {
  const bytes = Buffer.from('e4e0', 'hex');
  expect(decodingDoubt(bytes, decodeText(bytes)).message).toMatch(/a guess.*--encoding.*config.json/);
  expect([decodeText(bytes, 'windows-1251'), decodingDoubt(bytes, 'да', 'windows-1251')]).toEqual([
    'да',
    undefined,
  ]);
  expect(decodeText(Buffer.from('да'), 'windows-1251')).toBe('да');
  expect(decodingDoubt(bytes, decodeText(bytes, 'utf-8'), 'utf-8').message).toContain('is not UTF-8');
});

test('an encoding may be named as people name it', () => {
  const names = ['Windows 1250', 'CP-1251', '1252', 'Shift-JIS', 'cp932', 'GB2312', 'latin-2', 'UTF8'];
  expect(names.map((name) => checkedEncoding(name)).join(' ')).toBe(
    'windows-1250 windows-1251 windows-1252 shift_jis shift_jis gbk iso-8859-2 utf-8',
  );
  expect(() => checkedEncoding('czech')).toThrow(/no encoding that Ursa knows/);
});
