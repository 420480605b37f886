import type { Symbols } from '@refrain/core';
import { symbolArray, withRoom } from '@refrain/core/toolkit';

/** A growing string of symbols, whose array widens when wider symbols arrive. */
export class SymbolBuffer {
  length = 0;
  /** Holds the symbols in [0, length). */
  array: Symbols;

  constructor(bytesPerSymbol: number) {
    this.array = symbolArray(0, bytesPerSymbol);
  }

  append(symbols: Symbols): void {
    if (symbols.BYTES_PER_ELEMENT > this.array.BYTES_PER_ELEMENT) {
      const wider = symbolArray(this.array.length, symbols.BYTES_PER_ELEMENT);
      wider.set(this.view());
      this.array = wider;
    }
    this.array = withRoom(this.array, this.length + symbols.length);
    this.array.set(symbols, this.length);
    this.length += symbols.length;
  }

  /** Forgets the first `count` symbols. */
  drop(count: number): void {
    this.array.copyWithin(0, count, this.length);
    this.length -= count;
  }

  view(): Symbols {
    return this.array.subarray(0, this.length);
  }
}
