// Ranks the suffixes of a batch among those of the text after it, by backward search. Each step needs the one before, so
// the batch is cut into stretches that go side by side:
//
//   batch    ├───────────────┼───────────────┼───────────────┤ the text so far
//             ◀────────●┄┄┄┄┄ ◀───────────●┄┄ ◀──────────────●     ┄ the range narrows    ● the rank is known
//                       ◀─────             ◀──
//
// A stretch starts with all rows for its range. Once no suffix starts with what it has read, the range is empty, and is
// the rank. From there a walk goes on to the next such place.
import type { BuildControl, Integers, Symbols } from '@refrain/core';
import type { BlockBwt } from '@refrain/rlbwt';

const STRETCHES = 32;
const STEPS_PER_CHECK = 2 ** 14;

/** Walks that go from right to left. Each has the rank of the suffix at `tops[i]`, and ends at `bottoms[i]`. */
interface Walks {
  readonly tops: number[];
  readonly bottoms: number[];
  readonly ranks: number[];
}

/** Finds where each stretch but the last has its first known rank. One in which the range never empties has none. */
function startWalks(bwt: BlockBwt, codes: Symbols, symbolOf: Uint32Array, tailRank: number): Walks {
  const size = Math.ceil(codes.length / STRETCHES);
  const known = new Map([[codes.length, tailRank]]);
  let tops = Array.from({ length: Math.ceil(codes.length / size) - 1 }, (_, i) => (i + 1) * size);
  let ends = new Float64Array(2 * tops.length).map((_, i) => (i % 2) * bwt.length);
  const symbols = new Uint32Array(ends.length);
  // Past half of its stretch, a search would cost more than it saves.
  for (let steps = 1; steps <= size / 2 && tops.length > 0; steps++) {
    for (let i = 0; i < ends.length; i++) symbols[i] = symbolOf[codes[tops[i >> 1] - steps]];
    bwt.prependRanks(symbols, ends);
    const before = known.size;
    for (let i = 0; i < tops.length; i++) if (ends[2 * i] === ends[2 * i + 1]) known.set(tops[i] - steps, ends[2 * i]);
    if (known.size === before) continue;
    tops = tops.filter((_, i) => ends[2 * i] < ends[2 * i + 1]);
    ends = ends.filter((_, i, all) => all[i & ~1] < all[i | 1]);
  }
  const starts = [...known.keys()].sort((a, b) => a - b);
  return { tops: starts, bottoms: [0, ...starts.slice(0, -1)], ranks: starts.map((top) => known.get(top) as number) };
}

/**
 * Gives each offset of the batch `codes` in `ranks` the number of suffixes in `bwt` that are smaller than its own.
 * `tailRank` is the row of the whole text of `bwt`, and goes after them.
 */
export function rankBatch(
  bwt: BlockBwt,
  { codes, symbolOf }: { readonly codes: Symbols; readonly symbolOf: Uint32Array },
  tailRank: number,
  ranks: Integers,
  { signal }: BuildControl,
): void {
  ranks[codes.length] = tailRank;
  // The empty text has only the empty suffix.
  if (bwt.length === 1) return void ranks.fill(1, 0, codes.length);
  const walks = startWalks(bwt, codes, symbolOf, tailRank);
  let [tops, bottoms, rows] = [
    Int32Array.from(walks.tops),
    Int32Array.from(walks.bottoms),
    Float64Array.from(walks.ranks),
  ];
  const symbols = new Uint32Array(tops.length);
  while (tops.length > 0) {
    signal?.throwIfAborted();
    const steps = Math.min(STEPS_PER_CHECK, ...tops.map((top, i) => top - bottoms[i]));
    for (let step = 0; step < steps; step++) {
      for (let i = 0; i < tops.length; i++) symbols[i] = symbolOf[codes[--tops[i]]];
      bwt.prependRanks(symbols, rows);
      for (let i = 0; i < tops.length; i++) ranks[tops[i]] = rows[i];
    }
    const goesOn = (_: number, i: number) => tops[i] > bottoms[i];
    [tops, bottoms, rows] = [tops.filter(goesOn), bottoms.filter(goesOn), rows.filter(goesOn)];
  }
}
