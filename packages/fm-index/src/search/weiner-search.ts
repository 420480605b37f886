// Backward search without rank: a step follows a Weiner link that a monotone hash gives.
import type { Symbols } from '@refrain/core';
import { ROOT } from '../tree/topology.js';
import type { Walk } from '../walk/walks.js';
import { BackwardSearch } from './backward-search.js';
import type { WeinerLinks } from './weiner-links.js';

/** Each step is one hash, checked by select (BN §8, Theorem 4). It needs all links. */
export class DirectSearch extends BackwardSearch {
  constructor(protected readonly links: WeinerLinks) {
    super(links.bwt);
  }

  override find(pattern: Symbols, rows: Uint32Array): void {
    this.startWith(pattern, pattern.length - 1, rows);
    let node = rows[0] < rows[1] ? this.links.topology.nodeOver(rows[0], rows[1]) : -1;
    for (let i = pattern.length - 2; i >= 0 && node >= 0; i--) {
      const code = this.first.alphabet.codeOf(pattern[i]);
      node = code < 0 ? -1 : this.follow(node, code, rows);
    }
    if (node < 0) rows[1] = rows[0];
  }

  /** The rows of a string are those of a node. Any other range has no links, and takes a step by rank. */
  protected override step(code: number, rows: Uint32Array): void {
    const { topology } = this.links;
    const node = topology.nodeOver(rows[0], rows[1]);
    if (topology.firstRow(node) !== rows[0] || topology.endRow(node) !== rows[1]) super.step(code, rows);
    else if (this.follow(node, code, rows) < 0) rows[1] = rows[0];
  }

  /** Moves from `node`, whose range is in `rows`, to the node of a backward step and its range. Gives −1 if there is none. */
  protected follow(node: number, code: number, rows: Uint32Array): number {
    const guess = this.links.guess(node, code);
    return guess >= 0 && this.moveIfRight(guess, code, rows) ? guess : -1;
  }

  /** Lemma 8: Ψ must take the rows of `guess` into `rows`, and the code's rows on either side of them out of it. */
  private moveIfRight(guess: number, code: number, rows: Uint32Array): boolean {
    const { steps, first } = this;
    const { topology } = this.links;
    const codeStart = first.start(code);
    const codeEnd = first.start(code + 1);
    const start = topology.firstRow(guess);
    if (start < codeStart || start >= codeEnd) return false;
    const lowest = steps.psi(start);
    if (lowest < rows[0] || lowest >= rows[1]) return false;
    const end = topology.endRow(guess);
    const highest = end - start === 1 ? lowest : steps.psi(end - 1);
    if (highest >= rows[1]) return false;
    // Ψ rises, so a neighbour is outside for sure if an end of `rows` has been met.
    if (lowest > rows[0] && start > codeStart && steps.psi(start - 1) >= rows[0]) return false;
    if (highest + 1 < rows[1] && end < codeEnd && steps.psi(end) < rows[1]) return false;
    rows[0] = start;
    rows[1] = end;
    return true;
  }
}

/**
 * With only the highest link to each node, a step tries the node and then its ancestors (BN §7, Theorem 3). A link
 * adds at most 1 to the tree depth, so a search climbs O(m) edges in all.
 */
export class ClimbingSearch extends DirectSearch {
  /** A step on its own could climb far, and nothing would pay for that. */
  protected override step(code: number, rows: Uint32Array): void {
    this.steps.backward(code, rows);
  }

  protected override follow(node: number, code: number, rows: Uint32Array): number {
    // A parent comes before its child, but a forged tree may say otherwise.
    for (let above = node; above >= 0; above = Math.min(above - 1, this.links.topology.shape.enclose(above))) {
      const found = super.follow(above, code, rows);
      if (found >= 0) return found;
    }
    return -1;
  }
}

/** Trusts every link, and at the end compares one occurrence with the pattern (BN §9, Theorem 5). It needs no select. */
export class UncheckedSearch extends BackwardSearch {
  constructor(
    private readonly links: WeinerLinks,
    private readonly walk: Walk,
  ) {
    super(links.bwt);
  }

  override find(pattern: Symbols, rows: Uint32Array): void {
    const { links } = this;
    let node = ROOT;
    for (let i = pattern.length - 1; i >= 0 && node >= 0; i--) {
      const code = this.first.alphabet.codeOf(pattern[i]);
      node = code < 0 ? -1 : links.guess(node, code);
    }
    rows[0] = node < 0 ? 0 : links.topology.firstRow(node);
    rows[1] = node >= 0 && this.startsWith(rows[0], pattern) ? links.topology.endRow(node) : rows[0];
  }

  private startsWith(row: number, pattern: Symbols): boolean {
    const start = this.walk.positionIn(row);
    const end = start + pattern.length;
    return end <= this.first.length && this.walk.extract(start, end).every((symbol, i) => symbol === pattern[i]);
  }
}
