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

/** The greatest offset that `MoveTable#fillParts` takes. Only a longer pattern has a toehold of more steps. */
const MAX_STEPS = 2 ** 30;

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
    const { run, steps } = rows.toehold();
    const interval = this.toeholds.get(run);
    const sample = this.phi.cursor(this.phi.startOf(interval), interval);
    return this.phi.cursor(sample.step() - steps, sample.row);
  }

  /** Several walks side by side take little longer than one, so each part of the rows starts from a toehold of its own. */
  read(rows: FoundRows, positions: Integers): void {
    const { run, steps } = rows.toehold();
    if (steps > MAX_STEPS) {
      this.open(rows).fill(positions);
      return;
    }
    const parts = [{ start: 0, interval: this.toeholds.get(run), offset: 0 - steps }];
    const walks = walksFor(positions.length);
    if (walks > 1 && rows.toeholdsEvery) {
      const { start } = rows;
      const spacing = Math.floor(positions.length / walks);
      const found = rows.toeholdsEvery(spacing, walks - 1, Math.min(MAX_DISTANCE, Math.floor(spacing * TOLERANCE)));
      for (let i = 0; i < found.length; i++) {
        parts.push({
          start: found[i].row - start,
          interval: this.toeholds.get(found[i].run),
          offset: 0 - found[i].steps,
        });
      }
    }
    this.phi.fillParts(positions, parts);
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
