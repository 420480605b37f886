// Finds the samples and the bookmarks of the preset `small` in one walk through the text, from its end to its start. The
// walk holds nothing for each run, so its memory is that of what it finds.
import type { Bookmarks, BuildControl, Integers } from '@refrain/core';
import { damaged, integerArray, report, sortedOrder } from '@refrain/core/toolkit';
import type { BlockBwt } from '@refrain/rlbwt';
import type { MixedSamples } from './mixed-locator.js';
import { List, MIN_KEPT_WINDOWS, packSamples } from './pack-samples.js';

/** Walks that go side by side, and the most steps of all of them in one round. */
const MAX_WALKS = 64;
const ROUND_STEPS = 2 ** 19;

/** The bits of `borders` in `BlockBwt#lfMany`. */
const OPENS_RUN = 1;
const CLOSES_RUN = 2;

/** The long intervals between the samples at one end of the runs, as the walk comes by them. */
class LongIntervals {
  /** The last sample that the walk has passed. */
  above: number;
  readonly rows: List;
  readonly starts: List;
  readonly ends: List;

  constructor(
    length: number,
    private readonly minLength: number,
  ) {
    this.above = length;
    [this.rows, this.starts, this.ends] = [new List(length), new List(length), new List(length)];
  }

  /** Takes the next sample, and says whether the interval that it starts is long. */
  add(position: number, row: number): boolean {
    const isLong = this.above - position >= this.minLength;
    if (isLong) {
      this.rows.push(row);
      this.starts.push(position);
      this.ends.push(this.above);
    }
    this.above = position;
    return isLong;
  }
}

class Sampler {
  readonly bookmarkRows: Integers;
  /** The intervals of φ⁻¹ start at the runs' last rows, and their images at the first. */
  private readonly intervals: LongIntervals;
  private readonly images: LongIntervals;
  private readonly markedRows: List;
  private readonly markedWindows: List;
  /** The last marks lie in an image whose start has not come yet. They are taken back if it is long. */
  private unsureMarks = 0;
  private nextWindow: number;
  private nextBookmark: number;

  constructor(
    private readonly length: number,
    private readonly subsampling: number,
    private readonly bookmarkSpacing: number,
  ) {
    this.nextWindow = Math.floor((length - 1) / subsampling);
    this.nextBookmark = Math.floor((length - 1) / bookmarkSpacing);
    this.bookmarkRows = integerArray(this.nextBookmark + 1, length - 1);
    this.intervals = new LongIntervals(length, MIN_KEPT_WINDOWS * subsampling);
    this.images = new LongIntervals(length, MIN_KEPT_WINDOWS * subsampling);
    this.markedRows = new List(length);
    this.markedWindows = new List(this.nextWindow);
  }

  /** Takes `steps` positions from `top` down. Their rows and borders lie `stride` apart, from `first` on. */
  take(top: number, steps: number, rows: Float64Array, borders: Uint8Array, first: number, stride: number): void {
    const { intervals, images, subsampling, bookmarkSpacing } = this;
    for (let position = top, at = first; position > top - steps; position--, at += stride) {
      if (borders[at] & CLOSES_RUN) intervals.add(position, rows[at]);
      if (borders[at] & OPENS_RUN) {
        if (images.add(position, rows[at])) this.dropUnsureMarks();
        this.unsureMarks = 0;
      }
      if (position === this.nextWindow * subsampling) this.mark(position, rows[at]);
      if (position === this.nextBookmark * bookmarkSpacing) this.bookmarkRows[this.nextBookmark--] = rows[at];
    }
  }

  private mark(position: number, row: number): void {
    const window = this.nextWindow--;
    const distance = this.images.above - position;
    if (distance >= MIN_KEPT_WINDOWS * this.subsampling) return;
    if (distance >= this.subsampling) this.unsureMarks++;
    this.markedRows.push(row);
    this.markedWindows.push(window);
  }

  private dropUnsureMarks(): void {
    this.markedRows.length -= this.unsureMarks;
    this.markedWindows.length -= this.unsureMarks;
  }

  finish(): MixedSamples {
    const { length, subsampling, intervals, images } = this;
    // The image of an interval starts in the row below its own start, so sorting both by row pairs them up.
    const byRow = sortedOrder(images.rows.view(), length);
    const imageStarts = images.starts.view();
    const paired = imageStarts.slice();
    for (const [rank, interval] of sortedOrder(intervals.rows.view(), length).entries()) {
      paired[interval] = imageStarts[byRow[rank]];
    }
    // The walk has listed them from the end of the text.
    const kept = {
      starts: intervals.starts.view().reverse(),
      ends: intervals.ends.view().reverse(),
      images: paired.reverse(),
    };
    return packSamples(length, subsampling, { rows: this.markedRows.view(), windows: this.markedWindows.view() }, kept);
  }
}

/**
 * Walks the text from all of `known` side by side, in O(n) time. Each walk must end where the next starts, which proves
 * that `bwt` is the BWT of a text and that those bookmarks are right.
 * @throws FormatError (`DAMAGED`) if they are not.
 */
export function sampleText(
  bwt: BlockBwt,
  known: Bookmarks,
  { subsampling, bookmarkSpacing }: { readonly subsampling: number; readonly bookmarkSpacing: number },
  control: BuildControl,
): { samples: MixedSamples; bookmarkRows: Integers } {
  const { length } = bwt;
  const { spacing } = known;
  const sampler = new Sampler(length, subsampling, bookmarkSpacing);
  const trailRows = new Float64Array(Math.min(ROUND_STEPS, length));
  const trailBorders = new Uint8Array(trailRows.length);
  let row = 0;
  for (let top = length - 1; top >= 0; ) {
    report(control, 'sampling the text', length - 1 - top, length - 1);
    // From a bookmark, whole stretches go side by side. One walk alone leads to the next bookmark, or takes position 0.
    const bookmark = top / spacing;
    const stretches = top % spacing === 0 ? Math.min(bookmark, MAX_WALKS, Math.floor(ROUND_STEPS / spacing)) : 0;
    const steps = top === 0 ? 1 : Math.min(ROUND_STEPS, top % spacing || spacing);
    const rows = new Float64Array(stretches || 1).map((_, walk) => (walk > 0 ? known.rows.get(bookmark - walk) : row));
    const borders = new Uint8Array(rows.length);
    for (let at = 0; at < steps * rows.length; at += rows.length) {
      trailRows.set(rows, at);
      bwt.lfMany(rows, borders);
      trailBorders.set(borders, at);
    }
    // Row 0 is that of the text's end, so a walk that comes to it again has gone round in a shorter circle.
    if (trailRows.subarray(top === length - 1 ? 1 : 0, steps * rows.length).includes(0)) {
      throw damaged('its runs are not the BWT of a text');
    }
    for (let walk = 0; walk < rows.length; walk++) {
      if (top % spacing === 0 && row !== known.rows.get(top / spacing)) throw damaged('a bookmark is wrong');
      sampler.take(top, steps, trailRows, trailBorders, walk, rows.length);
      top -= steps;
      row = rows[walk];
    }
  }
  return { samples: sampler.finish(), bookmarkRows: sampler.bookmarkRows };
}
