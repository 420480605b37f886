// The runs of several texts in a row, from their own runs: by merging those, or by building anew from the texts that
// they restore. Both ways give the same result.
import { type ConstructionOptions, mergeRuns, RunsBuilder } from '@refrain/construction';
import { LimitError } from '@refrain/core';
import { report, withinMemory } from '@refrain/core/internal';
import { type BwtRuns, invertRuns, type SampledRuns } from '@refrain/rlbwt';
import { rowsOf } from '@refrain/rlbwt/internal';
import type { RIndex } from './r-index.js';

/** A merge takes about as long for a symbol that it places as building anew does for this many. */
const MERGE_COST = 6;

const TAIL_CHUNK = 2 ** 16;

const RESTORING = { task: 'restoring the text' };

/** Gives `builder` the texts of `transforms`. */
export function appendTexts(builder: RunsBuilder, transforms: readonly BwtRuns[], options: ConstructionOptions): void {
  const start = builder.length;
  const total = lengthOf(transforms);
  withinMemory(options, RESTORING, () => {
    for (const runs of transforms) {
      // The kind of array counts even if the text is empty.
      builder.append(runs.symbols.subarray(0, 0));
      for (const chunk of invertRuns(runs)) {
        report(options, RESTORING.task, builder.length - start, total);
        builder.append(chunk);
      }
    }
  });
}

function lengthOf(transforms: readonly BwtRuns[]): number {
  return transforms.reduce((sum, runs) => sum + rowsOf(runs) - 1, 0);
}

function builtAnew(transforms: readonly BwtRuns[], options: ConstructionOptions): SampledRuns {
  const builder = new RunsBuilder(options);
  appendTexts(builder, transforms, options);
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

/** A merge places each symbol that is added, and each of the longest end of `first` that occurs twice. */
function mergingIsQuicker(first: RIndex, added: number): boolean {
  const spare = Math.floor((first.length + added) / MERGE_COST) - added;
  return spare > 0 && !endRepeats(first, spare);
}

/** The sampled runs of the text of `first`, followed by those of `rest`, which is not empty. */
export function joinRuns(first: RIndex, rest: readonly BwtRuns[], options: ConstructionOptions): SampledRuns {
  let toMerge = rest;
  try {
    if (!mergingIsQuicker(first, lengthOf(rest))) return builtAnew([first.toRuns(), ...rest], options);
    if (rest.length > 1) toMerge = [builtAnew(rest, options)];
  } catch (error) {
    // A build needs memory for the phrases of the text, and a merge only for the runs.
    if (!(error instanceof LimitError)) throw error;
  }
  return toMerge.reduce<SampledRuns>((runs, next) => mergeRuns(runs, next, options), first.toSampledRuns(options));
}
