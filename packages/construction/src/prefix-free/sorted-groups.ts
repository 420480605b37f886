import type { Integers, Symbols } from '@refrain/core';
import { integerArray } from '@refrain/core/internal';
import { type RunCollector, SENTINEL } from '../run-collector.js';
import { CELLS, FIRST, type Groups, LAST, LISTED, ROWS, SYMBOL } from './groups.js';
import type { Parse } from './parse.js';
import { countMarks, isMarked, markOf, type PlaceMarks } from './place-marks.js';

/** What so many suffixes need stays in the cache. */
const BATCH = 512;

/** The first row of every 2^4th group is kept. */
const SAMPLE_BITS = 4;
const SAMPLE_MASK = 2 ** SAMPLE_BITS - 1;

/**
 * Goes through the groups in the order of the dictionary's suffixes, which is that of their rows.
 *
 * Each suffix leads to several random places. In short loops of their own, many of those cache misses overlap.
 */
export class SortedGroups {
  /** How many groups have been passed, and how many rows they have. Their places overwrite the suffix array. */
  private count = 0;
  private rows = 0;
  private readonly sampledRows: Integers;
  private readonly dictionary: Symbols;
  private readonly batchSegments = new Int32Array(BATCH);
  private readonly batchSymbols = new Uint32Array(BATCH);

  constructor(
    { dictionary, textLength }: Parse,
    private readonly groups: Groups,
    private readonly places: Uint32Array,
  ) {
    this.dictionary = dictionary;
    this.sampledRows = integerArray((places.length >>> SAMPLE_BITS) + 1, textLength);
  }

  /** Adds to `runs` the groups among the sorted suffixes [start, end), which come next. */
  collect(start: number, end: number, runs: RunCollector): void {
    for (let first = start; first < end; first += BATCH) {
      const found = this.keepGroups(first, Math.min(BATCH, end - first));
      this.addRuns(found, runs);
      this.count += found;
    }
  }

  /** Drops the suffixes of a batch that stand for no group, looks up the others, and counts them. */
  private keepGroups(first: number, size: number): number {
    const { places, count, dictionary, batchSegments, batchSymbols } = this;
    const { segmentStarts, segments } = this.groups;
    for (let i = 0; i < size; i++) batchSegments[i] = markOf(segmentStarts, places[first + i]);
    let found = 0;
    for (let i = 0; i < size; i++) batchSymbols[i] = segments[CELLS * batchSegments[i] + ROWS];
    for (let i = 0; i < size; i++) {
      places[count + found] = places[first + i];
      batchSegments[found] = batchSegments[i];
      // A sign bit, not a branch: which have rows cannot be predicted.
      found += (0 - batchSymbols[i]) >>> 31;
    }
    for (let i = 0; i < found; i++) batchSymbols[i] = dictionary[places[count + i] - 1];
    return found;
  }

  private addRuns(size: number, runs: RunCollector): void {
    const { places, count, batchSegments, batchSymbols, sampledRows } = this;
    const { segments, listed } = this.groups;
    const { length } = this.dictionary;
    let { rows } = this;
    for (let i = 0; i < size; i++) {
      if (((count + i) & SAMPLE_MASK) === 0) sampledRows[(count + i) >>> SAMPLE_BITS] = rows;
      const at = CELLS * batchSegments[i];
      rows += segments[at + ROWS];
      const listEnd = CELLS * segments[at + CELLS + LISTED];
      let run = CELLS * segments[at + LISTED];
      if (run === listEnd) {
        const distance = length - places[count + i];
        const first = segments[at + FIRST] - distance;
        runs.add(first === 0 ? SENTINEL : batchSymbols[i], segments[at + ROWS], first, segments[at + LAST] - distance);
      }
      for (; run < listEnd; run += CELLS) {
        const first = listed[run + FIRST];
        runs.add(first === 0 ? SENTINEL : listed[run + SYMBOL], listed[run + ROWS], first, listed[run + LAST]);
      }
    }
    this.rows = rows;
  }

  /** Once all are collected: the first row of the group at each of the `wanted` places, by the number of its mark. */
  firstRows(wanted: PlaceMarks): Integers {
    const { places, count } = this;
    const rows = integerArray(countMarks(wanted), this.rows);
    for (let group = 0; group < count; group++) {
      if (isMarked(wanted, places[group])) rows[markOf(wanted, places[group])] = this.firstRow(group);
    }
    return rows;
  }

  private firstRow(group: number): number {
    const { segmentStarts, segments } = this.groups;
    let row = this.sampledRows[group >>> SAMPLE_BITS];
    for (let before = group & ~SAMPLE_MASK; before < group; before++) {
      row += segments[CELLS * markOf(segmentStarts, this.places[before]) + ROWS];
    }
    return row;
  }
}
