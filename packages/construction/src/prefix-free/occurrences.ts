import type { BuildControl, Symbols } from '@refrain/core';
import { integerArray, lowerBound, symbolArray } from '@refrain/core/internal';
import { sortRows } from '@refrain/suffix-array/internal';
import type { Parse } from './parse.js';

const BATCH_ROWS = 2 ** 12;

/**
 * The occurrences of each distinct phrase, in slots, in the order of the text that follows them.
 *
 * A long text's memory goes mostly here, so it is made in the arrays of the parse and of its sorting: 12 bytes a phrase
 * at the peak, and 8 afterwards. Past 2^32 symbols it takes a byte more.
 */
export class Occurrences {
  /** The first slot of each phrase; then the number of slots. */
  readonly firstSlots: Uint32Array;
  /** The rank, among the parse's suffixes, of the one after each occurrence. */
  readonly ranks: Uint32Array;
  /** By that rank, where the occurrence ends in the text: after how many whole laps, and how far into the next. */
  private readonly laps: Symbols;
  private readonly offsets: Uint32Array;

  /** Sorts the suffixes of the parse, whose `phrases` it uses up. */
  constructor(
    parse: Parse,
    phraseRanks: Uint32Array,
    control: BuildControl,
    private readonly lapLength = 2 ** 32,
  ) {
    const { phrases } = parse;
    parse.phrases = new Uint32Array(0);
    this.firstSlots = rankPhrases(phrases, phraseRanks);
    const { rows, spare = integerArray(phrases.length, 0) as Uint32Array } = sortRows(phrases, control);
    this.ranks = spare;
    const freeSlots = new Uint32Array(phraseRanks.length);
    for (let phrase = 0; phrase < freeSlots.length; phrase++) freeSlots[phraseRanks[phrase]] = this.firstSlots[phrase];
    fillSlots(phrases, rows, freeSlots, this.ranks);

    const lapStarts = replaceByEnds(phrases, parse, phraseRanks, lapLength);
    this.laps = symbolArray(lapStarts.length > 0 ? rows.length : 0, lapStarts.length < 2 ** 8 ? 1 : 4);
    for (let rank = 0; rank < this.laps.length; rank++) this.laps[rank] = lowerBound(lapStarts, rows[rank]);
    gatherBefore(phrases, rows, rows);
    this.offsets = rows;
  }

  /** Where the occurrence that has `rank` ends in the text. */
  endOf(rank: number): number {
    return this.offsets[rank] + (this.laps.length > 0 ? this.laps[rank] * this.lapLength : 0);
  }
}

/** Replaces each of `phrases` by its rank, and returns the first slot of each distinct one. */
function rankPhrases(phrases: Uint32Array, phraseRanks: Uint32Array): Uint32Array {
  const firstSlots = new Uint32Array(phraseRanks.length + 1);
  for (let i = 0; i < phrases.length; i++) {
    firstSlots[phrases[i] + 1]++;
    phrases[i] = phraseRanks[phrases[i]];
  }
  for (let phrase = 1; phrase < firstSlots.length; phrase++) firstSlots[phrase] += firstSlots[phrase - 1];
  return firstSlots;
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
