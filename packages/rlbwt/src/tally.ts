// Counts of the symbols in a range of rows, for any BWT that is a list of runs. A narrow range is read run by run, and a
// wide one takes two ranks for each symbol, so the time is that of the smaller number.
import type { Alphabet, Extension, Range, SymbolTally } from '@refrain/core';
import { checkRange, checkSymbol, firstWhere, integerArray } from '@refrain/core/toolkit';
import { inconsistent, SENTINEL_HEAD } from './coded-runs.js';

/** A BWT as runs from top to bottom. They need not be maximal. No method checks its arguments. */
export interface RunList {
  readonly alphabet: Alphabet;
  /** The number of rows. */
  readonly length: number;
  runOf(row: number): number;
  startOf(run: number): number;
  headOf(run: number): number;
  /** Where LF takes the first `head` from `row` on, or the end of that head's rows. `row` is in `run` or ends it. */
  lfFrom(head: number, run: number, row: number): number;
}

/** Two ranks take about as long as reading so many runs. */
const RUNS_PER_HEAD = 8;

/** Calls `add` with rows of [start, end) that have one head, until it has seen all whose head is below `bound`. */
function visit(list: RunList, rows: Range, first: number, last: number, bound: number, add: Visitor): void {
  const { start, end } = rows;
  if (last - first > RUNS_PER_HEAD * bound) {
    for (let head = SENTINEL_HEAD; head < bound; head++) {
      add(head, list.lfFrom(head, last, end) - list.lfFrom(head, first, start));
    }
    return;
  }
  for (let run = first, row = start; run <= last; run++) {
    const next = run === last ? end : list.startOf(run + 1);
    add(list.headOf(run), next - row);
    row = next;
  }
}

type Visitor = (head: number, count: number) => void;

/** `IndexBwt#tally`. */
export function tally(list: RunList, start: number, end: number): SymbolTally {
  const { alphabet } = list;
  checkRange(start, end, list.length);
  const byHead = new Map<number, number>();
  if (start < end) {
    visit(list, { start, end }, list.runOf(start), list.runOf(end - 1), alphabet.size + 1, (head, count) => {
      if (!(count >= 0)) throw inconsistent('rows');
      if (head !== SENTINEL_HEAD && count > 0) byHead.set(head, (byHead.get(head) ?? 0) + count);
    });
  }
  const heads = Uint32Array.from(byHead.keys()).sort();
  return {
    symbols: heads.map((head) => alphabet.symbolOf(head - 1)),
    counts: integerArray(heads.length, end - start).map((_, i) => byHead.get(heads[i]) ?? 0),
  };
}

/** `IndexBwt#extend`. */
export function extend(list: RunList, rows: Range, symbol: number): Extension {
  const { alphabet } = list;
  const { start, end } = rows;
  checkRange(start, end, list.length);
  checkSymbol(symbol);
  if (start === end) return { start: 0, end: 0, smaller: 0 };
  const code = alphabet.codeOf(symbol);
  const bound = 1 + (code >= 0 ? code : firstWhere(0, alphabet.size, (other) => alphabet.symbolOf(other) > symbol));
  const first = list.runOf(start);
  const last = end <= list.startOf(first + 1) ? first : list.runOf(end - 1);
  let smaller = 0;
  visit(list, rows, first, last, bound, (head, count) => {
    if (head < bound) smaller += count;
  });
  const from = code < 0 ? 0 : list.lfFrom(bound, first, start);
  const to = code < 0 ? 0 : list.lfFrom(bound, last, end);
  return from < to ? { start: from, end: to, smaller } : { start: 0, end: 0, smaller };
}
