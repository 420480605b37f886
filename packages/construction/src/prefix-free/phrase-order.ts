// Sorts the distinct phrases of a parse by merging. Each phrase knows how much it shares with the one before it, so no
// symbol that has been found equal is compared again (Ng and Kakehi 2008): O(D + p log p) time for p phrases of D symbols.
import type { Symbols } from '@refrain/core';
import { checkAllocation } from '@refrain/core/toolkit';
import type { Parse } from './parse.js';

/** Phrases in ascending order. */
export interface PhraseOrder {
  readonly phrases: Int32Array;
  /** How many symbols each shares with the one before it; 0 for the first, and then another 0. */
  readonly shared: Int32Array;
}

/** Memory for each phrase, in 32-bit cells: two `PhraseOrder`s, and the two arrays of a `PhraseSorter`. */
const CELLS_PER_PHRASE = 6;

function unsorted(count: number): PhraseOrder {
  return { phrases: new Int32Array(count).map((_, phrase) => phrase), shared: new Int32Array(count + 1) };
}

class PhraseSorter {
  private readonly dictionary: Symbols;
  /** The place from which each phrase is read, and how many symbols are read. */
  private readonly origins: Int32Array;
  private readonly lengths: Int32Array;

  constructor(
    { dictionary, starts }: Parse,
    private readonly step: 1 | -1,
  ) {
    const count = starts.length - 1;
    checkAllocation(count, CELLS_PER_PHRASE * Int32Array.BYTES_PER_ELEMENT);
    this.dictionary = dictionary;
    this.origins = new Int32Array(count);
    this.lengths = new Int32Array(count);
    for (let phrase = 0; phrase < count; phrase++) {
      // The filler is left out.
      const start = Math.max(1, starts[phrase]);
      this.origins[phrase] = step > 0 ? start : starts[phrase + 1] - 1;
      this.lengths[phrase] = starts[phrase + 1] - start;
    }
  }

  /** Sorts the first `count` phrases. Any others follow, and share nothing. */
  sort(count: number): PhraseOrder {
    const [target, spare] = [unsorted(this.origins.length), unsorted(this.origins.length)];
    this.sortInto(target, spare, 0, count);
    return target;
  }

  /** Depth first, so that the phrases of a short stretch stay in the cache until it is sorted. */
  private sortInto(target: PhraseOrder, spare: PhraseOrder, start: number, end: number): void {
    if (end - start < 2) return;
    const middle = (start + end) >>> 1;
    this.sortInto(spare, target, start, middle);
    this.sortInto(spare, target, middle, end);
    this.merge(spare, target, start, middle, end);
  }

  /** How many symbols two phrases share, given that it is at least `known`. It is complemented if `b` is the smaller. */
  private compare(a: number, b: number, known: number): number {
    const { dictionary, origins, lengths, step } = this;
    const most = Math.min(lengths[a], lengths[b]);
    const distance = origins[b] - origins[a];
    for (let shared = known, at = origins[a] + step * known; shared < most; shared++, at += step) {
      const difference = dictionary[at] - dictionary[at + distance];
      if (difference !== 0) return difference < 0 ? shared : ~shared;
    }
    return lengths[a] === most ? most : ~most;
  }

  private merge({ phrases, shared }: PhraseOrder, target: PhraseOrder, start: number, middle: number, end: number) {
    // What the next phrase on each side shares with the one that was taken last. The side that shares more has the
    // smaller phrase.
    let leftShared = 0;
    let rightShared = 0;
    for (let at = start, left = start, right = middle; at < end; at++) {
      let takesLeft = right === end || (left < middle && leftShared > rightShared);
      const taken = takesLeft ? leftShared : rightShared;
      if (left < middle && right < end && leftShared === rightShared) {
        const outcome = this.compare(phrases[left], phrases[right], taken);
        takesLeft = outcome >= 0;
        leftShared = rightShared = takesLeft ? outcome : ~outcome;
      }
      target.shared[at] = taken;
      target.phrases[at] = phrases[takesLeft ? left : right];
      if (takesLeft) leftShared = shared[++left];
      else rightShared = shared[++right];
    }
  }
}

/**
 * The rank of each distinct phrase among them all. The first phrase's rank is arbitrary, since no comparison of
 * suffixes uses it.
 */
export function rankPhrases(parse: Parse): Uint32Array {
  const { phrases } = new PhraseSorter(parse, 1).sort(parse.starts.length - 1);
  const ranks = new Uint32Array(phrases.length);
  for (let rank = 0; rank < phrases.length; rank++) ranks[phrases[rank]] = rank;
  return ranks;
}

/**
 * The phrases as they sort when read backwards, so that those with a common suffix are neighbours. The last phrase stays
 * last: its suffixes end with the text, and so equal no others.
 */
export function orderByEnding(parse: Parse): PhraseOrder {
  return new PhraseSorter(parse, -1).sort(parse.starts.length - 2);
}
