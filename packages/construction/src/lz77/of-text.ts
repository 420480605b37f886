import type { MemoryControl, Symbols, Text } from '@refrain/core';
import { checkLimit, toSymbols, withinMemory } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH, suffixArray } from '@refrain/suffix-array';
import type { Lz77Parse } from './lz77-parse.js';
import { PhraseList } from './phrase-list.js';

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
