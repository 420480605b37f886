// A set of places in the dictionary, with rank in one cache line and no checks. It is a bare array, so that it can pass
// between threads.
//
//   32 places   │ their bits │ how many places before them are marked │
import { checkAllocation, popcount } from '@refrain/core/internal';

export type PlaceMarks = Int32Array;

/** An empty set of the places up to `last`. */
export function noMarks(last: number): PlaceMarks {
  const cells = 2 * ((last >>> 5) + 1);
  checkAllocation(cells, Int32Array.BYTES_PER_ELEMENT);
  return new Int32Array(cells);
}

export function mark(marks: PlaceMarks, place: number): void {
  marks[(place >>> 5) << 1] |= 1 << place;
}

export function isMarked(marks: PlaceMarks, place: number): boolean {
  return ((marks[(place >>> 5) << 1] >>> place) & 1) === 1;
}

/** Ends the marking, and returns how many places are marked. */
export function countMarks(marks: PlaceMarks): number {
  let count = 0;
  for (let at = 0; at < marks.length; at += 2) {
    marks[at + 1] = count;
    count += popcount(marks[at]);
  }
  return count;
}

/** The number of the last mark at or before `place`, once they are counted. */
export function markOf(marks: PlaceMarks, place: number): number {
  const at = (place >>> 5) << 1;
  return (marks[at + 1] + popcount(marks[at] << ~place) - 1) | 0;
}
