import type { BuildControl, Symbols } from '@refrain/core';
import { integerArray, lowerBound, symbolArray } from '@refrain/core/toolkit';
import { sortRows } from '@refrain/suffix-array/internal';
import type { Parse } from './parse.js';
import { type PhraseOrder, rankPhrases } from './phrase-order.js';

const BATCH_ROWS = 2 ** 12;

/** The occurrences of each distinct phrase, in slots, in the order of the text that follows them. */
export interface Occurrences {
  /** The first slot of each phrase, in the order of their endings; then the number of slots. */
  readonly firstSlots: Uint32Array;
  /** The rank, among the parse's suffixes, of the one after each occurrence. */
  readonly ranks: Uint32Array;
  /** By that rank, where the occurrence ends in the text: after how many whole laps, and how far into the next. */
  readonly laps: Symbols;
  readonly offsets: Uint32Array;
  readonly lapLength: number;
}

/** Where the occurrence that has `rank` ends in the text. */
export function endOf({ laps, offsets, lapLength }: Occurrences, rank: number): number {
  return laps.length > 0 ? offsets[rank] + laps[rank] * lapLength : offsets[rank];
}

/**
 * Sorts the suffixes of the parse, whose `phrases` it uses up.
 *
 * A long text's memory goes mostly here, so the result is made in the arrays of the parse and of its sorting: 12 bytes a
 * phrase at the peak, and 8 afterwards. Past 2^32 symbols it takes a byte more.
 */
export function findOccurrences(
  parse: Parse,
  endings: PhraseOrder,
  control: BuildControl,
  lapLength = 2 ** 32,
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

  const lapStarts = replaceByEnds(phrases, parse, phraseRanks, lapLength);
  const laps = symbolArray(lapStarts.length > 0 ? rows.length : 0, lapStarts.length < 2 ** 8 ? 1 : 4);
  for (let rank = 0; rank < laps.length; rank++) laps[rank] = lowerBound(lapStarts, rows[rank]);
  gatherBefore(phrases, rows, rows);
  return { firstSlots, ranks, laps, offsets: rows, lapLength };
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

/** Replaces each of `ranked` by the offset at which it ends. Returns the first to end in each lap after the first. */
function replaceByEnds(ranked: Uint32Array, parse: Parse, phraseRanks: Uint32Array, lapLength: number): Uint32Array {
  const { starts, window, textLength } = parse;
  const steps = new Int32Array(phraseRanks.length);
  for (let phrase = 0; phrase < steps.length; phrase++) {
    steps[phraseRanks[phrase]] = starts[phrase + 1] - starts[phrase] - window;
  }
  const lapStarts = new Uint32Array(Math.floor(textLength / lapLength));
  // The first phrase overlaps no other, but has the filler.
  for (let i = 0, lap = 0, offset = window - 1; i < ranked.length; i++) {
    for (offset += steps[ranked[i]]; offset >= lapLength; offset -= lapLength) lapStarts[lap++] = i;
    ranked[i] = offset;
  }
  return lapStarts;
}
