import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Checksum } from '../protocol/checksum.js';
import { encodePatterns, encodeRanges, type Range } from '../protocol/query-files.js';
import type { Workload } from '../race.js';
import { seededRandom } from './random.js';
import { samplePatterns, sampleRanges } from './sampling.js';
import { SCAN_LENGTH, scanCounts } from './scan.js';
import type { TextFile } from './text-file.js';

const COUNT_PATTERNS = 10_000;
const LOCATE_PATTERNS = 1_000;

/** A workload and the number of symbols or occurrences that its time is divided by; 0 if it has no query. */
export interface Queries extends Workload {
  units: number;
}

/** Samples the queries for an index of one text, and writes them to files in a directory. */
export class IndexQueries {
  constructor(
    private readonly text: TextFile,
    private readonly directory: string,
    private readonly seed: number,
  ) {}

  /** Substrings of one length. */
  count(length: number, howMany = COUNT_PATTERNS): Queries {
    const patterns = samplePatterns(this.text, howMany, length, seededRandom(this.seed));
    const path = this.write(`count-${length}.patterns`, encodePatterns(patterns));
    return { task: 'count', path, units: patterns.length * length, expected: { values: patterns.length } };
  }

  /** 1,000 substrings of length 8, or as many as it takes to reach `enough` occurrences. */
  locate(enough: number): Queries {
    const patterns = samplePatterns(this.text, LOCATE_PATTERNS, SCAN_LENGTH, seededRandom(this.seed));
    const counts = scanCounts(this.text, patterns);
    let taken = 0;
    let occurrences = 0;
    while (taken < counts.length && occurrences < enough) occurrences += counts[taken++];
    const path = this.write('locate.patterns', encodePatterns(patterns.slice(0, taken)));
    return { task: 'locate', path, units: occurrences, expected: { values: occurrences } };
  }

  /** Ranges of one length, or of the whole text if that is shorter. */
  extract(count: number, length: number): Queries {
    const ranges = sampleRanges(this.text, count, Math.min(length, this.text.length), seededRandom(this.seed));
    const expected = this.checksumOf(ranges);
    const path = this.write(`extract-${length}.ranges`, encodeRanges(ranges));
    return { task: 'extract', path, units: expected.values, expected };
  }

  private checksumOf(ranges: readonly Range[]): Checksum {
    const checksum = new Checksum();
    for (const [start, end] of ranges) checksum.addEach(this.text.read(start, end));
    return checksum;
  }

  private write(name: string, content: Uint8Array | string): string {
    const path = join(this.directory, name);
    writeFileSync(path, content);
    return path;
  }
}
