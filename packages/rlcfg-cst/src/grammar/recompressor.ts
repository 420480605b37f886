import { cutGrammar } from './cut.js';
import { Dictionary } from './dictionary.js';
import type { Grammar } from './grammar.js';
import { NONE, PairPass, type Pass, RunPass } from './passes.js';

/** How many symbols go through the passes together. */
const PIECE = 2 ** 12;

/**
 * Recompresses a sequence as it streams by. Passes that replace runs and pairs alternate until one symbol is left. Each
 * hands its output to the next piece by piece, so no sequence is ever held: memory follows the size of the grammar.
 */
export class Recompressor {
  private length = 0;
  private readonly dictionary = new Dictionary();
  private readonly passes: Pass[] = [];
  /** The first pass, over the runs of values, is made as they arrive. This is its open run. */
  private value = 0;
  private times = 0;
  /** The symbols on their way into a pass. */
  private readonly piece = new Int32Array(PIECE);
  private count = 0;

  /** Appends a safe integer one or more times. */
  append(value: number, times: number): void {
    this.length += times;
    if (value !== this.value) {
      this.closeRun();
      this.value = value;
    }
    this.times += times;
  }

  /** The grammar. Nothing may be called afterwards. */
  finish(): Grammar {
    this.closeRun();
    this.drain(0);
    let root = NONE;
    for (let depth = 0; depth < this.passes.length; depth++) {
      // What a pass held back goes through all later ones.
      const rest = this.passes[depth].rest();
      if (rest === NONE) continue;
      if (depth === this.passes.length - 1) {
        root = rest;
      } else {
        this.piece[this.count++] = rest;
        this.drain(depth + 1);
      }
    }
    return cutGrammar(this.dictionary, root, this.length);
  }

  private closeRun(): void {
    if (this.times === 0) return;
    const { dictionary } = this;
    this.piece[this.count++] = dictionary.run(dictionary.terminal(this.value), this.times);
    this.times = 0;
    if (this.count === PIECE) this.drain(0);
  }

  /** Sends the piece through the passes from `first` on, and adds passes until one holds back all that is left. */
  private drain(first: number): void {
    const { dictionary, passes } = this;
    for (let depth = first; this.count > 0; depth++) {
      passes[depth] ??= depth % 2 === 0 ? new PairPass(dictionary, depth / 2) : new RunPass(dictionary);
      this.count = passes[depth].rewrite(this.piece, this.count);
    }
  }
}
