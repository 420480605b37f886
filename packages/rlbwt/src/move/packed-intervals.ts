// The intervals of a move table, two cells each. An interval's image begins `offset` into the interval `target`.
//
//   cells[2·interval]   cells[2·interval + 1]
//   ┌───────┬─────────┬──────────┬────────┐
//   │ label │  start  │  target  │ offset │    Where the two do not fit one cell, the offsets have an array of their own.
//   └───────┴─────────┴──────────┴────────┘
//
// A cell keeps only the low bits of a start: 32, less those of the label if intervals have one. Steps work on such "low"
// positions, and ignore whatever lies above those bits. That is exact because no interval is longer than an eighth of their
// range, and it keeps the loops on 32-bit integers however long the text is. `highBits` lists the intervals at which the
// high bits of the starts go up by one.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, lowerBound } from '@refrain/core/toolkit';

/** So many intervals follow the last, for a step to look at. Their start is the length. */
export const END_INTERVALS = 3;
export const MAX_INTERVAL_LENGTH = 2 ** 29;
export const MAX_INTERVALS = 2 ** 30 - 1 - END_INTERVALS;
export const MAX_LABEL_BITS = 16;

/** A position in a move table, as the interval that holds it and its low bits. */
export interface Place {
  interval: number;
  low: number;
}

/** The layout of a move table, and its step. No method checks its arguments. */
export class PackedIntervals extends Structure {
  readonly count: number;
  /** How many low positions there are. */
  private readonly lowRange: number;

  constructor(
    readonly length: number,
    /** An engine may replace this and `offsets` by copies while the table is built or loaded. */
    public cells: Int32Array,
    /** The bits that an offset takes in its cell: 0 if there are `offsets`. */
    readonly offsetBits: number,
    public offsets: Int32Array | undefined,
    private readonly highBits: Uint32Array,
    readonly labelBits = 0,
  ) {
    super();
    this.count = cells.length / 2 - END_INTERVALS;
    this.lowRange = 2 ** (32 - labelBits);
  }

  /** Moves `place` to its image. Each `| 0` spares V8 a check for overflow. assembly/walk.ts has the same step. */
  step(place: Place): void {
    const { cells, offsets, offsetBits, labelBits } = this;
    const at = place.interval << 1;
    const target = this.target(place.interval) | 0;
    const offset = offsets === undefined ? cells[at | 1] ^ (target << offsetBits) : offsets[at >> 1];
    const to = target << 1;
    const low = (((place.low + offset - cells[at]) | 0) + cells[to]) | 0;
    // Fast-forward. The first three starts are counted by sign bits, since a branch could not be predicted.
    const beyond = (low + 1) | 0;
    const passed =
      (((cells[(to + 2) | 0] - beyond) << labelBits) >> 31) +
      (((cells[(to + 4) | 0] - beyond) << labelBits) >> 31) +
      (((cells[(to + 6) | 0] - beyond) << labelBits) >> 31);
    let interval = (target - passed) | 0;
    if (passed === -END_INTERVALS) while ((cells[(interval + 1) << 1] - beyond) << labelBits < 0) interval++;
    place.interval = interval;
    place.low = low;
  }

  /** Whether the table has the interval of `place`. Only a forged table leads elsewhere, where a scan would not end. */
  has(place: Place): boolean {
    return place.interval >= 0 && place.interval < this.count;
  }

  /** Moves `place` by `offset` positions, through one interval after another. Gives false if that leaves the table. */
  moveBy(place: Place, offset: number): boolean {
    const position = this.position(place.interval, place.low) + offset;
    if (!(position >= 0 && position < this.length && this.has(place))) return false;
    while (place.interval > 0 && this.start(place.interval) > position) place.interval--;
    while (place.interval < this.count - 1 && this.start(place.interval + 1) <= position) place.interval++;
    place.low = position | 0;
    return true;
  }

