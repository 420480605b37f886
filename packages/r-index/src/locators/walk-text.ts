// Walks a part of the text by LF, from its top down, and notes what the samples of the preset `small` are made from. It
// holds nothing for each run, so its memory is that of what it finds.
import type { BuildControl, Integers } from '@refrain/core';
import { damaged, type Job, report } from '@refrain/core/toolkit';
import { BlockBwt } from '@refrain/rlbwt';
import { sourceOf } from '../shared-bytes.js';
import { List, MIN_KEPT_WINDOWS } from './pack-samples.js';

/** Walks that go side by side, and the most steps of all of them in one round. */
const MAX_WALKS = 64;
const ROUND_STEPS = 2 ** 19;

/** The bits of `borders` in `BlockBwt#lfMany`. */
const OPENS_RUN = 1;
const CLOSES_RUN = 2;

export interface Distances {
  readonly subsampling: number;
  readonly bookmarkSpacing: number;
}

/** The positions from `top` down to `bottom`. The suffix at `top` is in `row`, and `known` has rows `spacing` apart. */
export interface Part extends Distances {
  readonly top: number;
  readonly bottom: number;
  readonly row: number;
  readonly known: Integers;
  readonly spacing: number;
}

/** Gaps between the samples at one end of the runs, from the end of the text. Each starts at a sample, which has a row. */
export interface Gaps extends Readonly<Record<'rows' | 'starts' | 'ends', Integers>> {
  /** The lowest sample, or the end of the part if it has none. */
  readonly lowest: number;
}

/** What a walk has found in a part, from its top down. Its first gap may go on above it, and it marks too many windows. */
export interface Findings extends Readonly<Record<'markedRows' | 'windows' | 'bookmarkRows', Integers>> {
  /** The intervals of φ⁻¹ start at the runs' last rows, and their images at the first. */
  readonly intervals: Gaps;
  readonly images: Gaps;
}

/** Collects the first gap, and the long ones. */
class GapList {
  private readonly rows: List;
  private readonly starts: List;
  private readonly ends: List;

  constructor(
    length: number,
    private readonly minLength: number,
    public lowest: number,
  ) {
    [this.rows, this.starts, this.ends] = [new List(length), new List(length), new List(length)];
  }

  add(position: number, row: number): void {
    if (this.lowest - position >= this.minLength || this.rows.length === 0) {
      this.rows.push(row);
      this.starts.push(position);
      this.ends.push(this.lowest);
    }
    this.lowest = position;
  }

  view(): Gaps {
    return { rows: this.rows.view(), starts: this.starts.view(), ends: this.ends.view(), lowest: this.lowest };
  }
}

class Sampler {
  private readonly intervals: GapList;
  private readonly images: GapList;
  private readonly markedRows: List;
  private readonly windows: List;
  private readonly bookmarkRows: List;
  private nextWindow: number;
  private nextBookmark: number;

  constructor(
    length: number,
    private readonly part: Part,
  ) {
    const { top, subsampling, bookmarkSpacing } = part;
    this.nextWindow = Math.floor(top / subsampling);
    this.nextBookmark = Math.floor(top / bookmarkSpacing);
    this.intervals = new GapList(length, MIN_KEPT_WINDOWS * subsampling, top + 1);
    this.images = new GapList(length, MIN_KEPT_WINDOWS * subsampling, top + 1);
    [this.markedRows, this.windows, this.bookmarkRows] = [new List(length), new List(length), new List(length)];
  }

  /** Takes `steps` positions from `top` down. Their rows and borders lie `stride` apart, from `first` on. */
  take(top: number, steps: number, rows: Float64Array, borders: Uint8Array, first: number, stride: number): void {
    const { intervals, images } = this;
    const { subsampling, bookmarkSpacing } = this.part;
    for (let position = top, at = first; position > top - steps; position--, at += stride) {
      if (borders[at] & CLOSES_RUN) intervals.add(position, rows[at]);
      if (borders[at] & OPENS_RUN) images.add(position, rows[at]);
      if (position === this.nextWindow * subsampling) {
        // Further from the next sample, the window is known to lie in a long image.
        if (images.lowest - position < MIN_KEPT_WINDOWS * subsampling) {
          this.markedRows.push(rows[at]);
          this.windows.push(this.nextWindow);
        }
        this.nextWindow--;
      }
      if (position === this.nextBookmark * bookmarkSpacing) {
        this.bookmarkRows.push(rows[at]);
        this.nextBookmark--;
      }
    }
  }

  view(): Findings {
    const [markedRows, windows, bookmarkRows] = [this.markedRows.view(), this.windows.view(), this.bookmarkRows.view()];
    return { markedRows, windows, bookmarkRows, intervals: this.intervals.view(), images: this.images.view() };
  }
}

/** Walks from all the known rows side by side. Each walk must end where the next starts. */
export function walkPart(bwt: BlockBwt, part: Part, control: BuildControl): Findings {
  const { length } = bwt;
  const { known, spacing, bottom } = part;
  const sampler = new Sampler(length, part);
  const trailRows = new Float64Array(Math.min(ROUND_STEPS, length));
  const trailBorders = new Uint8Array(trailRows.length);
  for (let { top, row } = part; top >= bottom; ) {
    report(control, 'sampling the text', part.top - top, part.top + 1 - bottom);
    // From a known row, whole stretches go side by side. One walk alone leads to the next such row, or takes position 0.
    const stretch = top / spacing;
    const fitting = Math.floor(Math.min(top + 1 - bottom, ROUND_STEPS) / spacing);
    const walks = (top % spacing === 0 && Math.min(stretch, fitting, MAX_WALKS)) || 1;
    const steps = top === 0 ? 1 : Math.min(ROUND_STEPS, top % spacing || spacing);
    const rows = new Float64Array(walks).map((_, walk) => (walk > 0 ? known[stretch - walk] : row));
    const borders = new Uint8Array(walks);
    for (let at = 0; at < steps * walks; at += walks) {
      trailRows.set(rows, at);
      bwt.lfMany(rows, borders);
      trailBorders.set(borders, at);
    }
    // Row 0 is that of the text's end, so a walk that comes to it again has gone round in a shorter circle.
    if (trailRows.subarray(top === length - 1 ? 1 : 0, steps * walks).includes(0)) {
      throw damaged('its runs are not the BWT of a text');
    }
    for (let walk = 0; walk < walks; walk++) {
      sampler.take(top, steps, trailRows, trailBorders, walk, walks);
      top -= steps;
      row = rows[walk];
      if (top >= 0 && top % spacing === 0 && row !== known[top / spacing]) throw damaged('a bookmark is wrong');
    }
  }
  return sampler.view();
}

export const WALK_PART: Job<Part & { readonly stored: Uint8Array }, Findings> = {
  name: 'sample a part of the text',
  run: ({ stored, ...part }, control) => walkPart(BlockBwt.fromBytes(sourceOf(stored)), part, control),
};
