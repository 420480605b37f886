// Builds the locators of the presets. It is apart from them so that `@refrain/r-index/load` need not hold it.
import { EliasFano, SmallBitVector } from '@refrain/bitvectors';
import { type BuildControl, type IndexBwt, type IntArray, type Integers, PackedArray } from '@refrain/core';
import { integerArray, sortedOrder } from '@refrain/core/toolkit';
import { RelativeLzArray } from '@refrain/lcsa';
import { PredecessorSet } from '@refrain/predecessor';
import { type MoveOptions, MoveTable, type RlbwtOptions, type SampledRuns } from '@refrain/rlbwt';
import { endOf, type Intervals, phiIntervals } from '@refrain/rlbwt/toolkit';
import { ArrayLocator } from './array-locator.js';
import { MoveLocator } from './move-locator.js';
import { KeptSamples, PredecessorLocator, SubsampledLocator, withRunStarts } from './predecessor-locators.js';

/** Steps of LF that `compact` allows itself for a toehold. A query needs only one, and this spares two thirds of them. */
const TOEHOLD_REACH = 8;

/** Cells of the suffix array that are compressed at once. */
const CHUNK_ROWS = 2 ** 16;

/** Cells of a caller's suffix array that are compared with the samples. `verify` compares the rest. */
const CELLS_CHECKED = 256;

/** The locator of `balanced`, for a BWT of so many `rows`. */
export function buildMoveLocator(runs: SampledRuns, rows: number, options: MoveOptions): MoveLocator {
  const { length, starts, images, imageRuns } = phiIntervals(runs, rows, 1);
  const phi = MoveTable.from(length, starts, images, options);
  const toeholds = new Uint32Array(starts.length);
  for (let interval = 0, row = 0; interval < starts.length; row++) {
    if (phi.startOf(row) === starts[interval]) toeholds[imageRuns[interval++]] = row;
  }
  return new MoveLocator(phi, PackedArray.from(toeholds));
}

/** The suffix array, read by φ⁻¹. */
function* cellsOf(runs: SampledRuns, rows: number, options: MoveOptions): Generator<Integers> {
  const reader = buildMoveLocator(runs, rows, options).open({ toehold: () => ({ run: 0, steps: 0 }) });
  const buffer = integerArray(CHUNK_ROWS, rows - 1);
  for (let row = 0; row < rows; row += buffer.length) {
    const chunk = buffer.subarray(0, rows - row);
    reader.fill(chunk);
    yield chunk;
  }
}

/** The locator of `fast`. */
export function buildArrayLocator(runs: SampledRuns, rows: number, options: MoveOptions & BuildControl): ArrayLocator {
  return new ArrayLocator(RelativeLzArray.fromChunks(cellsOf(runs, rows, options), { ...options, length: rows }), rows);
}

/** The locator of `fast`, on a caller's array. @throws RangeError if that is seen not to be the text's suffix array. */
export function adoptSuffixArray(
  { lengths, firstPositions }: SampledRuns,
  rows: number,
  suffixArray: IntArray,
): ArrayLocator {
  const locator = new ArrayLocator(suffixArray, rows);
  const step = Math.ceil(lengths.length / CELLS_CHECKED);
  const cell = new Float64Array(1);
  for (let run = 0, row = 0; run < lengths.length; row += lengths[run++]) {
    if (run % step !== 0) continue;
    locator.copy(row, cell);
    if (cell[0] === firstPositions[run]) continue;
    throw new RangeError(`suffixArray is not that of the text: row ${row} has ${cell[0]}, not ${firstPositions[run]}`);
  }
  return locator;
}

/** How far each interval moves, modulo the number of rows. */
function shiftsOf({ length, starts, images }: Intervals): Integers {
  return images.map((image, i) => image - starts[i] + (image < starts[i] ? length : 0));
}

/** Marks the runs whose first position lies more than `reach` after that of the last one marked, and the text's start. */
function subsample(firstPositions: Integers, rows: number, reach: number): Uint8Array {
  const isKept = new Uint8Array(firstPositions.length);
  let kept = Number.NEGATIVE_INFINITY;
  for (const run of sortedOrder(firstPositions, rows)) {
    if (firstPositions[run] - kept <= reach) continue;
    kept = firstPositions[run];
    isKept[run] = 1;
  }
  return isKept;
}

/** `isKept` is what `subsample` gives for `reach`. The sample of `runOfInterval[k]` follows from interval k. */
function keepSamples(bwt: IndexBwt, reach: number, isKept: Uint8Array, runOfInterval: Uint32Array): KeptSamples {
  const runs = new Uint32Array(bwt.runs).map((_, run) => run).filter((run) => isKept[run]);
  const kept = SmallBitVector.fromPositions(bwt.runs, runs);
  const intervals = new Uint32Array(runs.length);
  for (const [interval, run] of runOfInterval.entries()) if (isKept[run]) intervals[kept.rank1(run)] = interval;
  return new KeptSamples(withRunStarts(bwt), reach, kept, PackedArray.from(intervals));
}

/** The locator of `compact`. */
export function buildPredecessorLocator(runs: SampledRuns, bwt: IndexBwt, { parts }: RlbwtOptions): PredecessorLocator {
  const phi = phiIntervals(runs, bwt.length, 1);
  const starts = parts?.sortedIntegers?.from(phi.starts) ?? PredecessorSet.from(phi.starts, { method: 'z-fast' });
  const isKept = subsample(runs.firstPositions, bwt.length, TOEHOLD_REACH);
  const toeholds = keepSamples(bwt, TOEHOLD_REACH, isKept, phi.imageRuns);
  return new PredecessorLocator(toeholds.bwt, starts, PackedArray.from(shiftsOf(phi)), toeholds);
}

/** The locator of `compact` with `subsampling`. */
export function buildSubsampledLocator(runs: SampledRuns, bwt: IndexBwt, reach: number): SubsampledLocator {
  const phi = phiIntervals(runs, bwt.length, 1);
  const isKept = subsample(runs.firstPositions, bwt.length, reach);
  const inText = sortedOrder(runs.firstPositions, bwt.length);
  const nextInText = new Uint32Array(bwt.runs);
  for (const [i, run] of inText.entries()) nextInText[run] = inText[(i + 1) % bwt.runs];
  // For each interval, the run whose sample lies where its image ends.
  const endRuns = phi.imageRuns.map((run) => nextInText[run]);
  const staysAt = (_: number, interval: number) => isKept[endRuns[interval]] === 1;

  const kept = endRuns.map((_, interval) => interval).filter(staysAt);
  const bounds = integerArray(2 * kept.length, bwt.length);
  for (const [k, interval] of kept.entries()) bounds.set([phi.starts[interval], endOf(phi, interval)], 2 * k);
  const shifts = PackedArray.from(shiftsOf(phi).filter(staysAt));
  const samples = keepSamples(bwt, reach, isKept, endRuns.filter(staysAt));
  return new SubsampledLocator(EliasFano.from(bounds), shifts, samples);
}
