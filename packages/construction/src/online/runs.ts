import type { BuildControl, Symbols } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import { type BwtRuns, invertRuns } from '@refrain/rlbwt';
import { DynamicBwt } from './dynamic-bwt.js';

const PHASE = 'inserting symbols';
const SYMBOLS_PER_REPORT = 2 ** 16;

/** The runs of the BWT of `text`, in one pass from right to left: O(n log r + r log² r) time and O(r) words. */
export function runsOnline(text: Symbols, control: BuildControl): BwtRuns {
  const bwt = new DynamicBwt();
  for (let end = text.length; end > 0; end -= SYMBOLS_PER_REPORT) {
    report(control, PHASE, bwt.length, text.length);
    for (let i = end - 1, start = Math.max(0, end - SYMBOLS_PER_REPORT); i >= start; i--) bwt.prepend(text[i]);
  }
  return bwt.toRuns(text.BYTES_PER_ELEMENT);
}

/** Keeps a text that arrives from left to right as the BWT of its reverse, which grows in that direction. */
export class ReversedText {
  private bwt = new DynamicBwt();
  private bytesPerSymbol = 1;

  append(chunk: Symbols): void {
    this.bytesPerSymbol = Math.max(this.bytesPerSymbol, chunk.BYTES_PER_ELEMENT);
    for (let i = 0; i < chunk.length; i++) this.bwt.prepend(chunk[i]);
  }

  /** The runs of the text itself. Inverting the BWT gives it from right to left, and a second pass reverses it again. */
  finish(control: BuildControl): BwtRuns {
    const { length } = this.bwt;
    const reversed = this.bwt.toRuns(this.bytesPerSymbol);
    this.bwt = new DynamicBwt();
    for (const chunk of invertRuns(reversed, { chunkSize: SYMBOLS_PER_REPORT })) {
      report(control, PHASE, this.bwt.length, length);
      this.append(chunk);
    }
    return this.bwt.toRuns(this.bytesPerSymbol);
  }
}
