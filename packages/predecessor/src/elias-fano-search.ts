import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Search } from './search.js';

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
