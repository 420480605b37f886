import type { BuildControl } from '@refrain/core';
import { BlockSearch } from '../suffixes/block-search.js';
import { cutBlocks, defaultBlockSize } from '../suffixes/cut-blocks.js';
import { SuffixReader } from '../transform/suffix-reader.js';
import { type AnalysisOptions, type RlbwtSource, withTransform } from '../transform/transform.js';
import type { Lz77Parse } from './lz77-parse.js';
import { PhraseList } from './phrase-list.js';

/** A phrase is best copied from the nearest row above or below its own whose suffix starts earlier (Kempa Lemma 7.2). */
export function greedyParse(reader: SuffixReader, control: BuildControl): Lz77Parse {
  const { transform } = reader;
  const textLength = transform.coded.length - 1;
  const search = new BlockSearch(cutBlocks(transform, defaultBlockSize(transform), control));
  const phrases = new PhraseList(textLength, control);
  const leader = reader.at(0);
  while (phrases.position < textLength) {
    const { position } = phrases;
    const aboveRow = search.nearest(leader.position, position, -1);
    let source = search.found;
    const belowRow = search.nearest(leader.position, position, 1);
    const above = aboveRow < 0 ? undefined : reader.inRow(aboveRow);
    const below = belowRow < 0 ? undefined : reader.inRow(belowRow);
    // What the two share, the phrase between them shares too. After that it goes on with at most one.
    const shared = above && below ? reader.match(above, below, textLength - position) : 0;
    reader.skip(leader, shared);
    const left = textLength - position - shared;
    let more = above ? reader.match(leader, above, left) : 0;
    if (more === 0 && below) {
      more = reader.match(leader, below, left);
      if (more > 0) source = search.found;
    }
    if (shared + more > 0) {
      phrases.push(source, shared + more);
    } else {
      phrases.push(reader.firstSymbol(leader), 0);
      reader.skip(leader, 1);
    }
  }
  return phrases.finish(transform.coded.alphabet.bytesPerSymbol);
}

/**
 * The greedy LZ77 parse of the text of a run-length BWT, without the text, in O(rτ + z) words (Kempa §7).
 *
 * It takes O(n/τ + rτ·(τ + log r)) time, and O(n/(rτ) + τ + log r) more for each phrase.
 *
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 * @example
 * lz77(buildRlbwt('zzzzzipzip')).length; // 5
 */
export function lz77(rlbwt: RlbwtSource, options: AnalysisOptions = {}): Lz77Parse {
  return withTransform(rlbwt, options, 'finding the LZ77 phrases', (transform) =>
    greedyParse(new SuffixReader(transform), options),
  );
}
