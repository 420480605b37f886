// What the two ways of finding the samples of the preset `small` share. mixed-locator.ts explains the samples.
import { EliasFano } from '@refrain/bitvectors';
import { type Integers, PackedArray } from '@refrain/core';
import { checkAllocation, integerArray, withRoom } from '@refrain/core/toolkit';
import { type MixedSamples, rowsPerBit } from './mixed-locator.js';

/** The default of the option `subsampling`. */
export const SMALL_SUBSAMPLING = 32;

/** An interval takes about the room of two marks, so one of fewer windows is not kept. */
export const MIN_KEPT_WINDOWS = 2;

/** A growing list of integers up to `largest`. */
export class List {
  length = 0;
  private values: Integers;

  constructor(largest: number) {
    this.values = integerArray(0, largest);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  view(): Integers {
    return this.values.subarray(0, this.length);
  }
}

/** Where under this share of the windows is marked, φ⁻¹ finds nearly all cells, and a filter would not pay. */
const MIN_FILTERED_SHARE = 1 / 16;

function filterOf(rows: Integers, length: number, subsampling: number): Int32Array {
  if (rows.length * subsampling < MIN_FILTERED_SHARE * length) return new Int32Array(0);
  const size = rowsPerBit(length, rows.length);
  const filter = new Int32Array(Math.ceil(length / size / 32));
  for (let i = 0; i < rows.length; i++) filter[Math.floor(rows[i] / size / 32)] |= 1 << Math.floor(rows[i] / size);
  return filter;
}

/** The samples of a BWT of `length` rows. The marks may be in any order, and the kept intervals are in that of their starts. */
export function packSamples(
  length: number,
  subsampling: number,
  { rows, windows }: Record<'rows' | 'windows', Integers>,
  { starts, ends, images }: Record<'starts' | 'ends' | 'images', Integers>,
): MixedSamples {
  checkAllocation(rows.length, 2 * rows.BYTES_PER_ELEMENT);
  const sorted = rows.slice().sort();
  const marks = EliasFano.from(sorted);
  for (let i = 0; i < rows.length; i++) sorted[marks.rank(rows[i])] = windows[i];
  const bounds = integerArray(2 * starts.length, length).map((_, i) => (i % 2 === 0 ? starts : ends)[i >>> 1]);
  return {
    subsampling,
    marks,
    windows: PackedArray.from(sorted),
    filter: filterOf(rows, length, subsampling),
    bounds: EliasFano.from(bounds),
    shifts: PackedArray.from(images.map((image, k) => (image - starts[k] + length) % length)),
  };
}
