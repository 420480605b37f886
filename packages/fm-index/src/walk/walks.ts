// The suffix array, its inverse and the text, each by a walk between a row and a sample (BN §2.3, §2.5).
import type { Symbols } from '@refrain/core';
import { damaged, symbolArray } from '@refrain/core/toolkit';
import type { FirstColumn } from '../steps/first-column.js';
import type { Lf, Steps } from '../steps/steps.js';
import type { Samples } from './samples.js';

export function missedSample(): Error {
  return damaged('the samples of an FM-index do not fit its text');
}

export abstract class Walk {
  /** A sample is fewer steps than this from every row. */
  protected readonly longestWalk: number;

  constructor(
    readonly samples: Samples,
    protected readonly first: FirstColumn,
  ) {
    this.longestWalk = Math.min(samples.step, first.length + 1);
  }

  abstract positionIn(row: number): number;
  abstract rowOf(position: number): number;
  abstract extract(start: number, end: number): Symbols;

  /** The positions in the rows [start, end), in any order. */
  positions(start: number, end: number): Uint32Array {
    return this.positionsInOrder(start, end);
  }

  /** The same in the order of the rows, by a walk from each. */
  positionsInOrder(start: number, end: number): Uint32Array {
    const positions = new Uint32Array(end - start);
    for (let i = 0; i < positions.length; i++) positions[i] = this.positionIn(start + i);
    return positions;
  }
}

/** Walks by LF, towards the start of the text, which is a sample. */
export class BackwardWalk extends Walk {
  constructor(
    samples: Samples,
    first: FirstColumn,
    private readonly steps: Lf,
  ) {
    super(samples, first);
  }

  positionIn(row: number): number {
    for (let walked = 0, at = row; walked < this.longestWalk; walked++, at = this.steps.lf(at)) {
      const position = this.samples.positionIn(at);
      if (position >= 0) return position + walked;
    }
    throw missedSample();
  }

  rowOf(position: number): number {
    const { samples, first } = this;
    const sample = Math.ceil(position / samples.step) * samples.step;
    let row = sample < first.length ? samples.rowOf(sample) : 0;
    for (let at = Math.min(sample, first.length); at > position; at--) row = this.steps.lf(row);
    return row;
  }

  extract(start: number, end: number): Symbols {
    const text = symbolArray(end - start, this.first.bytesPerSymbol);
    for (let i = text.length - 1, row = this.rowOf(end); i >= 0; i--) {
      row = this.steps.lf(row);
      text[i] = this.first.symbolAt(row);
    }
    return text;
  }
}

/** Walks by Ψ, towards the end of the text, which is in row 0. */
export class ForwardWalk extends Walk {
  constructor(
    samples: Samples,
    private readonly steps: Steps,
  ) {
    super(samples, steps.first);
  }

  positionIn(row: number): number {
    for (let walked = 0, at = row; walked < this.longestWalk; walked++, at = this.steps.psi(at)) {
      const position = at === 0 ? this.first.length : this.samples.positionIn(at);
      if (position >= 0) return position - walked;
    }
    throw missedSample();
  }

  rowOf(position: number): number {
    const sample = position - (position % this.samples.step);
    let row = this.samples.rowOf(sample);
    for (let at = sample; at < position; at++) row = this.steps.psi(row);
    return row;
  }

  extract(start: number, end: number): Symbols {
    const text = symbolArray(end - start, this.first.bytesPerSymbol);
    for (let i = 0, row = this.rowOf(start); i < text.length; i++, row = this.steps.psi(row)) {
      text[i] = this.first.symbolAt(row);
    }
    return text;
  }
}
