import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger } from '@refrain/core/toolkit';
import { MoveTable } from '@refrain/rlbwt';
import type { Direction } from '@refrain/rlbwt/toolkit';
import { type AnalysisOptions, type RlbwtSource, storedIntegers, withTransform } from '../transform/transform.js';
import { BlockSearch } from './block-search.js';
import { cutBlocks, defaultBlockSize } from './cut-blocks.js';

export interface SmallerValuesOptions extends AnalysisOptions {
  /** The rows in a block. By default it is about n/(rτ), but at least 8. */
  readonly blockSize?: number;
}

/**
 * Previous and next smaller values (PSV, NSV) on the n + 1 rows of the suffix array, in O(r + n/b) words (Kempa §7.3).
 *
 * It keeps the first and the least cell of each block of b rows. A query takes O(b + log n) time.
 *
 * @example
 * const smaller = SmallerValues.fromRuns(buildRlbwt('banana')); // the cells are 6 5 3 1 0 4 2
 * smaller.previous(6); // 4
 * smaller.next(4); // -1
 */
export class SmallerValues extends Structure {
  /** The number of rows. */
  readonly length: number;

  private constructor(private readonly search: BlockSearch) {
    super();
    this.length = search.blocks.phi.length;
  }

  /** @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform. */
  static fromRuns(rlbwt: RlbwtSource, options: SmallerValuesOptions = {}): SmallerValues {
    if (options.blockSize !== undefined) checkInteger('blockSize', options.blockSize, 1);
    return withTransform(rlbwt, options, 'finding smaller values', (transform) => {
      const { blockSize = defaultBlockSize(transform) } = options;
      return new SmallerValues(new BlockSearch(cutBlocks(transform, blockSize, options)));
    });
  }

  /** The last row before `row` whose suffix starts earlier in the text, or −1. */
  previous(row: number): number {
    return this.nearest(row, -1);
  }

  /** The first row after `row` whose suffix starts earlier in the text, or −1. */
  next(row: number): number {
    return this.nearest(row, 1);
  }

  private nearest(row: number, direction: Direction): number {
    checkIndex('row', row, this.length);
    return this.search.nearest(row, this.search.cell(row), direction);
  }

  protected override derived() {
    return Object.fromEntries(this.search.tree.levels.slice(1).map((level, i) => [`level ${i + 1}`, level]));
  }

  toRecord(): StructureRecord {
    return { kind: 'SmallerValues', version: 1, fields: { ...this.search.blocks } };
  }

  static fromRecord(record: RecordReader): SmallerValues {
    const blockSize = record.expect('SmallerValues', 1).integer('blockSize', 1);
    const phi = MoveTable.fromRecord(record.record('phi'));
    const count = Math.ceil(phi.length / blockSize);
    const firsts = storedIntegers(record, 'firsts', phi.length, count);
    const firstRows = record.array('firstRows', Uint32Array, count);
    const minima = storedIntegers(record, 'minima', phi.length, count);
    return new SmallerValues(new BlockSearch({ blockSize, phi, firsts, firstRows, minima }));
  }

  static fromBytes(bytes: Stored): SmallerValues {
    return SmallerValues.fromRecord(readRecord(bytes));
  }
}
