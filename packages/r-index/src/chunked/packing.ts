// Strings of codes, `bits` bits each, in 32-bit words. A code may lie across two words.
//
//   words[0]                          words[1]
//   ┌────────┬────────┬───   ───┬────┬───┬────────┬───
//   │ code 0 │ code 1 │    …    │ code 10│ code 11│ …      with 3 bits; the most significant bit is on the left
//   └────────┴────────┴───   ───┴────┴───┴────────┴───
import type { Alphabet, Symbols } from '@refrain/core';
import { bitLength, checkInteger, hashWord } from '@refrain/core/toolkit';

/**
 * A pattern as the codes of an index's `alphabet`, in its `bitsPerSymbol` bits each. They follow each other with no gap,
 * from the most significant bit of the first word on.
 */
export interface PackedPattern {
  readonly words: Uint32Array;
  /** The number of symbols. */
  readonly length: number;
}

export function bitsPerSymbol(alphabet: Alphabet): number {
  return Math.max(1, bitLength(Math.max(0, alphabet.size - 1)));
}

export function wordsFor(length: number, bits: number): number {
  return Math.ceil((length * bits) / 32);
}

/** Whether `pattern` is packed. @throws RangeError or TypeError if it is meant to be, but its fields are wrong. */
export function isPacked(pattern: unknown, bits: number): pattern is PackedPattern {
  if (typeof pattern !== 'object' || pattern === null || !('words' in pattern)) return false;
  const { words, length } = pattern as PackedPattern;
  if (words?.[Symbol.toStringTag] !== 'Uint32Array') throw new TypeError('pattern.words must be a Uint32Array');
  checkInteger('pattern.length', length, 0, Math.floor((32 * words.length) / bits));
  return true;
}

/** Writes the codes of `symbols` from the start of `words`. Returns false if the alphabet lacks one. */
export function pack(symbols: Symbols, alphabet: Pick<Alphabet, 'codeOf'>, bits: number, words: Uint32Array): boolean {
  let word = 0;
  let free = 32;
  let at = 0;
  for (let i = 0; i < symbols.length; i++) {
    const code = alphabet.codeOf(symbols[i]);
    if (code < 0) return false;
    free -= bits;
    if (free <= 0) {
      words[at++] = word | (code >>> -free);
      word = 0;
      free += 32;
    }
    // Two shifts, as a shift by 32 would be one by 0.
    word |= (code << (free - 1)) << 1;
  }
  if (free < 32) words[at] = word;
  return true;
}

/** The `width` bits from position `bit` on, for a width from 1 to 32. */
export function readBits(words: Uint32Array, bit: number, width: number): number {
  const word = (bit / 32) >>> 0;
  const shift = bit & 31;
  const spill = shift + width > 32 ? words[word + 1] >>> (32 - shift) : 0;
  return (((words[word] << shift) | spill) >>> (32 - width)) | 0;
}

/** A hash of the `width` bits from position `bit` on, taken a word at a time. */
export function hashBits(words: Uint32Array, bit: number, width: number): number {
  let hash = 0;
  for (let done = 0; done < width; done += 32) {
    hash = hashWord(hash, readBits(words, bit + done, Math.min(32, width - done)));
  }
  return hash;
}

/** Whether two strings of `width` bits are equal, compared a word at a time. */
export function sameBits(one: Uint32Array, oneBit: number, other: Uint32Array, otherBit: number, width: number) {
  for (let done = 0; done < width; done += 32) {
    const part = Math.min(32, width - done);
    if (readBits(one, oneBit + done, part) !== readBits(other, otherBit + done, part)) return false;
  }
  return true;
}
