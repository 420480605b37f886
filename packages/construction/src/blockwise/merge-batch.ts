// Interleaves the rows of a sorted and ranked batch with those of the text after it.
import type { Alphabet, BuildControl, EngineOptions, Integers, Symbols } from '@refrain/core';
import { BlockBwt, type BwtBuilder, type RunChunk } from '@refrain/rlbwt';

export interface RankedBatch {
  readonly codes: Symbols;
  /** That of `codes`. It has all the symbols of the BWT too. */
  readonly alphabet: Alphabet;
  /** As `SORT_BATCH` and `rankBatch` give them. */
  readonly order: Uint32Array;
  readonly ranks: Integers;
}

/** So many rows of the batch are fetched at a time, in a loop of their own in which the cache misses overlap. */
const FETCHED_ROWS = 2 ** 10;
const CHUNK_RUNS = 2 ** 12;

class Merger {
  /** The rank and the head of the batch's next rows. The last rank that is ever fetched is beyond all rows. */
  private readonly ranks = new Float64Array(FETCHED_ROWS);
  private readonly heads = new Uint32Array(FETCHED_ROWS);
  private next = 0;
  private fetched = 0;
  /** How many old rows have been passed. */
  private row = 0;
  private readonly merged = { heads: new Uint32Array(CHUNK_RUNS), lengths: new Float64Array(CHUNK_RUNS) };
  private count = 0;

  constructor(
    private readonly batch: RankedBatch,
    /** What each old head becomes. */
    private readonly headOf: Uint32Array,
    readonly builder: BwtBuilder<BlockBwt>,
  ) {
    this.fetch();
  }

  private fetch(): void {
    const { codes, order, ranks } = this.batch;
    let filled = 0;
    for (; filled < FETCHED_ROWS && this.fetched < order.length; this.fetched++) {
      const offset = order[this.fetched];
      // This entry stands for the old text, whose row is there already.
      if (offset === codes.length) continue;
      this.ranks[filled] = ranks[offset];
      this.heads[filled++] = offset > 0 ? codes[offset - 1] + 1 : 0;
    }
    this.ranks.fill(Number.POSITIVE_INFINITY, filled);
    this.next = 0;
  }

  /** Takes the next old runs, which it changes, and the batch's rows up to their end. */
  take({ heads, lengths }: RunChunk): void {
    for (let run = 0; run < heads.length; run++) heads[run] = this.headOf[heads[run]];
    for (let run = 0; run < heads.length || this.ranks[this.next] === this.row; ) {
      run = this.interleave(heads, lengths, run);
      this.builder.append({
        heads: this.merged.heads.subarray(0, this.count),
        lengths: this.merged.lengths.subarray(0, this.count),
      });
      if (this.next === FETCHED_ROWS) this.fetch();
    }
  }

  /** Fills `merged`, until it is full, or the old runs or the fetched rows have ended. Gives the next old run. */
  private interleave(oldHeads: Uint32Array, oldLengths: Float64Array, firstRun: number): number {
    const { ranks, heads, merged } = this;
    const { heads: newHeads, lengths: newLengths } = merged;
    let run = firstRun | 0;
    let next = this.next | 0;
    let count = 0;
    let row = +this.row;
    while (next < FETCHED_ROWS) {
      const rank = ranks[next];
      for (; row < rank && run < oldHeads.length && count < CHUNK_RUNS; count++) {
        const rows = Math.min(rank - row, oldLengths[run]);
        newHeads[count] = oldHeads[run];
        newLengths[count] = rows;
        row += rows;
        oldLengths[run] -= rows;
        if (oldLengths[run] === 0) run++;
      }
      if (row < rank || count === CHUNK_RUNS) break;
      newHeads[count] = heads[next++];
      newLengths[count++] = 1;
    }
    this.row = row;
    this.next = next;
    this.count = count;
    return run;
  }
}

/** A builder that has been given all rows of the BWT of the batch followed by the text of `bwt`. */
export function mergeBatch(
  bwt: BlockBwt,
  batch: RankedBatch,
  options: BuildControl & EngineOptions,
): BwtBuilder<BlockBwt> {
  const { codes, alphabet } = batch;
  // The row of the old text had the sentinel, and gets the batch's last symbol.
  const headOf = new Uint32Array(bwt.alphabet.size + 1).map(
    (_, head) => (head === 0 ? codes[codes.length - 1] : alphabet.codeOf(bwt.alphabet.symbolOf(head - 1))) + 1,
  );
  const merger = new Merger(batch, headOf, BlockBwt.builder(alphabet, bwt.length + codes.length, options));
  for (const chunk of bwt.runChunks()) {
    options.signal?.throwIfAborted();
    merger.take(chunk);
  }
  return merger.builder;
}
