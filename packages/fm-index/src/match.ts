// The rows and the parts on which a `Match` of an FM-index stands.
import type { Locator, Range, Symbols, SymbolTally } from '@refrain/core';
import type { MatchParts, MatchRows } from '@refrain/search';
import type { BackwardSearch } from './search/backward-search.js';
import { takesRanges } from './steps/steps.js';
import type { Method } from './strategies.js';

/** Carries a range of rows through backward steps. It is read before any other query can replace it. */
const ROWS = /* @__PURE__ */ new Uint32Array(2);

/** A backward step on coded Ψ is two binary searches, and costs about this many steps of a walk. */
const WALKED_PER_BACKWARD_STEP = 32;

/** The rows of a string, which backward steps extend. */
export class StringRows implements MatchRows<StringRows> {
  constructor(
    private readonly search: BackwardSearch,
    readonly start: number,
    readonly end: number,
    readonly stop = 0,
  ) {}

  prepend(prefix: Symbols): StringRows {
    const rows = this.reach(prefix, 0, prefix.length);
    return rows.stop === 0 ? rows : new StringRows(this.search, 0, 0);
  }

  reach(symbols: Symbols, from: number, to: number): StringRows {
    let { start, end } = this;
    let stop = to;
    for (ROWS[0] = start, ROWS[1] = end; stop > from; stop--) {
      this.search.prepend(symbols[stop - 1], ROWS);
      if (ROWS[0] >= ROWS[1]) break;
      start = ROWS[0];
      end = ROWS[1];
    }
    return new StringRows(this.search, start, end, stop);
  }
}

/** The code before the suffix in `row`, or −1 for the whole text. Without a BWT, it is extracted from its position. */
function codeBefore({ steps, walk }: Method, row: number): number {
  if (steps.codeBefore) return steps.codeBefore(row);
  const position = walk.positionIn(row);
  return position === 0 ? -1 : steps.first.codeAt(walk.rowOf(position - 1));
}

/** How often each code precedes the rows [start, end): by one descent, or by the cheaper of the rows and the codes. */
function countCodes(method: Method, start: number, end: number): Map<number, number> {
  const { steps, walk } = method;
  const { size } = steps.first.alphabet;
  const counts = new Map<number, number>();
  const rowCost = steps.codeBefore ? 1 : Math.ceil(walk.samples.step / WALKED_PER_BACKWARD_STEP);
  if (takesRanges(steps)) {
    const ranges = new Int32Array(2 * Math.min(size, end - start));
    const filled = steps.split(start, end, ranges, 0);
    for (let at = 0; at < filled; at += 2) counts.set(steps.first.codeAt(ranges[at]), ranges[at + 1] - ranges[at]);
  } else if ((end - start) * rowCost < size) {
    for (let row = start; row < end; row++) {
      const code = codeBefore(method, row);
      if (code >= 0) counts.set(code, (counts.get(code) ?? 0) + 1);
    }
  } else {
    for (let code = 0; code < size; code++) {
      ROWS[0] = start;
      ROWS[1] = end;
      steps.backward(code, ROWS);
      if (ROWS[0] < ROWS[1]) counts.set(code, ROWS[1] - ROWS[0]);
    }
  }
  return counts;
}

function tally(method: Method, start: number, end: number): SymbolTally {
  const counts = [...countCodes(method, start, end)].sort(([one], [other]) => one - other);
  return {
    symbols: Uint32Array.from(counts, ([code]) => method.steps.first.alphabet.symbolOf(code)),
    counts: Uint32Array.from(counts, ([, count]) => count),
  };
}

/** A locator that has `positionsOf` give the positions of each stretch of rows. */
export function locatorOf(positionsOf: (start: number, end: number) => Uint32Array): Locator<Range> {
  return {
    open({ start }) {
      let row = start;
      return {
        fill(positions) {
          positions.set(positionsOf(row, row + positions.length));
          row += positions.length;
        },
      };
    },
  };
}

export function matchPartsOf(method: Method): MatchParts<StringRows> {
  const { steps, walk } = method;
  return {
    bwt: { length: steps.first.length + 1, tally: (start, end) => tally(method, start, end) },
    locator: locatorOf((start, end) => walk.positionsInOrder(start, end)),
  };
}
