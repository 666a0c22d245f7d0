const floatBits = new Float64Array(1);
const floatHalves = new Uint32Array(floatBits.buffer);

/**
 * A quick 53-bit digest that tells whether a file's inputs changed. A rebuild feeds it every link of
 * the site, which a cryptographic hash would take far longer over. It keeps no secrets.
 * Some output paths are made from its values, so they must never change.
 */
export class Fingerprint {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  private mix(word: number): void {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + word, 0x85ebca77);
    // Kept to 32 bits, so that no step allocates a number.
    this.low = ((low ^ (low >>> 15)) + high) | 0;
    this.high = high ^ (high >>> 13) ^ (low << 7);
  }

  number(value: number): this {
    floatBits[0] = value;
    this.mix(floatHalves[0] ?? 0);
    this.mix(floatHalves[1] ?? 0);
    return this;
  }

  text(value: string | undefined): this {
    this.mix(value?.length ?? -1);
    for (let at = 0; value && at < value.length; at++) this.mix(value.charCodeAt(at));
    return this;
  }

  json(value: unknown): this {
    return this.text(JSON.stringify(value));
  }

  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}
