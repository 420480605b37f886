import {
  type IntArray,
  type Integers,
  PackedArray,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkRange, describeValue, firstWhere } from '@refrain/core/toolkit';
import { MAX_LENGTH } from '../grammar/rules.js';
import { buildParts } from './build.js';
import { CompressedDictionary } from './compressed-dictionary.js';
import { decode, type Parts } from './decode.js';
import type { LcsaOptions } from './options.js';
import { PlainDictionary } from './plain-dictionary.js';
import { Samples } from './samples.js';

const oneCell = /* @__PURE__ */ new Uint32Array(1);

/**
 * A locally compressed suffix array: a Re-Pair grammar of the differences between its cells, and samples.
 *
 * c consecutive cells take O(c + l + d) time, for samples every l cells and rules of at most d. The size falls with the
 * runs of the BWT, but no bound is proved. González, Navarro and Ferrada, Locally Compressed Suffix Arrays.
 *
 * @example
 * const cells = Lcsa.from(suffixArray('banana'));
 * cells.slice(0, 3); // Uint32Array [5, 3, 1]
 */
export class Lcsa extends Structure implements IntArray {
  readonly length: number;

  private constructor(private readonly parts: Parts) {
    super();
    this.length = parts.length;
  }

  /**
   * Compresses a suffix array, with or without the sentinel's row.
   * @throws RangeError unless `sa` is a permutation, and LimitError for more than 2^29 cells.
   */
  static from(sa: ArrayLike<number>, options: LcsaOptions = {}): Lcsa {
    return new Lcsa(buildParts(sa, options));
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    decode(this.parts, oneCell, i);
    return oneCell[0];
  }

  slice(start = 0, end: number = this.length): Uint32Array {
    checkRange(start, end, this.length);
    const values = new Uint32Array(end - start);
    if (start < end) decode(this.parts, values, start);
    return values;
  }

  /** Fills all of `target` with the cells from `start` on. */
  copyTo(target: Integers, start: number): void {
    if (!(target instanceof Uint32Array || target instanceof Float64Array)) {
      throw new TypeError(`target must be a Uint32Array or a Float64Array, but is ${describeValue(target)}`);
    }
    checkRange(start, start + target.length, this.length);
    if (target.length > 0) decode(this.parts, target, start);
  }

  /**
   * The first row whose cell fails `isBefore`, or `length`; the cells that pass must come first. It is a binary search
   * of the samples, and then of the one stretch between two of them that it decodes. GNF Appendix A.
   */
  partitionPoint(isBefore: (cell: number) => boolean): number {
    const { samples } = this.parts;
    const next = firstWhere(1, samples.count, (at) => samples.row(at) !== 0 && !isBefore(samples.values.get(at)));
    if (next === samples.count) return this.length;
    const start = samples.row(next - 1);
    const stretch = this.slice(start, samples.row(next) - 1);
    return start + firstWhere(0, stretch.length, (at) => !isBefore(stretch[at]));
  }

  toRecord(): StructureRecord {
    return { kind: 'Lcsa', version: 1, fields: { ...this.parts } };
  }

  static fromRecord(record: RecordReader): Lcsa {
    record.expect('Lcsa', 1);
    const length = record.integer('length', 0, MAX_LENGTH);
    const sequence = PackedArray.fromRecord(record.record('sequence'));
    const samples = Samples.fromRecord(record.record('samples'), length);
    record.check(sequence.length <= length && samples.places.get(samples.count - 1) === sequence.length, 'sequence');
    const rules = record.record('dictionary');
    const type = rules.kind === 'Lcsa.PlainDictionary' ? PlainDictionary : CompressedDictionary;
    return new Lcsa({ length, sequence, dictionary: type.fromRecord(rules, length), samples });
  }

  static fromBytes(bytes: Stored): Lcsa {
    return Lcsa.fromRecord(readRecord(bytes));
  }
}
