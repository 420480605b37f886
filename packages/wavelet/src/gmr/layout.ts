// The parts of a Golynski-Munro-Rao sequence. It is cut into chunks of 2^w ≥ σ positions. Sorting each chunk stably
// by code gives every position a slot, and a cell is the slots of one code in one chunk.
//
//   codes       b a b b │ c a a c      chunks of 4
//   positions   1 0 2 3 │ 1 2 0 3      by slot: one permutation for each chunk
//   byChunk     10 1110 0 │ 110 0 110  the cells' sizes in unary: a b c of chunk 0, then of chunk 1
//   byCode      10 110 │ 1110 0 │ 0 110  the same cells: a in chunks 0 and 1, then b, then c
//
// In a cell of more than 64 slots, the position of every slot that is a multiple of 64 is a key in `samples`.
import type { BitVector } from '@refrain/bitvectors';
import type { PredecessorSet } from '@refrain/predecessor';
import { codeBitsFor } from '../shared/symbol-map.js';
import type { Permutations } from './permutations.js';

export const MAX_LENGTH = 2 ** 30;
/** With `MAX_LENGTH`, this keeps the keys of the samples below 2^53. */
export const MAX_CODES = 2 ** 28;
const SAMPLE_SHIFT = 6;
export const SAMPLE_STEP = 64;

export const VARIANTS = ['select', 'access'] as const;

export interface GmrParts {
  /** `select` stores the position of each slot, and `access` the slot of each position. */
  readonly constantTime: (typeof VARIANTS)[number];
  readonly permutations: Permutations;
  readonly byChunk: BitVector;
  readonly byCode: BitVector;
  readonly samples: PredecessorSet;
}

/** A chunk has a position for each value of a code's bits. */
export function chunkBitsFor(codes: number): number {
  return codeBitsFor(codes);
}

export function chunksFor(length: number, chunkBits: number): number {
  return Math.ceil(length / 2 ** chunkBits);
}

/** The first sampled slot at or after `slot`. */
export function sampledSlot(slot: number): number {
  return (slot + SAMPLE_STEP - 1) & -SAMPLE_STEP;
}

/** The key of `offset` in the chunk of the cell that starts at `firstSlot`. Keys ascend with slots. */
export function sampleKey(firstSlot: number, offset: number, chunkBits: number): number {
  return (sampledSlot(firstSlot) >>> SAMPLE_SHIFT) * (1 << chunkBits) + offset;
}

/** The total size of the cells before `cell`. */
export function sizeBefore(cells: BitVector, cell: number): number {
  return cell === 0 ? 0 : cells.select0(cell - 1) + 1 - cell;
}
