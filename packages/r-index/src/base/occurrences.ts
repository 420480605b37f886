import type { Integers, LocateOptions } from '@refrain/core';
import { applyLimit, checkInteger, damaged, integerArray } from '@refrain/core/toolkit';
import type { Locator, Rows, SuffixReader } from '../locators/locator.js';

export interface ChunkOptions extends LocateOptions {
  /** The most positions in one chunk: 65,536 by default. */
  readonly chunkSize?: number;
}

/** Rows that a search has found, and their positions in the text. */
export class Occurrences<Found extends Rows = Rows> {
  readonly start: number;
  readonly end: number;
  readonly count: number;

  constructor(
    protected readonly locator: Locator,
    protected readonly rows: Found,
    private readonly textLength: number,
  ) {
    this.start = rows.start;
    this.end = rows.end;
    this.count = this.end - this.start;
    if (this.count < 0 || this.end > textLength + 1 || this.start < 0) throw damaged('a search has left its rows');
  }

  locate({ limit }: LocateOptions = {}): Integers {
    const positions = integerArray(applyLimit(this.count, limit), this.textLength);
    if (positions.length === 0) return positions;
    if (this.locator.read) this.locator.read(this.rows, positions);
    else this.open().fill(positions);
    return positions;
  }

  locateChunks({ limit, chunkSize = 2 ** 16 }: ChunkOptions = {}): IterableIterator<Integers> {
    checkInteger('chunkSize', chunkSize, 1);
    return this.chunks(applyLimit(this.count, limit), chunkSize);
  }

  private *chunks(total: number, chunkSize: number): Generator<Integers> {
    if (total === 0) return;
    const reader = this.open();
    for (let done = 0; done < total; done += chunkSize) {
      const positions = integerArray(Math.min(chunkSize, total - done), this.textLength);
      reader.fill(positions);
      yield positions;
    }
  }

  private open(): SuffixReader {
    const { run, steps } = this.rows.toehold();
    return this.locator.open({ run, steps, row: this.start });
  }
}
