import type { PackedArray } from '@refrain/core';

/** Reads a `PackedArray` of up to 31 bits a value with no check and in 32-bit arithmetic, for the loops that expand. */
export class SymbolReader {
  private readonly words: Int32Array;
  private readonly width: number;
  private readonly mask: number;

  constructor(symbols: PackedArray) {
    this.words = symbols.toRecord().fields.words as Int32Array;
    this.width = symbols.width;
    this.mask = ~(-1 << symbols.width);
  }

  get(i: number): number {
    const { words, width } = this;
    // 32 values fill `width` words, which keeps the number of the bit small.
    const bit = Math.imul(i & 31, width);
    const word = (Math.imul(i >>> 5, width) + (bit >>> 5)) | 0;
    return ((words[word] >>> bit) | ((words[word + 1] << 1) << ~bit)) & this.mask;
  }
}
