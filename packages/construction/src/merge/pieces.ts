import type { Integers } from '@refrain/core';
import { checkMemory, integerArray, sortedOrder } from '@refrain/core/toolkit';
import type { SampledRuns } from '@refrain/rlbwt';

/** Stands for a position that is not known. Only the suffix in the sentinel's row truly starts at 0. */
export const UNKNOWN = 0;

const BYTES_PER_PIECE = 16;

/** A BWT cut into ranges of rows with one name each, and where the suffixes in their first and last rows start. */
export interface Pieces {
  readonly names: Uint32Array;
  readonly lengths: Integers;
  readonly firstPositions: Integers;
  readonly lastPositions: Integers;
}

/** Collects pieces in the order of their rows. Neighbours with the same name stay separate. */
export class PieceList {
  private count = 0;
  private readonly all: Pieces;

  constructor(capacity: number, textLength: number) {
    checkMemory(capacity * BYTES_PER_PIECE);
    const [lengths, firstPositions, lastPositions] = Array.from({ length: 3 }, () =>
      integerArray(capacity, textLength),
    );
    this.all = { names: new Uint32Array(capacity), lengths, firstPositions, lastPositions };
  }

  add(name: number, rows: number, firstPosition: number, lastPosition: number): void {
    if (rows === 0) return;
    const { all } = this;
    const piece = this.count++;
    all.names[piece] = name;
    all.lengths[piece] = rows;
    all.firstPositions[piece] = firstPosition;
    all.lastPositions[piece] = lastPosition;
  }

  view(): Pieces {
    const { all, count } = this;
    return {
      names: all.names.subarray(0, count),
      lengths: all.lengths.subarray(0, count),
      firstPositions: all.firstPositions.subarray(0, count),
      lastPositions: all.lastPositions.subarray(0, count),
    };
  }
}

/** `runs`, whose heads are `names`, with a piece starting at each bookmark. All samples are then ends of pieces. */
export function cutAtBookmarks(runs: SampledRuns, names: Uint32Array, textLength: number): Pieces {
  const { lengths, bookmarkRows, bookmarkSpacing } = runs;
  const byRow = sortedOrder(bookmarkRows, textLength);
  const pieces = new PieceList(lengths.length + byRow.length, textLength);
  for (let run = 0, next = 0, row = 0; run < lengths.length; run++) {
    const end = row + lengths[run];
    let position = runs.firstPositions[run];
    for (; next < byRow.length && bookmarkRows[byRow[next]] < end; next++) {
      pieces.add(names[run], bookmarkRows[byRow[next]] - row, position, UNKNOWN);
      row = bookmarkRows[byRow[next]];
      position = byRow[next] * bookmarkSpacing;
    }
    pieces.add(names[run], end - row, position, runs.lastPositions[run]);
    row = end;
  }
  return pieces.view();
}
