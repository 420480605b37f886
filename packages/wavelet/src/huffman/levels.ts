// The bitvectors of a wavelet tree, one for each depth, in the order of a wavelet matrix: on the way to the next
// level, the positions whose bit is 0 move in front of the others. One rank then takes a position one level down.
//
//   level 0   a b c a d b     bits  0 1 1 0 0 1
//   level 1   a a d b c b           └ zeros ┘ ones
//
// A path is the digits that lead from the root to a node, in a 32-bit word from the top bit down.
import type { Bits, Integers, RecordReader, Structure } from '@refrain/core';
import type { DigitLevel } from '../matrix/digit-level.js';

export const MAX_DEPTH = 32;

/** A class of bitvector, such as `BitVector`, `RrrBitVector` or your own. */
export interface BitsType {
  /** The first `length` bits of `words`. Bit i is bit i mod 32 of word ⌊i / 32⌋, least significant first. */
  fromWords(length: number, words: Int32Array): Bits & Structure;
  fromRecord(record: RecordReader): Bits & Structure;
}

/** The levels of a tree, each with one digit for every position that reaches it. Arguments are not checked. */
export interface TreeLevels {
  /** The bits of a digit. */
  readonly width: number;
  readonly height: number;
  readonly parts: readonly (Structure & { readonly length: number })[];
  /** `parts`, where they are levels of two-bit digits that an index can step through itself. */
  readonly quads?: readonly DigitLevel[];
  /** Follows `i` to its leaf. Returns the depth, and writes the leaf's offset there and the position reached to `pair`. */
  follow(inner: Int32Array, i: number, pair: Uint32Array): number;
  /** Where `i` ends up after `steps` steps along `path`. */
  descend(path: number, steps: number, i: number): number;
  /** Takes two positions down together, so that their cache misses overlap, and writes them less `origin`. */
  descendRange(path: number, steps: number, start: number, end: number, origin: number, pair: Integers): void;
  /** The position that `descend` takes to `bottom` along `path`, or −1 if `bottom` lies past the path's node. */
  ascend(path: number, steps: number, bottom: number): number;
}

export class Levels implements TreeLevels {
  readonly width = 1;
  readonly height: number;
  private readonly zeros: Uint32Array;
  /** Plain levels have call sites of their own, which stay fast whatever other kinds the process uses. */
  private readonly plain: readonly Bits[] | undefined;

  constructor(readonly parts: readonly (Bits & Structure)[]) {
    this.height = parts.length;
    this.zeros = Uint32Array.from(parts, (level) => level.length - level.ones);
    this.plain = parts.every((level) => level.isPlain) ? parts : undefined;
  }

  private bitAt(depth: number, position: number): number {
    return this.plain !== undefined ? this.plain[depth].get(position) : this.parts[depth].get(position);
  }

  /** Where `position` goes on the next level, among those that have `bit`. The bit is random, so no branch tests it. */
  private down(depth: number, bit: number, position: number): number {
    const ones = this.plain !== undefined ? this.plain[depth].rank1(position) : this.parts[depth].rank1(position);
    const amongZeros = position - ones;
    return (amongZeros ^ ((amongZeros ^ (this.zeros[depth] + ones)) & (0 - bit))) >>> 0;
  }

  follow(inner: Int32Array, i: number, pair: Uint32Array): number {
    let depth = 0;
    let node = 0;
    let position = i;
    for (; node < inner[depth]; depth++) {
      const bit = this.bitAt(depth, position);
      position = this.down(depth, bit, position);
      node += inner[depth] & (0 - bit);
    }
    pair[0] = node - inner[depth];
    pair[1] = position;
    return depth;
  }

  descend(path: number, steps: number, i: number): number {
    let position = i;
    for (let depth = 0; depth < steps; depth++) position = this.down(depth, (path << depth) >>> 31, position);
    return position;
  }

  descendRange(path: number, steps: number, start: number, end: number, origin: number, pair: Integers): void {
    pair[0] = start;
    pair[1] = end;
    // One call in the loop, as two would pass the budget for inlining.
    for (let step = 0; step < 2 * steps; step++) {
      pair[step & 1] = this.down(step >>> 1, (path << (step >>> 1)) >>> 31, pair[step & 1]);
    }
    pair[0] -= origin;
    pair[1] -= origin;
  }

  ascend(path: number, steps: number, bottom: number): number {
    let position = bottom;
    // A position past its node stays past the node's ancestors, until some level has too few bits for it.
    for (let depth = steps - 1; depth >= 0 && position >= 0; depth--) {
      const level = this.parts[depth];
      position = path << depth < 0 ? level.select1(position - this.zeros[depth]) : level.select0(position);
    }
    return position;
  }
}
