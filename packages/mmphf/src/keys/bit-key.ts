// Every key is a string of bits, most significant first, followed by zeros without end. Order is kept.
//
//   an integer    │ 53 bits │
//   a pair        │ 32 bits of tag │ 53 bits │
//   bytes         │ 1 │ byte 0 │ 1 │ byte 1 │ …    the ones tell a zero byte from the end of the key
import { withRoom } from '@refrain/core/toolkit';

const INTEGER_BITS = 53;
export const BITS_PER_BYTE = 9;
export const MAX_KEY_BYTES = 2 ** 26;
/** More than any key has. It is also what equal keys have in common. */
export const MAX_KEY_BITS = 2 ** 30 - 1;

/** A reusable buffer that holds one key and its latest 64-bit fingerprint, so that a query allocates nothing. */
export class BitKey {
  high = 0;
  low = 0;
  /** In bits, without the zeros that follow. */
  length = 0;
  private wordCount = 0;
  private words = new Int32Array(16);

  constructor(public seed = 0) {}

  setInteger(value: number): void {
    this.words[0] = value * 2 ** -21;
    this.words[1] = value << 11;
    this.length = INTEGER_BITS;
    this.wordCount = 2;
  }

  setPair(tag: number, value: number): void {
    this.words[0] = tag;
    this.words[1] = value * 2 ** -21;
    this.words[2] = value << 11;
    this.length = 32 + INTEGER_BITS;
    this.wordCount = 3;
  }

  setBytes(bytes: Uint8Array, count: number): void {
    this.resize(count * BITS_PER_BYTE);
    const { words } = this;
    let word = 0;
    let pending = 0;
    let free = 32;
    for (let i = 0; i < count; i++) {
      const code = 256 | bytes[i];
      free -= BITS_PER_BYTE;
      if (free < 0) {
        words[word++] = pending | (code >>> -free);
        pending = 0;
        free += 32;
      }
      pending |= code << free;
    }
    words[word] = pending;
  }

  /** Keeps the first `length` of its bits and adds a one. Such keys sort the nodes of a trie from left to right. */
  cutAndMark(length: number): void {
    const last = length >>> 5;
    const marked = this.markedWord(last, length);
    this.resize(length + 1);
    this.words[last] = marked;
  }

  bit(position: number): number {
    return (this.word(position >>> 5) >>> ~position) & 1;
  }

  /** The value that `setInteger` was given. */
  integer(): number {
    return (this.words[0] >>> 0) * 2 ** 21 + (this.words[1] >>> 11);
  }

  /** Byte `i` of those that `setBytes` was given, or 0. */
  byte(i: number): number {
    const position = i * BITS_PER_BYTE + 1;
    const word = position >>> 5;
    return ((this.word(word) << position) | ((this.word(word + 1) >>> 1) >>> ~position)) >>> 24;
  }

  /** The length of the longest common prefix. */
  commonBits(other: BitKey): number {
    for (let i = 0, end = Math.max(this.wordCount, other.wordCount); i < end; i++) {
      const difference = this.word(i) ^ other.word(i);
      if (difference !== 0) return 32 * i + Math.clz32(difference);
    }
    return MAX_KEY_BITS;
  }

  /** Sets `high` and `low` to the fingerprint of the key. */
  hash(): void {
    this.hashPrefix(this.length);
  }

  /**
   * Sets `high` and `low` to the fingerprint of the first `length` bits. Each block of 64 bits goes through a Feistel
   * network, which is a bijection: so integers and their prefixes, which fit one block, never collide.
   */
  hashPrefix(length: number): void {
    let high = Math.imul(this.seed + 1, 0x6a09e667);
    let low = Math.imul(this.seed + 1, 0x3c6ef373);
    for (let i = 0; i <= length >>> 5; i += 2) {
      low ^= this.markedWord(i + 1, length);
      high ^= this.markedWord(i, length) ^ mix(low);
      low = (low + mix(high)) | 0;
      high ^= mix(low);
    }
    this.high = high;
    this.low = low;
  }

  private word(i: number): number {
    return i < this.wordCount ? this.words[i] : 0;
  }

  /** Word `i` of the first `length` bits followed by a one, which tells prefixes of different lengths apart. */
  private markedWord(i: number, length: number): number {
    const last = length >>> 5;
    if (i > last) return 0;
    const word = this.word(i);
    return i < last ? word : ((word >>> ~length) | 1) << ~length;
  }

  private resize(length: number): void {
    this.length = length;
    this.wordCount = (length + 31) >>> 5;
    if (this.wordCount > this.words.length) this.words = withRoom(this.words, this.wordCount);
  }
}

// Integer hashing. Stored structures depend on every constant here.

const GOLDEN_RATIO = 0x9e3779b9 | 0;

/** Each use of a fingerprint has its own salts, so that the uses are independent. Ribbon layers count from 0. */
export const CUCKOO_SALT = 64;
export const SIGNATURE_SALT = 72;
export const MISTAKE_SALT = 73;

/** A bijection on 32-bit words in which every bit affects every other. */
export function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/** One of many 32-bit hashes of the fingerprint (`high`, `low`). */
export function salted(high: number, low: number, salt: number): number {
  return mix((high + Math.imul(low, Math.imul(salt, GOLDEN_RATIO))) | 0);
}

/** `hash` scaled to [0, bound). */
export function scaled(hash: number, bound: number): number {
  return ((hash >>> 0) * bound * 2 ** -32) | 0;
}
