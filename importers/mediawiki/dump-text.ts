// The text of an export, piece by piece: unpacked and decoded, and never all in memory.
import { isUtf8 } from 'node:buffer';
import { createReadStream, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { TextDecoder } from 'node:util';
import { constants, createGunzip } from 'node:zlib';
import { Refusal, type ProgressListener } from '../../src/problems/problems.js';
import { decodeAs, decodingDoubt, detectEncoding, markedEncoding } from '../../src/encoding/decode.js';
import { extensionForBytes } from '../../src/disk/sniff-extension.js';

type Consumer = (bytes: Buffer) => void;

export interface DumpPiece {
  text: string;
  doubt?: ReturnType<typeof decodingDoubt>;
}

const OTHER_ARCHIVES = new Set(['.7z', '.zip', '.xz', '.zst', '.rar', '.tar']);

async function firstBytes(file: string): Promise<Buffer> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(512), 0, 512, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

async function gunzip(chunks: AsyncIterable<Buffer>, consume: Consumer): Promise<void> {
  // A cut file ends quietly here, so that all before the cut is read; the XML then shows the cut.
  await pipeline(
    chunks,
    createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 16 }),
    async (unpacked) => {
      for await (const bytes of unpacked) consume(bytes as Buffer);
    },
  );
}

/** Blocks are consumed as they come: a history packs so well that a queue of them would fill the memory. */
async function bunzip(chunks: AsyncIterable<Buffer>, consume: Consumer): Promise<void> {
  const { default: createBunzip } = await import('unbzip2-stream');
  const stream = createBunzip();
  let fault: unknown;
  stream.on('data', consume).on('error', (error) => (fault ??= error));
  for await (const chunk of chunks) {
    stream.write(chunk);
    if (fault) throw fault;
  }
  stream.end();
  if (fault) throw fault;
}

/** For an encoding that the file names. Labels of UTF-8 and Latin-1 are often wrong, so there the bytes decide. */
function declaredDecoder(start: Buffer): TextDecoder | undefined {
  const marked = markedEncoding(start)?.encoding;
  if (marked) return marked === 'utf-8' ? undefined : new TextDecoder(marked);
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(start.toString('latin1', 0, 200))?.[1];
  try {
    const decoder = new TextDecoder(label);
    return /^(?:utf-|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    throw new Refusal(`The export's encoding, ${label}, is unknown. Save it as UTF-8.`);
  }
}

/** Pieces are cut after an ASCII character, so that each can be decoded by itself. */
function createDecoder(start: Buffer): (bytes: Buffer) => DumpPiece {
  const decoder = declaredDecoder(start);
  if (decoder) return (bytes) => ({ text: decoder.decode(bytes, { stream: true }) });
  let rest: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const joined = rest.length > 0 ? Buffer.concat([rest, bytes]) : bytes;
    const end = joined.findLastIndex((byte) => byte < 0x80) + 1;
    const piece = joined.subarray(0, end);
    rest = joined.subarray(end);
    const text = decodeAs(piece, isUtf8(piece) ? 'utf-8' : detectEncoding(piece).encoding);
    return { text, doubt: decodingDoubt(piece, text) };
  };
}

/** The first bytes tell the compression, whatever the file is called. */
export async function readDumpText(
  file: string,
  onPiece: (piece: DumpPiece) => void,
  onProgress?: ProgressListener,
): Promise<void> {
  const start = await firstBytes(file);
  const extension =
    start.includes('<mediawiki') && start[0] === '<'.charCodeAt(0) ? '.xml' : await extensionForBytes(start);
  if (OTHER_ARCHIVES.has(extension ?? '')) {
    throw new Refusal(
      `${file} is a ${extension} archive. Unpack it, and name the XML file inside (.xml, .gz or .bz2).`,
    );
  }

  const total = Math.ceil(statSync(file).size / 1e6);
  async function* chunks(): AsyncGenerator<Buffer> {
    const stream = createReadStream(file);
    for await (const chunk of stream) {
      onProgress?.({ label: 'MB read', done: Math.floor(stream.bytesRead / 1e6), total });
      yield chunk as Buffer;
    }
  }
  let decode: ReturnType<typeof createDecoder> | undefined;
  const consume: Consumer = (bytes) => onPiece((decode ??= createDecoder(bytes))(bytes));

  if (extension === '.gz' || extension === '.tar.gz') await gunzip(chunks(), consume);
  else if (extension === '.bz2') await bunzip(chunks(), consume);
  else for await (const chunk of chunks()) consume(chunk);
}
