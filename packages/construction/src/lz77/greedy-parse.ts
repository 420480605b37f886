import type { BuildControl, Integers, MemoryControl, Symbols, Text } from '@refrain/core';
import { checkLimit, integerArray, report, toSymbols, withinMemory, withRoom } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH, suffixArray } from '@refrain/suffix-array';
import { BlockSearch } from '../suffixes/block-search.js';
import { cutBlocks, defaultBlockSize } from '../suffixes/cut-blocks.js';
import { SuffixReader } from '../transform/suffix-reader.js';
import { type AnalysisOptions, type RlbwtSource, withTransform } from '../transform/transform.js';
import { Lz77Parse } from './lz77-parse.js';

const SYMBOLS_PER_REPORT = 2 ** 20;

/** The phrases of a parse so far. */
class PhraseList {
  /** Where the next phrase starts. */
  position = 0;
  private count = 0;
  private nextReport = 0;
  private sources: Integers;
  private lengths: Integers;

  constructor(
    private readonly textLength: number,
    private readonly control: BuildControl,
  ) {
    this.sources = integerArray(0, textLength);
    this.lengths = integerArray(0, textLength);
  }

  push(source: number, length: number): void {
    if (this.position >= this.nextReport) {
      report(this.control, 'finding phrases', this.position, this.textLength);
      this.nextReport = this.position + SYMBOLS_PER_REPORT;
    }
    this.sources = withRoom(this.sources, this.count + 1);
    this.lengths = withRoom(this.lengths, this.count + 1);
    this.sources[this.count] = source;
    this.lengths[this.count++] = length;
    this.position += Math.max(1, length);
  }

  finish(bytesPerSymbol: number): Lz77Parse {
    const { sources, lengths, count } = this;
    return Lz77Parse.from({ sources: sources.subarray(0, count), lengths: lengths.subarray(0, count), bytesPerSymbol });
  }
}

/**
 * For each position, the next cell after its own in `sa` that is smaller; or n, which has an entry too. The front of
 * `sa` serves as the stack.
 */
function nextSmaller(sa: Uint32Array): Uint32Array {
  const links = new Uint32Array(sa.length + 1).fill(sa.length);
  for (let row = 0, height = 0; row < sa.length; row++) {
    const position = sa[row];
    while (height > 0 && sa[height - 1] > position) links[sa[--height]] = position;
    sa[height++] = position;
  }
  return links;
}

/** How many symbols the suffix at `position` shares with that at `source`, which is earlier or else the empty one. */
function matchLength(text: Symbols, source: number, position: number): number {
  const most = text.length - Math.max(source, position);
  let shared = 0;
  while (shared < most && text[source + shared] === text[position + shared]) shared++;
  return shared;
}

function parse(text: Symbols, control: MemoryControl): Lz77Parse {
  // Before `position`, the links are a sorted list of the suffixes there, in which each leads to the next smaller.
  const links = nextSmaller(suffixArray(text, control));
  const phrases = new PhraseList(text.length, control);
  for (let position = 0; position < text.length; position++) {
    const below = links[position];
    const above = links[below];
    links[position] = above;
    links[below] = position;
    if (position < phrases.position) continue;
    const fromAbove = matchLength(text, above, position);
    const fromBelow = matchLength(text, below, position);
    if (fromBelow > fromAbove) phrases.push(below, fromBelow);
    else phrases.push(fromAbove > 0 ? above : text[position], fromAbove);
  }
  return phrases.finish(text.BYTES_PER_ELEMENT);
}

/**
 * The parse that `lz77` gives, from a text in memory: O(n) time, and 4 bytes a symbol beside what `suffixArray` takes
 * (the method KKP2 of Kärkkäinen, Kempa and Puglisi 2013).
 *
 * @throws LimitError past 2^31 − 2 symbols.
 * @example
 * lz77OfText('zzzzzipzip').length; // 5
 */
export function lz77OfText(text: Text, options: MemoryControl = {}): Lz77Parse {
  const symbols = toSymbols('text', text);
  checkLimit('the length of a text for lz77OfText (use lz77)', symbols.length, MAX_SORTED_LENGTH);
  const need = { task: 'finding the LZ77 phrases', bytes: 8 * symbols.length, remedy: 'use lz77 on its RLBWT' };
  return withinMemory(options, need, () => parse(symbols, options));
}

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
    // The phrase's suffix sorts between these two, so it shares their common prefix. Past that, it matches at most one
    // of them.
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
