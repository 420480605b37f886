// The runs of several texts in a row: by merging their own runs, or by building anew from the texts that those restore.
// Both ways give the same result.
import { type ConstructionOptions, mergeRuns, RunsBuilder } from '@refrain/construction';
import { LimitError } from '@refrain/core';
import { report, withinMemory } from '@refrain/core/toolkit';
import { MoveBwt, rowsOf, type SampledRuns } from '@refrain/rlbwt';
import { BookmarkExtractor, chunksOf } from './bookmarks.js';
import type { RIndex } from './r-index.js';

/** A text that is known by its BWT. An `RIndex` is one. */
type Piece = Pick<RIndex, 'length' | 'toRuns' | 'textChunks'>;

/** A merge's time for a symbol that it places, and for a run of the first text. The unit is a new build's time a symbol. */
const SYMBOL_COST = 9;
const RUN_COST = 12;

const TAIL_CHUNK = 2 ** 16;

const RESTORING = { task: 'restoring the text' };

export function pieceOfRuns(runs: SampledRuns): Piece {
  const length = rowsOf(runs) - 1;
  return {
    length,
    toRuns: () => runs,
    textChunks: () => chunksOf(BookmarkExtractor.from(runs, MoveBwt.from(runs)), length),
  };
}

function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

/** Gives `builder` the texts of `pieces`. */
export function appendTexts(builder: RunsBuilder, pieces: readonly Piece[], options: ConstructionOptions): void {
  const start = builder.length;
  const total = lengthOf(pieces);
  withinMemory(options, RESTORING, () => {
    for (const piece of pieces) {
      for (const chunk of piece.textChunks()) {
        report(options, RESTORING.task, builder.length - start, total);
        builder.append(chunk);
      }
    }
  });
}

function builtAnew(pieces: readonly Piece[], options: ConstructionOptions): SampledRuns {
  const builder = new RunsBuilder(options);
  appendTexts(builder, pieces, options);
  return builder.finish();
}

/** Whether the last `length` symbols of the text occur before as well. It stops at the first chunk that makes them unique. */
function endRepeats(index: RIndex, length: number): boolean {
  const start = index.length - length;
  let match = index.search();
  for (let end = index.length; end > start && match.count > 1; end -= TAIL_CHUNK) {
    match = match.prepend(index.extract(Math.max(start, end - TAIL_CHUNK), end));
  }
  return match.count > 1;
}

/** How many more symbols a merge could place, beside those `added` to `first`, in the time of building anew. */
export function spareSymbols(first: RIndex, added: number): number {
  return Math.floor((first.length + added - RUN_COST * first.runs) / SYMBOL_COST) - added;
}

/** The sampled runs of the text of `first`, followed by those of `rest`, which is not empty. */
export function joinRuns(first: RIndex, rest: readonly Piece[], options: ConstructionOptions): SampledRuns {
  let toMerge = rest;
  try {
    // A merge also places the longest end of the first text that occurs twice.
    const spare = spareSymbols(first, lengthOf(rest));
    if (spare <= 0 || endRepeats(first, spare)) return builtAnew([first, ...rest], options);
    if (rest.length > 1) toMerge = [pieceOfRuns(builtAnew(rest, options))];
  } catch (error) {
    // A build needs memory for the phrases of the text, and a merge only for the runs.
    if (!(error instanceof LimitError)) throw error;
  }
  return toMerge.reduce((runs, piece) => mergeRuns(runs, piece.toRuns(), options), first.toSampledRuns(options));
}
