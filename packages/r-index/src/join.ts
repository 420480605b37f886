// The runs of several texts in a row: by merging their own runs, or by building anew from the texts that those restore.
// Both ways give the same result.
import { type ConstructionOptions, mergeRuns, RunsBuilder } from '@refrain/construction';
import { LimitError } from '@refrain/core';
import { report, withinMemory } from '@refrain/core/toolkit';
import { MoveBwt, type SampledRuns } from '@refrain/rlbwt';
import { rowsOf } from '@refrain/rlbwt/internal';
import { Bookmarks } from './base/bookmarks.js';
import type { RIndex } from './r-index.js';

/** A text that is known by its BWT. An `RIndex` is one. */
type Part = Pick<RIndex, 'length' | 'toRuns' | 'textChunks'>;

/** What a merge spends on a symbol that it places, and on a run of the first text, in symbols that are built anew. */
const SYMBOL_COST = 9;
const RUN_COST = 12;

const TAIL_CHUNK = 2 ** 16;

const RESTORING = { task: 'restoring the text' };

export function partOfRuns(runs: SampledRuns): Part {
  return {
    length: rowsOf(runs) - 1,
    toRuns: () => runs,
    textChunks: () => Bookmarks.from(runs).chunks(MoveBwt.from(runs)),
  };
}

function lengthOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

/** Gives `builder` the texts of `parts`. */
export function appendTexts(builder: RunsBuilder, parts: readonly Part[], options: ConstructionOptions): void {
  const start = builder.length;
  const total = lengthOf(parts);
  withinMemory(options, RESTORING, () => {
    for (const part of parts) {
      for (const chunk of part.textChunks()) {
        report(options, RESTORING.task, builder.length - start, total);
        builder.append(chunk);
      }
    }
  });
}

function builtAnew(parts: readonly Part[], options: ConstructionOptions): SampledRuns {
  const builder = new RunsBuilder(options);
  appendTexts(builder, parts, options);
  return builder.finish();
}

/** Whether the last `length` symbols of the text occur before as well. It stops at the first chunk that shows not. */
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
export function joinRuns(first: RIndex, rest: readonly Part[], options: ConstructionOptions): SampledRuns {
  let toMerge = rest;
  try {
    // A merge also places the longest end of the first text that occurs twice.
    const spare = spareSymbols(first, lengthOf(rest));
    if (spare <= 0 || endRepeats(first, spare)) return builtAnew([first, ...rest], options);
    if (rest.length > 1) toMerge = [partOfRuns(builtAnew(rest, options))];
  } catch (error) {
    // A build needs memory for the phrases of the text, and a merge only for the runs.
    if (!(error instanceof LimitError)) throw error;
  }
  return toMerge.reduce((runs, part) => mergeRuns(runs, part.toRuns(), options), first.toSampledRuns(options));
}
