// The two passes of recompression (Jeż 2015; GNP §8.7). Each replaces equal stretches alike, apart from their ends.
import { withRoom } from '@refrain/core/toolkit';
import { type Dictionary, hashPair } from './dictionary.js';

/** A pass over a sequence that arrives in pieces. It holds back at most one symbol, or one run. */
export interface Pass {
  /** Rewrites the first `count` symbols of `piece` in place, and returns how many there are then. */
  rewrite(piece: Int32Array, count: number): number;
  /** The symbol that was held back when the sequence ended, or `NONE`. */
  rest(): number;
}

export const NONE = -1;

/** Replaces each maximal run of one symbol. */
export class RunPass implements Pass {
  private symbol = NONE;
  private times = 1;

  constructor(private readonly dictionary: Dictionary) {}

  rewrite(piece: Int32Array, count: number): number {
    let { symbol, times } = this;
    let written = 0;
    for (let i = 0; i < count; i++) {
      const next = piece[i];
      if (next === symbol) {
        times++;
        continue;
      }
      if (symbol !== NONE) piece[written++] = this.dictionary.run(symbol, times);
      symbol = next;
      times = 1;
    }
    this.symbol = symbol;
    this.times = times;
    return written;
  }

  rest(): number {
    return this.dictionary.run(this.symbol, this.times);
  }
}

const UNSEEN = 0;
const LEFT = 1;
const RIGHT = 2;

const ROUNDS_PER_HASHED_ROUND = 4;

/**
 * Splits the symbols into left ones and right ones, and replaces each left one that a right one follows.
 *
 * Jeż chooses the sides from a count of all pairs, which a stream does not have yet. Here a symbol takes the side that
 * pairs it where it first occurs, and keeps it. That nearly halves a repetitive sequence, but promises nothing; so in
 * some rounds a hash chooses, which is expected to take a quarter off any sequence.
 */
export class PairPass implements Pass {
  private sides = new Uint8Array(0);
  /** A left symbol whose successor has not come yet. */
  private waiting = NONE;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly round: number,
  ) {}

  rewrite(piece: Int32Array, count: number): number {
    this.sides = withRoom(this.sides, this.dictionary.size);
    const { sides } = this;
    let { waiting } = this;
    let written = 0;
    for (let i = 0; i < count; i++) {
      const symbol = piece[i];
      if (sides[symbol] === UNSEEN) sides[symbol] = this.chooseSide(symbol, waiting);
      if (sides[symbol] === LEFT) {
        if (waiting !== NONE) piece[written++] = waiting;
        waiting = symbol;
      } else {
        piece[written++] = waiting === NONE ? symbol : this.dictionary.pair(waiting, symbol);
        waiting = NONE;
      }
    }
    this.waiting = waiting;
    return written;
  }

  rest(): number {
    return this.waiting;
  }

  private chooseSide(symbol: number, waiting: number): number {
    if ((this.round + 1) % ROUNDS_PER_HASHED_ROUND === 0) return hashPair(symbol, this.round) < 0 ? LEFT : RIGHT;
    return waiting === NONE ? LEFT : RIGHT;
  }
}
