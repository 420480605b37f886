import type { BuildControl, Integers } from '@refrain/core';
import { integerArray, report, sortedOrder } from '@refrain/core/toolkit';
import { SuffixReader } from '../transform/suffix-reader.js';
import { type AnalysisOptions, type RlbwtSource, withTransform } from '../transform/transform.js';

/** PLCP in stretches: from `starts[k]` up to the next start, PLCP[i] = `ends[k]` − i. */
export interface PlcpStretches {
  /** The length of the text. */
  readonly length: number;
  readonly starts: Integers;
  readonly ends: Integers;
}

const SYMBOLS_PER_REPORT = 2 ** 20;

/**
 * The irreducible LCP values: those of the first rows of runs. Every other PLCP[i] is PLCP[i − 1] − 1 (Kempa §5.2).
 *
 * They are found in text order, in which i + PLCP[i] never decreases. So each comparison goes on from where the last
 * one ended, and all of them together read 2n symbols.
 */
export function irreducibleLcp(reader: SuffixReader, control: BuildControl): PlcpStretches {
  const { coded, samples } = reader.transform;
  const length = coded.length - 1;
  const starts = integerArray(coded.starts.length, length);
  const ends = integerArray(coded.starts.length, length);
  const leader = reader.at(0);
  let end = 0;
  let count = 0;
  let nextReport = 0;
  for (const run of sortedOrder(samples.firstPositions, length)) {
    // The first row holds the empty suffix, which PLCP leaves out.
    if (run === 0) continue;
    const start = samples.firstPositions[run];
    if (end >= nextReport) {
      report(control, 'comparing suffixes', end, length);
      nextReport = end + SYMBOLS_PER_REPORT;
    }
    if (end < start) {
      reader.skip(leader, start - end);
      end = start;
    }
    end += reader.match(leader, reader.intoLastOf(run - 1, end - start), length - end);
    if (count > 0 && end === ends[count - 1]) continue;
    starts[count] = start;
    ends[count++] = end;
  }
  return { length, starts: starts.subarray(0, count), ends: ends.subarray(0, count) };
}

/** `irreducibleLcp`, for an analysis that needs nothing else of the transform. */
export function plcpStretches(rlbwt: RlbwtSource, options: AnalysisOptions): PlcpStretches {
  return withTransform(rlbwt, options, 'comparing suffixes', (transform) =>
    irreducibleLcp(new SuffixReader(transform), options),
  );
}
