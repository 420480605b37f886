import { buildRuns, type ConstructionOptions, RunLengthPlcp } from '@refrain/construction';
import {
  type Integers,
  PackedArray,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import { checkInteger, integerArray } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { checkedSamples, codeRuns } from '@refrain/rlbwt/toolkit';
import { Anchors, copyAround } from './anchors.js';
import { borderCells } from './border-cells.js';

export interface NeighbourOptions extends ConstructionOptions {
  /** s: how many neighbours on a side one search gives. 1 by default. */
  readonly span?: number;
}

function spanOf({ span = 1 }: NeighbourOptions): number {
  checkInteger('span', span, 1);
  return span;
}

/**
 * From one cell of the suffix array, the s cells or LCP values on either side, in O(rs) words (GNP Lemmas 3 to 5).
 *
 * A query takes one predecessor search, of O(log log(n/r)) time, and O(1) for each value. Positions run up to n, the
 * empty suffix. The n + 1 rows form a circle: row 0 follows the last, and its LCP value is 0.
 *
 * @example
 * const neighbours = SuffixNeighbours.from('banana', { span: 2 }); // The suffix array is 6 5 3 1 0 4 2.
 * neighbours.phi(1); // 3
 * neighbours.cellsAfter(1); // Uint32Array [0, 4]
 * neighbours.lcpBefore(1); // Uint32Array [3, 1]
 */
export class SuffixNeighbours extends Structure {
  private constructor(
    /** The length of the text. */
    readonly length: number,
    readonly span: number,
    private readonly cells: PackedArray,
    /** For each of `cells`, what its suffix shares with the one in the row above. */
    private readonly lcp: PackedArray,
    private readonly before: Anchors,
    private readonly after: Anchors,
  ) {
    super();
  }

  static from(text: Text, options: NeighbourOptions = {}): SuffixNeighbours {
    spanOf(options);
    return SuffixNeighbours.fromRuns(buildRuns(text, options), options);
  }

  /** Builds without the text, in O(rs) words. The LCP values take O(n) time. */
  static fromRuns(runs: BwtRuns | SampledRuns, options: NeighbourOptions = {}): SuffixNeighbours {
    const span = spanOf(options);
    const sampled = checkedSamples(runs, codeRuns(runs).length, options);
    const borders = borderCells(sampled, span);
    const plcp = RunLengthPlcp.fromRuns(sampled, options);
    const lcp = borders.cells.map((position) => (position < plcp.length ? plcp.get(position) : 0));
    const [before, after] = [borders.firsts, borders.lasts].map((places) => Anchors.from(borders, places));
    const cells = PackedArray.from(borders.cells);
    return new SuffixNeighbours(plcp.length, span, cells, PackedArray.from(lcp), before, after);
  }

  /** φ: where the suffix starts that sorts just before the one at `position`. */
  phi(position: number): number {
    return this.cellsBefore(position, 1)[0];
  }

  /** φ⁻¹: where the suffix starts that sorts just after the one at `position`. */
  phiInverse(position: number): number {
    return this.cellsAfter(position, 1)[0];
  }

  /** SA[p − 1] … SA[p − count], where SA[p] is `position` and `count` is at most `span`. */
  cellsBefore(position: number, count: number = this.span): Integers {
    return this.around(this.cells, -1, position, count);
  }

  /** SA[p + 1] … SA[p + count]. */
  cellsAfter(position: number, count: number = this.span): Integers {
    return this.around(this.cells, 1, position, count);
  }

  /** LCP[p] … LCP[p − count + 1]: what each of `cellsBefore` shares with the suffix in the row below it. */
  lcpBefore(position: number, count: number = this.span): Integers {
    return this.around(this.lcp, -1, position, count);
  }

  /** LCP[p + 1] … LCP[p + count]: what each of `cellsAfter` shares with the suffix in the row above it. */
  lcpAfter(position: number, count: number = this.span): Integers {
    return this.around(this.lcp, 1, position, count);
  }

  private around(values: PackedArray, side: 1 | -1, position: number, count: number): Integers {
    checkInteger('position', position, 0, this.length);
    checkInteger('count', count, 0, this.span);
    const place = (side < 0 ? this.before : this.after).placeOf(position);
    const distance = position - this.cells.get(place);
    const found = integerArray(count, this.length);
    // Suffixes that start later share less. The LCP value between two rows is kept with the lower one.
    if (values === this.lcp) copyAround(values, side < 0 ? place + 1 : place, side, -distance, found);
    else copyAround(values, place, side, distance, found);
    return found;
  }

  toRecord(): StructureRecord {
    const { length, span, cells, lcp, before, after } = this;
    return { kind: 'SuffixNeighbours', version: 1, fields: { length, span, cells, lcp, before, after } };
  }

  static fromRecord(record: RecordReader): SuffixNeighbours {
    record.expect('SuffixNeighbours', 1);
    const [cells, lcp] = ['cells', 'lcp'].map((name) => PackedArray.fromRecord(record.record(name)));
    const [before, after] = ['before', 'after'].map((name) => Anchors.fromRecord(record.record(name)));
    record.check(cells.length > 0 && lcp.length === cells.length, 'lengths');
    return new SuffixNeighbours(record.integer('length'), record.integer('span', 1), cells, lcp, before, after);
  }

  static fromBytes(bytes: Stored): SuffixNeighbours {
    return SuffixNeighbours.fromRecord(readRecord(bytes));
  }
}
