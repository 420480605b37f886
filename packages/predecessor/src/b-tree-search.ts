// An implicit B+ tree of 16 keys a node, so that a node of 32-bit keys is one cache line. The levels follow each other
// in one array, each padded with 16 copies of the largest key:
//
//   ┌────────────────┬─────┬────────────────┬─────┬─────────────────┬─────┬───
//   │ every key      │ pad │ every 16th key │ pad │ every 256th key │ pad │ …     the last key of each whole group
//   └────────────────┴─────┴────────────────┴─────┴─────────────────┴─────┴───
import { type Integers, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import { cutIntoBuckets } from './buckets.js';
import type { Search } from './search.js';

const NODE_SHIFT = 4;
const NODE_KEYS = 16;

/** Where each level starts; then where the last ends. */
function levelOffsets(length: number): Uint32Array {
  const offsets = [0];
  let entries = length * NODE_KEYS;
  do {
    entries = Math.floor(entries / NODE_KEYS);
    offsets.push(offsets[offsets.length - 1] + entries + NODE_KEYS);
  } while (entries > NODE_KEYS);
  return Uint32Array.from(offsets);
}

/** How many of the 16 entries from `first` on are less than `x`. It has no branch to mispredict. */
function countInNode(tree: Integers, first: number, x: number): number {
  let at = first + (+(tree[first + 7] < x) << 3);
  at += +(tree[at + 3] < x) << 2;
  at += +(tree[at + 1] < x) << 1;
  at += +(tree[at] < x);
  return at + +(tree[at] < x) - first;
}

/** Plain keys under a B+ tree that a search enters, by a table of buckets, at the lowest level that it can. */
export class BTreeSearch extends Structure implements Search {
  private readonly offsets: Uint32Array;
  private readonly smallest: number;
  private readonly largest: number;
  private readonly perBucket: number;

  private constructor(
    readonly length: number,
    private readonly tree: Integers,
    private readonly width: number,
    private readonly starts: Uint32Array,
  ) {
    super();
    this.offsets = levelOffsets(length);
    this.smallest = tree[0];
    this.largest = tree[length];
    this.perBucket = 2 ** -width;
  }

  static from(keys: ArrayLike<number>): BTreeSearch {
    const { length } = keys;
    const largest = keys[length - 1] ?? 0;
    const offsets = levelOffsets(length);
    const tree = integerArray(offsets[offsets.length - 1], largest).fill(largest);
    for (let level = 0, step = 1; level + 1 < offsets.length; level++, step *= NODE_KEYS) {
      for (let i = step - 1, at = offsets[level]; i < length; i += step) tree[at++] = keys[i];
    }
    const { width, starts } = cutIntoBuckets(keys, tree[0]);
    return new BTreeSearch(length, tree, width, starts);
  }

  get(i: number): number {
    return this.tree[i];
  }

  countBelow(x: number): number {
    if (x <= this.smallest) return 0;
    if (x > this.largest) return this.length;
    const bucket = ((x - this.smallest) * this.perBucket) | 0;
    let below = this.starts[bucket] | 0;
    let level = 0;
    for (let atMost = this.starts[bucket + 1] | 0; atMost - below > NODE_KEYS; level++) {
      below >>= NODE_SHIFT;
      atMost >>= NODE_SHIFT;
    }
    for (; level > 0; level--) below = (below + countInNode(this.tree, this.offsets[level] + below, x)) << NODE_SHIFT;
    return below + countInNode(this.tree, below, x);
  }

  toRecord(): StructureRecord {
    const { length, tree, width, starts } = this;
    const keyBytes = tree.BYTES_PER_ELEMENT;
    return { kind: 'BTreeSearch', version: 1, fields: { length, keyBytes, tree, width, starts } };
  }

  static fromRecord(record: RecordReader): BTreeSearch {
    record.expect('BTreeSearch', 1);
    const length = record.integer('length', 0, 2 ** 31 - 1);
    const type = record.integer('keyBytes') === 4 ? Uint32Array : Float64Array;
    const tree = record.array<Integers>('tree', type, levelOffsets(length).at(-1));
    const width = record.integer('width', 0, 53);
    const starts = record.array('starts', Uint32Array, Math.floor((tree[length] - tree[0]) / 2 ** width) + 2);
    return new BTreeSearch(length, tree, width, starts);
  }
}
