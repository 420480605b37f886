import { checkLimit, withRoom } from '@refrain/core/toolkit';

/** Marks a cell of `pairAt` where no repeated pair starts. It has a dummy record, so that `remove` needs no branch. */
const NO_PAIR = 0;

// A pair is the offset of its record: | live occurrences | start of its list | end of its list | next in its bucket |
const LIVE = 0;
const START = 1;
const END = 2;
const NEXT = 3;
const RECORD = 4;
const MAX_PAIRS = 2 ** 31 / RECORD - 1;

/**
 * The repeated pairs of a sequence, by frequency.
 *
 * All occurrences of a pair appear at once, with the later of its symbols. So its list is written once, in ascending
 * order, and no pair is ever looked up by its symbols. Removal is lazy: a removed occurrence stays listed, and its pair
 * stays in its bucket, until `take` reaches that pair. The cost of cleaning up is charged to those removals.
 */
export class PairQueue {
  /** No pair can be replaced more often than this. */
  frequency = 0;
  /** The lists of cells. The list of the pair that was last taken is [start, end). */
  lists = new Int32Array(0);
  start = 0;
  end = 0;
  private listed = 0;
  private records = new Int32Array(RECORD);
  private recordsEnd = RECORD;
  private buckets = new Int32Array(0);
  private readonly pairAt: Int32Array;
  /**
   * Scratch space for `add`, by symbol: first its count, then the complement of its pair. It is all zeros between
   * calls.
   */
  private readonly tally: Int32Array;

  constructor(cellCount: number, symbolCount: number) {
    this.pairAt = new Int32Array(cellCount);
    this.tally = new Int32Array(symbolCount);
  }

  /** Adds the pairs in the first `count` of `cells`, which ascend. They share one symbol, and `others` has the other. */
  add(cells: Int32Array, others: Int32Array, count: number): void {
    if (count < 2) return;
    const { tally, pairAt } = this;
    for (let i = 0; i < count; i++) tally[others[i]]++;
    for (let i = 0; i < count; i++) {
      const other = others[i];
      if (tally[other] === 1) continue;
      if (tally[other] > 0) tally[other] = ~this.open(tally[other]);
      const pair = ~tally[other];
      pairAt[cells[i]] = pair;
      this.lists[this.records[pair + END]++] = cells[i];
    }
    for (let i = 0; i < count; i++) tally[others[i]] = 0;
  }

  /** Forgets the occurrence that starts in `cell`. */
  remove(cell: number): void {
    this.records[this.pairAt[cell] + LIVE]--;
    this.pairAt[cell] = NO_PAIR;
  }

  /** Takes a pair with at least `frequency` occurrences, overlapping ones included; or nothing, if none repeats. */
  take(): number | undefined {
    const { buckets, records } = this;
    while (this.frequency >= 2) {
      const pair = buckets[this.frequency];
      if (pair === NO_PAIR) {
        this.frequency--;
        continue;
      }
      buckets[this.frequency] = records[pair + NEXT];
      if (records[pair + LIVE] >= this.frequency) return this.prune(pair);
      this.put(pair, records[pair + LIVE]);
    }
    return undefined;
  }

  /** Queues a pair that can be replaced at most `frequency` times. */
  put(pair: number, frequency: number): void {
    if (frequency < 2) return;
    if (frequency > this.frequency) {
      this.frequency = frequency;
      this.buckets = withRoom(this.buckets, frequency + 1);
    }
    this.records[pair + NEXT] = this.buckets[frequency];
    this.buckets[frequency] = pair;
  }

  private open(occurrences: number): number {
    const pair = this.recordsEnd;
    this.recordsEnd += RECORD;
    checkLimit('the number of repeated pairs', pair / RECORD, MAX_PAIRS);
    this.records = withRoom(this.records, this.recordsEnd);
    this.records[pair + LIVE] = occurrences;
    this.records[pair + START] = this.listed;
    this.records[pair + END] = this.listed;
    this.listed += occurrences;
    this.lists = withRoom(this.lists, this.listed);
    this.put(pair, occurrences);
    return pair;
  }

  private prune(pair: number): number {
    const { records, lists, pairAt } = this;
    this.start = records[pair + START];
    let end = this.start;
    for (let at = end; at < records[pair + END]; at++) if (pairAt[lists[at]] === pair) lists[end++] = lists[at];
    records[pair + END] = end;
    this.end = end;
    return pair;
  }
}
