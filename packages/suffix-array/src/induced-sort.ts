// SA-IS (Nong, Zhang and Chan 2009), with the end of the text as a sentinel that is never stored.
//
// A suffix is S-type if it is smaller than the next one and L-type otherwise. An LMS suffix is an S after an L.
// Sorted LMS suffixes induce the order of all the others; they are sorted by recursion on at most half as many symbols.
//
// The types are not kept. While inducing, a cell holds p if suffix p − 1 is L-type, ~p if it is S-type, and 0 if it is
// empty or has nothing to induce.
//
// This is the fallback for kernel/level.ts. It is slower, but runs anywhere, on longer texts and in less memory.
import { checkMemory, lowestBit } from '@refrain/core/toolkit';

/** Symbols in [0, σ). The recursion's texts are views of the suffix array, hence `Int32Array`. */
export type Codes = Uint8Array | Uint16Array | Int32Array;

/** Masks for a cell that has induced its neighbour. The first round drops them, which leaves the LMS suffixes. */
export const DROP = 0;
export const KEEP = -1;

/** A bucket's start, and its cursors in the two scans. Only a large alphabet makes them count. */
const BUCKET_BYTES = 12;
const LARGE_ALPHABET = 2 ** 16;

/** The stages that `inducedSort` reports. */
export const STAGES = 4;

/** Where each symbol's bucket starts; then the length of the text. */
function bucketStarts(text: Codes, alphabetSize: number): Int32Array {
  const starts = new Int32Array(alphabetSize + 1);
  for (let i = 0; i < text.length; i++) starts[text[i] + 1]++;
  for (let symbol = 0; symbol < alphabetSize; symbol++) starts[symbol + 1] += starts[symbol];
  return starts;
}

/** A bit for each LMS position, and one for the sentinel. */
function markLms(text: Codes): Int32Array {
  const marks = new Int32Array((text.length >>> 5) + 1);
  marks[text.length >>> 5] = 1 << text.length;
  for (let i = text.length - 1, isS = 0; i > 0; i--) {
    // The type as a sign bit, not a branch: the comparison cannot be predicted.
    const previousIsS = (text[i - 1] - text[i] - isS) >>> 31;
    marks[i >>> 5] |= (isS & ~previousIsS) << i;
    isS = previousIsS;
  }
  return marks;
}

/** The first LMS position after `position`, or the length of the text. */
function nextLms(marks: Int32Array, position: number): number {
  let word = (position + 1) >>> 5;
  let bits = marks[word] & (-1 << (position + 1));
  while (bits === 0) bits = marks[++word];
  return (word << 5) + lowestBit(bits);
}

function induceL(text: Codes, sa: Int32Array, heads: Int32Array, mask: number): void {
  const last = text.length - 1;
  sa[heads[text[last]]++] = text[last - 1] < text[last] ? ~last : last;
  for (let i = 0; i <= last; i++) {
    const cell = sa[i];
    if (cell <= 0) continue;
    const suffix = cell - 1;
    const symbol = text[suffix];
    sa[i] = cell & mask;
    sa[heads[symbol]++] = suffix > 0 ? suffix ^ ((text[suffix - 1] - symbol) >> 31) : 0;
  }
}

function induceS(text: Codes, sa: Int32Array, tails: Int32Array, mask: number): void {
  for (let i = text.length - 1; i >= 0; i--) {
    const cell = ~sa[i];
    if (cell <= 0) continue;
    const suffix = cell - 1;
    const symbol = text[suffix];
    sa[i] = cell & mask;
    sa[--tails[symbol]] = suffix > 0 ? suffix ^ ((text[suffix - 1] - symbol - 1) >> 31) : 0;
  }
}

function induce(text: Codes, sa: Int32Array, starts: Int32Array, mask: number): void {
  induceL(text, sa, starts.slice(), mask);
  induceS(text, sa, starts.slice(1), mask);
}

/** Puts the LMS positions at the ends of their buckets in any order. */
function seedLms(text: Codes, sa: Int32Array, marks: Int32Array, tails: Int32Array): void {
  for (let lms = nextLms(marks, 0); lms < text.length; lms = nextLms(marks, lms)) sa[--tails[text[lms]]] = lms;
}

/** Moves the cells that are not 0 to the front of `cells`, and counts them. */
function compact(cells: Int32Array): number {
  let count = 0;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    cells[count] = cell;
    count += (0 - cell) >>> 31;
  }
  return count;
}

function sameSymbols(text: Codes, a: number, b: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (text[a + i] !== text[b + i]) return false;
  return true;
}

/** Numbers the `sorted` LMS substrings from 1, equal ones alike, in `names[position / 2]`. Returns the last number. */
function nameSubstrings(text: Codes, marks: Int32Array, sorted: Int32Array, names: Int32Array): number {
  let name = 0;
  let previous = 0;
  let previousLength = 0;
  for (let i = 0; i < sorted.length; i++) {
    const lms = sorted[i];
    const end = nextLms(marks, lms);
    // The substring that ends with the sentinel equals no other.
    const length = end === text.length ? -1 : end - lms + 1;
    if (length !== previousLength || !sameSymbols(text, lms, previous, length)) name++;
    names[lms >>> 1] = name;
    previous = lms;
    previousLength = length;
  }
  return name;
}

/** Turns indexes among the LMS positions into positions. `scratch` is as long as `indexes`. */
function resolveLms(marks: Int32Array, indexes: Int32Array, scratch: Int32Array): void {
  for (let k = 0, lms = 0; k < scratch.length; k++) {
    lms = nextLms(marks, lms);
    scratch[k] = lms;
  }
  for (let k = 0; k < indexes.length; k++) indexes[k] = scratch[indexes[k]];
}

/** Moves the `count` sorted LMS suffixes from the front of `sa` to the ends of their buckets. */
function spreadLms(text: Codes, sa: Int32Array, count: number, tails: Int32Array): void {
  sa.fill(0, count);
  for (let i = count - 1; i >= 0; i--) {
    const lms = sa[i];
    sa[i] = 0;
    sa[--tails[text[lms]]] = lms;
  }
}

/** Fills `sa`, which is as long as `text` and all 0, with its suffix array in O(n + σ) time. */
export function inducedSort(text: Codes, sa: Int32Array, alphabetSize: number, onStage?: (done: number) => void): void {
  if (text.length < 2) return;
  if (alphabetSize > LARGE_ALPHABET) checkMemory(BUCKET_BYTES * alphabetSize);
  const starts = bucketStarts(text, alphabetSize);
  const marks = markLms(text);
  seedLms(text, sa, marks, starts.slice(1));
  induce(text, sa, starts, DROP);
  onStage?.(1);

  const count = compact(sa);
  const sorted = sa.subarray(0, count);
  const names = sa.subarray(count).fill(0);
  const distinct = nameSubstrings(text, marks, sorted, names);
  onStage?.(2);

  if (distinct < count) {
    const reduced = names.subarray(0, compact(names));
    inducedSort(reduced, sorted.fill(0), distinct + 1);
    resolveLms(marks, sorted, reduced);
  }
  onStage?.(3);

  spreadLms(text, sa, count, starts.slice(1));
  induce(text, sa, starts, KEEP);
}
