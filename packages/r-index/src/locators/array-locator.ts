import {
  type BuildControl,
  type IntArray,
  type Integers,
  type RecordReader,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { describeValue, integerArray } from '@refrain/core/toolkit';
import { RelativeLzArray } from '@refrain/lcsa';
import type { Foothold, MoveOptions, SampledRuns, SearchableBwt } from '@refrain/rlbwt';
import type { Locator, Rows, SuffixReader } from './locator.js';
import { MoveLocator } from './move-locator.js';
import { RunEnds } from './run-ends.js';

export interface ArrayOptions {
  /** The text's suffix array, with or without the sentinel's row, for the preset `fast` to locate from. */
  readonly suffixArray?: IntArray;
}

export interface ArrayLoadOptions {
  /** The class of the `suffixArray` that the index was built with; or the array itself, if it is no `Structure`. */
  readonly suffixArray?: IntArray | { fromRecord(record: RecordReader): IntArray };
}

const CHUNK_ROWS = 2 ** 16;
/** So many cells of a caller's array are compared with the samples. `verify` does the rest. */
const CELLS_CHECKED = 256;

/** @throws TypeError unless `array` is an `IntArray`. */
export function checkOwnArray(array: IntArray): void {
  if (typeof array?.get === 'function' && typeof array.slice === 'function') return;
  const remedy = 'PackedArray.from makes one of a plain array';
  throw new TypeError(`suffixArray must be an IntArray (${remedy}), but is ${describeValue(array)}`);
}

/** The suffix array, read by φ⁻¹. */
function* cellsOf(runs: SampledRuns, bwt: SearchableBwt, options: MoveOptions): Generator<Integers> {
  const reader = MoveLocator.from(runs, bwt, options).open({ run: 0, steps: 0 });
  const buffer = integerArray(CHUNK_ROWS, bwt.length - 1);
  for (let row = 0; row < bwt.length; row += buffer.length) {
    const chunk = buffer.subarray(0, bwt.length - row);
    reader.fill(chunk);
    yield chunk;
  }
}

/** Locates by copying a slice of a suffix array that decodes locally (GNF §1; GNP §5.2). */
export class ArrayLocator extends Structure implements Locator {
  /** 1 if `cells` lack the sentinel's row, and otherwise 0. */
  private readonly firstRow: number;

  private constructor(
    private readonly cells: IntArray,
    private readonly rows: number,
  ) {
    super();
    this.firstRow = rows - cells.length;
    if (this.firstRow !== 0 && this.firstRow !== 1) {
      throw new RangeError(`suffixArray must have ${rows - 1} or ${rows} cells, but has ${cells.length}`);
    }
  }

  static from(runs: SampledRuns, bwt: SearchableBwt, options: ArrayOptions & MoveOptions & BuildControl): ArrayLocator {
    const { suffixArray, onProgress, signal } = options;
    const { length } = bwt;
    if (suffixArray) return new ArrayLocator(suffixArray, length).checkAgainst(runs);
    const cells = RelativeLzArray.fromChunks(cellsOf(runs, bwt, options), { length, onProgress, signal });
    return new ArrayLocator(cells, length);
  }

  private checkAgainst({ lengths, firstPositions }: SampledRuns): this {
    const step = Math.ceil(lengths.length / CELLS_CHECKED);
    const cell = new Float64Array(1);
    for (let run = 0, row = 0; run < lengths.length; row += lengths[run++]) {
      if (run % step !== 0) continue;
      this.copy(row, cell);
      if (cell[0] === firstPositions[run]) continue;
      throw new RangeError(
        `suffixArray is not that of the text: row ${row} has ${cell[0]}, not ${firstPositions[run]}`,
      );
    }
    return this;
  }

  open({ row }: Foothold): SuffixReader {
    let next = row;
    return {
      fill: (positions) => {
        this.copy(next, positions);
        next += positions.length;
      },
    };
  }

  read(match: Rows, positions: Integers): void {
    this.copy(match.start, positions);
  }

  runEnds(lengths: Integers): RunEnds {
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

  private copy(row: number, positions: Integers): void {
    const { cells } = this;
    const start = row - this.firstRow;
    if (start < 0) {
      positions[0] = this.rows - 1;
      this.copy(1, positions.subarray(1));
    } else if (cells instanceof RelativeLzArray) {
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

  static fromRecord(record: RecordReader, bwt: SearchableBwt, { suffixArray }: ArrayLoadOptions): ArrayLocator {
    record.expect('ArrayLocator', 1);
    if (suffixArray && !('fromRecord' in suffixArray)) {
      checkOwnArray(suffixArray);
      return new ArrayLocator(suffixArray, bwt.length);
    }
    if (!record.has('cells')) {
      throw new TypeError('the index was saved without its suffix array: give that array again as suffixArray');
    }
    const cells = (suffixArray ?? RelativeLzArray).fromRecord(record.record('cells'));
    record.check(cells.length === bwt.length || cells.length === bwt.length - 1, 'cells');
    return new ArrayLocator(cells, bwt.length);
  }
}
