// Finds the samples and the bookmarks of the preset `small` with no list of the runs: each free thread walks a part of the
// text, and what they have found is joined.
import type { Bookmarks, BuildControl, Integers } from '@refrain/core';
import { damaged, fork, idleWorkers, integerArray, sortedOrder } from '@refrain/core/toolkit';
import type { BlockBwt } from '@refrain/rlbwt';
import type { MixedSamples } from './mixed-locator.js';
import { List, MIN_KEPT_WINDOWS, packSamples } from './pack-samples.js';
import { type Distances, type Findings, type Gaps, type Part, WALK_PART, walkPart } from './walk-text.js';

/** A worker gets the blocks as one array. With its results, that takes about so many times their size. */
const MAX_SHARED_BYTES = 2 ** 31;
const SHARED_COPIES = 4;

/** The long gaps of all parts. */
function joinGaps(parts: readonly Gaps[], length: number, minLength: number): Gaps {
  const [rows, starts, ends] = [new List(length), new List(length), new List(length)];
  let lowest = length;
  for (const part of parts) {
    for (let i = 0; i < part.rows.length; i++) {
      const end = i === 0 ? lowest : part.ends[i];
      if (end - part.starts[i] < minLength) continue;
      rows.push(part.rows[i]);
      starts.push(part.starts[i]);
      ends.push(end);
    }
    if (part.rows.length > 0) lowest = part.lowest;
  }
  return { rows: rows.view(), starts: starts.view(), ends: ends.view(), lowest };
}

/** The marks of all parts, without the windows that lie inside one of `images`. */
function joinMarks(parts: Findings[], images: Gaps, length: number, subsampling: number) {
  const room = parts.reduce((sum, { windows }) => sum + windows.length, 0);
  const [rows, windows] = [integerArray(room, length), integerArray(room, length)];
  let [count, image] = [0, 0];
  // The parts are let go of, since the marks are as large as the blocks.
  for (const part of parts.splice(0)) {
    for (let i = 0; i < part.windows.length; i++) {
      const start = part.windows[i] * subsampling;
      while (images.starts[image] >= start) image++;
      if (start + subsampling <= images.ends[image]) continue;
      rows[count] = part.markedRows[i];
      windows[count++] = part.windows[i];
    }
  }
  return { rows: rows.subarray(0, count), windows: windows.subarray(0, count) };
}

/** Cuts the text at known rows into a part for each free thread, and walks them. */
function walkParts(bwt: BlockBwt, bookmarks: Bookmarks, distances: Distances, control: BuildControl): Findings[] {
  const { spacing } = bookmarks;
  const known = bookmarks.rows.slice(0, bookmarks.rows.length);
  const { byteLength } = bwt;
  const workers = byteLength < MAX_SHARED_BYTES ? idleWorkers(SHARED_COPIES * idleWorkers(0) * byteLength) : 0;
  const count = Math.min(known.length, 1 + workers);
  const borderOf = (part: number) => Math.floor((known.length * (count - part)) / count);
  const [first, ...others] = Array.from({ length: count }, (_, part): Part => {
    const [top, row] = part === 0 ? [bwt.length - 1, 0] : [borderOf(part) * spacing, known[borderOf(part)]];
    return { ...distances, known, spacing, top, row, bottom: part + 1 < count ? borderOf(part + 1) * spacing + 1 : 0 };
  });
  if (first.top % spacing === 0 && known[first.top / spacing] !== 0) throw damaged('a bookmark is wrong');
  const stored = others.length > 0 ? bwt.toBytes() : new Uint8Array(0);
  const waits = others.map((part) => fork(WALK_PART, { ...part, stored }, control));
  return [walkPart(bwt, first, control), ...waits.map((wait) => wait())];
}

/**
 * Walks the whole text, in O(n) time. That also proves that `bwt` is the BWT of a text, and that the `known` bookmarks
 * are right.
 * @throws FormatError (`DAMAGED`) if they are not.
 */
export function sampleText(
  bwt: BlockBwt,
  known: Bookmarks,
  distances: Distances,
  control: BuildControl,
): { samples: MixedSamples; bookmarkRows: Integers } {
  const { length } = bwt;
  const { subsampling, bookmarkSpacing } = distances;
  const parts = walkParts(bwt, known, distances, control);
  const bookmarkRows = integerArray(Math.ceil(length / bookmarkSpacing), length - 1);
  let filled = 0;
  for (const part of parts) {
    bookmarkRows.set(part.bookmarkRows, filled);
    filled += part.bookmarkRows.length;
  }
  const [intervals, images] = (['intervals', 'images'] as const).map((kind) =>
    joinGaps(
      parts.map((part) => part[kind]),
      length,
      MIN_KEPT_WINDOWS * subsampling,
    ),
  );
  const marks = joinMarks(parts, images, length, subsampling);

  // The image of an interval starts in the row below its own start, so sorting both by row pairs them up.
  const byRow = sortedOrder(images.rows, length);
  const paired = images.starts.slice();
  for (const [rank, interval] of sortedOrder(intervals.rows, length).entries())
    paired[interval] = images.starts[byRow[rank]];
  const kept = { starts: intervals.starts.reverse(), ends: intervals.ends.reverse(), images: paired.reverse() };
  return { samples: packSamples(length, subsampling, marks, kept), bookmarkRows: bookmarkRows.reverse() };
}
