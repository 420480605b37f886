import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkChoice } from '@refrain/core/toolkit';
import { type HashOptions, KeyGate, query, signatureBitsOf } from '../keys/key-gate.js';
import { type Key, type KeySet, type Keys, sortedKeySet } from '../keys/key-set.js';
import { type HashedKeys, hashKeys, withSeeds } from '../keys/seeds.js';
import { LcpRanker } from './lcp-ranker.js';
import { LearnedRanker } from './learned-ranker.js';
import { correctionBits, fitModel } from './linear-model.js';
import { ZFastRanker } from './z-fast-ranker.js';

/**
 * - `lcp`: two look-ups and O(log log u) bits a key, on any keys.
 * - `z-fast`: O(log log u) look-ups and O(log log log u) bits a key, on any keys.
 * - `learned`: about 3 bits a key on keys that are locally uniform. It is correct on any keys, but larger.
 */
export type MonotoneMethod = 'lcp' | 'z-fast' | 'learned';

export interface MonotoneHashOptions extends HashOptions {
  /** The default, `auto`, is `learned` where that takes less than about 8 bits a key, and `z-fast` elsewhere. */
  readonly method?: MonotoneMethod | 'auto';
}

type Ranker = LcpRanker | ZFastRanker | LearnedRanker;

/** With more bits a key than this to correct it, a model is larger than a z-fast trie. */
const MAX_CORRECTION_BITS = 5.5;

function chooseBuilder(keys: KeySet, method: MonotoneMethod | 'auto'): (hashed: HashedKeys) => Ranker {
  if (method === 'lcp') return LcpRanker.from;
  if (method === 'z-fast') return ZFastRanker.from;
  const fit = fitModel(keys);
  if (method === 'auto' && correctionBits(fit) > MAX_CORRECTION_BITS * keys.length) return ZFastRanker.from;
  return (hashed) => LearnedRanker.from(hashed, fit);
}

function loadRanker(record: RecordReader, length: number): Ranker {
  if (record.kind === 'LcpRanker') return LcpRanker.fromRecord(record);
  return record.kind === 'ZFastRanker' ? ZFastRanker.fromRecord(record) : LearnedRanker.fromRecord(record, length);
}

/**
 * Maps each key of a sorted set to its rank without storing the keys: about 3 bits a key on random integers, and
 * at most about 8 on any others.
 *
 * `MonotoneMethod` gives the bounds. BN §3; Belazzougui, Boldi, Pagh and Vigna 2009; Ferragina, Lehmann, Sanders and
 * Vinciguerra 2023.
 *
 * @example
 * const hash = MonotoneHash.from([3, 14, 159, 2653]);
 * hash.rank(159); // 2
 */
export class MonotoneHash extends Structure {
  /** The number of keys. */
  readonly length: number;

  private constructor(
    private readonly gate: KeyGate,
    private readonly ranker: Ranker,
  ) {
    super();
    this.length = gate.length;
  }

  /**
   * Byte strings, and so strings too, are sorted by their bytes.
   * @throws RangeError or TypeError, naming the index of a key that is invalid, repeated or out of order.
   */
  static from(sortedKeys: Keys, options: MonotoneHashOptions = {}): MonotoneHash {
    const { method = 'auto' } = options;
    checkChoice('method', method, ['auto', 'lcp', 'z-fast', 'learned']);
    const signatureBits = signatureBitsOf(options);
    const set = sortedKeySet(sortedKeys);
    const build = chooseBuilder(set, method);
    return withSeeds(options, (seed) => {
      const hashed = hashKeys(set, seed, options);
      return new MonotoneHash(KeyGate.from(hashed, set.type, signatureBits), build(hashed));
    });
  }

  /** The method that was asked for, or that `auto` chose. */
  get method(): MonotoneMethod {
    if (this.ranker instanceof LcpRanker) return 'lcp';
    return this.ranker instanceof ZFastRanker ? 'z-fast' : 'learned';
  }

  /**
   * How many keys are less than `key`. A key outside the set gets some number in [0, length), or −1 if it is recognised
   * as absent.
   */
  rank(key: Key): number {
    if (!this.gate.admit(key)) return -1;
    return Math.max(0, Math.min(this.ranker.rank(query), this.length - 1));
  }

  toRecord(): StructureRecord {
    return { kind: 'MonotoneHash', version: 1, fields: { gate: this.gate, ranker: this.ranker } };
  }

  static fromRecord(record: RecordReader): MonotoneHash {
    const gate = KeyGate.fromRecord(record.expect('MonotoneHash', 1).record('gate'));
    return new MonotoneHash(gate, loadRanker(record.record('ranker'), gate.length));
  }

  static fromBytes(bytes: Stored): MonotoneHash {
    return MonotoneHash.fromRecord(readRecord(bytes));
  }
}
