import type { Symbols } from '@refrain/core';
import { checkLimit, symbolArray, withRoom } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { type Naming, nameSupersymbols, newDictionary } from './supersymbols.js';

/** The symbols in a supersymbol of the first round. A word for so many is the 2 bits a base of packed DNA. */
export const WIDTH = 16;

export interface PackedText extends Omit<Naming, 'names'> {
  readonly length: number;
  readonly bytesPerSymbol: number;
  /** The name of each supersymbol of the text, the last of which may be padded. */
  readonly supersymbols: Uint32Array;
}

/** Packs a text that arrives in chunks into a word for every `WIDTH` symbols, and the distinct supersymbols. */
export class TextPacker {
  private length = 0;
  private bytesPerSymbol = 1;
  private dictionary = newDictionary();
  private numbers = new Uint32Array(0);
  private count = 0;
  /** The start of a supersymbol that the last chunk left open. */
  private readonly open = new Uint32Array(WIDTH);

  append(chunk: Symbols): void {
    checkLimit(
      "a text for Kempa's method",
      this.length + chunk.length,
      WIDTH * MAX_SORTED_LENGTH,
      'use the method prefix-free',
    );
    const filled = this.length % WIDTH;
    this.length += chunk.length;
    this.bytesPerSymbol = Math.max(this.bytesPerSymbol, chunk.BYTES_PER_ELEMENT);
    this.numbers = withRoom(this.numbers, Math.ceil(this.length / WIDTH));
    let at = Math.min(chunk.length, (WIDTH - filled) % WIDTH);
    this.open.set(chunk.subarray(0, at), filled);
    if (filled + at === WIDTH) this.close(WIDTH);
    for (; at + WIDTH <= chunk.length; at += WIDTH)
      this.numbers[this.count++] = this.dictionary.intern(chunk, at, at + WIDTH);
    this.open.set(chunk.subarray(at));
  }

  /** The dictionary takes the width of the arrays that it is given, so it gets one as narrow as the text. */
  private close(length: number): void {
    const symbols = symbolArray(length, this.bytesPerSymbol);
    symbols.set(this.open.subarray(0, length));
    this.numbers[this.count++] = this.dictionary.intern(symbols, 0, length);
  }

  finish(): PackedText {
    const { length, bytesPerSymbol } = this;
    if (length % WIDTH > 0) this.close(length % WIDTH);
    const { names, halves, symbols } = nameSupersymbols(this.dictionary, WIDTH);
    this.dictionary = newDictionary();
    const supersymbols = this.numbers.subarray(0, this.count);
    for (let i = 0; i < supersymbols.length; i++) supersymbols[i] = names[supersymbols[i]];
    return { length, bytesPerSymbol, supersymbols, halves, symbols };
  }
}
