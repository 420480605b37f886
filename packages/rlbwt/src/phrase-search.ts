import type { Symbols } from '@refrain/core';
import type { MoveRows } from './move/rows.js';
import { labelOf } from './move/steps.js';
import type { PhraseHeads } from './phrase-heads.js';
import type { Phrases } from './phrases.js';

/** So many neighbours of a row are mostly in the cache with it. */
const NEAR_PHRASES = 6;

/** Symbols are tabled up to this, or up to the size of the alphabet. */
const TABLED_SYMBOLS = 512;

/**
 * Finds phrases by their heads. Where the rows of LF have room, each is labelled with its head, and a step of a search
 * then reads one line of the cache.
 */
export class PhraseSearch {
  readonly lf: MoveRows;
  /** The head of each small symbol. The sentinel's stands for none. */
  readonly tabled: Int32Array;
  private readonly heads: PhraseHeads;
  private decoded: Symbols | undefined;

  constructor(readonly parts: Phrases) {
    const { alphabet, lf, heads } = parts;
    this.lf = lf;
    this.heads = heads;
    const span = alphabet.size === 0 ? 0 : alphabet.symbolOf(alphabet.size - 1) + 1;
    this.tabled = new Int32Array(Math.min(span, Math.max(TABLED_SYMBOLS, alphabet.size + 1)));
    for (let symbol = 0; symbol < this.tabled.length; symbol++) this.tabled[symbol] = alphabet.codeOf(symbol) + 1;
  }

  /** The symbol of each code. */
  get symbols(): Symbols {
    const { alphabet } = this.parts;
    this.decoded ??= alphabet.decode(Uint32Array.from({ length: alphabet.size }, (_, code) => code));
    return this.decoded;
  }

  /** The head of `symbol`, or the sentinel's if the text lacks it. */
  headOf(symbol: number): number {
    const { tabled } = this;
    return symbol < tabled.length ? tabled[symbol] : this.parts.alphabet.codeOf(symbol) + 1;
  }

  headAt(phrase: number): number {
    const { lf } = this;
    return lf.labelBits > 0 ? labelOf(lf.cells, lf.startBits, phrase) : this.heads.get(phrase);
  }

  /** The first phrase after `phrase`, up to `last`, that has `head`; or −1. `head` is not the sentinel's, nor its own. */
  next(head: number, phrase: number, last: number): number {
    const { cells, labelBits, startBits } = this.lf;
    const near = labelBits > 0 ? Math.min(last, phrase + NEAR_PHRASES) : phrase;
    for (let next = phrase + 1; next <= near; next++) if (labelOf(cells, startBits, next) === head) return next;
    const far = near < last ? this.heads.next(head, near) : -1;
    return far <= last ? far : -1;
  }

  /** The last phrase before `phrase` that has `head`. There must be one, and `head` is not its own. */
  previous(head: number, phrase: number): number {
    const { cells, labelBits, startBits } = this.lf;
    const near = labelBits > 0 ? Math.max(0, phrase - NEAR_PHRASES) : phrase;
    for (let next = phrase - 1; next >= near; next--) if (labelOf(cells, startBits, next) === head) return next;
    return this.heads.previous(head, near);
  }
}
