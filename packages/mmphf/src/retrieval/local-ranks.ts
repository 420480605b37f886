import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Fingerprints } from '../keys/seeds.js';
import { Entries, Ribbon } from './ribbon.js';

const MAX_WIDTH = 10;
export const MAX_CELL_KEYS = 2 ** MAX_WIDTH;

/** The bits that a rank takes in a cell of `size` keys. */
export function localRankBits(size: number): number {
  return size <= 1 ? 0 : 32 - Math.clz32(size - 1);
}

/** Each key's rank in its cell, in as many bits as the size of the cell calls for: there is a ribbon for each width. */
export class LocalRanks extends Structure {
  private constructor(private readonly byWidth: readonly Ribbon[]) {
    super();
  }

  /** `sizes` cuts the keys into consecutive cells. Those of more than `MAX_CELL_KEYS` keys are left out. */
  static from({ highs, lows }: Fingerprints, sizes: Iterable<number>): LocalRanks {
    const byWidth: Entries[] = [];
    let first = 0;
    for (const size of sizes) {
      if (size > 1 && size <= MAX_CELL_KEYS) {
        const width = localRankBits(size);
        while (byWidth.length < width) byWidth.push(new Entries());
        for (let rank = 0; rank < size; rank++) byWidth[width - 1].add(highs[first + rank], lows[first + rank], rank);
      }
      first += size;
    }
    return new LocalRanks(byWidth.map((entries) => Ribbon.from(entries)));
  }

  get(high: number, low: number, size: number): number {
    const width = localRankBits(size);
    return width === 0 || width > this.byWidth.length ? 0 : this.byWidth[width - 1].get(high, low);
  }

  toRecord(): StructureRecord {
    return { kind: 'LocalRanks', version: 1, fields: { byWidth: this.byWidth } };
  }

  static fromRecord(record: RecordReader): LocalRanks {
    const byWidth = record.expect('LocalRanks', 1).records('byWidth').map(Ribbon.fromRecord);
    record.check(byWidth.length <= MAX_WIDTH && byWidth.every(({ width }, i) => width <= i + 1), 'byWidth');
    return new LocalRanks(byWidth);
  }
}
