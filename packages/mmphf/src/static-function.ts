import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkInteger, checkIntegers } from '@refrain/core/toolkit';
import { type HashOptions, KeyGate, query, signatureBitsOf } from './keys/key-gate.js';
import { distinctKeySet, type Key, type Keys } from './keys/key-set.js';
import { hashKeys, withSeeds } from './keys/seeds.js';
import { Entries, Ribbon } from './retrieval/ribbon.js';

/**
 * A map from keys to integers below 2^53 that does not store the keys: values of w bits take about 1.01 w + 0.03 bits
 * a key.
 *
 * `get` takes O(w) word operations on adjacent words. Bumped ribbon retrieval: Dillinger, Hübschle-Schneider, Sanders
 * and Walzer 2022.
 *
 * @example
 * const legs = StaticFunction.from(['ant', 'cat', 'hen'], [6, 4, 2]);
 * legs.get('cat'); // 4
 */
export class StaticFunction extends Structure {
  /** The number of keys. */
  readonly length: number;

  private constructor(
    private readonly gate: KeyGate,
    private readonly lowBits: Ribbon,
    private readonly highBits: Ribbon,
  ) {
    super();
    this.length = gate.length;
  }

  /**
   * Maps `keys[i]` to `values[i]`. The keys may come in any order.
   * @throws RangeError or TypeError, naming the index of a repeated key or of an invalid key or value.
   */
  static from(keys: Keys, values: ArrayLike<number>, options: HashOptions = {}): StaticFunction {
    const signatureBits = signatureBitsOf(options);
    const set = distinctKeySet(keys);
    const largest = checkIntegers('values', values);
    checkInteger('values.length', values.length, set.length, set.length);
    return withSeeds(options, (seed) => {
      const hashed = hashKeys(set, seed, options);
      return new StaticFunction(
        KeyGate.from(hashed, set.type, signatureBits),
        Ribbon.over(hashed, (i) => values[i]),
        largest < 2 ** 32 ? Ribbon.from(new Entries()) : Ribbon.over(hashed, (i) => values[i] / 2 ** 32),
      );
    });
  }

  /**
   * The value of `key`. A key outside the set gets some value no wider than the largest, or −1 if it is recognised as
   * absent.
   */
  get(key: Key): number {
    if (!this.gate.admit(key)) return -1;
    const value = this.lowBits.get(query.high, query.low) >>> 0;
    return this.highBits.width === 0 ? value : value + this.highBits.get(query.high, query.low) * 2 ** 32;
  }

  toRecord(): StructureRecord {
    const { gate, lowBits, highBits } = this;
    return { kind: 'StaticFunction', version: 1, fields: { gate, lowBits, highBits } };
  }

  static fromRecord(record: RecordReader): StaticFunction {
    record.expect('StaticFunction', 1);
    const highBits = Ribbon.fromRecord(record.record('highBits'));
    record.check(highBits.width <= 53 - 32, 'highBits');
    const gate = KeyGate.fromRecord(record.record('gate'));
    return new StaticFunction(gate, Ribbon.fromRecord(record.record('lowBits')), highBits);
  }

  static fromBytes(bytes: Stored): StaticFunction {
    return StaticFunction.fromRecord(readRecord(bytes));
  }
}
