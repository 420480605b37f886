// Strings of bits in 32-bit words. Bit i is bit i mod 32 of word ⌊i / 32⌋, least significant first.
import { checkArray, checkInteger, checkLimit, checkSorted } from '@refrain/core/toolkit';

/** The most bits that a bitvector holds if it is built from one array of words. */
export const MAX_DENSE_LENGTH = 2 ** 32 - 1;

/** XOR with one of these turns the bits that are sought into ones. */
export const SEEK_ONES = 0;
export const SEEK_ZEROS = -1;

export const BLOCK_SHIFT = 8;
export const BLOCK_BITS = 256;
export const BLOCK_WORDS = 8;

/** Rank looks up to a word past `length`. That position has a block too, so that it needs no special case. */
export function blocksFor(length: number): number {
  return Math.floor((length + 32) / BLOCK_BITS) + 1;
}

export function checkDenseLength(length: number): void {
  checkInteger('length', length);
  checkLimit('the length of a plain or RRR bitvector', length, MAX_DENSE_LENGTH);
}

/** @throws RangeError or TypeError unless `words` holds `length` bits. */
export function checkWords(length: number, words: Uint32Array | Int32Array): void {
  checkInteger('length', length);
  checkArray('words', words);
  const type = words[Symbol.toStringTag];
  if (type !== 'Uint32Array' && type !== 'Int32Array') {
    throw new TypeError('words must be a Uint32Array or an Int32Array');
  }
  checkInteger('words.length', words.length, Math.ceil(length / 32));
}

/** Whole blocks of words, set at `sortedOnes`. */
export function blocksFromPositions(length: number, sortedOnes: ArrayLike<number>): Int32Array {
  checkDenseLength(length);
  checkSorted('positions', sortedOnes, 'increasing', length);
  const blocks = new Int32Array(blocksFor(length) * BLOCK_WORDS);
  for (let k = 0; k < sortedOnes.length; k++) blocks[sortedOnes[k] >>> 5] |= 1 << sortedOnes[k];
  return blocks;
}

/** A copy of the first `length` bits of `words`, filled up with zeros to whole blocks. */
export function blocksFromWords(length: number, words: Uint32Array | Int32Array): Int32Array {
  checkDenseLength(length);
  checkWords(length, words);
  return copyBits(length, words, new Int32Array(blocksFor(length) * BLOCK_WORDS));
}

/** Copies the first `length` bits of `words` into `zeros`, and returns that. */
export function copyBits(length: number, words: Uint32Array | Int32Array, zeros: Int32Array): Int32Array {
  zeros.set(words.subarray(0, Math.ceil(length / 32)));
  zeros[length >>> 5] &= ~(-1 << length);
  return zeros;
}

/** The words that hold `bits` bits, with room for a read of 32 bits from any position up to `bits`. */
export function paddedWordsFor(bits: number): number {
  return Math.floor(bits / 32) + 2;
}

/** The 32 bits from bit `shift` mod 32 of `words[word]` on. Two shifts, as a shift by 32 would be one by 0. */
export function readShifted(words: Int32Array, word: number, shift: number): number {
  return (words[word] >>> shift) | ((words[(word + 1) | 0] << 1) << ~shift);
}

/**
 * The 32 bits from position `bit` on, as a signed word. It is for the inner loops of codes, so it checks nothing:
 * `words` must have the length that `paddedWordsFor` gives.
 * @example
 * const words = new Int32Array(paddedWordsFor(40));
 * writeField(words, 30, 0b1011);
 * readWord(words, 30); // 11
 */
export function readWord(words: Int32Array, bit: number): number {
  return readShifted(words, bit < 2 ** 32 ? bit >>> 5 : Math.floor(bit / 32), bit);
}

/** The `width` bits from position `bit` on, for a width of up to 53. */
export function readField(words: Int32Array, bit: number, width: number): number {
  const low = readWord(words, bit);
  if (width < 32) return low & ~(-1 << width);
  return (low >>> 0) + (readWord(words, bit + 32) & ~(-1 << width)) * 2 ** 32;
}

/** Sets the ones of `value`, a word or an integer below 2^53, from position `bit` on. It checks nothing. */
export function writeField(words: Int32Array, bit: number, value: number): void {
  const word = Math.floor(bit / 32);
  words[word] |= value << bit;
  words[word + 1] |= (value >>> 1) >>> ~bit;
  if (value >= 2 ** 32) writeField(words, bit + 32, Math.floor(value / 2 ** 32));
}

const PREFETCHED = /* @__PURE__ */ new Int32Array(1);

/** Starts to bring `words[word]` into the cache. JavaScript has no prefetch, and drops a load that is not stored. */
export function prefetch(words: Int32Array, word: number): void {
  PREFETCHED[0] = words[word];
}
