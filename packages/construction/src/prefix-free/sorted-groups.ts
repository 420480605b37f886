// Goes through the groups in the order of the dictionary's suffixes, which is that of their rows.
import type { Integers, Symbols } from '@refrain/core';
import { integerArray, type Job, report } from '@refrain/core/toolkit';
import { COLLECTING, type CollectedRuns, RunCollector, SENTINEL } from '../run-collector.js';
import { CELLS, FIRST, type Groups, LAST, LISTED, ROWS, SYMBOL } from './groups.js';
import type { Parse } from './parse.js';
import { BLOCK_CELLS, blockOf, isMarked, markOf, type PlaceMarks } from './place-marks.js';
import { Warmer } from './warmer.js';

/** What so many suffixes need stays in the cache. */
const BATCH = 512;

/** The first row of every 2^4th group is kept. */
const SAMPLE_BITS = 4;
const SAMPLE_MASK = 2 ** SAMPLE_BITS - 1;

const SUFFIXES_PER_REPORT = 2 ** 16;

/** A stretch of the dictionary's suffix array, `places`, and what it takes to make runs of it. */
export interface Stretch extends Pick<Parse, 'dictionary' | 'textLength' | 'bytesPerSymbol'> {
  readonly groups: Groups;
  readonly places: Uint32Array;
}

/** The groups of a stretch, in order. Their rows count from its start. */
export interface SortedGroups {
  readonly places: Uint32Array;
  readonly sampledRows: Integers;
  readonly rows: number;
}

/** Each suffix leads to several random places. In short loops of their own, many of those cache misses overlap. */
class GroupReader {
  /** How many groups have been passed, and how many rows they have. Their places overwrite the suffix array. */
  count = 0;
  rows = 0;
  readonly sampledRows: Integers;
  private readonly dictionary: Symbols;
  private readonly groups: Groups;
  private readonly places: Uint32Array;
  private readonly batchSegments = new Int32Array(BATCH);
  private readonly batchIndexes = new Int32Array(BATCH);
  private readonly warmers: Record<'marks' | 'segments' | 'dictionary', Warmer>;

  constructor({ dictionary, textLength, groups, places }: Stretch) {
    this.dictionary = dictionary;
    this.groups = groups;
    this.places = places;
    this.warmers = {
      marks: new Warmer(groups.segmentStarts, BLOCK_CELLS),
      segments: new Warmer(groups.segments, CELLS),
      dictionary: new Warmer(dictionary),
    };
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

  /** Drops the suffixes of a batch that stand for no group, brings what the others need into the cache, and counts them. */
  private keepGroups(first: number, size: number): number {
    const { places, count, batchIndexes, batchSegments, warmers } = this;
    const { segmentStarts, segments } = this.groups;
    for (let i = 0; i < size; i++) batchIndexes[i] = blockOf(places[first + i]);
    warmers.marks.warm(batchIndexes, size);
    for (let i = 0; i < size; i++) batchSegments[i] = markOf(segmentStarts, places[first + i]);
    warmers.segments.warm(batchSegments, size);
    let found = 0;
    for (let i = 0; i < size; i++) {
      places[count + found] = places[first + i];
      batchSegments[found] = batchSegments[i];
      batchIndexes[found] = places[first + i] - 1;
      // A sign bit, not a branch: which have rows cannot be predicted.
      found += (0 - segments[CELLS * batchSegments[i] + ROWS]) >>> 31;
    }
    warmers.dictionary.warm(batchIndexes, found);
    return found;
  }

  private addRuns(size: number, runs: RunCollector): void {
    const { places, count, dictionary, batchSegments, sampledRows } = this;
    const { segments, listed } = this.groups;
    let { rows } = this;
    for (let i = 0; i < size; i++) {
      if (((count + i) & SAMPLE_MASK) === 0) sampledRows[(count + i) >>> SAMPLE_BITS] = rows;
      const at = CELLS * batchSegments[i];
      rows += segments[at + ROWS];
      const listEnd = CELLS * segments[at + CELLS + LISTED];
      let run = CELLS * segments[at + LISTED];
      if (run === listEnd) {
        const place = places[count + i];
        const distance = dictionary.length - place;
        const first = segments[at + FIRST] - distance;
        runs.add(
          first === 0 ? SENTINEL : dictionary[place - 1],
          segments[at + ROWS],
          first,
          segments[at + LAST] - distance,
        );
      }
      for (; run < listEnd; run += CELLS) {
        const first = listed[run + FIRST];
        runs.add(first === 0 ? SENTINEL : listed[run + SYMBOL], listed[run + ROWS], first, listed[run + LAST]);
      }
    }
    this.rows = rows;
  }
}

/** Collects the runs of a stretch. It overwrites `places`. */
export const COLLECT: Job<Stretch, { readonly sorted: SortedGroups; readonly runs: CollectedRuns }> = {
  name: 'collect',
  run(stretch, control) {
    const { places, textLength, bytesPerSymbol } = stretch;
    const runs = new RunCollector(textLength);
    const reader = new GroupReader(stretch);
    for (let done = 0; done < places.length; done += SUFFIXES_PER_REPORT) {
      report(control, COLLECTING, done, places.length);
      reader.collect(done, Math.min(places.length, done + SUFFIXES_PER_REPORT), runs);
    }
    const { count, rows, sampledRows } = reader;
    return { sorted: { places: places.subarray(0, count), rows, sampledRows }, runs: runs.finish(bytesPerSymbol) };
  },
};

/** How many rows come before that of `group` in its stretch. */
function rowsBefore({ segmentStarts, segments }: Groups, { places, sampledRows }: SortedGroups, group: number): number {
  let rows = sampledRows[group >>> SAMPLE_BITS];
  for (let before = group & ~SAMPLE_MASK; before < group; before++) {
    rows += segments[CELLS * markOf(segmentStarts, places[before]) + ROWS];
  }
  return rows;
}

interface RowSearch {
  readonly groups: Groups;
  readonly sorted: SortedGroups;
  readonly firstRow: number;
  /** The places of some groups, and how many they are. */
  readonly wanted: PlaceMarks;
  readonly count: number;
}

/** The first row of each wanted group, by the number of its mark; 0 for those in other stretches. */
export const FIND_ROWS: Job<RowSearch, Integers> = {
  name: 'find rows',
  run({ groups, sorted, firstRow, wanted, count }) {
    const { places } = sorted;
    const rows = integerArray(count, firstRow + sorted.rows);
    for (let group = 0; group < places.length; group++) {
      if (!isMarked(wanted, places[group])) continue;
      rows[markOf(wanted, places[group])] = firstRow + rowsBefore(groups, sorted, group);
    }
    return rows;
  },
};
