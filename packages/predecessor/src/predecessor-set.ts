import {
  type RecordReader,
  readRecord,
  type SortedIntegers,
  type Stored,
  Structure,
  type StructureRecord,
  type StructureType,
} from '@refrain/core';
import { checkChoice, checkIndex, checkInteger, checkLimit, checkSorted } from '@refrain/core/toolkit';
import { BTreeSearch } from './b-tree-search.js';
import { BitSearch, EliasFanoSearch, type Search } from './search.js';
import { ZFastSearch } from './z-fast-search.js';

/**
 * How a `PredecessorSet` of n keys below u is kept.
 *
 * - `z-fast`: about 6 + log₂(u/n) bits a key, and O(log log(u/n)) time however the keys cluster.
 * - `elias-fano`: the least space, about 2 + log₂(u/n) bits a key, and O(log(u/n)) time.
 * - `b-tree`: the most speed, in plain keys and a quarter more; O(1) time on evenly spread keys, and O(log n) at worst.
 * - `bitvector`: O(1) time in about 1.3·u bits, for u below 2^32.
 */
export type PredecessorMethod = 'z-fast' | 'elias-fano' | 'b-tree' | 'bitvector';

export interface PredecessorOptions {
  /** `auto`, the default, takes `bitvector` for dense keys, `b-tree` for few, and otherwise `z-fast`. */
  readonly method?: PredecessorMethod | 'auto';
}

const SEARCHES: Record<PredecessorMethod, StructureType<ArrayLike<number>, Search>> = {
  'z-fast': ZFastSearch,
  'elias-fano': EliasFanoSearch,
  'b-tree': BTreeSearch,
  bitvector: BitSearch,
};

const MAX_LENGTH = 2 ** 31 - 1;
/** Up to this mean gap between keys, a plain bitvector is as small as buckets are. */
const DENSE_GAP = 6;
/** Up to this many keys, packing them would save only a few kilobytes. */
const FEW_KEYS = 1024;

function chooseMethod(length: number, largest: number): PredecessorMethod {
  if (largest < Math.min(DENSE_GAP * length, 2 ** 32 - 1)) return 'bitvector';
  return length <= FEW_KEYS ? 'b-tree' : 'z-fast';
}

/**
 * A static set of n integers below u ≤ 2^53, with predecessor and successor search.
 *
 * By default it takes O(n) words, and a search O(log log(u/n)) expected time even on clustered keys (GNP Lemma 1).
 *
 * @example
 * const set = PredecessorSet.from([10, 20, 30]);
 * set.predecessor(25); // 1, the index of 20
 * set.successor(31); // -1
 */
export class PredecessorSet extends Structure implements SortedIntegers {
  readonly length: number;

  private constructor(
    readonly method: PredecessorMethod,
    private readonly search: Search,
  ) {
    super();
    this.length = search.length;
  }

  /** @throws RangeError, naming the index, unless `sortedKeys` are increasing integers. */
  static from(sortedKeys: ArrayLike<number>, { method = 'auto' }: PredecessorOptions = {}): PredecessorSet {
    checkChoice('method', method, ['auto', ...Object.keys(SEARCHES)]);
    const largest = checkSorted('keys', sortedKeys, 'increasing');
    checkLimit('the length of a PredecessorSet', sortedKeys.length, MAX_LENGTH);
    const chosen = method === 'auto' ? chooseMethod(sortedKeys.length, largest) : method;
    return new PredecessorSet(chosen, SEARCHES[chosen].from(sortedKeys));
  }

  /** The key that has `i` before it. With `z-fast` this takes O(log n) time. */
  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.search.get(i);
  }

  /** How many keys are less than `x`. */
  rank(x: number): number {
    checkInteger('x', x);
    return this.search.countBelow(x);
  }

  predecessor(x: number): number {
    checkInteger('x', x);
    return this.search.countBelow(x + 1) - 1;
  }

  successor(x: number): number {
    const index = this.rank(x);
    return index < this.length ? index : -1;
  }

  toRecord(): StructureRecord {
    return { kind: 'PredecessorSet', version: 1, fields: { method: this.method, search: this.search } };
  }

  static fromRecord(record: RecordReader): PredecessorSet {
    const method = record.expect('PredecessorSet', 1).string('method') as PredecessorMethod;
    record.check(Object.hasOwn(SEARCHES, method), 'method');
    return new PredecessorSet(method, SEARCHES[method].fromRecord(record.record('search')));
  }

  static fromBytes(bytes: Stored): PredecessorSet {
    return PredecessorSet.fromRecord(readRecord(bytes));
  }
}
