import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger } from '@refrain/core/toolkit';
import { BitKey } from '../keys/bit-key.js';
import { type HashOptions, KeyGate, query, signatureBitsOf } from '../keys/key-gate.js';
import { hashKeys, withSeeds } from '../keys/seeds.js';
import { Entries, Ribbon } from '../retrieval/ribbon.js';
import { LargeFunctions } from './large-functions.js';
import { checkFamily, pairsOf } from './pairs.js';
import { isSmall, SmallFunctions } from './small-functions.js';

/** The kinds of function that are not small. The first two are their numbers of keys. */
const EMPTY = 0;
const SINGLE = 1;
const LARGE = 2;

/**
 * Many monotone hashes on integers below 2^53 in one structure, such as one for each node of a tree (BN §5) or for each
 * symbol of a text (BN §3, §7). It does not store the keys.
 *
 * A function of d ≤ 32 keys below u takes (d − 1)⌈log₂ log₂ u⌉ + 1.32 d bits. A larger one takes about 3.6 bits a key
 * if they are evenly spread, and O(log log u) if not. `rank` takes one select or two and O(1) further steps.
 *
 * @example
 * const family = MonotoneHashFamily.from([97, 99, 65, 67, 84], [0, 2, 5]);
 * family.rank(1, 84); // 2
 */
export class MonotoneHashFamily extends Structure {
  /** The number of functions. */
  readonly length: number;

  private constructor(
    private readonly gate: KeyGate,
    private readonly small: SmallFunctions,
    /** Index of a function that is not small → its kind. */
    private readonly kinds: Ribbon,
    /** Index of a large function → its place among the large. */
    private readonly places: Ribbon,
    private readonly large: LargeFunctions,
  ) {
    super();
    this.length = small.length;
  }

  /**
   * Function f has the increasing keys from `keys[starts[f]]` up to but not including `keys[starts[f + 1]]`. So `starts`
   * begins with 0, ends with `keys.length`, and has one entry more than there are functions.
   * @throws RangeError or TypeError, naming the index of a key or start that is invalid, repeated or out of order.
   */
  static from(keys: ArrayLike<number>, starts: ArrayLike<number>, options: HashOptions = {}): MonotoneHashFamily {
    const signatureBits = signatureBitsOf(options);
    checkFamily(keys, starts);
    const small = SmallFunctions.from(keys, starts);
    const signed = pairsOf(
      keys,
      starts,
      new Int32Array(signatureBits > 0 ? small.length : 0).map((_, index) => index),
    );
    return withSeeds(options, (seed) => {
      const kinds = new Entries();
      const places = new Entries();
      const large: number[] = [];
      const name = new BitKey(seed);
      for (let index = 0; index < small.length; index++) {
        const size = starts[index + 1] - starts[index];
        if (isSmall(size)) continue;
        name.setInteger(index);
        name.hash();
        kinds.add(name.high, name.low, Math.min(size, LARGE));
        if (size > SINGLE) places.add(name.high, name.low, large.push(index) - 1);
      }
      return new MonotoneHashFamily(
        KeyGate.from(hashKeys(signed, seed, options), 'integers', signatureBits),
        small,
        Ribbon.from(kinds),
        Ribbon.from(places),
        LargeFunctions.from(keys, starts, large, seed),
      );
    });
  }

  /**
   * How many keys of function `functionIndex` are less than `key`. Any other key gets the rank of one of that
   * function's keys, or −1 if it is recognised as absent.
   */
  rank(functionIndex: number, key: number): number {
    checkIndex('functionIndex', functionIndex, this.length);
    checkInteger('key', key);
    if (this.gate.hasSignatures) {
      query.setPair(functionIndex, key);
      if (!this.gate.admitQuery()) return -1;
    }
    const rank = this.small.rank(functionIndex, key);
    return rank >= 0 ? rank : this.rankInOther(functionIndex, key);
  }

  private rankInOther(index: number, key: number): number {
    query.seed = this.gate.seed;
    query.setInteger(index);
    query.hash();
    const kind = this.kinds.get(query.high, query.low);
    if (kind !== LARGE) return kind === EMPTY ? -1 : 0;
    const place = this.places.get(query.high, query.low);
    query.setPair(index, key);
    return this.large.rank(place, key, query);
  }

  toRecord(): StructureRecord {
    const { gate, small, kinds, places, large } = this;
    return { kind: 'MonotoneHashFamily', version: 1, fields: { gate, small, kinds, places, large } };
  }

  static fromRecord(record: RecordReader): MonotoneHashFamily {
    record.expect('MonotoneHashFamily', 1);
    return new MonotoneHashFamily(
      KeyGate.fromRecord(record.record('gate')),
      SmallFunctions.fromRecord(record.record('small')),
      Ribbon.fromRecord(record.record('kinds')),
      Ribbon.fromRecord(record.record('places')),
      LargeFunctions.fromRecord(record.record('large')),
    );
  }

  static fromBytes(bytes: Stored): MonotoneHashFamily {
    return MonotoneHashFamily.fromRecord(readRecord(bytes));
  }
}
