// A set of places in the dictionary, with rank in one cache line and no checks. It is a bare array, so that it can pass
// between threads.
//
//   a block of 32 places   │ their bits │ how many places before them are marked │
import { checkAllocation, popcount } from '@refrain/core/toolkit';

export type PlaceMarks = Int32Array;

export const BLOCK_CELLS = 2;

export function blockOf(place: number): number {
  return place >>> 5;
}

/** An empty set of the places up to `last`. */
export function noMarks(last: number): PlaceMarks {
  const cells = BLOCK_CELLS * (blockOf(last) + 1);
  checkAllocation(cells, Int32Array.BYTES_PER_ELEMENT);
  return new Int32Array(cells);
}

export function mark(marks: PlaceMarks, place: number): void {
  marks[BLOCK_CELLS * blockOf(place)] |= 1 << place;
}

export function isMarked(marks: PlaceMarks, place: number): boolean {
  return ((marks[BLOCK_CELLS * blockOf(place)] >>> place) & 1) === 1;
}

/** Ends the marking, and returns how many places are marked. */
export function countMarks(marks: PlaceMarks): number {
  let count = 0;
  for (let at = 0; at < marks.length; at += BLOCK_CELLS) {
    marks[at + 1] = count;
    count += popcount(marks[at]);
  }
  return count;
}

/** The number of the last mark at or before `place`, once they are counted. */
export function markOf(marks: PlaceMarks, place: number): number {
  const at = BLOCK_CELLS * blockOf(place);
  return (marks[at + 1] + popcount(marks[at] << ~place) - 1) | 0;
}
