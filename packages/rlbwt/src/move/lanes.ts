// Walks through a move table, side by side. A step waits for memory, and walks that take turns wait at the same time.
import { kernelFault, type Mirror, type Workshop } from '@refrain/core/wasm';
import { KERNEL_LANES, LOWS_AT, ROWS_AT, TRAIL_STEPS, TRAILS_AT } from '../../assembly/layout.js';
import type { Kernels } from '../kernels.js';
import type { MoveRows } from './rows.js';
import { leadOf, lowStartOf, settle, targetOf } from './steps.js';

/** All tables share their lanes, so whoever sets them must be done with them before any other code runs. */
export interface Lanes {
  /** How many there are. */
  readonly width: number;
  /** The row of each lane, from `ROWS_AT` on, and its low position, from `LOWS_AT` on. */
  readonly places: Int32Array;
  /** What `walk` kept of the places that `lane` has been at. It starts with the one that the lane left. */
  trail(lane: number, steps: number): Uint32Array;
  /** Takes `steps` steps, up to `TRAIL_STEPS`, in the first `count` lanes. `kept` is `ROWS_AT` or `LOWS_AT`. */
  walk(count: number, steps: number, kept: number): void;
}

/** As many as V8 inlines and keeps in registers. */
const PLAIN_LANES = 3;
const PLACES = /* @__PURE__ */ new Int32Array(LOWS_AT + PLAIN_LANES);
const TRAILS = /* @__PURE__ */ new Uint32Array(PLAIN_LANES * TRAIL_STEPS);

export class PlainLanes implements Lanes {
  readonly width = PLAIN_LANES;
  readonly places = PLACES;

  constructor(private readonly table: MoveRows) {}

  trail(lane: number, steps: number): Uint32Array {
    return TRAILS.subarray(lane * TRAIL_STEPS, lane * TRAIL_STEPS + steps);
  }

  walk(count: number, steps: number, kept: number): void {
    const { cells, offsetBits, offsets, labelBits } = this.table;
    const { places } = this;
    // A lane with nothing to do follows the first, whose rows are in the cache.
    places.fill(places[ROWS_AT], ROWS_AT + count, ROWS_AT + PLAIN_LANES).fill(places[LOWS_AT], LOWS_AT + count);
    let aRow = places[ROWS_AT];
    let bRow = places[ROWS_AT + 1];
    let cRow = places[ROWS_AT + 2];
    let aLow = places[LOWS_AT];
    let bLow = places[LOWS_AT + 1];
    let cLow = places[LOWS_AT + 2];
    for (let step = 0, end = steps & 0xffff; step < end; step++) {
      TRAILS[step] = kept === ROWS_AT ? aRow : aLow;
      TRAILS[step + TRAIL_STEPS] = kept === ROWS_AT ? bRow : bLow;
      TRAILS[step + 2 * TRAIL_STEPS] = kept === ROWS_AT ? cRow : cLow;
      const a = targetOf(cells, offsetBits, aRow);
      const b = targetOf(cells, offsetBits, bRow);
      const c = targetOf(cells, offsetBits, cRow);
      aLow = (((aLow + leadOf(cells, offsetBits, offsets, aRow, a)) | 0) + lowStartOf(cells, a)) | 0;
      bLow = (((bLow + leadOf(cells, offsetBits, offsets, bRow, b)) | 0) + lowStartOf(cells, b)) | 0;
      cLow = (((cLow + leadOf(cells, offsetBits, offsets, cRow, c)) | 0) + lowStartOf(cells, c)) | 0;
      aRow = settle(cells, labelBits, a, aLow);
      bRow = settle(cells, labelBits, b, bLow);
      cRow = settle(cells, labelBits, c, cLow);
    }
    places.set([aRow, bRow, cRow], ROWS_AT);
    places.set([aLow, bLow, cLow], LOWS_AT);
  }
}

export class KernelLanes implements Lanes {
  readonly width = KERNEL_LANES;
  readonly places: Int32Array;

  constructor(
    private readonly workshop: Workshop<Kernels>,
    private readonly mirror: Mirror<Kernels>,
  ) {
    this.places = workshop.words;
  }

  trail(lane: number, steps: number): Uint32Array {
    return new Uint32Array(this.workshop.buffer, 4 * (TRAILS_AT + lane * TRAIL_STEPS), steps);
  }

  walk(count: number, steps: number, kept: number): void {
    try {
      this.workshop.kernels.walk(this.mirror.address, count, steps, kept);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  /**
   * As `walk`, through the labelled rows of a `PhraseSearch`. A trail is then the symbols that its lane has passed, in
   * the order of the text. Gives the first lane that comes to the start of the text, or −1.
   */
  spell(count: number, steps: number): number {
    try {
      return this.workshop.kernels.spell(this.mirror.address, count, steps);
    } catch (error) {
      throw kernelFault(error);
    }
  }
}

/** The quickest lanes for `steps` in all through `table`, which `mirror` starts with. */
export function lanesFor(table: MoveRows, mirror: Mirror<Kernels>, steps: number): Lanes {
  const workshop = mirror.enter(steps);
  return workshop ? new KernelLanes(workshop, mirror) : new PlainLanes(table);
}
