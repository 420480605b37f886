// An Elias-Fano code. A value is cut into its low `width` bits and its bucket, which is all the rest.
//
//   values       2   3   5   7   11     with width 1
//   lows         0   1   1   1   1
//   highs        0  1 1 0  1 0  1 0  0  1 0     for each bucket, a one for each of its values, then a zero
//   oneSamples   where in `highs` every 2^shift-th one lies, then the length of `highs`
//   zeroSamples  the same for zeros. A sample has as many bits as that length.
import type { RecordReader } from '@refrain/core';
import { bitLength } from '@refrain/core/toolkit';
import { paddedWordsFor } from '../words.js';

/** `highs` takes up to three bits a value, and its positions must fit 32 bits. */
export const MAX_LENGTH = Math.floor((2 ** 32 - 2) / 3);
export const MAX_WORDS = 2 ** 31 - 1;

/** Sample shifts. The first costs about 0.2 bits a value; the second 1.6, and finds most bits within two words. */
export const SMALL_SHIFT = 8;
export const QUICK_SHIFT = 5;

interface CodeShape {
  readonly length: number;
  readonly width: number;
  readonly buckets: number;
  readonly shift: number;
}

export interface CodeTables extends CodeShape {
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly oneSamples: Int32Array;
  readonly zeroSamples: Int32Array;
}

/** The arrays that `shape` calls for, each made by `array`. */
export function tablesFor(shape: CodeShape, array: (name: string, words: number) => Int32Array): CodeTables {
  const { length, width, buckets, shift } = shape;
  const sampleWords = (count: number) =>
    paddedWordsFor((Math.ceil(count / 2 ** shift) + 1) * bitLength(length + buckets));
  return {
    ...shape,
    lows: array('lows', paddedWordsFor(length * width)),
    highs: array('highs', paddedWordsFor(length + buckets)),
    oneSamples: array('oneSamples', sampleWords(length)),
    zeroSamples: array('zeroSamples', sampleWords(buckets)),
  };
}

export function readTables(record: RecordReader): CodeTables {
  const length = record.integer('length', 0, MAX_LENGTH);
  const width = record.integer('width', 0, 53);
  const buckets = record.integer('buckets', 1, 2 ** 32 - 1 - length);
  const shift = record.integer('shift', QUICK_SHIFT, SMALL_SHIFT);
  return tablesFor({ length, width, buckets, shift }, (name, words) => record.array(name, Int32Array, words));
}
