import type { BuildControl, Integers } from '@refrain/core';
import { integerArray, report, withRoom } from '@refrain/core/toolkit';
import { Lz77Parse } from './lz77-parse.js';

const SYMBOLS_PER_REPORT = 2 ** 20;

/** The phrases of a parse so far. */
export class PhraseList {
  /** Where the next phrase starts. */
  position = 0;
  private count = 0;
  private nextReport = 0;
  private sources: Integers;
  private lengths: Integers;

  constructor(
    private readonly textLength: number,
    private readonly control: BuildControl,
  ) {
    this.sources = integerArray(0, textLength);
    this.lengths = integerArray(0, textLength);
  }

  push(source: number, length: number): void {
    if (this.position >= this.nextReport) {
      report(this.control, 'finding phrases', this.position, this.textLength);
      this.nextReport = this.position + SYMBOLS_PER_REPORT;
    }
    this.sources = withRoom(this.sources, this.count + 1);
    this.lengths = withRoom(this.lengths, this.count + 1);
    this.sources[this.count] = source;
    this.lengths[this.count++] = length;
    this.position += Math.max(1, length);
  }

  finish(bytesPerSymbol: number): Lz77Parse {
    const { sources, lengths, count } = this;
    return Lz77Parse.from({ sources: sources.subarray(0, count), lengths: lengths.subarray(0, count), bytesPerSymbol });
  }
}
