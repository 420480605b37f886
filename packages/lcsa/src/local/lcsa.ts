// Reading cells: from the nearest sample, backwards to those before it and forwards to those after (GNF §3.2).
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
import { closeGaps } from '../grammar/cells.js';
import { pairAlongPsi } from '../grammar/psi-pairing.js';
import { rePair } from '../grammar/re-pair.js';
import { MAX_LENGTH } from '../grammar/rules.js';
import { checkedInverse } from '../rows.js';
import { CompressedDictionary, type Dictionary, PlainDictionary } from './dictionaries.js';
import { type LcsaOptions, MAX_RULE_LENGTH, settingsOf } from './options.js';
import { Samples } from './samples.js';

/** What an `Lcsa` holds. The terminals are the differences modulo `length`. */
interface Parts {
  readonly length: number;
  readonly sequence: PackedArray;
  readonly dictionary: Dictionary;
  readonly samples: Samples;
}

/**
 * The differences of one rule. All arrays share this buffer, which is safe because no callback runs during a decoding.
 */
const expansion = /* @__PURE__ */ new Int32Array(MAX_RULE_LENGTH);

/** `value` in [−modulus, modulus), brought into [0, modulus) with no branch. */
function wrap(value: number, modulus: number): number {
  return (value + (modulus & (value >> 31))) | 0;
}

/** Puts up to `most` differences of the symbol at `place` in `expansion`, and returns how many. */
function expandAt({ length, sequence, dictionary }: Parts, place: number, most: number): number {
  const symbol = sequence.get(place) | 0;
  expansion[0] = symbol;
  return symbol < length ? 1 : dictionary.expand(symbol - length, expansion, most);
}

/** Fills `target` with the cells from `start` on. */
function decode(parts: Parts, target: Integers, start: number): void {
  const { length, samples } = parts;
  const end = start + target.length;
  const sample = samples.nearest(start);
  const boundary = samples.row(sample);
  const firstPlace = samples.places.get(sample) | 0;
  const known = samples.values.get(sample) | 0;

  for (let row = boundary - 1, place = firstPlace - 1, value = known; row >= start; place--) {
    for (let at = expandAt(parts, place, MAX_RULE_LENGTH) - 1; at >= 0 && row >= start; at--, row--) {
      if (row < end) target[row - start] = value;
      value = wrap(value - expansion[at], length);
    }
  }
  for (let row = boundary, place = firstPlace, value = known; row < end; place++) {
    const count = expandAt(parts, place, Math.min(end - row, MAX_RULE_LENGTH));
    for (let at = 0; at < count; at++, row++) {
      value = wrap(value + expansion[at] - length, length);
      if (row >= start) target[row - start] = value;
    }
  }
}

/** Each cell minus the one before, modulo n, which takes one bit less than a signed difference. */
function differences(sa: ArrayLike<number>): Int32Array {
  const cells = new Int32Array(sa.length);
  for (let row = 0, previous = 0; row < cells.length; previous = sa[row++]) {
    const difference = sa[row] - previous;
    cells[row] = difference + (cells.length & (difference >> 31));
  }
  return cells;
}

function buildParts(sa: ArrayLike<number>, options: LcsaOptions): Parts {
  const isa = checkedInverse(sa);
  const { length } = isa;
  const { compressed, sampleRate, maxRuleLength, schedule } = settingsOf(options, length);
  const cells = differences(sa);
  const rules = schedule
    ? pairAlongPsi(cells, isa, maxRuleLength, schedule, options)
    : rePair(cells, length, maxRuleLength, options);
  const samples = Samples.from(sa, cells, sampleRate);
  const symbols = closeGaps(cells);
  const dictionary = (compressed ? CompressedDictionary : PlainDictionary).from(rules, symbols);
  return { length, sequence: PackedArray.from(symbols), dictionary, samples };
}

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
