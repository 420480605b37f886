import { type Integers, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { queryingParts } from '@refrain/core/toolkit';
import { Grammar } from '../grammar/grammar.js';
import { readSigned, type Signed, sameValues } from '../grammar/tables.js';
import { Descents, TO_END } from './descents.js';
import { EntryTree } from './entry-tree.js';
import { Finger } from './finger.js';
import { MEASURE_FIELDS, type Measures, measure } from './measures.js';
import { MinimaWalk } from './minima-walk.js';

/**
 * An array as the grammar of its differences. A query finds its entries of the start rule, descends into those at the
 * ends, and leaves the ones between to the tree over the entries. Nothing is checked, and no range may be empty.
 */
export class Differences extends Structure {
  readonly length: number;
  readonly descents: Descents;
  readonly entries: EntryTree;
  readonly counts: PackedArray;
  readonly bases: Signed;
  readonly finger: Finger;

  constructor(
    readonly grammar: Grammar,
    private readonly measured: Measures = measure(grammar),
  ) {
    super();
    this.length = grammar.length;
    this.counts = measured.counts;
    this.bases = measured.bases;
    this.finger = new Finger(grammar.starts);
    this.descents = new Descents(grammar, measured.measures);
    this.entries = new EntryTree(measured.minima, (entry) => this.counts.get(grammar.sequence[entry]));
  }

  get(i: number): number {
    const entry = this.finger.seek(i);
    return this.bases[entry] + this.descents.valueAt(this.grammar.sequence[entry], i - this.finger.start);
  }

  slice(start: number, end: number): Integers {
    const values = this.grammar.slice(start, end);
    let largest = 0;
    for (let i = 0; i < values.length; i++) {
      values[i] = i === 0 ? this.get(start) : values[i - 1] + values[i];
      largest = Math.max(largest, values[i]);
    }
    return largest < 2 ** 32 ? new Uint32Array(values) : values;
  }

  /** The smallest value in [start, end). */
  minimum(start: number, end: number): number {
    if (end - start === 1) return this.get(start);
    const { descents, bases, finger } = this;
    const { sequence } = this.grammar;
    const first = finger.seek(start);
    const from = start - finger.start;
    const last = finger.seek(end - 1);
    const to = end - 1 - finger.start;
    if (first === last) return descents.minimumFrom(bases[first], sequence[first], from, to, Number.MAX_SAFE_INTEGER);
    // The value before the last entry is in the range, so it serves as a first bound.
    const between = this.entries.minimum(first + 1, last, bases[last]);
    const beforeLast = descents.minimumFrom(bases[first], sequence[first], from, TO_END, between);
    return descents.minimumFrom(bases[last], sequence[last], 0, to, beforeLast);
  }

  /** The first index from `first` on whose value is below `bound`, or −1. `first` may be the length. */
  firstBelow(first: number, bound: number): number {
    if (first === this.length) return -1;
    const { descents, bases, finger } = this;
    const { starts, sequence } = this.grammar;
    const entry = finger.seek(first);
    const { start } = finger;
    const near = descents.firstBelow(sequence[entry], first - start, bound - bases[entry]);
    if (near >= 0) return start + near;
    const next = this.entries.nearestBelow(entry, 1, bound);
    return next < 0 ? -1 : starts.get(next) + descents.firstBelow(sequence[next], 0, bound - bases[next]);
  }

  /** The last index up to `last` whose value is below `bound`, or −1. `last` may be −1. */
  lastBelow(last: number, bound: number): number {
    if (last < 0) return -1;
    const { descents, bases, finger } = this;
    const { starts, sequence } = this.grammar;
    const entry = finger.seek(last);
    const { start } = finger;
    const near = descents.lastBelow(sequence[entry], last - start, bound - bases[entry]);
    if (near >= 0) return start + near;
    const next = this.entries.nearestBelow(entry, -1, bound);
    return next < 0 ? -1 : starts.get(next) + descents.lastBelow(sequence[next], last, bound - bases[next]);
  }

  /** How often [start, end) holds `minimum`, which is its smallest value. */
  countMinima(start: number, end: number, minimum: number): number {
    const walk = new MinimaWalk(this, start, end, minimum, end - start);
    walk.run();
    return walk.passed;
  }

  /** The index of the one of those that has `k` before it, or −1. */
  selectMinimum(start: number, end: number, minimum: number, k: number): number {
    return new MinimaWalk(this, start, end, minimum, k).run();
  }

  protected override derived() {
    return this.entries.tables();
  }

  toRecord(): StructureRecord {
    const fields = { bytes: this.bases.BYTES_PER_ELEMENT, grammar: this.grammar, ...this.measured };
    return { kind: 'DifferentialGrammar', version: 1, fields };
  }

  static fromRecord(record: RecordReader): Differences {
    record.expect('DifferentialGrammar', 1);
    const grammar = Grammar.fromRecord(record.record('grammar'));
    const counts = PackedArray.fromRecord(record.record('counts'));

    const stored = {
      measures: readSigned(record, 'measures', MEASURE_FIELDS * grammar.symbolCount),
      counts,
      bases: readSigned(record, 'bases', grammar.sequence.length),
      minima: readSigned(record, 'minima', grammar.sequence.length),
    };
    // A search passes over a symbol on the word of its measures. With wrong ones it could expand the whole grammar.
    const expected = queryingParts(() => measure(grammar));
    for (const name of ['measures', 'bases', 'minima'] as const)
      record.check(sameValues(stored[name], expected[name]), name);
    record.check(
      counts.length === grammar.symbolCount && sameValues(counts.slice(), expected.counts.slice()),
      'counts',
    );
    return new Differences(grammar, stored);
  }
}
