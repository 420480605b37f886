// A supersymbol of 16 symbols has up to 512 bits, so it goes by a name: its rank among the text's supersymbols of that
// width. The text is padded with sentinels. A supersymbol that reaches into them is kept without them, so the empty one
// is all sentinels, and has the name 0.

import type { Symbols } from '@refrain/core';
import { checkLimit, checkMemory, permuted, sortedOrder, symbolArray, withRoom } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { PhraseDictionary } from '../prefix-free/dictionary.js';

/** For the name of each supersymbol of one width, the names of its first and its second half. */
export interface Halves {
  readonly majors: Uint32Array;
  readonly minors: Uint32Array;
}

interface Naming {
  /** The name of each supersymbol, by its number in the dictionary. */
  readonly names: Uint32Array;
  /** The halves at this width, at half of it, and so on down to a width of 2. */
  readonly halves: Halves[];
  /** The symbol that each name of width 1 stands for: 0 for the sentinel's. */
  readonly symbols: Uint32Array;
}

/** Memory for each supersymbol: the names of its halves, and the arrays that sort them. */
const NAMING_BYTES = 36;

/** A dictionary whose number 0 is the empty supersymbol. */
function newDictionary(): PhraseDictionary {
  const dictionary = new PhraseDictionary();
  dictionary.intern(new Uint8Array(0), 0, 0);
  return dictionary;
}

function halve({ count, starts, symbols }: PhraseDictionary, width: number) {
  checkMemory(2 * count * Uint32Array.BYTES_PER_ELEMENT);
  const narrower = newDictionary();
  const majors = new Uint32Array(count);
  const minors = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    const middle = Math.min(starts[i] + width / 2, starts[i + 1]);
    majors[i] = narrower.intern(symbols.array, starts[i], middle);
    minors[i] = narrower.intern(symbols.array, middle, starts[i + 1]);
  }
  return { narrower, numbers: { majors, minors } };
}

function ranksIn(order: Uint32Array): Uint32Array {
  const ranks = new Uint32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

function nameSymbols({ count, symbols }: PhraseDictionary): Naming {
  // The sort is stable, so the sentinel stays before the symbol 0.
  const values = new Uint32Array(count);
  values.set(symbols.view(), 1);
  const order = sortedOrder(values, 2 ** 32 - 1);
  return { names: ranksIn(order), halves: [], symbols: permuted(values, order) };
}

function namePairs({ names, halves, symbols }: Naming, numbers: Halves): Naming {
  checkMemory(numbers.majors.length * NAMING_BYTES);
  const majors = numbers.majors.map((number) => names[number]);
  const minors = numbers.minors.map((number) => names[number]);
  const byMinor = sortedOrder(minors, names.length);
  const order = permuted(byMinor, sortedOrder(permuted(majors, byMinor), names.length));
  const named = { majors: permuted(majors, order), minors: permuted(minors, order) };
  return { names: ranksIn(order), halves: [named, ...halves], symbols };
}

/** Names the supersymbols in `widest`, whose `width` is a power of two, and their halves at every smaller width. */
function nameSupersymbols(widest: PhraseDictionary, width: number): Naming {
  const levels: Halves[] = [];
  let dictionary = widest;
  for (let left = width; left > 1; left /= 2) {
    const { narrower, numbers } = halve(dictionary, left);
    levels.push(numbers);
    dictionary = narrower;
  }
  return levels.reduceRight(namePairs, nameSymbols(dictionary));
}

/**
 * The symbols in a supersymbol of the first round. One 32-bit word for 16 symbols is as small as DNA packed in 2 bits a
 * base.
 */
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

  /**
   * Adds the open supersymbol. It is first copied to the text's width, because a wider array would widen the
   * dictionary.
   */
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
