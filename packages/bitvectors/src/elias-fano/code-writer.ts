import { bitLength, checkLimit, popcount } from '@refrain/core/toolkit';
import { selectInWord } from '../select-in-word.js';
import { SEEK_ONES, SEEK_ZEROS, writeField } from '../words.js';
import { Code } from './code.js';
import { type CodeTables, MAX_LENGTH, MAX_WORDS, tablesFor } from './layout.js';

function emptyWords(name: string, words: number): Int32Array {
  checkLimit(`the number of words in the ${name} of an Elias-Fano code`, words, MAX_WORDS);
  return new Int32Array(words);
}

/** Writes the code of exactly `length` ascending values, none above `largest`. It checks none of them. */
export class CodeWriter {
  private readonly tables: CodeTables;
  private readonly bucketWidth: number;
  private written = 0;

  constructor(length: number, largest: number, shift: number) {
    checkLimit('the number of values in an Elias-Fano code', length, MAX_LENGTH);
    const width = Math.max(0, bitLength(Math.floor(largest / Math.max(1, length))) - 1);
    this.bucketWidth = 2 ** width;
    this.tables = tablesFor({ length, width, buckets: Math.floor(largest / this.bucketWidth) + 1, shift }, emptyWords);
  }

  push(value: number): void {
    const { lows, highs, width } = this.tables;
    const index = this.written++;
    const bucket = Math.floor(value / this.bucketWidth);
    writeField(lows, index * width, value - bucket * this.bucketWidth);
    highs[(bucket + index) >>> 5] |= 1 << (bucket + index);
  }

  finish(): Code {
    const { tables } = this;
    this.sample(tables.oneSamples, tables.length, SEEK_ONES);
    this.sample(tables.zeroSamples, tables.buckets, SEEK_ZEROS);
    return new Code(tables);
  }

  private sample(samples: Int32Array, count: number, seek: number): void {
    const { highs, length, buckets, shift } = this.tables;
    const sampleWidth = bitLength(length + buckets);
    let bit = 0;
    for (let k = 0, word = 0, before = 0; k < count; k += 1 << shift, bit += sampleWidth) {
      while (before + popcount(highs[word] ^ seek) <= k) before += popcount(highs[word++] ^ seek);
      writeField(samples, bit, 32 * word + selectInWord(highs[word] ^ seek, k - before));
    }
    writeField(samples, bit, length + buckets);
  }
}

/** The code of `sorted`, which has been checked. */
export function encodeSorted(sorted: ArrayLike<number>, shift: number): Code {
  const writer = new CodeWriter(sorted.length, sorted.length > 0 ? sorted[sorted.length - 1] : 0, shift);
  for (let i = 0; i < sorted.length; i++) writer.push(sorted[i]);
  return writer.finish();
}
