// From matches of the index to hits in documents: their positions are located, sorted, merged and then placed.
import type { EliasFano } from '@refrain/bitvectors';
import type { EngineOptions, Integers } from '@refrain/core';
import { applyLimit, checkInteger, integerArray, lowerBound } from '@refrain/core/toolkit';
import { KernelModule } from '@refrain/core/wasm';
import type { Match } from '@refrain/r-index';
import { KERNELS } from '../kernels.wasm.js';

/** Where a pattern occurs, as columns: sorted by document, then start, then plus strand before minus. */
export interface Hits {
  readonly length: number;
  readonly documents: Uint32Array;
  /** Byte offsets in the document, from 0. On either strand, a hit covers [start, start + the pattern's length). */
  readonly starts: Integers;
  /** 1 for the plus strand, which is the stored one, and −1 for the minus strand. */
  readonly strands: Int8Array;
  /** In how many letters each differs from the pattern. It is there if the option `mismatches` was given. */
  readonly mismatches?: Uint8Array;
}

/** Below this many values, the built-in sort is the faster. */
const MIN_RADIX_SORTED = 64;
const MAX_DIGIT_BITS = 11;

// The kernel's room is never freed, so it is small. In words: │ counters of three digits │ keys │ sorted keys │
const MAX_KERNEL_KEYS = 2 ** 16;
const KEYS = 3 << MAX_DIGIT_BITS;

interface SortKernels {
  sort(keys: number, sorted: number, count: number, bits: number, counters: number): void;
}

/** Sorts keys of at most `keyBits` in linear time. The argument is used up, and may be the result. */
export type RadixSort = (keys: Uint32Array, keyBits: number) => Uint32Array;

