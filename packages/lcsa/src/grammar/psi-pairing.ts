// RPΨ0 and RPΨ (GNF §3.3, §3.4). Within a run of Ψ, a pair of differences recurs in the row that Ψ leads to, so equal
// pairs are found as chains along Ψ, with no table of pairs.
//
// The paper follows Ψ as a linked list. That visits the rows in the order of the inverse suffix array, which is kept
// here in its place: the loads then do not wait for each other, and a pass can leap over chains that are too short.
import type { BuildControl } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import { nextCell, replacePair, startsPair } from './cells.js';
import { Rules } from './rules.js';

/** Which chains the passes replace. */
export interface Schedule {
  /** Passes are repeated while they remove over this share of the symbols. */
  readonly alpha: number;
  /** RPΨ: the least length of a chain falls by the factor `delta` down to `gamma`, and then by ones. Not in RPΨ0. */
  readonly longestFirst?: { readonly delta: number; readonly gamma: number };
}

const SHORTEST_CHAIN = 2;
/** Holes are dropped from the tour once they are this share of it. */
const MAX_HOLE_SHARE = 1 / 16;

class Chains {
  readonly rules: Rules;
  /** How many symbols are left. */
  symbols: number;

  constructor(
    private readonly cells: Int32Array,
    /** The cells in the order of Ψ. */
    private tour: Uint32Array,
    private readonly longest: number,
  ) {
    this.rules = new Rules(cells.length);
    this.symbols = cells.length;
  }

  longestChain(): number {
    let longest = 0;
    for (let start = 0; start < this.tour.length; ) {
      const end = this.chainEnd(start, 1);
      longest = Math.max(longest, end - start);
      start = end;
    }
    return longest;
  }

  /** Replaces the chains of at least `least` pairs, and returns how many symbols that removed. */
  pass(least: number): number {
    const before = this.symbols;
    const { length } = this.tour;
    for (let from = 0; from + least <= length; ) {
      // A long enough chain that starts in the next `least` places holds the last of them.
      const probe = from + least - 1;
      const start = this.chainEnd(probe, -1) + 1;
      if (start > from) {
        from = start;
      } else {
        from = this.chainEnd(probe, 1);
        this.replace(start, from);
      }
    }
    if (length - this.symbols > MAX_HOLE_SHARE * length) this.dropHoles();
    return before - this.symbols;
  }

  /** The first place beyond `place`, in the direction of `step`, that does not hold the same pair. */
  private chainEnd(place: number, step: number): number {
    const { cells, tour } = this;
    const cell = tour[place] | 0;
    const left = cells[cell];
    let end = place + step;
    if (left < 0 || !startsPair(cells, cell, this.longest)) return end;
    const right = cells[nextCell(cells, cell)];
    while (end >= 0 && end < tour.length && this.holds(tour[end] | 0, left, right)) end += step;
    return end;
  }

  private holds(cell: number, left: number, right: number): boolean {
    const { cells } = this;
    if (cells[cell] !== left) return false;
    const second = nextCell(cells, cell);
    return second < cells.length && cells[second] === right;
  }

  private replace(start: number, end: number): void {
    const { cells, tour } = this;
    const left = cells[tour[start]];
    const right = cells[nextCell(cells, tour[start])];
    const symbol = this.rules.add(left, right);
    for (let place = start; place < end; place++) {
      // Occurrences of aa may overlap, and then one replacement undoes the next.
      if (!this.holds(tour[place] | 0, left, right)) continue;
      replacePair(cells, tour[place] | 0, symbol);
      this.symbols--;
    }
  }

  private dropHoles(): void {
    const { cells, tour } = this;
    let kept = 0;
    for (let place = 0; place < tour.length; place++) {
      tour[kept] = tour[place];
      kept += ~cells[tour[place]] >>> 31;
    }
    this.tour = tour.subarray(0, kept);
  }
}

/**
 * Compresses the differences of a suffix array in place, with rules of at most `longest` terminals. It overwrites
 * `isa`, and needs no other memory but the rules.
 */
export function pairAlongPsi(
  cells: Int32Array,
  isa: Uint32Array,
  longest: number,
  { alpha, longestFirst }: Schedule,
  control: BuildControl,
): Rules {
  const chains = new Chains(cells, isa, longest);
  const { delta = 0, gamma = 0 } = longestFirst ?? {};
  let least = longestFirst ? chains.longestChain() : 0;
  do {
    least = Math.max(SHORTEST_CHAIN, least > gamma ? Math.floor(delta * least) : least - 1);
    for (let enough = true; enough; ) {
      report(control, 'replacing pairs', cells.length - chains.symbols);
      const wanted = alpha * chains.symbols;
      enough = chains.pass(least) > wanted;
    }
  } while (least > SHORTEST_CHAIN);
  return chains.rules;
}
