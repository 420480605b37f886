// Goes through the groups in the order of the dictionary's suffixes, which is that of their rows.
import type { BuildControl, Integers, Symbols } from '@refrain/core';
import { fork, integerArray, type Job, MAX_ARRAY_LENGTH, report } from '@refrain/core/toolkit';
import { COLLECTING, type CollectedRuns, RunCollector, SENTINEL } from '../run-collector.js';
import { CELLS, FIRST, type Groups, LAST, LISTED, ROWS, SYMBOL } from './groups.js';
import type { Parse } from './parse.js';
import { BLOCK_CELLS, blockOf, isMarked, markOf, type PlaceMarks } from './place-marks.js';

/** Suffixes in one batch: few enough that what is prefetched for them stays in the cache. */
const BATCH = 512;

/** The first row of every 2^4th group is kept. */
const SAMPLE_BITS = 4;
const SAMPLE_MASK = 2 ** SAMPLE_BITS - 1;

const SUFFIXES_PER_REPORT = 2 ** 16;

/** A stretch of the dictionary's suffix array, `places`, and what it takes to make runs of it. */
interface Stretch extends Pick<Parse, 'dictionary' | 'textLength' | 'bytesPerSymbol'> {
  readonly groups: Groups;
  readonly places: Uint32Array;
}

/** The groups of a stretch, in order. Their rows count from its start. */
export interface SortedGroups {
  readonly places: Uint32Array;
  readonly sampledRows: Integers;
  readonly rows: number;
}

/**
 * Turns groups into runs, a batch at a time. Each suffix needs several random reads, and a separate short loop for each
 * kind of read lets their cache misses overlap.
 */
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
  private readonly prefetchers: Record<'marks' | 'segments' | 'dictionary', Prefetcher>;

  constructor({ dictionary, textLength, groups, places }: Stretch) {
    this.dictionary = dictionary;
    this.groups = groups;
    this.places = places;
    this.prefetchers = {
      marks: new Prefetcher(groups.segmentStarts, BLOCK_CELLS),
      segments: new Prefetcher(groups.segments, CELLS),
      dictionary: new Prefetcher(dictionary),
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
    const { places, count, batchIndexes, batchSegments, prefetchers } = this;
    const { segmentStarts, segments } = this.groups;
    for (let i = 0; i < size; i++) batchIndexes[i] = blockOf(places[first + i]);
    prefetchers.marks.prefetch(batchIndexes, size);
    for (let i = 0; i < size; i++) batchSegments[i] = markOf(segmentStarts, places[first + i]);
    prefetchers.segments.prefetch(batchSegments, size);
    let found = 0;
    for (let i = 0; i < size; i++) {
      places[count + found] = places[first + i];
      batchSegments[found] = batchSegments[i];
      batchIndexes[found] = places[first + i] - 1;
      // A sign bit, not a branch: which have rows cannot be predicted.
      found += (0 - segments[CELLS * batchSegments[i] + ROWS]) >>> 31;
    }
    prefetchers.dictionary.prefetch(batchIndexes, found);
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
    const runs = new RunCollector(textLength, bytesPerSymbol, places.length);
    const reader = new GroupReader(stretch);
    for (let done = 0; done < places.length; done += SUFFIXES_PER_REPORT) {
      report(control, COLLECTING, done, places.length);
      reader.collect(done, Math.min(places.length, done + SUFFIXES_PER_REPORT), runs);
    }
    const { count, rows, sampledRows } = reader;
    return { sorted: { places: places.subarray(0, count), rows, sampledRows }, runs: runs.finish() };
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

/**
 * Prefetches elements of an array by reading them, since JavaScript has no prefetch instruction. The fewer instructions
 * a read takes, the more cache misses are under way at once. So the loop does nothing else, and views every array as a
 * `Uint16Array`, which keeps it monomorphic.
 */
class Prefetcher {
  /** The XOR of what has been read. It is kept so that those reads are not optimised away. */
  checksum = 0;
  private readonly halves: Uint16Array;
  private readonly shift: number;

  /** `array` has elements of 16 bits or more. An index stands for `cells` of them, a power of two. */
  constructor({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT }: Symbols | Integers | Int32Array, cells = 1) {
    this.halves = new Uint16Array(buffer, byteOffset, Math.min(byteLength / 2, MAX_ARRAY_LENGTH));
    this.shift = Math.log2((cells * BYTES_PER_ELEMENT) / 2);
  }

  /** Prefetches at the first `count` of `indexes`, four at a time. Up to 3 left over are skipped. */
  prefetch(indexes: Int32Array, count: number): void {
    const { halves, shift } = this;
    let checksum = 0;
    for (let i = 3; i < count; i += 4) {
      checksum ^= halves[indexes[i - 3] << shift] ^ halves[indexes[i - 2] << shift];
      checksum ^= halves[indexes[i - 1] << shift] ^ halves[indexes[i] << shift];
    }
    this.checksum = checksum;
  }
}

/** The outputs of `job` for one or more `inputs`. This thread takes the first, and idle workers take the others. */
export function runAll<Input, Output>(
  job: Job<Input, Output>,
  inputs: readonly Input[],
  control: BuildControl,
): Output[] {
  const waits = inputs.slice(1).map((input) => fork(job, input, control));
  return [job.run(inputs[0], control), ...waits.map((wait) => wait())];
}
