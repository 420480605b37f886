// The tables of an `RrrBitVector`. Thirty blocks of 56 bits form a group, whose header is eight words:
//
//   ┌─────────────┬──────────────────┬─────────────────────────────────────────┐
//   │ ones before │ bit in `offsets` │ six words, each five classes of 6 bits  │
//   └─────────────┴──────────────────┴─────────────────────────────────────────┘
//   offsets     each block's number within its class, in as few bits as the class needs
//   samples[j]  the group that holds the one (or zero) with 2^15·j before it; then the last group
import type { RecordReader } from '@refrain/core';
import { popcount } from '@refrain/core/toolkit';
import { type BlockSamples, readBlockSamples, type Sampling, sampleBlocks } from '../block-samples.js';
import { paddedWordsFor, readField, writeField } from '../words.js';
import { BLOCK_BITS, blockCode, HALF_BITS } from './block-code.js';

export const CLASS_BITS = 6;
export const CLASS_MASK = 63;
export const WORD_CLASSES = 5;
export const GROUP_BLOCKS = 30;
export const GROUP_BITS = 1680;
export const HEADER_WORDS = 8;
export const OFFSET_AT = 1;
export const CLASSES_AT = 2;
export const SAMPLE_SHIFT = 15;
const SAMPLING: Sampling = { blockBits: GROUP_BITS, shift: SAMPLE_SHIFT };

export interface RrrTables extends BlockSamples {
  readonly headers: Int32Array;
  readonly offsetBits: number;
  readonly offsets: Int32Array;
}

/** Position `length` has a group too, so that rank needs no special case there. */
function groupsFor(length: number): number {
  return Math.floor(length / GROUP_BITS) + 1;
}

/** Encodes the first `length` bits of `words`. One pass finds the classes and so the size, and one the offsets. */
export function buildRrrTables(length: number, words: Int32Array): RrrTables {
  const code = blockCode();
  const half = (bit: number) => (bit < length ? readField(words, bit, Math.min(HALF_BITS, length - bit)) : 0);
  const headers = new Int32Array(groupsFor(length) * HEADER_WORDS);
  let ones = 0;
  let offsetBits = 0;
  for (let header = 0, bit = 0; header < headers.length; header += HEADER_WORDS) {
    headers[header] = ones;
    headers[header + OFFSET_AT] = offsetBits;
    for (let block = 0; block < GROUP_BLOCKS; block++, bit += BLOCK_BITS) {
      const inBlock = popcount(half(bit)) + popcount(half(bit + HALF_BITS));
      headers[header + CLASSES_AT + Math.floor(block / WORD_CLASSES)] |=
        inBlock << (CLASS_BITS * (block % WORD_CLASSES));
      ones += inBlock;
      offsetBits += code.widths[inBlock];
    }
  }
  const offsets = new Int32Array(paddedWordsFor(offsetBits));
  for (let bit = 0, at = 0; bit < length; bit += BLOCK_BITS) {
    const first = half(bit);
    const second = half(bit + HALF_BITS);
    writeField(offsets, at, code.encode(first, second));
    at += code.widths[popcount(first) + popcount(second)];
  }
  const onesBefore = (group: number) => headers[group * HEADER_WORDS] >>> 0;
  return { headers, offsetBits, offsets, ...sampleBlocks(SAMPLING, length, ones, onesBefore) };
}

export function readRrrTables(record: RecordReader, length: number): RrrTables {
  const offsetBits = record.integer('offsetBits', 0, length + BLOCK_BITS);
  return {
    headers: record.array('headers', Int32Array, groupsFor(length) * HEADER_WORDS),
    offsetBits,
    offsets: record.array('offsets', Int32Array, paddedWordsFor(offsetBits)),
    ...readBlockSamples(record, SAMPLING, length),
  };
}
