import type { BuildControl, Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/internal';
import { suffixArray } from '@refrain/suffix-array';
import type { Parse } from './parse.js';

/** The occurrences of each distinct phrase, in slots, in the order of the text that follows them. */
export interface Occurrences {
  /** The first slot of each phrase; then the number of slots. */
  readonly firstSlots: Uint32Array;
  /** The rank, among the parse's suffixes, of the one after each occurrence. */
  readonly ranks: Uint32Array;
  /** Where each occurrence ends in the text. */
  readonly ends: Integers;
}

function textEnds({ phrases, starts, window, textLength }: Parse): Integers {
  const ends = integerArray(phrases.length, textLength);
  // The first phrase overlaps no other, but has the filler.
  for (let i = 0, end = window - 1; i < phrases.length; i++) {
    end += starts[phrases[i] + 1] - starts[phrases[i]] - window;
    ends[i] = end;
  }
  return ends;
}

/** Sorts the suffixes of the parse, and lists the phrase before each. */
export function listOccurrences(parse: Parse, phraseRanks: Uint32Array, control: BuildControl): Occurrences {
  const { phrases } = parse;
  const ranked = new Uint32Array(phrases.length);
  const firstSlots = new Uint32Array(phraseRanks.length + 1);
  for (let i = 0; i < phrases.length; i++) {
    ranked[i] = phraseRanks[phrases[i]];
    firstSlots[phrases[i] + 1]++;
  }
  for (let phrase = 1; phrase < firstSlots.length; phrase++) firstSlots[phrase] += firstSlots[phrase - 1];

  const sa = suffixArray(ranked, { ...control, sentinel: true });
  const endsInOrder = textEnds(parse);
  const ranks = ranked;
  const ends = integerArray(phrases.length, parse.textLength);
  const freeSlots = firstSlots.slice();
  for (let rank = 0; rank < sa.length; rank++) {
    if (sa[rank] === 0) continue;
    const slot = freeSlots[phrases[sa[rank] - 1]]++;
    ranks[slot] = rank;
    ends[slot] = endsInOrder[sa[rank] - 1];
  }
  return { firstSlots, ranks, ends };
}
