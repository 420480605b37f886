import {
  type Engine,
  type EngineOptions,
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
const MAX_WALKS = 24;

/** How far from its even place a walk may start: a share of its length, up to a bound. */
const TOLERANCE = 2 / 5;
const MAX_DISTANCE = 1024;

/** The number of walks that finds `count` positions soonest. */
function walksFor(count: number): number {
  return Math.min(MAX_WALKS, Math.max(1, Math.round(Math.sqrt(count / STEPS_TO_START))));
}

/** Locates by a balanced move table for φ⁻¹, in O(1) time an occurrence (NT §3.3, §4.2). */
export class MoveLocator extends Structure implements Locator {
  readonly engine: Engine;
  readonly engineReason: string | undefined;

  constructor(
    private readonly phi: MoveTable,
    /** For each run, the interval of `phi` whose image is its toehold. This stands for both SA⁺ and E_index of NT. */
    private readonly toeholds: PackedArray,
  ) {
    super();
    this.engine = phi.engine;
    this.engineReason = phi.engineReason;
  }

  open(rows: Pick<FoundRows, 'toehold'>): MoveCursor {
    return this.cursorAt(rows.toehold());
  }

  private cursorAt({ run, steps }: Toehold): MoveCursor {
    const interval = this.toeholds.get(run);
    const sample = this.phi.cursor(this.phi.startOf(interval), interval);
    return this.phi.cursor(sample.step() - steps, sample.row);
  }

  /** Several walks side by side take little longer than one, so each part of the rows starts from a cell of its own. */
  read(match: FoundRows, positions: Integers): void {
    const walks = walksFor(positions.length);
    const share = Math.floor(positions.length / walks);
    const distance = Math.min(MAX_DISTANCE, Math.floor(share * TOLERANCE));
    const cursors = [this.cursorAt(match.toehold())];
    const parts: Integers[] = [];
    let done = 0;
    for (let walk = 1; walk < walks; walk++) {
      const toehold = match.toeholdNear?.(match.start + walk * share, distance);
      if (!toehold) continue;
      cursors.push(this.cursorAt(toehold));
      parts.push(positions.subarray(done, toehold.row - match.start));
      done = toehold.row - match.start;
    }
    if (done === 0) cursors[0].fill(positions);
    else this.phi.fillAll(cursors, [...parts, positions.subarray(done)]);
  }

  runSamples(): RunEnds {
    const { phi, toeholds } = this;
    const ends = new RunEnds(toeholds.length, phi.length);
    for (let run = 0; run < toeholds.length; run++) {
      const interval = toeholds.get(run);
      const above = phi.startOf(interval);
      ends.set(run, above, phi.cursor(above, interval).step());
    }
    return ends;
  }

  toRecord(): StructureRecord {
    return { kind: 'MoveLocator', version: 1, fields: { phi: this.phi, toeholds: this.toeholds } };
  }

  static fromRecord(record: RecordReader, bwt: IndexBwt, options: EngineOptions): MoveLocator {
    record.expect('MoveLocator', 1);
    const phi = MoveTable.fromRecord(record.record('phi'), options);
    const toeholds = PackedArray.fromRecord(record.record('toeholds'));
    record.check(phi.length === bwt.length && toeholds.length === bwt.runs, 'lengths');
    return new MoveLocator(phi, toeholds);
  }
}
