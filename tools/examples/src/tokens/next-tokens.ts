import { RIndex } from '@refrain/r-index';

/** A token that follows an n-gram, and how often. */
export interface NextToken {
  readonly token: number;
  readonly count: number;
}

/**
 * The n-grams of a stream of token ids, for every n at once. The ids may be any integers below 2^32.
 *
 * A search extends a pattern to the left. So the stream is indexed backwards, and what precedes a match there is what follows
 * the n-gram.
 */
export class NGramModel {
  readonly index: RIndex;

  constructor(tokens: Uint32Array) {
    this.index = RIndex.from(tokens.toReversed());
  }

  /** The tokens that follow `nGram`, the most frequent first. */
  next(nGram: Uint32Array): NextToken[] {
    const { symbols, counts } = this.index.search(nGram.toReversed()).precedingSymbols();
    return Array.from(symbols, (token, i) => ({ token, count: counts[i] })).sort((a, b) => b.count - a.count);
  }
}
