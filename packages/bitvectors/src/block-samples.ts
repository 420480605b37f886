// Where select starts its search among blocks. With a step of 2^shift, samples[j] is the block that holds the one
// (or zero) with j steps before it, and the last sample is the last block.
import type { RecordReader } from '@refrain/core';

export interface BlockSamples {
  readonly ones: number;
  readonly oneSamples: Uint32Array;
  readonly zeroSamples: Uint32Array;
}

/** How a bitvector is cut into blocks, and how often it is sampled. */
export interface Sampling {
  readonly blockBits: number;
  readonly shift: number;
}

function samplesFor(occurrences: number, shift: number): number {
  return Math.ceil(occurrences / 2 ** shift) + 1;
}

/** Samples `length` bits. `onesBefore` must know the block of position `length` too. */
export function sampleBlocks(
  { blockBits, shift }: Sampling,
  length: number,
  ones: number,
  onesBefore: (block: number) => number,
): BlockSamples {
  const last = Math.floor(length / blockBits);
  const step = 2 ** shift;
  const sample = (occurrences: number, countBefore: (block: number) => number) => {
    const samples = new Uint32Array(samplesFor(occurrences, shift)).fill(last);
    for (let j = 0, block = 0; j < samples.length - 1; j++) {
      while (block < last && countBefore(block + 1) <= j * step) block++;
      samples[j] = block;
    }
    return samples;
  };
  return {
    ones,
    oneSamples: sample(ones, onesBefore),
    zeroSamples: sample(length - ones, (block) => block * blockBits - onesBefore(block)),
  };
}

export function readBlockSamples(record: RecordReader, { shift }: Sampling, length: number): BlockSamples {
  const ones = record.integer('ones', 0, length);
  return {
    ones,
    oneSamples: record.array('oneSamples', Uint32Array, samplesFor(ones, shift)),
    zeroSamples: record.array('zeroSamples', Uint32Array, samplesFor(length - ones, shift)),
  };
}

/**
 * `k` minus the number of sought bits in a prefix of `bits` bits with `ones` ones: negative if occurrence `k` lies in
 * the prefix. Between two samples the result fits 32 bits, so the terms may wrap.
 */
export function remaining(k: number, bits: number, ones: number, seek: number): number {
  return ((k | 0) - (bits & seek) - (ones ^ seek) + seek) | 0;
}

/** `block + step`, or `last` if that is less. A mask is cheaper than a branch that is taken half the time. */
export function probeFrom(block: number, step: number, last: number): number {
  const excess = (block + step - last) | 0;
  return (last + (excess & (excess >> 31))) | 0;
}

/**
 * A guess at the word of occurrence `k`, between its samples' 256-bit blocks. It is accurate where the bits are evenly
 * spread.
 */
export function likelyWord(k: number, block: number, last: number, shift: number): number {
  return (block << 3) + 4 + (Math.imul(last - block, k & ~(-1 << shift)) >>> (shift - 3));
}
