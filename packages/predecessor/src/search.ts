import { BitVector, EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';

/** What each method of a `PredecessorSet` provides. The set has checked the keys and the arguments. */
export interface Search extends Structure {
  readonly length: number;
  get(i: number): number;
  /** How many keys are less than `x`, an integer in [0, 2^53]. */
  countBelow(x: number): number;
}

/** The keys as the ones of a plain bitvector, so that a search is one rank (GNP §8.1). */
export class BitSearch extends Structure implements Search {
  readonly length: number;

  private constructor(private readonly bits: BitVector) {
    super();
    this.length = bits.ones;
  }

  static from(keys: ArrayLike<number>): BitSearch {
    return new BitSearch(BitVector.fromPositions((keys[keys.length - 1] ?? -1) + 1, keys, { engine: 'javascript' }));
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
    return new BitSearch(BitVector.fromRecord(record, { engine: 'javascript' }));
  }
}

/** The keys as an Elias-Fano sequence. */
export class EliasFanoSearch extends Structure implements Search {
  readonly length: number;

  private constructor(private readonly keys: EliasFano) {
    super();
    this.length = keys.length;
  }

  static from(keys: ArrayLike<number>): EliasFanoSearch {
    return new EliasFanoSearch(EliasFano.from(keys));
  }

  get(i: number): number {
    return this.keys.get(i);
  }

  countBelow(x: number): number {
    return x <= Number.MAX_SAFE_INTEGER ? this.keys.rank(x) : this.length;
  }

  toRecord(): StructureRecord {
    return this.keys.toRecord();
  }

  static fromRecord(record: RecordReader): EliasFanoSearch {
    return new EliasFanoSearch(EliasFano.fromRecord(record));
  }
}
