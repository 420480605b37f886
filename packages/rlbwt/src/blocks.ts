import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/internal';
import { SENTINEL_HEAD } from './coded-runs.js';
import type { MoveRows } from './move/rows.js';
import type { PhraseHeads } from './phrase-heads.js';
import type { Phrases } from './phrases.js';
import { pastTextStart } from './searchable-bwt.js';

/** A walk mostly waits for memory, so this many go side by side. */
const LANES = 32;

/** So many steps are gathered before they are written, since the lanes' places in the text share a set of the cache. */
const TILE_STEPS = 64;

/** Walks of LF side by side. */
class Lanes {
  count = 0;
  readonly phrases = new Int32Array(LANES);
  readonly lows = new Int32Array(LANES);
  /** The heads that `walk` has passed: `TILE_STEPS` for each lane, in the order of the text. */
  readonly tile = new Int32Array(LANES * TILE_STEPS);
  private readonly targets = new Int32Array(LANES);
  /** Takes the reads that only fill the cache, or the compiler would drop them. */
  private readonly fetched = new Int32Array(LANES);

  constructor(
    private readonly lf: MoveRows,
    private readonly heads: PhraseHeads,
  ) {}

  walk(steps: number): void {
    const { lf, heads, count, phrases, lows, tile, targets, fetched } = this;
    for (let step = steps - 1; step >= 0; step--) {
      for (let lane = 0; lane < count; lane++) targets[lane] = lf.target(phrases[lane]);
      // So short a loop has the reads of many lanes under way at once.
      for (let lane = 0; lane < count; lane++) fetched[lane] = lf.lowStart(targets[lane]) ^ heads.wordOf(targets[lane]);
      for (let lane = 0; lane < count; lane++) {
        const phrase = phrases[lane];
        const low = (lows[lane] + lf.shift(phrase, targets[lane])) | 0;
        tile[lane * TILE_STEPS + step] = heads.get(phrase);
        lows[lane] = low;
        phrases[lane] = lf.settle(targets[lane], low);
      }
    }
  }
}

/** The `length` symbols before the suffix in each of `rows`, one block after another. */
export function readBlocks({ alphabet, lf, heads }: Phrases, rows: ArrayLike<number>, length: number): Symbols {
  const text = symbolArray(rows.length * length, alphabet.bytesPerSymbol);
  const lanes = new Lanes(lf, heads);
  for (let first = 0; first < rows.length; first += LANES) {
    lanes.count = Math.min(LANES, rows.length - first);
    for (let lane = 0; lane < lanes.count; lane++) {
      lanes.phrases[lane] = lf.rowOf(rows[first + lane]);
      lanes.lows[lane] = rows[first + lane];
    }
    for (let end = length; end > 0; end -= TILE_STEPS) {
      const steps = Math.min(TILE_STEPS, end);
      lanes.walk(steps);
      for (let lane = 0; lane < lanes.count; lane++) {
        const start = (first + lane) * length + end - steps;
        for (let step = 0; step < steps; step++) {
          const head = lanes.tile[lane * TILE_STEPS + step];
          if (head === SENTINEL_HEAD) throw pastTextStart(rows[first + lane], length);
          text[start + step] = alphabet.symbolOf(head - 1);
        }
      }
    }
  }
  return text;
}
