import { BitVector } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Search } from './search.js';

/** The keys as the ones of a plain bitvector, so that a search is one rank (GNP §8.1). */
export class BitSearch extends Structure implements Search {
  readonly length: number;

  private constructor(private readonly bits: BitVector) {
    super();
    this.length = bits.ones;
  }

  static from(keys: ArrayLike<number>): BitSearch {
    return new BitSearch(BitVector.fromPositions((keys[keys.length - 1] ?? -1) + 1, keys));
  }

  get(i: number): number {
    return this.bits.select1(i);
  }

  countBelow(x: number): number {
    return x < this.bits.length ? this.bits.rank1(x) : this.length;
  }

  toRecord(): StructureRecord {
    return this.bits.toRecord();
  }

  static fromRecord(record: RecordReader): BitSearch {
    return new BitSearch(BitVector.fromRecord(record));
  }
}
