import { type BookmarkedBwt, buildRuns, RunsBuilder } from '@refrain/construction';
import {
  type BuildControl,
  type MemoryControl,
  PackedArray,
  type RecordReader,
  type Stored,
  type Symbols,
  type Text,
} from '@refrain/core';
import { toSymbols, withinMemory } from '@refrain/core/toolkit';
import { type BwtRuns, MoveBwt, type SampledRuns, sampleRuns } from '@refrain/rlbwt';
import { BookmarkExtractor, chunksOf } from './bookmarks.js';
import { buildParts, checkOptions, isBounded, type RIndexOptions } from './build-parts.js';
import { LoadedIndex } from './loaded-index.js';
import { type IndexParts, type LoadOptions, loadParts, readIndexRecord } from './parts.js';
import { checkParts, verifyParts } from './verify.js';

/**
 * A full-text index in O(r) words, where r is the number of runs in the text's BWT. It replaces the text. The preset
 * `fast` has no such bound, but is of that order in practice.
 *
 * | Preset     | A symbol of a search  | An occurrence | A symbol extracted    |
 * |------------|-----------------------|---------------|-----------------------|
 * | `fast`     | O(log σ)              | O(1)          | O(1)                  |
 * | `balanced` | O(log σ)              | O(1)          | O(1)                  |
 * | `compact`  | O(log(n/r) + log σ)   | O(log(n/r))   | O(log(n/r) + log σ)   |
 * | `small`    | a scan of one block   | O(subsampling) scans | a scan of one block |
 *
 * Gagie, Navarro and Prezza 2020; Nishimoto and Tabei 2021.
 *
 * @example
 * const index = RIndex.from('abracadabra');
 * index.count('abra'); // 2
 * index.locate('abra'); // Uint32Array [7, 0]
 * index.extract(4, 7); // the bytes of 'cad'
 */
export class RIndex extends LoadedIndex {
  /** Indexes a text in memory. `RIndexBuilder` takes a stream. */
  static from(text: Text, options: RIndexOptions = {}): RIndex {
    if (!isBounded(checkOptions(options))) return RIndex.fromRuns(buildRuns(text, options), options);
    return RIndex.fromRuns(new RunsBuilder(options).append(toSymbols('text', text)).finishBounded(), options);
  }

  /**
   * Indexes the text whose BWT has `runs`, without the text. Runs that lack samples are sampled, in O(n) time. It
   * also takes the blocks that `RunsBuilder#finishBounded` gives.
   * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
   */
  static fromRuns(runs: BwtRuns | SampledRuns | BookmarkedBwt, options: RIndexOptions = {}): RIndex {
    const parts = buildParts(checkOptions(options), runs, options);
    return new RIndex(options.parts ? checkParts(parts) : parts);
  }

  /**
   * An index of parts that exist, such as those of another index with one replaced. They must be of one text: this
   * tries them at the text's end, and `verify` checks all of it.
   * @throws TypeError if a part lacks a method, and RangeError if the parts are seen to disagree.
   * @example
   * const { locator } = RIndex.from('abracadabra', { preset: 'fast' }).parts;
   * const index = RIndex.fromParts({ ...RIndex.from('abracadabra', { preset: 'compact' }).parts, locator });
   * index.locate('abra'); // Uint32Array [7, 0]
   */
  static fromParts(parts: IndexParts): RIndex {
    return new RIndex(checkParts(parts));
  }

  /**
   * The whole text in pieces, read from many bookmarks at once. If the BWT cannot do that, as that of `compact`, a move
   * table is built for it.
   */
  override textChunks(): IterableIterator<Symbols> {
    const { bookmarks } = this.extractor;
    if (!bookmarks || this.bwt.extractBlocks) return super.textChunks();
    const rows = PackedArray.from(bookmarks.rows.slice(0, bookmarks.rows.length));
    return chunksOf(
      new BookmarkExtractor(MoveBwt.from(this.toRuns()), { spacing: bookmarks.spacing, rows }),
      this.length,
    );
  }

  /**
   * `toRuns` with the samples, as `buildRuns` gave them. It takes O(r) queries; or O(n) time with `subsampling`, or if
   * the locator has no `runSamples` or the extractor no `bookmarks`.
   */
  toSampledRuns(control: MemoryControl = {}): SampledRuns {
    return withinMemory(control, { task: 'reading the samples' }, () => {
      const { locator, bookmarkSpacing } = this;
      const { bookmarks } = this.extractor;
      const runs = this.toRuns();
      if (!locator.runSamples || !bookmarks)
        return sampleRuns(runs, { ...control, bookmarkSpacing: bookmarks?.spacing });
      const { firstPositions, lastPositions } = locator.runSamples(runs.lengths);
      const bookmarkRows = bookmarks.rows.slice(0, bookmarks.rows.length);
      return { ...runs, firstPositions, lastPositions, bookmarkSpacing, bookmarkRows };
    });
  }

  /**
   * Checks in O(n) time that the parts describe one text. Loading has already checked the checksum.
   * @throws FormatError (`DAMAGED`) if they do not.
   */
  verify(control: BuildControl = {}): void {
    verifyParts(this.parts, control);
  }

  static override fromRecord(record: RecordReader, options: LoadOptions = {}): RIndex {
    return new RIndex(loadParts(record, options));
  }

  /** @throws FormatError if the bytes are foreign, cut short, damaged or from a newer release. */
  static override fromBytes(bytes: Stored, options: LoadOptions = {}): RIndex {
    return RIndex.fromRecord(readIndexRecord(bytes, options), options);
  }
}
