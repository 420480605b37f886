import type { EngineOptions } from '@refrain/core';
import { checkIndex, checkInteger, checkLimit, MAX_ARRAY_LENGTH } from '@refrain/core/toolkit';
import { allocateTable, checkEngine } from '@refrain/core/wasm';
import { NodeWriter } from './node-writer.js';
import { digitsOf, type PageTables, rankBytesOf, topShiftOf } from './pages.js';
import type { RunChunk } from './reader.js';

/** The rows of all nodes must stay below 2^52, for the kernels. */
const MAX_ROWS = 2 ** 49;

/** Steps read a word at a time, and so a little past the last block. */
const PADDING_BYTES = 8;

/**
 * Takes the runs of a BWT from top to bottom. It holds only the finished blocks and the runs of one page, so no list of
 * all runs is needed. `BlockBwt.builder` makes one.
 *
 * @example
 * const builder = BlockBwt.builder(Alphabet.from('ab'), 4);
 * builder.append({ heads: Uint32Array.of(2, 0, 1), lengths: Float64Array.of(1, 1, 2) }); // b, the sentinel, aa
 * builder.finish().count('aab'); // 1
 */
export interface BwtBuilder<T> {
  /** @throws RangeError for a head that the alphabet lacks, an empty run, or too many rows. The build has then ended. */
  append(chunk: RunChunk): this;
  /**
   * Ends the build.
   * @throws RangeError unless all rows were added, and one of them holds the sentinel.
   */
  finish(): T;
}

export class BlockBuilder<T> implements BwtBuilder<T> {
  /** The nodes of each level, from the root down. They are gone once the build has ended. */
  private levels: NodeWriter[][] | undefined = [];
  private readonly topShift: number;
  private runs = 0;
  private lastRunHead = -1;
  private added = 0;

  constructor(
    private readonly lastHead: number,
    private readonly length: number,
    private readonly options: EngineOptions,
    private readonly fromTables: (runs: number, tables: PageTables) => T,
  ) {
    checkInteger('length', length, 1);
    checkLimit('the number of rows of a BWT in blocks', length, MAX_ROWS);
    checkEngine(options);
    this.topShift = topShiftOf(lastHead);
    for (let shift = this.topShift; shift >= 0; shift -= 8) {
      const nodeAt = (_: unknown, prefix: number) =>
        new NodeWriter(digitsOf(lastHead, prefix, shift), rankBytesOf(length));
      this.levels?.push(Array.from({ length: ((lastHead >>> shift) >>> 8) + 1 }, nodeAt));
    }
  }

  append({ heads, lengths }: RunChunk): this {
    const levels = this.takeLevels();
    let runs = +this.runs;
    let added = +this.added;
    let previous = +this.lastRunHead;
    for (let run = 0; run < heads.length; run++) {
      checkIndex('each of heads', heads[run], this.lastHead + 1);
      checkInteger('each of lengths', lengths[run], 1, this.length - added);
      added += lengths[run];
      runs += +(heads[run] !== previous);
      previous = heads[run];
    }
    this.runs = runs;
    this.added = added;
    this.lastRunHead = previous;
    levels[0][0].append(heads, lengths, 0, heads.length, this.topShift);
    for (let level = 1, shift = this.topShift - 8; shift >= 0; level++, shift -= 8) {
      // Neighbouring runs that lead to one node go there together.
      for (let first = 0, end = 1; first < heads.length; first = end++) {
        const prefix = heads[first] >>> (shift + 8);
        while (end < heads.length && heads[end] >>> (shift + 8) === prefix) end++;
        levels[level][prefix].append(heads, lengths, first, end, shift);
      }
    }
    this.levels = levels;
    return this;
  }

  finish(): T {
    const levels = this.takeLevels();
    checkInteger('the number of rows', this.added, this.length, this.length);
    const firstRows = new Float64Array(this.lastHead + 2);
    for (const [prefix, counts] of levels
      .map((nodes) => nodes.map((node) => node.finish()))
      .at(-1)
      ?.entries() ?? []) {
      firstRows.set(counts, 256 * prefix + 1);
    }
    checkInteger('the number of sentinels', firstRows[1], 1, 1);
    for (let head = 1; head < firstRows.length; head++) firstRows[head] += firstRows[head - 1];

    const pages = levels.flat().flatMap((node) => node.pages);
    const size = pages.reduce((sum, { bytes }) => sum + bytes.length, PADDING_BYTES);
    checkLimit('the size of a BWT in blocks', size, MAX_ARRAY_LENGTH, 'build the index in shards');
    const bytes = allocateTable(size, this.options);
    const starts = new Float64Array(pages.length + 1);
    const addresses = new Uint32Array(pages.length);
    for (let page = 0, at = 0; page < pages.length; at += pages[page++].bytes.length) {
      starts[page + 1] = starts[page] + pages[page].rows;
      addresses[page] = at;
      bytes.set(pages[page].bytes, at);
    }
    const shifts = Uint8Array.from(pages, ({ shift }) => shift);
    return this.fromTables(this.runs, { firstRows, starts, addresses, shifts, bytes });
  }

  private takeLevels(): NodeWriter[][] {
    const { levels } = this;
    if (!levels) throw new TypeError('this build has ended; make a new builder');
    this.levels = undefined;
    return levels;
  }
}
