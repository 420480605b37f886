import { EliasFano } from '@refrain/bitvectors';
import type { Integers, Sequence, SortedIntegers, StructureType } from '@refrain/core';
import { integerArray, lowerBound } from '@refrain/core/toolkit';
import { WaveletMatrix } from '@refrain/wavelet';
import { codeRuns, permuted } from './coded-runs.js';
import type { RunRanks } from './run-ranks.js';
import type { BwtRuns } from './runs.js';

/** Classes to use in place of the default ones. Loading needs the same that building had. */
export interface PartTypes {
  /** Holds the symbols of the runs. */
  readonly sequence?: StructureType<Uint32Array, Sequence>;
  /** Holds increasing rows or positions. */
  readonly sortedIntegers?: StructureType<Integers, SortedIntegers>;
}

export interface RlbwtOptions {
  readonly parts?: PartTypes;
}

export function typesOf({ parts }: RlbwtOptions): Required<PartTypes> {
  return { sequence: parts?.sequence ?? WaveletMatrix, sortedIntegers: parts?.sortedIntegers ?? EliasFano };
}

function endedBy(values: Integers, last: number): Integers {
  const all = integerArray(values.length + 1, last);
  all.set(values);
  all[values.length] = last;
  return all;
}

export function buildRunRanks(runs: BwtRuns, options: RlbwtOptions): RunRanks {
  const { sequence, sortedIntegers } = typesOf(options);
  const { length, alphabet, heads, starts, images, byImage } = codeRuns(runs);
  const sortedHeads = permuted(heads, byImage);
  return {
    alphabet,
    heads: sequence.from(heads),
    starts: sortedIntegers.from(endedBy(starts, length)),
    images: sortedIntegers.from(endedBy(permuted(images, byImage), length)),
    runsBefore: new Uint32Array(alphabet.size + 2).map((_, head) => lowerBound(sortedHeads, head)),
  };
}
