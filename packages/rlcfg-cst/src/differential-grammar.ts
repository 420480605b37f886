import {
  type BuildControl,
  type IntArray,
  type Integers,
  type RecordReader,
  readRecord,
  type SpaceReport,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkInteger, checkRange } from '@refrain/core/toolkit';
import { Differences } from './differential/differences.js';
import { Builder, type GrammarBuilder } from './grammar/builder.js';

/**
 * Integers in [0, 2^53), held as the run-length grammar of their differences, with the searches that make a suffix tree
 * of an LCP array (GNP §6.3, §6.4). Every query takes O(log n) expected time.
 *
 * @example
 * const lcp = DifferentialGrammar.from([0, 0, 1, 3, 0, 0, 2]);
 * lcp.argMin(2, 7); // 4
 * lcp.previousSmaller(3); // 2
 * lcp.selectMinimum(1, 7, 2); // 5
 */
export class DifferentialGrammar extends Structure implements IntArray {
  readonly length: number;

  private constructor(private readonly values: Differences) {
    super();
    this.length = values.length;
  }

  /** @throws LimitError if the grammar would have more than 2^29 symbols. */
  static from(values: ArrayLike<number>, control: BuildControl = {}): DifferentialGrammar {
    return DifferentialGrammar.newBuilder().build(values, control);
  }

  /** Takes the values one by one, and gives the same result as `from`. */
  static builder(): GrammarBuilder<DifferentialGrammar> {
    return DifferentialGrammar.newBuilder();
  }

  private static newBuilder(): Builder<DifferentialGrammar> {
    return new Builder('differences', (grammar) => new DifferentialGrammar(new Differences(grammar)));
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.values.get(i);
  }

  /** The ℓ values in [start, end), in O(log n + ℓ) time. */
  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    return this.values.slice(start, end);
  }

  /** The smallest value in [start, end), or −1 if that is empty. */
  minimum(start: number, end: number): number {
    checkRange(start, end, this.length);
    return start === end ? -1 : this.values.minimum(start, end);
  }

  /** RMQ: the index of the first minimum in [start, end), or −1 if that is empty. */
  argMin(start: number, end: number): number {
    const minimum = this.minimum(start, end);
    return minimum < 0 ? -1 : this.values.firstBelow(start, minimum + 1);
  }

  /** How many values in [start, end) equal its minimum. */
  countMinima(start: number, end: number): number {
    const minimum = this.minimum(start, end);
    return minimum < 0 ? 0 : this.values.countMinima(start, end, minimum);
  }

  /** RMQ′: the index of the minimum of [start, end) that has `k` others before it, or −1. */
  selectMinimum(start: number, end: number, k: number): number {
    const minimum = this.minimum(start, end);
    checkInteger('k', k);
    return minimum < 0 ? -1 : this.values.selectMinimum(start, end, minimum, k);
  }

  /** PSV and PSV′: the last index before `i` whose value is below `bound`, by default the value at `i`; or −1. */
  previousSmaller(i: number, bound: number = this.get(i)): number {
    checkIndex('index', i, this.length);
    checkInteger('bound', bound);
    return this.values.lastBelow(i - 1, bound);
  }

  /** NSV and NSV′: the first index after `i` whose value is below `bound`, by default the value at `i`; or −1. */
  nextSmaller(i: number, bound: number = this.get(i)): number {
    checkIndex('index', i, this.length);
    checkInteger('bound', bound);
    return this.values.firstBelow(i + 1, bound);
  }

  override space(): SpaceReport {
    return this.values.space();
  }

  toRecord(): StructureRecord {
    return this.values.toRecord();
  }

  static fromRecord(record: RecordReader): DifferentialGrammar {
    return new DifferentialGrammar(Differences.fromRecord(record));
  }

  static fromBytes(bytes: Stored): DifferentialGrammar {
    return DifferentialGrammar.fromRecord(readRecord(bytes));
  }
}
