import type { BitVector } from '@refrain/bitvectors';
import type { Alphabet, Text } from '@refrain/core';
import { toSymbols } from '@refrain/core/internal';
import { SENTINEL_HEAD } from './coded-runs.js';
import type { MoveRows } from './move/rows.js';
import type { PhraseHeads } from './phrase-heads.js';
import type { BwtMatch, Toehold } from './searchable-bwt.js';

/** The parts of a `MoveBwt`. As in NT, a phrase is a row of the move table: a run, or a piece of one. */
export interface Phrases {
  readonly alphabet: Alphabet;
  readonly lf: MoveRows;
  readonly heads: PhraseHeads;
  /** Marks the phrases with which a run begins. */
  readonly runStarts: BitVector;
}

/** Backward search on a move table (NT §4.1). The first and the last row are each a phrase and a low position. */
export class MoveMatch implements BwtMatch {
  private constructor(
    private readonly parts: Phrases,
    private readonly firstPhrase: number,
    private readonly first: number,
    private readonly lastPhrase: number,
    private readonly last: number,
    private readonly toeholdPhrase: number,
    private readonly steps: number,
  ) {}

  /** The match of the empty string. */
  static all(parts: Phrases): MoveMatch {
    const lastPhrase = parts.lf.count - 1;
    return new MoveMatch(parts, 0, 0, lastPhrase, parts.lf.lowLast(lastPhrase), 0, 0);
  }

  get start(): number {
    return this.parts.lf.position(this.firstPhrase, this.first);
  }

  get end(): number {
    return this.parts.lf.position(this.lastPhrase, this.last) + 1;
  }

  prepend(prefix: Text): MoveMatch {
    const symbols = toSymbols('pattern', prefix);
    if (this.steps < 0) return this;
    const { alphabet, lf, heads } = this.parts;
    // `| 0` tells the compiler to keep these in 32-bit registers.
    let firstPhrase = this.firstPhrase | 0;
    let first = this.first | 0;
    let lastPhrase = this.lastPhrase | 0;
    let last = this.last | 0;
    let toeholdPhrase = this.toeholdPhrase | 0;
    let toeholdAt = symbols.length + this.steps;

    for (let i = symbols.length - 1; i >= 0; i--) {
      const head = alphabet.codeOf(symbols[i]) + 1;
      if (head === SENTINEL_HEAD) return this.none();

      // Shrink the range until both of its ends have the symbol.
      if (heads.get(firstPhrase) !== head) {
        firstPhrase = heads.next(head, firstPhrase);
        if (firstPhrase < 0 || firstPhrase > lastPhrase) return this.none();
        first = lf.lowStart(firstPhrase);
        toeholdPhrase = firstPhrase;
        toeholdAt = i + 1;
      }
      if (heads.get(lastPhrase) !== head) {
        lastPhrase = heads.previous(head, lastPhrase);
        last = lf.lowLast(lastPhrase);
      }

      const firstTarget = lf.target(firstPhrase);
      const lastTarget = lf.target(lastPhrase);
      first = lf.image(firstPhrase, firstTarget, first);
      last = lf.image(lastPhrase, lastTarget, last);
      firstPhrase = lf.settle(firstTarget, first);
      lastPhrase = lf.settle(lastTarget, last);
    }
    return new MoveMatch(this.parts, firstPhrase, first, lastPhrase, last, toeholdPhrase, toeholdAt);
  }

  toehold(): Toehold {
    return { run: this.parts.runStarts.rank1(this.toeholdPhrase), steps: this.steps };
  }

  private none(): MoveMatch {
    return new MoveMatch(this.parts, 0, 0, 0, -1, 0, -1);
  }
}
