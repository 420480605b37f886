import type { Integers, RecordReader } from '@refrain/core';
import { DigitLevel } from '../matrix/digit-level.js';
import type { TreeLevels } from './levels.js';

/** A level of a tree of arity 4: a digit from 0 to 3 at each position. Its methods check nothing. */
export interface QuadLevel {
  digitAt(i: number): number;
  /** The position on the next level of the first `digit` at or after `i`: its rank, plus the count of smaller digits. */
  step(digit: number, i: number): number;
  /** How often `digit` occurs in [start, end), which is shorter than 32. It is quicker than two steps. */
  countNear(digit: number, start: number, end: number): number;
}

/** The inside of a tree of arity 4, for an index that runs loops of its own over it. The arrays go by symbol. */
export interface QuadView {
  readonly levels: readonly QuadLevel[];
  /** The digits from the root to the leaf, two bits each, from the most significant on. */
  readonly paths: Int32Array;
  /** How many digits the path has. */
  readonly depths: Int32Array;
  /** Where the first occurrence ends up below the last level of its path. */
  readonly starts: Int32Array;
}

/** The levels of a tree with four children a node: those of a wavelet matrix, each shorter than the one above. */
export class QuadLevels implements TreeLevels {
  readonly width = 2;
  readonly height: number;
  readonly quads: readonly DigitLevel[];

  constructor(readonly parts: readonly DigitLevel[]) {
    this.height = parts.length;
    this.quads = parts;
  }

  /** The levels in their owner's record. */
  static read(owner: RecordReader): QuadLevels {
    owner.integer('arity', 4, 4);
    const records = owner.records('levels');
    const lengths = owner.array('lengths', Uint32Array, records.length);
    const levels = records.map((level, depth) => DigitLevel.fromRecord(level, lengths[depth]));
    const narrow = levels.some((level) => level.width !== 2);
    owner.check(!narrow, 'levels');
    return new QuadLevels(levels);
  }

  follow(inner: Int32Array, i: number, pair: Uint32Array): number {
    let depth = 0;
    let node = 0;
    let position = i | 0;
    for (; node < inner[depth]; depth++) {
      const level = this.parts[depth];
      const digit = level.digitAt(position);
      position = level.step(digit, position);
      node = (node + Math.imul(inner[depth], digit)) | 0;
    }
    pair[0] = node - inner[depth];
    pair[1] = position;
    return depth;
  }

  descend(path: number, steps: number, i: number): number {
    let position = i | 0;
    for (let depth = 0; depth < steps; depth++)
      position = this.parts[depth].step((path << (2 * depth)) >>> 30, position);
    return position >>> 0;
  }

  descendRange(path: number, steps: number, start: number, end: number, origin: number, pair: Integers): void {
    let from = start | 0;
    let to = end | 0;
    for (let depth = 0; depth < steps; depth++) {
      const level = this.parts[depth];
      const digit = (path << (2 * depth)) >>> 30;
      from = level.step(digit, from);
      to = level.step(digit, to);
    }
    pair[0] = (from - origin) >>> 0;
    pair[1] = (to - origin) >>> 0;
  }

  ascend(path: number, steps: number, bottom: number): number {
    let position = bottom;
    for (let depth = steps - 1; depth >= 0 && position >= 0; depth--) {
      position = this.parts[depth].up((path << (2 * depth)) >>> 30, position);
    }
    return position;
  }
}
