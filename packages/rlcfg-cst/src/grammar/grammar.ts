// The terminals are the symbols from 0, and the rules those that follow. A rule names only symbols before itself:
//
//             LEFT   RIGHT   SPLIT
//   X → Y Z    Y      Z      the length of Y
//   X → Y^t    Y     −t      the length of Y
//
// A descent so reads one rule a step, and never the rule of a symbol that it passes by.

import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { checkLimit, MAX_ARRAY_LENGTH, queryingParts } from '@refrain/core/toolkit';

export const LEFT = 0;
export const RIGHT = 1;
export const SPLIT = 2;
export const RULE_FIELDS = 3;

/** Safe integers of either sign: an `Int32Array` where they allow it. */
export type Signed = Int32Array | Float64Array;

/** `length` zeros, in the narrower kind of array that can hold `largest` and its negative. */
export function signedArray(length: number, largest: number): Signed {
  return largest < 2 ** 31 ? new Int32Array(length) : new Float64Array(length);
}

/** The section `name` of a record whose field `bytes` tells the size of an element. */
export function readSigned(record: RecordReader, name: string, length?: number): Signed {
  return record.array<Signed>(name, record.integer('bytes') === 4 ? Int32Array : Float64Array, length);
}

/** Whether `stored` holds just the integers of `expected`, and none that is too large to be exact. */
export function sameValues(stored: ArrayLike<number>, expected: ArrayLike<number>): boolean {
  for (let i = 0; i < stored.length; i++)
    if (stored[i] !== expected[i] || !Number.isSafeInteger(stored[i])) return false;
  return stored.length === expected.length;
}

const ONE_VALUE = /* @__PURE__ */ new Float64Array(1);

/** Queries recurse through the rules. A build needs about four levels for each doubling of the length. */
const MAX_HEIGHT = 1024;

/** The length of each symbol, unless a rule names a later one, has a wrong split, or stands too high. */
function symbolLengths(terminals: number, rules: Signed): Float64Array | undefined {
  const lengths = new Float64Array(terminals + rules.length / RULE_FIELDS).fill(1);
  const heights = new Uint16Array(lengths.length);
  for (let symbol = terminals, at = 0; symbol < lengths.length; symbol++, at += RULE_FIELDS) {
    const left = rules[at + LEFT];
    const right = rules[at + RIGHT];
    if (left >= symbol || right >= symbol || !Number.isInteger(right)) return undefined;
    lengths[symbol] = right < 0 ? -right * lengths[left] : lengths[left] + lengths[right];
    heights[symbol] = 1 + Math.max(heights[left], right < 0 ? 0 : heights[right]);
    if (rules[at + SPLIT] !== lengths[left] || heights[symbol] > MAX_HEIGHT) return undefined;
  }
  return lengths;
}

/** Where the expansion of each of `entries` starts; then their whole length. */
export function startsOf(entries: Uint32Array, lengths: Float64Array): EliasFano {
  const starts = new Float64Array(entries.length + 1);
  for (let i = 0; i < entries.length; i++) starts[i + 1] = starts[i] + lengths[entries[i]];
  return EliasFano.from(starts);
}

/** A run-length grammar, whose methods do not check their arguments. The top of this file draws its rules. */
export class Grammar extends Structure {
  readonly length: number;
  readonly symbolCount: number;

  constructor(
    readonly terminals: Float64Array,
    readonly rules: Signed,
    /** The entries of the start rule. */
    readonly sequence: Uint32Array,
    /** Where the expansion of each entry starts; then the length. */
    readonly starts: EliasFano,
  ) {
    super();
    this.length = starts.get(sequence.length);
    this.symbolCount = terminals.length + rules.length / RULE_FIELDS;
  }

  get(i: number): number {
    return this.read(i, ONE_VALUE)[0];
  }

  slice(start: number, end: number): Float64Array {
    checkLimit('the length of an array', end - start, MAX_ARRAY_LENGTH);
    return this.read(start, new Float64Array(end - start));
  }

  /** Fills `values` with those from `start` on, and returns it. */
  private read(start: number, values: Float64Array): Float64Array {
    let entry = this.starts.predecessor(start);
    for (let done = 0, skip = start - this.starts.get(entry); done < values.length; entry++, skip = 0) {
      done = this.expand(this.sequence[entry], skip, values, done);
    }
    return values;
  }

  /** Writes as much as fits of `symbol` without its first `skip` values, after the `done` that are written. */
  private expand(symbol: number, skip: number, values: Float64Array, done: number): number {
    const { terminals, rules } = this;
    if (done === values.length) return done;
    if (symbol < terminals.length) {
      values[done] = terminals[symbol];
      return done + 1;
    }
    const at = RULE_FIELDS * (symbol - terminals.length);
    const left = rules[at + LEFT];
    const right = rules[at + RIGHT];
    const split = rules[at + SPLIT];
    if (right >= 0) {
      if (skip >= split) return this.expand(right, skip - split, values, done);
      return this.expand(right, 0, values, this.expand(left, skip, values, done));
    }
    let written = this.expand(left, skip % split, values, done);
    for (let copy = Math.floor(skip / split) + 1; copy < -right && written < values.length; copy++) {
      written = this.expand(left, 0, values, written);
    }
    return written;
  }

  toRecord(): StructureRecord {
    const { terminals, rules, sequence, starts } = this;
    const fields = { bytes: rules.BYTES_PER_ELEMENT, terminals, rules, sequence, starts };
    return { kind: 'RunLengthGrammar', version: 1, fields };
  }

  static fromRecord(record: RecordReader): Grammar {
    record.expect('RunLengthGrammar', 1);
    const rules = readSigned(record, 'rules');
    const sequence = record.array('sequence', Uint32Array);
    const terminals = record.array('terminals', Float64Array);
    const lengths = rules.length % RULE_FIELDS === 0 ? symbolLengths(terminals.length, rules) : undefined;
    record.check(lengths !== undefined, 'rules');
    // A descent trusts `starts`. The stored code may list the right values and yet search wrongly, so it is made anew.
    const starts = queryingParts(() => startsOf(sequence, lengths as Float64Array));
    record.check(sameValues(EliasFano.fromRecord(record.record('starts')).slice(), starts.slice()), 'starts');
    return new Grammar(terminals, rules, sequence, starts);
  }
}
