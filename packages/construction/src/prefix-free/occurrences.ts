import type { BuildControl, Symbols } from '@refrain/core';
import { integerArray, lowerBound, symbolArray } from '@refrain/core/toolkit';
import { sortRows } from '@refrain/suffix-array';
import type { Parse } from './parse.js';
import { type PhraseOrder, rankPhrases } from './phrase-order.js';

const BATCH_ROWS = 2 ** 12;

/** The occurrences of each distinct phrase, in slots, in the order of the text that follows them. */
export interface Occurrences {
  /** The first slot of each phrase, in the order of their endings; then the number of slots. */
  readonly firstSlots: Uint32Array;
  /** The rank, among the parse's suffixes, of the one after each occurrence. */
  readonly ranks: Uint32Array;
  /**
   * By that rank, the high and the low bits of where the occurrence ends in the text. `highs` is empty if all are 0.
   */
  readonly highs: Symbols;
  readonly lows: Uint32Array;
  readonly lowRange: number;
}

/** Where the occurrence that has `rank` ends in the text. */
export function endOf({ highs, lows, lowRange }: Occurrences, rank: number): number {
  return highs.length > 0 ? lows[rank] + highs[rank] * lowRange : lows[rank];
}

/**
 * Sorts the suffixes of the parse. It overwrites `parse.phrases`, and leaves that field empty.
 *
 * A long text's memory goes mostly here, so the result is made in the arrays of the parse and of its sorting: 12 bytes a
 * phrase at the peak, and 8 afterwards. Past 2^32 symbols it takes a byte more.
 */
export function findOccurrences(
  parse: Parse,
  endings: PhraseOrder,
  control: BuildControl,
  lowRange = 2 ** 32,
): Occurrences {
  const { phrases } = parse;
  parse.phrases = new Uint32Array(0);
  const phraseRanks = rankPhrases(parse);
  const freeSlots = replaceByRanks(phrases, phraseRanks);
  const firstSlots = new Uint32Array(phraseRanks.length + 1);
  for (let member = 0; member < phraseRanks.length; member++) {
    const rank = phraseRanks[endings.phrases[member]];
    firstSlots[member + 1] = firstSlots[member] + freeSlots[rank];
    freeSlots[rank] = firstSlots[member];
  }
  const { rows, spare: ranks = integerArray(phrases.length, 0) as Uint32Array } = sortRows(phrases, control);
  fillSlots(phrases, rows, freeSlots, ranks);

  const highStarts = replaceByEnds(phrases, parse, phraseRanks, lowRange);
  const highs = symbolArray(highStarts.length > 0 ? rows.length : 0, highStarts.length < 2 ** 8 ? 1 : 4);
  for (let rank = 0; rank < highs.length; rank++) highs[rank] = lowerBound(highStarts, rows[rank]);
  gatherBefore(phrases, rows, rows);
  return { firstSlots, ranks, highs, lows: rows, lowRange };
}

/** Replaces each of `phrases` by its rank, and returns how often each rank occurs. */
function replaceByRanks(phrases: Uint32Array, phraseRanks: Uint32Array): Uint32Array {
  const counts = new Uint32Array(phraseRanks.length);
  for (let i = 0; i < phrases.length; i++) {
    phrases[i] = phraseRanks[phrases[i]];
    counts[phrases[i]]++;
  }
  return counts;
}

/** Copies the value before each of `rows` to `target`. In a loop of their own, many of these cache misses overlap. */
function gatherBefore(values: Uint32Array, rows: Uint32Array, target: Uint32Array): void {
  for (let i = 0; i < rows.length; i++) target[i] = rows[i] > 0 ? values[rows[i] - 1] : 0;
}

/** Gives each rank the next free slot of the phrase before its suffix. */
function fillSlots(ranked: Uint32Array, rows: Uint32Array, freeSlots: Uint32Array, ranks: Uint32Array): void {
  const before = new Uint32Array(Math.min(BATCH_ROWS, rows.length));
  for (let first = 0; first < rows.length; first += BATCH_ROWS) {
    const batch = rows.subarray(first, first + BATCH_ROWS);
    gatherBefore(ranked, batch, before);
    for (let i = 0; i < batch.length; i++) if (batch[i] > 0) ranks[freeSlots[before[i]]++] = first + i;
  }
}

/** Replaces each of `ranked` by the low bits of where it ends. Returns the indexes at which the high bits grow by 1. */
function replaceByEnds(ranked: Uint32Array, parse: Parse, phraseRanks: Uint32Array, lowRange: number): Uint32Array {
  const { starts, window, textLength } = parse;
  const steps = new Int32Array(phraseRanks.length);
  for (let phrase = 0; phrase < steps.length; phrase++) {
    steps[phraseRanks[phrase]] = starts[phrase + 1] - starts[phrase] - window;
  }
  const highStarts = new Uint32Array(Math.floor(textLength / lowRange));
  // The first phrase overlaps no other, but has the filler.
  for (let i = 0, high = 0, offset = window - 1; i < ranked.length; i++) {
    for (offset += steps[ranked[i]]; offset >= lowRange; offset -= lowRange) highStarts[high++] = i;
    ranked[i] = offset;
  }
  return highStarts;
}
