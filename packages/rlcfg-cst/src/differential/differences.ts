import type { EliasFano } from '@refrain/bitvectors';
import { type Integers, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { queryingParts } from '@refrain/core/toolkit';
import { Grammar, LEFT, RIGHT, RULE_FIELDS, readSigned, type Signed, SPLIT, sameValues } from '../grammar/grammar.js';
import { Descents, TO_END } from './descents.js';
import { EntryTree, FAN, FAN_BITS } from './entry-tree.js';
import { MEASURE_FIELDS, type Measures, measure } from './measures.js';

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

  /** The index of the occurrence of `minimum` in [start, end) that has `k` others before it, or −1. */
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
    // A search trusts a symbol's measures to skip it. Wrong ones could make it expand the whole grammar, so they are
    // checked.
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

/**
 * Finds the entry of the start rule that holds an index. It caches the last entry, since consecutive queries are often
 * close.
 */
class Finger {
  /** The indexes of the entry that was found last. */
  start = 0;
  private end = 0;
  private entry = 0;

  constructor(private readonly starts: EliasFano) {}

  seek(i: number): number {
    if (i < this.start || i >= this.end) {
      this.entry = this.starts.predecessor(i);
      this.start = this.starts.get(this.entry);
      this.end = this.starts.get(this.entry + 1);
    }
    return this.entry;
  }
}

/**
 * Passes the minima of [start, end) from left to right, until `wanted` of them lie behind (GNP §6.4). It passes each
 * symbol that is wholly in the range in one step, by its count, and so takes O(log n) time however many there are.
 */
class MinimaWalk {
  passed = 0;

  constructor(
    private readonly parts: Differences,
    private readonly start: number,
    private readonly end: number,
    private readonly minimum: number,
    private readonly wanted: number,
  ) {}

  /** The index of the minimum at which the walk stops, or −1 if it passes them all. */
  run(): number {
    const { finger } = this.parts;
    const first = finger.seek(this.start);
    const last = finger.seek(this.end - 1);
    let level = 0;
    while (first >>> (FAN_BITS * level) !== last >>> (FAN_BITS * level)) level++;
    return this.inNode(level, first >>> (FAN_BITS * level), first, last);
  }

  /** Passes `count` minima, unless the wanted one is among them. */
  private passes(count: number): boolean {
    if (this.passed + count > this.wanted) return false;
    this.passed += count;
    return true;
  }

  /** Walks a node of the tree over the entries. The range starts in entry `first` and ends in entry `last`. */
  private inNode(level: number, node: number, first: number, last: number): number {
    const { grammar, entries, bases } = this.parts;
    if (entries.minima[level][node] > this.minimum) return -1;
    const shift = FAN_BITS * level;
    if (node > first >>> shift && node < last >>> shift && this.passes(entries.count(level, node))) return -1;
    if (level === 0) {
      return this.inSymbol(grammar.sequence[node], grammar.starts.get(node), grammar.starts.get(node + 1), bases[node]);
    }
    const lastChild = Math.min(node * FAN + FAN - 1, last >>> (shift - FAN_BITS));
    let found = -1;
    for (let child = Math.max(node * FAN, first >>> (shift - FAN_BITS)); found < 0 && child <= lastChild; child++) {
      found = this.inNode(level - 1, child, first, last);
    }
    return found;
  }

  /** Walks a symbol that covers [start, end) and follows the value `base`. */
  private inSymbol(symbol: number, start: number, end: number, base: number): number {
    const { grammar, descents, counts } = this.parts;
    if (end <= this.start || start >= this.end || base + descents.least(symbol) > this.minimum) return -1;
    if (start >= this.start && end <= this.end && this.passes(counts.get(symbol))) return -1;
    if (symbol < grammar.terminals.length) return start;
    const at = RULE_FIELDS * (symbol - grammar.terminals.length);
    const left = grammar.rules[at + LEFT];
    const right = grammar.rules[at + RIGHT];
    const split = grammar.rules[at + SPLIT];
    if (right < 0) return this.inRun(left, split, start, end, base);
    const found = this.inSymbol(left, start, start + split, base);
    return found >= 0 ? found : this.inSymbol(right, start + split, end, base + descents.sum(left));
  }

  /** The same for a run of `symbol`, each copy of which has `length` values. */
  private inRun(symbol: number, length: number, start: number, end: number, base: number): number {
    const { descents, counts } = this.parts;
    const sum = descents.sum(symbol);
    const inCopy = (copy: number) =>
      this.inSymbol(symbol, start + copy * length, start + (copy + 1) * length, base + copy * sum);
    const first = Math.floor(Math.max(0, this.start - start) / length);
    const last = Math.floor((Math.min(end, this.end) - 1 - start) / length);
    let found = inCopy(first);
    if (found < 0 && last - first > 1) {
      // Of the whole copies between, only the one at the low end can hold minima, unless all are level.
      let copy = sum < 0 ? last - 1 : first + 1;
      if (sum === 0 && base + descents.least(symbol) === this.minimum) {
        const skipped = Math.min(last - 1 - copy, Math.floor((this.wanted - this.passed) / counts.get(symbol)));
        this.passed += skipped * counts.get(symbol);
        copy += skipped;
      }
      found = inCopy(copy);
    }
    return found < 0 && last > first ? inCopy(last) : found;
  }
}
