// A search in a table that outgrows the cache waits for one row after another. But which rows a step reads depends mostly on
// the last few symbols. So pieces of the pattern are first searched side by side, and the search finds its rows in the cache.
//
//   pattern   ───────────────────────────────────────────
//   scouts                          ◀──────────┄┄┄┄ k-mer     ┄ the range narrows to a row or two
//                         ◀──────────┄┄┄┄ k-mer               ─ the rows are those of the search, or lie near them
//               ◀──────────┄┄┄┄ k-mer
import { entryBefore, type MoveKmers, startFrom } from './kmer-starts.js';
import type { PhraseSearch } from './phrase-search.js';
import type { SearchKernel } from './search-kernel.js';

/** In a smaller table, the search would not wait as long as the scouts take. */
const LEAST_PHRASES = 2 ** 21;

/** The k-mers must span so few phrases, as those of DNA do, that so many steps narrow a range. */
const MOST_SPANNED = 512;
const NARROWING_STEPS = 4;

/** The steps that a scout takes for the search. */
const STRIDE = 12;

/** Most patterns that do not occur fail within so many steps. They are tried first if there are more than a few scouts. */
const TRIAL_STEPS = 2 * NARROWING_STEPS;
const FEW_SCOUTS = 3;

/** So many go side by side. */
const PARTY = 16;

/** The rows of more steps would leave the cache before their turn. */
const MOST_SCOUTED = 2048;

const ENTRIES = /* @__PURE__ */ new Int32Array(PARTY);

export class Scouts {
  constructor(
    private readonly phrases: PhraseSearch,
    private readonly table: MoveKmers,
  ) {}

  /** Brings into the cache what the search for `pattern` will read, if that pays. It changes no answer. */
  send(pattern: Uint8Array): void {
    const { count } = this.phrases.lf;
    if (count < LEAST_PHRASES || pattern.length <= 2 * STRIDE) return;
    const kernel = count * this.table.shape.kmers.breadth <= MOST_SPANNED && this.phrases.kernelFor(0);
    if (kernel) this.sendAll(kernel, pattern);
  }

  private sendAll(kernel: SearchKernel, pattern: Uint8Array): void {
    const scouted = Math.min(MOST_SCOUTED, pattern.length - this.table.k - NARROWING_STEPS);
    const scouts = Math.ceil(scouted / STRIDE);
    let occurs = scouts <= FEW_SCOUTS || this.sendParty(kernel, pattern, pattern.length, 1, TRIAL_STEPS);
    for (let sent = 0; occurs && sent < scouts; sent += PARTY) {
      const size = Math.min(PARTY, scouts - sent);
      occurs = this.sendParty(kernel, pattern, pattern.length - sent * STRIDE, size, NARROWING_STEPS + STRIDE);
    }
  }

  /** Sends `size` scouts from `end` leftwards. Gives false if the first of them cannot start or does not get through. */
  private sendParty(kernel: SearchKernel, pattern: Uint8Array, end: number, size: number, steps: number): boolean {
    const { table } = this;
    for (let lane = 0; lane < size; lane++) ENTRIES[lane] = entryBefore(table, pattern, end - lane * STRIDE);
    for (let lane = 0; lane < size; lane++) {
      const starts = ENTRIES[lane] >= 0 && startFrom(table, ENTRIES[lane], kernel, lane);
      const rest = end - lane * STRIDE - table.k;
      if (starts) kernel.hold(lane, pattern, Math.max(0, rest - steps), rest);
      else if (lane === 0) return false;
    }
    kernel.run();
    return kernel.left(0) === 0;
  }
}
