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
import { bitLength, checkInteger, checkIntegers, checkRange, integerArray } from '@refrain/core/toolkit';
import { BitVector } from './bit-vector.js';

/** A flag that says whether a value goes on costs its own bit and its share of the rank directory. */
const FLAG_BITS = 1.3;
/** What a level costs however few values it holds. */
const LEVEL_BITS = 768;

/**
 * The widths of at most `maxLevels` levels that hold `values` in the least space, by dynamic programming over the bit at
 * which a level starts (Brisaboa, Ladra and Navarro 2013, §4).
 */
function chooseWidths(values: ArrayLike<number>, largest: number, maxLevels: number): number[] {
  const top = bitLength(largest);
  // How many values are present in a level that starts at each bit.
  const reaching = new Float64Array(top + 1);
  for (let i = 0; i < values.length; i++) reaching[Math.max(0, bitLength(values[i]) - 1)]++;
  for (let bit = top - 1; bit >= 0; bit--) reaching[bit] += reaching[bit + 1];

  let best = Array.from(reaching, (count, bit) => ({ cost: count * (top - bit), widths: [top - bit] }));
  for (let levels = 2; levels <= Math.min(maxLevels, top); levels++) {
    const shallower = best;
    best = shallower.map((plan, bit) => {
      let chosen = plan;
      for (let next = bit + 1; next < top; next++) {
        const cost = reaching[bit] * (next - bit + FLAG_BITS) + LEVEL_BITS + shallower[next].cost;
        if (cost < chosen.cost) chosen = { cost, widths: [next - bit, ...shallower[next].widths] };
      }
      return chosen;
    });
  }
  return best[0].widths;
}

const MAX_BITS = 53;

/**
 * Directly addressable variable-length codes: integers below 2^53, each in about as many bits as it needs itself.
 *
 * Level 0 holds the lowest bits of every value, and a flag for each that has more. Level 1 holds the next bits of just
 * those, found by a rank on the flags, and so on. The widths are those that give the least space. `get` takes one rank
 * for each level that the value reaches. Brisaboa, Ladra and Navarro 2013.
 *
 * @example
 * const lengths = DirectCodes.from([1, 0, 2, 70000, 1]);
 * lengths.get(3); // 70000
 */
export class DirectCodes extends Structure implements IntArray {
  readonly length: number;
  /** The place value of each level's chunk. The last entry is above all values. */
  private readonly scales: Float64Array;

  private constructor(
    private readonly chunks: readonly PackedArray[],
    /** For each level but the last, which of its values go on. */
    private readonly flags: readonly BitVector[],
  ) {
    super();
    this.length = chunks[0].length;
    this.scales = new Float64Array(chunks.length + 1).fill(1);
    for (const [level, { width }] of chunks.entries()) this.scales[level + 1] = this.scales[level] * 2 ** width;
  }

  /** `maxLevels` bounds the time of `get`, at some cost in space. No bound by default. */
  static from(values: ArrayLike<number>, { maxLevels = MAX_BITS }: { readonly maxLevels?: number } = {}): DirectCodes {
    checkInteger('maxLevels', maxLevels, 1);
    const largest = checkIntegers('values', values);
    const widths = chooseWidths(values, largest, maxLevels);
    const chunks: PackedArray[] = [];
    const flags: BitVector[] = [];
    const rests = integerArray(values.length, largest);
    rests.set(values);
    let count = values.length;
    for (const width of widths.slice(0, -1)) {
      const scale = 2 ** width;
      const lows = integerArray(count, scale - 1);
      const goesOn = new Int32Array(Math.ceil(count / 32));
      count = 0;
      for (let i = 0; i < lows.length; i++) {
        const rest = Math.floor(rests[i] / scale);
        lows[i] = rests[i] - rest * scale;
        if (rest === 0) continue;
        goesOn[i >>> 5] |= 1 << i;
        rests[count++] = rest;
      }
      chunks.push(PackedArray.from(lows, { width }));
      flags.push(BitVector.fromWords(lows.length, goesOn, { engine: 'javascript' }));
    }
    return new DirectCodes([...chunks, PackedArray.from(rests.subarray(0, count))], flags);
  }

  /** The most levels that a `get` reads. */
  get levels(): number {
    return this.chunks.length;
  }

  get(i: number): number {
    const { chunks, flags } = this;
    let value = chunks[0].get(i);
    for (let level = 0, at = i; level < flags.length && flags[level].get(at) === 1; level++) {
      at = flags[level].rank1(at);
      value += chunks[level + 1].get(at) * this.scales[level + 1];
    }
    return value;
  }

  /** Takes one rank for each level, however long the slice. */
  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const { chunks, flags, scales } = this;
    const values = integerArray(end - start, scales[chunks.length] - 1);
    const next = [start];
    for (const [level, goesOn] of flags.entries()) next.push(goesOn.rank1(next[level]));
    for (let i = 0; i < values.length; i++) {
      for (let level = 0; ; level++) {
        const at = next[level]++;
        values[i] += chunks[level].get(at) * scales[level];
        if (level === flags.length || flags[level].get(at) === 0) break;
      }
    }
    return values;
  }

  toRecord(): StructureRecord {
    return { kind: 'DirectCodes', version: 1, fields: { chunks: this.chunks, flags: this.flags } };
  }

  static fromRecord(record: RecordReader): DirectCodes {
    record.expect('DirectCodes', 1);
    const chunks = record.records('chunks').map(PackedArray.fromRecord);
    const flags = record.records('flags').map((flag) => BitVector.fromRecord(flag, { engine: 'javascript' }));
    const bits = chunks.reduce((sum, { width }) => sum + width, 0);
    record.check(chunks.length === flags.length + 1 && bits <= MAX_BITS, 'chunks');
    const linked = ({ length, ones }: BitVector, i: number) =>
      length === chunks[i].length && ones === chunks[i + 1].length;
    record.check(flags.every(linked), 'flags');
    return new DirectCodes(chunks, flags);
  }

  static fromBytes(bytes: Stored): DirectCodes {
    return DirectCodes.fromRecord(readRecord(bytes));
  }
}
