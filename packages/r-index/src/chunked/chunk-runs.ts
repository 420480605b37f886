// The BWT of a text read in chunks of s symbols, from its run-length BWT alone (GNP §8.4). Its rows are the same, and
// its runs are the s-runs: ranges of rows that the same s symbols precede. There are at most rs of them.
import type { BuildControl, Integers } from '@refrain/core';
import { checkLimit, integerArray, largestSymbol, report, symbolArray } from '@refrain/core/toolkit';
import type { BwtRuns, MoveCursor, MoveTable, SampledRuns } from '@refrain/rlbwt';
import { type CodedRuns, endOf, oneRuns, raiseRuns, SENTINEL_HEAD, steppingTable } from '@refrain/rlbwt/toolkit';
import { MAX_STRINGS } from '../prefix/trie-nodes.js';
import type { Chunks } from './dictionary.js';
import { bitsPerSymbol, pack, wordsFor } from './packing.js';

export interface ChunkRuns {
  /** Their symbols are the names of chunks. The chunk that starts with the sentinel stands in for it. */
  readonly runs: BwtRuns;
  /** Where the suffix in the first row of each starts. */
  readonly firstPositions: Integers;
  readonly chunks: Chunks;
}

const RUNS_PER_REPORT = 2 ** 16;

/** A head is a code plus 1. The sentinel is packed as 0. */
const HEAD_CODES = { codeOf: (head: number) => Math.max(0, head - 1) };

/** Steps back through the text by LF, from rows that are given in ascending order. */
class BackwardWalker {
  private readonly table: MoveTable;
  private readonly runOf: Uint32Array;
  private interval = 0;

  constructor(
    private readonly coded: CodedRuns,
    private readonly samples: SampledRuns,
  ) {
    this.table = steppingTable(coded);
    this.runOf = this.table.sources(coded.starts);
  }

  /** The cell in `row`, which starts an s-run: within s steps it starts a run. */
  cellOf(row: number): number {
    const cursor = this.startAt(row);
    for (let steps = 0; ; steps++, cursor.step()) {
      const run = this.runOf[cursor.row];
      if (cursor.position === this.coded.starts[run]) return this.samples.firstPositions[run] + steps;
    }
  }

  /** Fills `heads` with those of the symbols before the suffix in `row`. */
  readBefore(row: number, heads: Uint32Array): void {
    const cursor = this.startAt(row);
    for (let i = heads.length - 1; i >= 0; i--, cursor.step()) heads[i] = this.coded.heads[this.runOf[cursor.row]];
  }

  private startAt(row: number): MoveCursor {
    const cursor = this.table.cursor(row, this.interval);
    this.interval = cursor.row;
    return cursor;
  }
}

/** Takes O(rs²) time at worst, and O(rs) words. `chunkLength` is at most the number of rows. */
export function chunkRuns(
  coded: CodedRuns,
  samples: SampledRuns,
  chunkLength: number,
  control: BuildControl,
): ChunkRuns {
  const { alphabet } = coded;
  const [named] = raiseRuns([oneRuns(coded)], chunkLength, control);
  const { length, starts, names } = named;
  const size = largestSymbol(names) + 1;
  checkLimit('the number of distinct chunks', size, MAX_STRINGS, 'take shorter chunks');

  const bits = bitsPerSymbol(alphabet);
  const keyWords = wordsFor(chunkLength, bits);
  const keys = symbolArray(size * keyWords, 4) as Uint32Array;
  const withSentinel = new Uint32Array(chunkLength);
  const firstPositions = integerArray(starts.length, length);
  const lengths = integerArray(starts.length, length);
  const walker = new BackwardWalker(coded, samples);
  const isRead = new Uint8Array(size);
  const heads = new Uint32Array(chunkLength);
  for (let run = 0; run < starts.length; run++) {
    if (run % RUNS_PER_REPORT === 0) report(control, 'reading chunks', run, starts.length);
    lengths[run] = endOf(named, run) - starts[run];
    firstPositions[run] = walker.cellOf(starts[run]);
    const name = names[run];
    if (isRead[name]) continue;
    isRead[name] = 1;
    walker.readBefore(starts[run], heads);
    if (heads.includes(SENTINEL_HEAD)) withSentinel[heads.indexOf(SENTINEL_HEAD)] = name;
    pack(heads, HEAD_CODES, bits, keys.subarray(name * keyWords));
  }
  const runs = { symbols: names, lengths, sentinelRun: names.indexOf(0) };
  return { runs, firstPositions, chunks: { alphabet, chunkLength, keys, withSentinel } };
}
