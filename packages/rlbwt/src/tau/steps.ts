// Steps on runs that are built, walked once and dropped. A directory takes one scan to make, where a move table or a
// wavelet matrix takes longer than the walk that it would speed up.
import type { Integers } from '@refrain/core';
import { checkMemory, lowerBound } from '@refrain/core/toolkit';
import { endOf, type Intervals } from '../move/intervals.js';
import type { InverseRuns } from './named-runs.js';

/** So many keys lie in a cache line or two, and need no directory. */
const FEW_KEYS = 16;

/** Searches groups of ascending keys. A group of k keys is cut into k equal ranges, and only one range is searched. */
class Directory {
  /** The first key in or after each range. The ranges of a group have the indexes of its keys. */
  private readonly firstKeys: Uint32Array;
  private readonly scale: number;

  /** @param groups where each group begins in `keys`, and where the last ends */
  constructor(
    private readonly keys: Integers,
    groups: Uint32Array,
    largest: number,
  ) {
    checkMemory(4 * keys.length);
    this.scale = 1 / (largest + 1);
    this.firstKeys = new Uint32Array(keys.length + 1);
    let range = 0;
    for (let group = 0; group + 1 < groups.length; group++) {
      const start = groups[group];
      const end = groups[group + 1];
      for (let i = start; i < end; i++) {
        for (const last = this.rangeOf(keys[i], start, end); range <= last; ) this.firstKeys[range++] = i;
      }
    }
    this.firstKeys.fill(keys.length, range);
  }

  /** The first index of the group [start, end) that holds at least `key`, or `end`. */
  search(key: number, start: number, end: number): number {
    if (end - start <= FEW_KEYS) return lowerBound(this.keys, key, start, end);
    const range = this.rangeOf(key, start, end);
    return lowerBound(this.keys, key, this.firstKeys[range], this.firstKeys[range + 1]);
  }

  private rangeOf(key: number, start: number, end: number): number {
    return Math.min((start + key * this.scale * (end - start)) >>> 0, end - 1);
  }
}

/** Follows a permutation of r intervals, in O(log r) time a step at worst. */
export class IntervalStepper {
  private readonly starts: Integers;
  private readonly images: Integers;
  private readonly directory: Directory;

  constructor({ length, starts, images }: Intervals) {
    this.starts = starts;
    this.images = images;
    this.directory = new Directory(starts, Uint32Array.of(0, starts.length), length);
  }

  /** The interval that holds `row`. */
  runOf(row: number): number {
    return this.directory.search(row + 1, 0, this.starts.length) - 1;
  }

  /** Where `row`, which is in `run`, goes. */
  step(run: number, row: number): number {
    return this.images[run] + (row - this.starts[run]);
  }
}

/** Backward search by names, so τ symbols at a time (Kempa Cor. 3.3 and Thm 3.5), in O(log r) time a step at worst. */
export class NameSearch {
  /** How many runs have a smaller name than each name; then all runs. */
  private readonly runsBefore: Uint32Array;
  private readonly directory: Directory;

  constructor(private readonly inverse: InverseRuns) {
    const { length, images, names } = inverse;
    this.runsBefore = new Uint32Array(names[names.length - 1] + 2);
    for (let run = 0; run < names.length; run++) this.runsBefore[names[run] + 1]++;
    for (let name = 1; name < this.runsBefore.length; name++) this.runsBefore[name] += this.runsBefore[name - 1];
    this.directory = new Directory(images, this.runsBefore, length);
  }

  /** If `rank` suffixes are smaller than some string, how many are smaller than it with the symbols of `name` before it. */
  prepend(name: number, rank: number): number {
    const { inverse, runsBefore } = this;
    if (name + 1 >= runsBefore.length) return inverse.length;
    const first = runsBefore[name];
    const run = this.directory.search(rank, first, runsBefore[name + 1]) - 1;
    if (run < first) return inverse.starts[first];
    return Math.min(inverse.starts[run] + (rank - inverse.images[run]), endOf(inverse, run));
  }

  /** Prepends each of `names` in turn, and returns the last rank. `ranks` gets the rank before each step. */
  prependAll(names: Uint32Array, firstRank: number, ranks: Integers): number {
    const { runsBefore } = this;
    const { starts, images } = this.inverse;
    // These reads only bring each name's runs into the cache. None waits for another, as the steps must.
    for (let i = 0; i < names.length; i++) {
      const run = Math.min(runsBefore[Math.min(names[i], runsBefore.length - 1)], starts.length - 1);
      ranks[i] = starts[run] ^ images[run];
    }
    let rank = firstRank;
    for (let i = 0; i < names.length; i++) {
      ranks[i] = rank;
      rank = this.prepend(names[i], rank);
    }
    return rank;
  }
}