function sortInJavaScript(keys: Uint32Array, keyBits: number): Uint32Array {
  const digitBits = Math.ceil(keyBits / Math.ceil(keyBits / MAX_DIGIT_BITS));
  const mask = 2 ** digitBits - 1;
  const next = new Uint32Array(mask + 2);
  let source: Uint32Array = keys;
  let target: Uint32Array = new Uint32Array(keys.length);
  for (let shift = 0; shift < keyBits; shift += digitBits) {
    next.fill(0);
    for (let i = 0; i < source.length; i++) next[((source[i] >>> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < source.length; i++) target[next[(source[i] >>> shift) & mask]++] = source[i];
    [source, target] = [target, source];
  }
  return source;
}

function loadSortKernel(): RadixSort | undefined {
  const length = KEYS + 2 * MAX_KERNEL_KEYS;
  const placement = new KernelModule<SortKernels>(KERNELS).place([], [length], {});
  if (typeof placement === 'string') return undefined;
  const { buffer, byteOffset: base } = placement.allocate(length);
  const words = new Uint32Array(buffer, base, length);
  return (keys, keyBits) => {
    if (keys.length > MAX_KERNEL_KEYS) return sortInJavaScript(keys, keyBits);
    const bits = Math.ceil(keyBits / 3);
    const sorted = KEYS + keys.length;
    words.fill(0, 0, 3 << bits);
    words.set(keys, KEYS);
    placement.kernels.sort(base + 4 * KEYS, base + 4 * sorted, keys.length, bits, base);
    keys.set(words.subarray(sorted, sorted + keys.length));
    return keys;
  };
}

/** All collections of a thread share one instance of the kernel. */
let kernelSort: RadixSort | undefined;

/** The radix sort for the option `engine`: the kernel, which is three times as fast, where it is allowed and can be had. */
export function radixSortOf({ engine }: EngineOptions): RadixSort {
  if (engine === 'javascript') return sortInJavaScript;
  kernelSort ??= loadSortKernel() ?? sortInJavaScript;
  return kernelSort;
}

/** `positions`, none above `largest`, in ascending order. The argument is used up. */
export function sortPositions(positions: Integers, largest: number, radixSort: RadixSort = sortInJavaScript): Integers {
  if (positions.length < MIN_RADIX_SORTED || !(positions instanceof Uint32Array)) return positions.sort();
  return radixSort(positions, 32 - Math.clz32(Math.min(largest, 2 ** 32 - 1)));
}

/** The starts of the documents in a plain array, with an index of equal buckets of the text, about one for each document. */
class StartTable {
  /** Keeps the result of the prefetching loop, which the compiler would otherwise drop. */
  prefetched = 0;
  private readonly starts: Integers;
  /** For each bucket, the first document that starts in it or later. */
  private readonly firsts: Uint32Array;
  /** Buckets for each symbol. */
  private readonly scale: number;

  constructor(packed: EliasFano) {
    this.starts = packed.slice();
    this.scale = packed.length / (this.starts[packed.length - 1] + 1);
    this.firsts = new Uint32Array(packed.length + 2);
    for (let i = 0; i < packed.length; i++) this.firsts[((this.starts[i] * this.scale) | 0) + 1]++;
    for (let bucket = 1; bucket < this.firsts.length; bucket++) this.firsts[bucket] += this.firsts[bucket - 1];
  }

  /** Each array is read in a short loop of its own, so that many misses of the cache overlap. */
  place(positions: Integers, documents: Uint32Array): void {
    const { starts, firsts, scale } = this;
    const { length } = positions;
    let prefetched = 0;
    for (let i = 0; i < length; i++) documents[i] = firsts[(positions[i] * scale) | 0];
    for (let i = 0; i < length; i++) prefetched ^= starts[documents[i]];
    this.prefetched = prefetched & 1;
    for (let i = 0; i < length; i++) {
      const position = positions[i];
      let next = documents[i] | 0;
      if (starts[next] <= position && starts[++next] <= position) {
        next = lowerBound(starts, position + 1, next, firsts[((position * scale) | 0) + 1]);
      }
      documents[i] = next - 1;
      positions[i] = position - starts[next - 1];
    }
  }
}

/** Making a `StartTable` of this many documents takes about as long as one search among the packed starts. */
const DOCUMENTS_PER_SEARCH = 8;

/**
 * Finds the documents in which positions of the text lie.
 *
 * A `StartTable` is several times faster than the Elias-Fano starts, but it can take as long to make as the index takes to
 * open. So it is a cache, made once the searches have cost as much as it will.
 */
export class DocumentFinder {
  readonly textLength: number;
  private table: StartTable | undefined;
  private searches = 0;

  /** `starts` has that of each document, and then the text's length. */
  constructor(
    private readonly starts: EliasFano,
    /** Puts positions in the order that `place` needs. */
    readonly radixSort: RadixSort,
  ) {
    this.textLength = starts.get(starts.length - 1);
  }

  /** Gives the document of each of the ascending `positions`, and leaves in them their offsets in it. */
  place(positions: Integers): Uint32Array {
    const { starts } = this;
    const documents = new Uint32Array(positions.length);
    this.searches += positions.length;
    if (this.searches * DOCUMENTS_PER_SEARCH > starts.length) this.table ??= new StartTable(starts);
    if (this.table) {
      this.table.place(positions, documents);
      return documents;
    }
    for (let i = 0, document = 0, start = 0, end = 0; i < positions.length; i++) {
      if (positions[i] >= end) {
        document = starts.predecessor(positions[i]);
        start = starts.get(document);
        end = starts.get(document + 1);
      }
      documents[i] = document;
      positions[i] -= start;
    }
    return documents;
  }
}

/** The occurrences of one string that counts as a hit. */
export interface HitSource {
  readonly match: Match;
  readonly strand: 1 | -1;
  readonly mismatches: number;
  /** Whether the match opens with a separator, so that a hit starts one symbol later. */
  readonly anchored?: boolean;
  /** Whether position 0, which no separator precedes, is a hit of an anchored match as well. */
  readonly atZero?: boolean;
}

/** The sorted positions of the hits with one strand and one number of mismatches, and how many have been handed out. */
interface Queue extends Pick<HitSource, 'strand' | 'mismatches'> {
  readonly positions: Integers;
  taken: number;
}

export function countHits(sources: readonly HitSource[]): number {
  return sources.reduce((sum, { match, atZero }) => sum + match.count + (atZero ? 1 : 0), 0);
}

/** The positions of any `limit` hits from `sources`, in no order. */
function positionsOf(sources: readonly HitSource[], limit: number, textLength: number): Integers {
  if (sources.length === 1 && !sources[0].anchored) return sources[0].match.locate({ limit });
  const positions = integerArray(Math.min(limit, countHits(sources)), textLength);
  let at = 0;
  for (const { match, anchored, atZero } of sources) {
    if (atZero && at < positions.length) positions[at++] = 0;
    const found = match.locate({ limit: positions.length - at });
    for (let i = 0; i < found.length; i++) positions[at++] = found[i] + (anchored ? 1 : 0);
  }
  return positions;
}

/** Locates up to `limit` hits, and hands them out in order as places in documents. */
export class HitCursor {
  private remaining = 0;
  /** The queues that still have hits. Those of the plus strand come first, and so win a tie. */
  private readonly queues: Queue[] = [];

  /** `sources` of the plus strand come first. */
  constructor(
    private readonly finder: DocumentFinder,
    sources: readonly HitSource[],
    limit: number | undefined,
    private readonly withMismatches = false,
  ) {
    const { textLength, radixSort } = finder;
    const wanted = applyLimit(Number.MAX_SAFE_INTEGER, limit);
    for (let rest = sources; rest.length > 0; ) {
      const { strand, mismatches } = rest[0];
      const isAlike = (source: HitSource) => source.strand === strand && source.mismatches === mismatches;
      const found = positionsOf(rest.filter(isAlike), wanted - this.remaining, textLength);
      const positions = sortPositions(found, textLength, radixSort);
      if (positions.length > 0) this.queues.push({ strand, mismatches, positions, taken: 0 });
      this.remaining += positions.length;
      rest = rest.filter((source) => !isAlike(source));
    }
  }

  /** The next `length` hits: all that are left by default. */
  take(length = this.remaining): Hits {
    const strands = new Int8Array(length);
    const mismatches = this.withMismatches ? new Uint8Array(length) : undefined;
    const starts =
      this.queues.length === 1 ? this.fromOnlyQueue(strands, mismatches) : this.merged(strands, mismatches);
    const documents = this.finder.place(starts);
    this.remaining -= length;
    return mismatches ? { length, documents, starts, strands, mismatches } : { length, documents, starts, strands };
  }

  *chunks(chunkSize: number): Generator<Hits> {
    while (this.remaining > 0) yield this.take(Math.min(chunkSize, this.remaining));
  }

  /** Fills the two columns with the next hits of all queues, and gives their positions. */
  private merged(strands: Int8Array, mismatches: Uint8Array | undefined): Integers {
    const { queues } = this;
    const positions = integerArray(strands.length, this.finder.textLength);
    for (let i = 0; i < positions.length; i++) {
      let queue = queues[0];
      for (let k = 1; k < queues.length; k++) {
        if (queues[k].positions[queues[k].taken] < queue.positions[queue.taken]) queue = queues[k];
      }
      positions[i] = queue.positions[queue.taken++];
      strands[i] = queue.strand;
      if (mismatches) mismatches[i] = queue.mismatches;
      if (queue.taken === queue.positions.length) queues.splice(queues.indexOf(queue), 1);
    }
    return positions;
  }

  /** `merged`, where there is nothing to merge. */
  private fromOnlyQueue(strands: Int8Array, mismatches: Uint8Array | undefined): Integers {
    const [queue] = this.queues;
    const { positions, taken } = queue;
    strands.fill(queue.strand);
    mismatches?.fill(queue.mismatches);
    queue.taken += strands.length;
    return strands.length === positions.length ? positions : positions.slice(taken, queue.taken);
  }
}

/** The `chunkSize` of `options`, checked before any hit is located. */
export function chunkSizeOf({ chunkSize = 2 ** 16 }: { readonly chunkSize?: number }): number {
  checkInteger('chunkSize', chunkSize, 1);
  return chunkSize;
}
