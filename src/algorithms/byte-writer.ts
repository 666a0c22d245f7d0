export const MOST_BYTES_PER_CHARACTER = 3;

export function withByteRoom(bytes: Buffer, length: number): Buffer {
  if (length <= bytes.length) return bytes;
  const larger = Buffer.allocUnsafeSlow(length * 2);
  bytes.copy(larger);
  return larger;
}

/** Gathers bytes in memory that it uses again and again: a fresh buffer for each page costs more than filling it. */
export class ByteWriter {
  length = 0;
  private room: Buffer = Buffer.allocUnsafeSlow(1 << 16);

  /** The free memory after what was written. Add to `length` what you put there. */
  reserve(size: number): Buffer {
    this.makeRoom(size);
    return this.room.subarray(this.length);
  }

  write(piece: string | Uint8Array): void {
    if (typeof piece === 'string') {
      this.makeRoom(piece.length * MOST_BYTES_PER_CHARACTER);
      this.length += this.room.write(piece, this.length);
    } else {
      this.makeRoom(piece.length);
      this.room.set(piece, this.length);
      this.length += piece.length;
    }
  }

  /** They hold only until more is written. */
  bytesFrom(start: number): Buffer {
    return this.room.subarray(start, this.length);
  }

  /** All that was written, which holds only until more is. */
  take(): Buffer {
    const bytes = this.bytesFrom(0);
    this.length = 0;
    return bytes;
  }

  private makeRoom(size: number): void {
    this.room = withByteRoom(this.room, this.length + size);
  }
}
