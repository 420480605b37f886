import { Mirror, type Mirrored, type Relocation } from '@refrain/core/wasm';
import { STOP } from '../assembly/layout.js';
import { ARENA, type Kernels } from './kernels.js';
import type { MoveRows } from './move/rows.js';
import { labelOf } from './move/steps.js';
import type { PhraseHeads } from './phrase-heads.js';
import type { Phrases } from './phrases.js';
import { SearchKernel } from './search-kernel.js';

/** So many neighbours of a row are mostly in the cache with it. */
const NEAR_PHRASES = 6;

/** Symbols are tabled up to this, or up to the size of the alphabet. */
const TABLED_SYMBOLS = 512;

const BYTE_VALUES = 256;

/**
 * Finds phrases by their heads. Where the rows of LF have room, each is labelled with its head, and a step of a search
 * then reads one line of the cache.
 */
export class PhraseSearch implements Mirrored {
  readonly lf: MoveRows;
  /** The head of each small symbol. The sentinel's stands for none. */
  readonly tabled: Int32Array;
  readonly mirror: Mirror<Kernels>;
  private readonly heads: PhraseHeads;
  private kernel: SearchKernel | undefined;
  private decoded: Uint32Array | undefined;

  constructor(readonly parts: Phrases) {
    const { alphabet, lf, heads } = parts;
    this.lf = lf;
    this.heads = heads;
    const span = alphabet.size === 0 ? 0 : alphabet.symbolOf(alphabet.size - 1) + 1;
    this.tabled = new Int32Array(Math.min(span, Math.max(TABLED_SYMBOLS, alphabet.size + 1)));
    for (let symbol = 0; symbol < this.tabled.length; symbol++) this.tabled[symbol] = alphabet.codeOf(symbol) + 1;
    this.mirror = new Mirror(ARENA, this);
  }

  /** `Heads` of assembly/heads.ts. */
  header() {
    const ofBytes = Int32Array.from({ length: BYTE_VALUES }, (_, byte) => this.headOf(byte) || STOP);
    return [...this.lf.header(), ...this.heads.header(), ofBytes, this.lf.labelBits > 0 ? this.symbols : 0];
  }

  relocate(moved: Relocation): void {
    this.lf.relocate(moved);
    this.heads.relocate(moved);
  }

  /** The kernel, for `steps` of search with bytes; or `undefined` if those are left to the twins. */
  kernelFor(steps: number): SearchKernel | undefined {
    const workshop = this.lf.labelBits > 0 ? this.mirror.enter(steps) : undefined;
    if (!workshop) return undefined;
    this.kernel ??= new SearchKernel(workshop, this.mirror);
    return this.kernel;
  }

  /** The symbol of each head but the sentinel's. */
  get symbols(): Uint32Array {
    const { alphabet } = this.parts;
    this.decoded ??= Uint32Array.from({ length: alphabet.size + 1 }, (_, head) => head && alphabet.symbolOf(head - 1));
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
