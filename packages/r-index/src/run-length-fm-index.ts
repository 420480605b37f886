import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import {
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Text,
  type TextIndex,
} from '@refrain/core';
import { checkInteger } from '@refrain/core/toolkit';
import { type BwtRuns, Rlbwt, type SampledRuns } from '@refrain/rlbwt';
import { LocatingIndex } from './base.js';
import { BookmarkExtractor } from './bookmarks.js';
import { RegularLocator } from './locators/regular-locator.js';
import { samplesOf } from './samples.js';

export interface RunLengthFmOptions extends ConstructionOptions {
  /** s: the distance in the text between sampled suffixes. 64 by default. */
  readonly sampling?: number;
}

function samplingOf({ sampling = 64 }: RunLengthFmOptions): number {
  checkInteger('sampling', sampling, 1);
  return sampling;
}

/**
 * The run-length FM-index with regular sampling, in O(r + n/s) words: the r-index's forerunner, and its baseline.
 * It searches as the preset `compact` does. An occurrence takes up to s steps of LF. Mäkinen et al. 2010; GNP §2.5.
 *
 * @example
 * RunLengthFmIndex.from('abracadabra', { sampling: 4 }).locate('abra'); // Uint32Array [7, 0]
 */
export class RunLengthFmIndex extends LocatingIndex<Rlbwt> implements TextIndex {
  readonly sampling: number;

  private constructor(bwt: Rlbwt, locator: RegularLocator, extractor: BookmarkExtractor) {
    super(bwt, locator, extractor);
    this.sampling = locator.sampling;
  }

  static from(text: Text, options: RunLengthFmOptions = {}): RunLengthFmIndex {
    samplingOf(options);
    return RunLengthFmIndex.fromRuns(buildRuns(text, options), options);
  }

  /**
   * Indexes the text whose BWT has `runs`, in O(n) time.
   * @throws InputError (`NOT_A_BWT`) if no text has this transform.
   */
  static fromRuns(runs: BwtRuns | SampledRuns, options: RunLengthFmOptions = {}): RunLengthFmIndex {
    const sampling = samplingOf(options);
    const bwt = Rlbwt.from(runs);
    const extractor = BookmarkExtractor.from(samplesOf(runs, bwt.length, options), bwt);
    return new RunLengthFmIndex(bwt, RegularLocator.from(runs, bwt, sampling, options), extractor);
  }

  toRecord(): StructureRecord {
    const { bwt, locator, extractor } = this;
    return { kind: 'RunLengthFmIndex', version: 1, fields: { bwt, locator, bookmarks: extractor } };
  }

  static fromRecord(record: RecordReader): RunLengthFmIndex {
    const bwt = Rlbwt.fromRecord(record.expect('RunLengthFmIndex', 1).record('bwt'));
    const locator = RegularLocator.fromRecord(record.record('locator'), bwt);
    return new RunLengthFmIndex(bwt, locator, BookmarkExtractor.fromRecord(record.record('bookmarks'), bwt));
  }

  static fromBytes(bytes: Stored): RunLengthFmIndex {
    return RunLengthFmIndex.fromRecord(readRecord(bytes));
  }
}
