import { open } from 'node:fs/promises';

/** As much as file-type needs to tell all its formats apart. */
const SNIFFED_BYTES = 4100;

/** The extension, with its dot, that a file's first bytes call for. Undefined for text and the unknown. */
export async function extensionForBytes(bytes: Uint8Array): Promise<string | undefined> {
  const start = Buffer.from(bytes.subarray(0, SNIFFED_BYTES)).toString();
  const firstElement = /<([a-z][\w:]*)/i.exec(start.replace(/<!--[^]*?-->/g, ''))?.[1];
  if (start.trimStart().startsWith('<') && firstElement === 'svg') return '.svg';
  const { fileTypeFromBuffer } = await import('file-type');
  const type = await fileTypeFromBuffer(bytes).catch(() => undefined);
  return type && `.${type.ext}`;
}

export async function sniffExtension(file: string | Buffer): Promise<string | undefined> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(SNIFFED_BYTES), 0, SNIFFED_BYTES, 0);
    return await extensionForBytes(buffer.subarray(0, bytesRead));
  } finally {
    await handle.close();
  }
}