  /** Where the position goes whose low bits are `low`, in `interval`. */
  image(interval: number, low: number): number {
    const place = { interval, low };
    this.step(place);
    return this.position(place.interval, place.low);
  }

  target(interval: number): number {
    return this.cells[(interval << 1) | 1] >>> this.offsetBits;
  }

  /** Only for a table that has labels. */
  label(interval: number): number {
    return this.cells[interval << 1] >>> (32 - this.labelBits);
  }

  lowStart(interval: number): number {
    return this.cells[interval << 1];
  }

  /** The low position of the last element of `interval`. */
  lowLast(interval: number): number {
    return (this.cells[(interval + 1) << 1] - 1) | 0;
  }

  /** How far `low` lies beyond the start of `interval`, which is near. */
  offsetIn(interval: number, low: number): number {
    return ((low - this.cells[interval << 1]) << this.labelBits) >> this.labelBits;
  }

  start(interval: number): number {
    const low = this.lowBitsOf(interval);
    return this.highBits.length === 0 ? low : low + lowerBound(this.highBits, interval + 1) * this.lowRange;
  }

  private lowBitsOf(interval: number): number {
    return (this.cells[interval << 1] << this.labelBits) >>> this.labelBits;
  }

  /** The position in `interval` whose low bits are `low`. */
  position(interval: number, low: number): number {
    if (this.highBits.length === 0) return (low << this.labelBits) >>> this.labelBits;
    return this.start(interval) + this.offsetIn(interval, low);
  }

  /** The interval that holds `position`, which is one of those from `first` to `last`, by binary search. */
  intervalOf(position: number, first = 0, last = this.count - 1): number {
    const { highBits, lowRange } = this;
    const highPart = Math.floor(position / lowRange);
    const lowPart = position - highPart * lowRange;
    let low = highPart > 0 ? Math.max(first, highBits[highPart - 1] - 1) : first;
    let high = highPart < highBits.length ? Math.min(last, highBits[highPart] - 1) : last;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.lowBitsOf(middle) <= lowPart) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** `position` as a place, by binary search. */
  placeOf(position: number): Place {
    return { interval: this.intervalOf(position), low: position | 0 };
  }

  /** Version 2 differs only in that it has labels. */
  toRecord(): StructureRecord {
    const { length, cells, offsetBits, offsets, highBits, labelBits } = this;
    const fields = { length, offsetBits, cells, ...(offsets && { offsets }), laps: highBits };
    return {
      kind: 'MoveTable',
      version: labelBits > 0 ? 2 : 1,
      fields: labelBits > 0 ? { ...fields, labelBits } : fields,
    };
  }

  /** @param largestLabel as given to `withLabels`, if the table may have labels */
  static fromRecord(record: RecordReader, largestLabel = 0): PackedIntervals {
    record.expect('MoveTable', 2);
    const length = record.integer('length');
    const cells = record.array('cells', Int32Array);
    const count = cells.length / 2 - END_INTERVALS;
    record.check(Number.isInteger(count) && count >= 0 && count <= MAX_INTERVALS, 'cells');
    const offsets = record.has('offsets') ? record.array('offsets', Int32Array, count) : undefined;
    const offsetBits = record.integer('offsetBits', 0, offsets ? 0 : 29);
    const labelBits = record.has('labelBits') ? record.integer('labelBits', 1, MAX_LABEL_BITS) : 0;
    record.check(labelBits === 0 || labelBits === bitLength(largestLabel), 'labelBits');
    const highBits = record.array('laps', Uint32Array, Math.floor(length / 2 ** (32 - labelBits)));
    const table = new PackedIntervals(length, cells, offsetBits, offsets, highBits, labelBits);
    record.check(table.start(0) === 0 && length <= count * (MAX_INTERVAL_LENGTH >> labelBits), 'length');
    for (let end = count; end < count + END_INTERVALS; end++) record.check(table.start(end) === length, 'length');
    return table;
  }
}
