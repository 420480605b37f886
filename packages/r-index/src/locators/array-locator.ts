import {
  type Engine,
  type EngineOptions,
  type EngineReport,
  type IndexBwt,
  type IntArray,
  type Integers,
  type Locator,
  type Range,
  type RecordReader,
  Structure,
  type StructureRecord,
  type SuffixReader,
} from '@refrain/core';
import { describeValue, integerArray } from '@refrain/core/toolkit';
import { RelativeLzArray } from '@refrain/lcsa';
import { RunEnds } from './run-ends.js';

export interface ArrayLoadOptions extends EngineOptions {
  /** The class of the `suffixArray` that the index was built with; or the array itself, if it is no `Structure`. */
  readonly suffixArray?: IntArray | { fromRecord(record: RecordReader): IntArray };
}

/** @throws TypeError unless `array` is an `IntArray`. */
export function checkOwnArray(array: IntArray): void {
  if (typeof array?.get === 'function' && typeof array.slice === 'function') return;
  const remedy = 'PackedArray.from makes one of a plain array';
  throw new TypeError(`suffixArray must be an IntArray (${remedy}), but is ${describeValue(array)}`);
}

/** Locates by copying a slice of a suffix array that decodes locally (GNF §1; GNP §5.2). */
export class ArrayLocator extends Structure implements Locator<Range> {
  readonly engine: Engine | undefined;
  readonly engineReason: string | undefined;
  /** 1 if `cells` lack the sentinel's row, and otherwise 0. */
  private readonly firstRow: number;

  constructor(
    private readonly cells: IntArray & Partial<EngineReport>,
    private readonly rows: number,
  ) {
    super();
    this.engine = cells.engine;
    this.engineReason = cells.engineReason;
    this.firstRow = rows - cells.length;
    if (this.firstRow !== 0 && this.firstRow !== 1) {
      throw new RangeError(`suffixArray must have ${rows - 1} or ${rows} cells, but has ${cells.length}`);
    }
  }

  open({ start }: Range): SuffixReader {
    let next = start;
    return {
      fill: (positions) => {
        this.copy(next, positions);
        next += positions.length;
      },
    };
  }

  read({ start }: Range, positions: Integers): void {
    this.copy(start, positions);
  }

  runSamples(lengths: Integers): RunEnds {
    const ends = new RunEnds(lengths.length, this.rows);
    const cells = integerArray(2, this.rows - 1);
    this.copy(this.rows - 1, cells.subarray(0, 1));
    ends.set(0, cells[0], this.rows - 1);
    for (let run = 1, row = lengths[0]; run < lengths.length; row += lengths[run++]) {
      this.copy(row - 1, cells);
      ends.set(run, cells[0], cells[1]);
    }
    return ends;
  }

  /** Fills `positions` with the cells from `row` on. */
  copy(row: number, positions: Integers): void {
    const { cells } = this;
    const start = row - this.firstRow;
    if (start < 0) {
      positions[0] = this.rows - 1;
      this.copy(1, positions.subarray(1));
    } else if (cells.copyTo) {
      cells.copyTo(positions, start);
    } else {
      positions.set(cells.slice(start, start + positions.length));
    }
  }

  toRecord(): StructureRecord {
    const { cells } = this;
    return {
      kind: 'ArrayLocator',
      version: 1,
      fields: 'toRecord' in cells ? { cells: cells as IntArray & Structure } : {},
    };
  }

  static fromRecord(record: RecordReader, bwt: IndexBwt, { suffixArray, engine }: ArrayLoadOptions): ArrayLocator {
    record.expect('ArrayLocator', 1);
    if (suffixArray && !('fromRecord' in suffixArray)) {
      checkOwnArray(suffixArray);
      return new ArrayLocator(suffixArray, bwt.length);
    }
    if (!record.has('cells')) {
      throw new TypeError('the index was saved without its suffix array: give that array again as suffixArray');
    }
    const cells = suffixArray
      ? suffixArray.fromRecord(record.record('cells'))
      : RelativeLzArray.fromRecord(record.record('cells'), { engine });
    record.check(cells.length === bwt.length || cells.length === bwt.length - 1, 'cells');
    return new ArrayLocator(cells, bwt.length);
  }
}
