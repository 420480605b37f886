// Walks through a move table, side by side. A step waits for memory, and walks that take turns wait at the same time.
import { type KernelInstance, kernelFault } from '@refrain/core/internal';
import { KERNEL_LANES, TRAIL_STEPS, TRAILS_AT } from '../../assembly/layout.js';
import type { Kernels } from '../kernels.js';
import type { MoveRows } from './rows.js';
import { leadOf, lowStartOf, settle, targetOf } from './steps.js';

/** The two cells of a place. */
export const ROW = 0;
export const LOW = 1;

/** All tables share their lanes, so whoever sets them must be done with them before any other code runs. */
export interface Lanes {
  /** How many there are. */
  readonly width: number;
  /** Where each lane is, from `2 · lane` on. */
  readonly places: Int32Array;
  /** Where each lane has been, from `lane · TRAIL_STEPS` on: low positions, or if rows have labels the cells with those. */
  readonly trails: Uint32Array;
  /** Takes `steps` steps in the first `count` lanes. A trail starts with the place that its lane leaves. */
  walk(table: MoveRows, count: number, steps: number): void;
}

/** Three lanes are as many as V8 inlines and keeps in registers. */
export class PlainLanes implements Lanes {
  readonly width = 3;
  readonly places = new Int32Array(2 * this.width);
  readonly trails = new Uint32Array(this.width * TRAIL_STEPS);

  walk({ cells, offsetBits, offsets, labelBits }: MoveRows, count: number, steps: number): void {
    const { places, trails } = this;
    // A lane with nothing to do follows the first, whose rows are in the cache.
    for (let lane = count; lane < this.width; lane++) places.copyWithin(2 * lane, 0, 2);
    let aRow = places[0];
    let aLow = places[1];
    let bRow = places[2];
    let bLow = places[3];
    let cRow = places[4];
    let cLow = places[5];
    for (let step = 0, end = steps & 0xffff; step < end; step++) {
      trails[step] = labelBits > 0 ? lowStartOf(cells, aRow) : aLow;
      trails[step + TRAIL_STEPS] = labelBits > 0 ? lowStartOf(cells, bRow) : bLow;
      trails[step + 2 * TRAIL_STEPS] = labelBits > 0 ? lowStartOf(cells, cRow) : cLow;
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
    places.set([aRow, aLow, bRow, bLow, cRow, cLow]);
  }
}

class KernelLanes implements Lanes {
  readonly width = KERNEL_LANES;
  readonly places: Int32Array;
  readonly trails: Uint32Array;
  private readonly kernels: Kernels;

  constructor({ kernels, buffer }: KernelInstance<Kernels>) {
    this.kernels = kernels;
    this.places = new Int32Array(buffer, 0, 2 * this.width);
    this.trails = new Uint32Array(buffer, TRAILS_AT, this.width * TRAIL_STEPS);
  }

  walk(table: MoveRows, count: number, steps: number): void {
    try {
      this.kernels.walk(...table.kernelArguments(table.mirror.addresses), count, steps);
    } catch (error) {
      throw kernelFault(error);
    }
  }
}

let plainLanes: Lanes | undefined;
let kernelLanes: Lanes | undefined;

/** The quickest lanes for `steps` in all. */
export function lanesFor({ mirror }: MoveRows, steps: number): Lanes {
  const instance = mirror.enter(steps);
  if (!instance) {
    plainLanes ??= new PlainLanes();
    return plainLanes;
  }
  kernelLanes ??= new KernelLanes(instance);
  return kernelLanes;
}
