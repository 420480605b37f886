import { BitVector } from '@refrain/bitvectors';
import { PredecessorSet } from '@refrain/predecessor';
import { type Coded, countCodes } from '../shared/symbol-map.js';
import { chunkBitsFor, chunksFor, type GmrParts, SAMPLE_STEP, sampledSlot, sampleKey } from './layout.js';
import { Permutations } from './permutations.js';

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
    byChunk: BitVector.fromWords(bitCount, byChunk),
    byCode: BitVector.fromWords(bitCount, byCode),
    samples: PredecessorSet.from(keys),
  };
}
