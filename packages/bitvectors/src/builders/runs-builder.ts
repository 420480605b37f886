import { checkLimit, lowestBit } from '@refrain/core/toolkit';
import { checkWords } from '../words.js';
import { BitsBuilder } from './bits-builder.js';
import { GapList } from './gap-list.js';

/** The maximal runs of ones in `length` bits. */
export interface Runs {
  readonly length: number;
  readonly count: number;
  readonly ones: number;
  /** Where the last run ends, or 0. */
  readonly end: number;
  forEach(visit: (start: number, end: number) => void): void;
}

/** Holds a few bytes for each run of ones, for the bitvectors whose length costs no space. */
export class RunsBuilder<T> extends BitsBuilder<T> {
  /** The start and end of every run, but for the end of the last, which may still grow. */
  private readonly edges = new GapList();
  private end = 0;
  private ones = 0;

  constructor(private readonly fromRuns: (runs: Runs) => T) {
    super();
  }

  /** Appends the first `length` bits of `words`. */
  appendWords(length: number, words: Uint32Array | Int32Array): this {
    checkWords(length, words);
    for (let word = 0; 32 * word < length; word++) this.appendWord(words[word], Math.min(32, length - 32 * word));
    return this;
  }

  protected reserve(length: number): void {
    checkLimit('the length of a bitvector', length, Number.MAX_SAFE_INTEGER);
  }

  protected setRun(start: number, end: number): void {
    if (this.ones > 0 && start > this.end) this.edges.push(this.end);
    if (this.ones === 0 || start > this.end) this.edges.push(start);
    this.end = end;
    this.ones += end - start;
  }

  protected setWord(start: number, word: number): void {
    for (let rest = word; rest !== 0; ) {
      // Adding its lowest bit clears a run, and carries into the position after it.
      const carried = (rest + (rest & (~rest + 1))) | 0;
      this.setRun(start + lowestBit(rest), start + (carried === 0 ? 32 : lowestBit(carried)));
      rest &= carried;
    }
  }

  protected build(length: number): T {
    const { edges, ones, end } = this;
    const forEach: Runs['forEach'] = (visit) => {
      let start = 0;
      edges.forEach((edge, index) => {
        if (index % 2 === 0) start = edge;
        else visit(start, edge);
      });
      if (ones > 0) visit(start, end);
    };
    return this.fromRuns({ length, count: Math.ceil(edges.length / 2), ones, end, forEach });
  }
}
