import { BitVector } from '@refrain/bitvectors';
import {
  type BuildControl,
  type IntArray,
  PackedArray,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkInteger, checkRange, damaged, report } from '@refrain/core/toolkit';
import { checkedInverse } from '../rows.js';

/** Links are followed by recursion. */
const MAX_DEPTH = 1024;

/** The parameters of GNF Appendix B. */
export interface MakinenOptions extends BuildControl {
  /** C: the most cells in a block. 15 by default. */
  readonly maxBlockLength?: number;
  /** D: the most links from a cell to a stored value, up to 1024. 10 by default. */
  readonly maxDepth?: number;
}

/** A 1 where each block starts, and one after the last row. The blocks are pieces of the runs of Ψ. */
function cutBlocks(sa: ArrayLike<number>, isa: Uint32Array, maxBlockLength: number, maxDepth: number): Uint8Array {
  const { length } = isa;
  const starts = new Uint8Array(length + 1).fill(1);
  for (let row = 1, start = 0; row < length; row++) {
    const continues = Math.max(sa[row - 1], sa[row]) + 1 < length && isa[sa[row] + 1] === isa[sa[row - 1] + 1] + 1;
    if (continues && row - start < maxBlockLength) starts[row] = 0;
    else start = row;
  }
  // A link leads to the next position of the text, so depths grow backwards. A block that is too deep is stored whole.
  for (let position = length - 1, depth = 0; position >= 0; position--) {
    const row = isa[position];
    depth = starts[row] & starts[row + 1] ? 0 : depth + 1;
    if (depth <= maxDepth) continue;
    for (let before = row; starts[before] === 0; before--) starts[before] = 1;
    for (let after = row + 1; starts[after] === 0; after++) starts[after] = 1;
    depth = 0;
  }
  return starts;
}

/**
 * Mäkinen's compact suffix array. A block of rows whose cells recur elsewhere, each larger by one, is a link to there;
 * a block of one row holds its cell. It takes log n bits a block and 1.3 a row. `get` takes O(D) time, and a slice
 * follows each link once for all the cells in a block. Mäkinen 2003; GNF Appendix B.
 *
 * @example
 * MakinenSuffixArray.from(suffixArray('banana')).get(1); // 3
 */
export class MakinenSuffixArray extends Structure implements IntArray {
  readonly length: number;

  private constructor(
    private readonly maxDepth: number,
    private readonly starts: BitVector,
    private readonly entries: PackedArray,
  ) {
    super();
    this.length = starts.length - 1;
  }

  /** @throws RangeError unless `sa` is a permutation. */
  static from(sa: ArrayLike<number>, options: MakinenOptions = {}): MakinenSuffixArray {
    const { maxBlockLength = 15, maxDepth = 10 } = options;
    checkInteger('maxBlockLength', maxBlockLength, 1);
    checkInteger('maxDepth', maxDepth, 0, MAX_DEPTH);
    const isa = checkedInverse(sa);
    report(options, 'linking blocks', 0, isa.length);
    const starts = cutBlocks(sa, isa, maxBlockLength, maxDepth);
    const rows = new Uint32Array(starts.reduce((count, bit) => count + bit, 0));
    for (let row = 0, block = 0; row < starts.length; row++) if (starts[row]) rows[block++] = row;
    const entries = rows.subarray(0, -1).map((row) => (starts[row + 1] ? sa[row] : isa[sa[row] + 1]));
    return new MakinenSuffixArray(
      maxDepth,
      BitVector.fromPositions(starts.length, rows, { engine: 'javascript' }),
      PackedArray.from(entries),
    );
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    const { starts, entries } = this;
    for (let row = i, depth = 0; ; depth++) {
      this.checkDepth(depth);
      const entry = entries.get(starts.rank1(row + 1) - 1);
      const start = starts.previousOne(row);
      if (starts.get(start + 1)) return entry - depth;
      row += entry - start;
    }
  }

  slice(start = 0, end: number = this.length): Uint32Array {
    checkRange(start, end, this.length);
    const values = new Uint32Array(end - start);
    if (start < end) this.copy(start, end, 0, values, 0);
    return values;
  }

  /** Writes the cells of [start, end), less `depth`, to `target` from `at` on. */
  private copy(start: number, end: number, depth: number, target: Uint32Array, at: number): void {
    this.checkDepth(depth);
    const { starts, entries } = this;
    let block = starts.rank1(start + 1) - 1;
    for (let row = start, first = starts.previousOne(start); row < end; row = first) {
      const next = starts.nextOne(first + 1);
      if (!(next > row)) throw damaged('its blocks are out of order');
      const entry = entries.get(block++);
      const shift = entry - first;
      if (next === first + 1) target[at + row - start] = entry - depth;
      else this.copy(row + shift, Math.min(next, end) + shift, depth + 1, target, at + row - start);
      first = next;
    }
  }

  private checkDepth(depth: number): void {
    if (depth > this.maxDepth) throw damaged('its links go too deep');
  }

  toRecord(): StructureRecord {
    const { maxDepth, starts, entries } = this;
    return { kind: 'MakinenSuffixArray', version: 1, fields: { maxDepth, starts, entries } };
  }

  static fromRecord(record: RecordReader): MakinenSuffixArray {
    record.expect('MakinenSuffixArray', 1);
    const starts = BitVector.fromRecord(record.record('starts'), { engine: 'javascript' });
    const entries = PackedArray.fromRecord(record.record('entries'));
    record.check(starts.ones === entries.length + 1, 'entries');
    return new MakinenSuffixArray(record.integer('maxDepth', 0, MAX_DEPTH), starts, entries);
  }

  static fromBytes(bytes: Stored): MakinenSuffixArray {
    return MakinenSuffixArray.fromRecord(readRecord(bytes));
  }
}
