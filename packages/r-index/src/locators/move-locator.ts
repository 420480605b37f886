import {
  type FoundRows,
  type IndexBwt,
  type Integers,
  type Locator,
  PackedArray,
  type RecordReader,
  Structure,
  type StructureRecord,
  type Toehold,
} from '@refrain/core';
import { type MoveCursor, MoveTable } from '@refrain/rlbwt';
import { RunEnds } from './run-ends.js';

/** A walk of its own costs about as much to start as this many steps. */
const STEPS_TO_START = 100;

/** No more misses of the cache are under way at once. */
const MOST_WALKS = 24;

/** How far from its even place a walk may start: a share of its length, up to a bound. */
const TOLERANCE = 2 / 5;
const MOST_TOLERATED = 1024;

/** The number of walks that finds `count` positions soonest. */
function walksFor(count: number): number {
  return Math.min(MOST_WALKS, Math.max(1, Math.round(Math.sqrt(count / STEPS_TO_START))));
}

/** Locates by a balanced move table for φ⁻¹, in O(1) time an occurrence (NT §3.3, §4.2). */
export class MoveLocator extends Structure implements Locator {
  constructor(
    private readonly phi: MoveTable,
    /** For each run, the row of `phi` whose image is its toehold. This stands for both SA⁺ and E_index of NT. */
    private readonly toeholds: PackedArray,
  ) {
    super();
  }

  open(rows: Pick<FoundRows, 'toehold'>): MoveCursor {
    return this.cursorAt(rows.toehold());
  }

  private cursorAt({ run, steps }: Toehold): MoveCursor {
    const row = this.toeholds.get(run);
    const sample = this.phi.cursor(this.phi.startOf(row), row);
    return this.phi.cursor(sample.step() - steps, sample.row);
  }

  /** Several walks side by side take little longer than one, so each part of the rows starts from a cell of its own. */
  read(match: FoundRows, positions: Integers): void {
    const walks = walksFor(positions.length);
    const share = Math.floor(positions.length / walks);
    const distance = Math.min(MOST_TOLERATED, Math.floor(share * TOLERANCE));
    const cursors = [this.cursorAt(match.toehold())];
    const parts: Integers[] = [];
    let done = 0;
    for (let walk = 1; walk < walks; walk++) {
      const foothold = match.toeholdNear?.(match.start + walk * share, distance);
      if (!foothold) continue;
      cursors.push(this.cursorAt(foothold));
      parts.push(positions.subarray(done, foothold.row - match.start));
      done = foothold.row - match.start;
    }
    if (done === 0) cursors[0].fill(positions);
    else this.phi.fillAll(cursors, [...parts, positions.subarray(done)]);
  }

  runSamples(): RunEnds {
    const { phi, toeholds } = this;
    const ends = new RunEnds(toeholds.length, phi.length);
    for (let run = 0; run < toeholds.length; run++) {
      const row = toeholds.get(run);
      const above = phi.startOf(row);
      ends.set(run, above, phi.cursor(above, row).step());
    }
    return ends;
  }

  toRecord(): StructureRecord {
    return { kind: 'MoveLocator', version: 1, fields: { phi: this.phi, toeholds: this.toeholds } };
  }

  static fromRecord(record: RecordReader, bwt: IndexBwt): MoveLocator {
    record.expect('MoveLocator', 1);
    const phi = MoveTable.fromRecord(record.record('phi'));
    const toeholds = PackedArray.fromRecord(record.record('toeholds'));
    record.check(phi.length === bwt.length && toeholds.length === bwt.runs, 'lengths');
    return new MoveLocator(phi, toeholds);
  }
}
