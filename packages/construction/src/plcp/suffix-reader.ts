import type { SampledRuns } from '@refrain/rlbwt';
import { buildRows, type CodedRuns, intervalsOfRows, permuted, RowCursor } from '@refrain/rlbwt/internal';

/** Finding a bookmark's row in the move table takes about as long as this many steps. */
const SEARCH_STEPS = 8;

/** Reads the suffixes of a text from left to right by Ψ, in O(1) time a symbol and O(r) words. */
export class SuffixReader {
  private readonly psi: RowCursor['table'];
  /** The head that the suffixes in each row of `psi` begin with. Only the empty suffix has the sentinel's. */
  private readonly firstHeads: Uint32Array;
  /** The row of `psi` that holds the first row of each run. */
  private readonly nearRuns: Uint32Array;

  constructor(
    private readonly coded: CodedRuns,
    private readonly samples: SampledRuns,
  ) {
    const { length, starts, images, heads, byImage } = coded;
    const inverse = { length, starts: permuted(images, byImage), images: permuted(starts, byImage) };
    this.psi = buildRows(inverse, {});
    this.firstHeads = intervalsOfRows(this.psi, inverse).map((interval) => heads[byImage[interval]]);
    this.nearRuns = new Uint32Array(starts.length);
    for (let run = 0, row = 0; run < starts.length; run++) {
      while (this.psi.start(row + 1) <= starts[run]) row++;
      this.nearRuns[run] = row;
    }
  }

  /** A cursor on the suffix at `position`, from the bookmark before it (Kempa §5.1). */
  at(position: number): RowCursor {
    const { bookmarkRows, bookmarkSpacing } = this.samples;
    const row = bookmarkRows[Math.floor(position / bookmarkSpacing)];
    return skip(new RowCursor(this.psi, this.psi.rowOf(row), row | 0), position % bookmarkSpacing);
  }

  /** A cursor `offset` symbols into the suffix in the last row of `run`, by the shorter of two ways. */
  intoLastOf(run: number, offset: number): RowCursor {
    const position = this.samples.lastPositions[run] + offset;
    if (offset > SEARCH_STEPS && (position % this.samples.bookmarkSpacing) + SEARCH_STEPS < offset) {
      return this.at(Math.min(position, this.coded.length - 1));
    }
    const row = this.coded.starts[run + 1] - 1;
    const near = this.nearRuns[run + 1];
    return skip(new RowCursor(this.psi, this.psi.start(near) > row ? near - 1 : near, row | 0), offset);
  }

  /** Moves both cursors past what their suffixes share, up to `limit` symbols, and returns how many that is. */
  match(one: RowCursor, other: RowCursor, limit: number): number {
    const { firstHeads } = this;
    let shared = 0;
    for (; shared < limit && firstHeads[one.row] === firstHeads[other.row]; shared++) {
      one.step();
      other.step();
    }
    return shared;
  }
}

function skip(cursor: RowCursor, symbols: number): RowCursor {
  for (let left = symbols; left > 0; left--) cursor.step();
  return cursor;
}
