// Numbers the 56-bit blocks that have a given count of ones, their class. 56 is the most for which every such offset
// is below 2^53. A block is two halves, and a half is two pieces of 14 bits, which a table numbers.
//
// Pairs are ordered by the class of their first part, then the first part's offset, then the second's:
//
//   offset = firsts[class, first's class] + first's offset · (how many second parts there are) + second's offset
//
// So a query decodes only its own half, with two short searches and two divisions, and not bit by bit.
import { bitLength, popcount } from '@refrain/core/toolkit';
import { readField } from '../words.js';

export const BLOCK_BITS = 56;
export const HALF_BITS = 28;
const PIECE_BITS = 14;
const PIECES = 1 << PIECE_BITS;

/** The tables have a row for any 6-bit class, and in it an entry for any 5-bit class of a first part. */
const CLASSES = 64;
const ROW_SHIFT = 5;

/** How many strings of `bits` bits there are in each class. */
function classSizes(bits: number): Float64Array {
  const sizes = new Float64Array(CLASSES);
  sizes[0] = 1;
  for (let n = 1; n <= bits; n++) for (let k = n; k > 0; k--) sizes[k] += sizes[k - 1];
  return sizes;
}

/** Entry (c, f) counts the pairs of class c whose first part has a class below f. */
function pairsBefore(sizes: Float64Array): Float64Array {
  const firsts = new Float64Array(CLASSES << ROW_SHIFT);
  for (let ones = 0; ones < CLASSES; ones++) {
    for (let first = 0, sum = 0; first < 1 << ROW_SHIFT; first++) {
      firsts[(ones << ROW_SHIFT) + first] = sum;
      if (first <= ones) sum += sizes[first] * sizes[ones - first];
    }
  }
  return firsts;
}

class BlockCode {
  /** The bits that an offset takes in each class. */
  readonly widths = Uint8Array.from(classSizes(BLOCK_BITS), (size) => bitLength(Math.max(0, size - 1)));
  /** The ones in the first half of the block that `openBlock` was last given. */
  firstHalfOnes = 0;
  private secondHalfOnes = 0;
  private readonly halfOffsets = new Int32Array(2);
  private readonly halfSizes = classSizes(HALF_BITS);
  private readonly blockFirsts = pairsBefore(this.halfSizes);
  private readonly pieceSizes = Int32Array.from(classSizes(PIECE_BITS));
  private readonly halfFirsts = Int32Array.from(pairsBefore(classSizes(PIECE_BITS)));
  /** All pieces by class and offset, where each class starts among them, and the offset of each piece. */
  private readonly pieces = new Uint16Array(PIECES);
  private readonly classStarts = new Int32Array(CLASSES);
  private readonly pieceOffsets = new Uint16Array(PIECES);

  constructor() {
    for (let ones = 1; ones < CLASSES; ones++)
      this.classStarts[ones] = this.classStarts[ones - 1] + this.pieceSizes[ones - 1];
    const seen = new Int32Array(CLASSES);
    for (let piece = 0; piece < PIECES; piece++) {
      const ones = popcount(piece);
      this.pieceOffsets[piece] = seen[ones];
      this.pieces[this.classStarts[ones] + seen[ones]++] = piece;
    }
  }

  /** The offset of the block with these halves. */
  encode(first: number, second: number): number {
    const firstOnes = popcount(first);
    const secondOnes = popcount(second);
    const base = this.blockFirsts[((firstOnes + secondOnes) << ROW_SHIFT) + firstOnes];
    return base + this.encodeHalf(first) * this.halfSizes[secondOnes] + this.encodeHalf(second);
  }

  private encodeHalf(half: number): number {
    const first = half & (PIECES - 1);
    const second = half >>> PIECE_BITS;
    const base = this.halfFirsts[(popcount(half) << ROW_SHIFT) + popcount(first)];
    return base + this.pieceOffsets[first] * this.pieceSizes[popcount(second)] + this.pieceOffsets[second];
  }

  /**
   * Splits the block of class `ones` whose offset is at `bit` of `offsets`, for `half` to decode. The offset is read
   * here and the results are kept in fields, as a number of 53 bits would be boxed on its way through a call.
   */
  openBlock(ones: number, offsets: Int32Array, bit: number): void {
    const { blockFirsts } = this;
    const offset = readField(offsets, bit, this.widths[ones]);
    let entry = ones << ROW_SHIFT;
    for (let step = 16; step > 0; step >>= 1) entry += Math.imul(step, +(blockFirsts[entry + step] <= offset));
    this.firstHalfOnes = entry - (ones << ROW_SHIFT);
    this.secondHalfOnes = ones - this.firstHalfOnes;
    const rest = offset - blockFirsts[entry];
    const seconds = this.halfSizes[this.secondHalfOnes];
    // Both factors are below 2^26, so the quotient cannot round up to the next integer.
    const first = (rest / seconds) | 0;
    this.halfOffsets[0] = first;
    this.halfOffsets[1] = rest - first * seconds;
  }

  /** The 28 bits of half 0 or 1 of the open block. */
  half(which: number): number {
    const { halfFirsts, pieces, classStarts } = this;
    const ones = this.firstHalfOnes ^ ((this.firstHalfOnes ^ this.secondHalfOnes) & (~which + 1));
    const offset = this.halfOffsets[which];
    let entry = ones << ROW_SHIFT;
    for (let step = 8; step > 0; step >>= 1) entry += step & ~((offset - halfFirsts[entry + step]) >> 31);
    const firstOnes = entry - (ones << ROW_SHIFT);
    const rest = offset - halfFirsts[entry];
    const seconds = this.pieceSizes[ones - firstOnes];
    const first = (rest / seconds) | 0;
    return (
      pieces[classStarts[firstOnes] + first] |
      (pieces[classStarts[ones - firstOnes] + rest - first * seconds] << PIECE_BITS)
    );
  }
}

let shared: BlockCode | undefined;

/** The tables, about 90 KiB. They are made on first use, and all RRR bitvectors share them. */
export function blockCode(): BlockCode {
  shared ??= new BlockCode();
  return shared;
}

export type { BlockCode };
