// The parts of a Golynski-Munro-Rao sequence. It is cut into chunks of 2^w ≥ σ positions. Sorting each chunk stably
// by code gives every position a slot, and a cell is the slots of one code in one chunk.
//
//   codes       b a b b │ c a a c      chunks of 4
//   positions   1 0 2 3 │ 1 2 0 3      by slot: one permutation for each chunk
//   byChunk     10 1110 0 │ 110 0 110  the cells' sizes in unary: a b c of chunk 0, then of chunk 1
//   byCode      10 110 │ 1110 0 │ 0 110  the same cells: a in chunks 0 and 1, then b, then c
//
// In a cell of more than 64 slots, the position of every slot that is a multiple of 64 is a key in `samples`.
import { BitVector } from '@refrain/bitvectors';
import { PredecessorSet } from '@refrain/predecessor';
import { type Coded, codeBitsFor, countCodes } from '../shared/symbol-map.js';
import { Permutations } from './permutations.js';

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

function setBits(words: Int32Array, first: number, count: number): void {
  for (let bit = first; bit < first + count; bit++) words[bit >>> 5] |= 1 << bit;
}

/** Where each code's cells start in `byCode`. */
function rowStarts(coded: Coded, chunks: number): Uint32Array {
  const starts = countCodes(coded);
  for (let code = 0, bit = 0; code < starts.length; code++) {
    const count = starts[code];
    starts[code] = bit;
    bit += count + chunks;
  }
  return starts;
}

/** Sorts each chunk by counting, and writes its cells as it goes. O(n) time. */
export function buildGmr(coded: Coded, constantTime: GmrParts['constantTime']): GmrParts {
  const { codes } = coded;
  const { size } = coded.alphabet;
  const chunkBits = chunkBitsFor(size);
  const chunks = chunksFor(codes.length, chunkBits);
  const bitCount = codes.length + size * chunks;
  const byChunk = new Int32Array(Math.ceil(bitCount / 32));
  const byCode = new Int32Array(byChunk.length);
  const nextInRow = rowStarts(coded, chunks);
  const images = new Uint32Array(codes.length);
  const offsets = new Uint32Array(Math.min(codes.length, 1 << chunkBits));
  const nextSlot = new Uint32Array(size);
  const keys: number[] = [];

  for (let chunk = 0; chunk < chunks; chunk++) {
    const base = chunk << chunkBits;
    const length = Math.min(1 << chunkBits, codes.length - base);
    nextSlot.fill(0);
    for (let i = 0; i < length; i++) nextSlot[codes[base + i]]++;
    for (let code = 0, slot = 0; code < size; code++) {
      const count = nextSlot[code];
      setBits(byChunk, base + slot + chunk * size + code, count);
      setBits(byCode, nextInRow[code], count);
      nextInRow[code] += count + 1;
      nextSlot[code] = slot;
      slot += count;
    }
    for (let i = 0; i < length; i++) offsets[nextSlot[codes[base + i]]++] = i;
    if (constantTime === 'select') for (let slot = 0; slot < length; slot++) images[base + slot] = offsets[slot];
    else for (let slot = 0; slot < length; slot++) images[base + offsets[slot]] = slot;

    for (let code = 0, first = base; code < size; first = base + nextSlot[code++]) {
      const end = base + nextSlot[code];
      if (end - first <= SAMPLE_STEP) continue;
      for (let slot = sampledSlot(first); slot < end; slot += SAMPLE_STEP) {
        keys.push(sampleKey(first, offsets[slot - base], chunkBits));
      }
    }
  }
  return {
    constantTime,
    permutations: Permutations.from(images, chunkBits),
    byChunk: BitVector.fromWords(bitCount, byChunk, { engine: 'javascript' }),
    byCode: BitVector.fromWords(bitCount, byCode, { engine: 'javascript' }),
    samples: PredecessorSet.from(keys),
  };
}
