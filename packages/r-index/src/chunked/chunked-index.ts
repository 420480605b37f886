import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import type { Alphabet, EngineOptions, RecordReader, Stored, StructureRecord, Text, TextIndex } from '@refrain/core';
import { checkChoice, checkInteger, toSymbols, withinMemory } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { type CodedRuns, codeRuns } from '@refrain/rlbwt/toolkit';
import { LocatingIndex } from '../base.js';
import { BookmarkExtractor } from '../bookmarks.js';
import { readIndexRecord } from '../parts.js';
import { samplesOf } from '../samples.js';
import { ChunkLocator } from './chunk-locator.js';
import { chunkRuns } from './chunk-runs.js';
import { ChunkedBwt } from './chunked-bwt.js';
import { MAX_CHUNK_LENGTH } from './dictionary.js';
import { bitsPerSymbol, type PackedPattern, pack, wordsFor } from './packing.js';

export interface ChunkedOptions extends ConstructionOptions, EngineOptions {
  /**
   * s, from 1 to 256: 4 by default (GNP Thm 2). `word` is as many symbols as fit 32 bits (Thm 3), and `log` is
   * ⌈log₂(n/r)⌉, which takes O(r log(n/r)) words (Thm 8). It is cut to n + 1.
   */
  readonly chunkLength?: number | 'word' | 'log';
}

/** Checks the option, and gives the way from a text's runs to its chunk length. */
function chunkRule({ chunkLength = 4 }: ChunkedOptions): (coded: CodedRuns) => number {
  if (typeof chunkLength !== 'string') {
    checkInteger('chunkLength', chunkLength, 1, MAX_CHUNK_LENGTH);
    return () => chunkLength;
  }
  checkChoice('chunkLength', chunkLength, ['word', 'log']);
  if (chunkLength === 'word') return ({ alphabet }) => Math.floor(32 / bitsPerSymbol(alphabet));
  return ({ length, heads }) => Math.max(1, Math.ceil(Math.log2(length / heads.length)));
}

/**
 * A full-text index in O(rs) words that takes s symbols a step, and finds s occurrences a search (GNP §4, §5.4).
 *
 * A pattern of m symbols takes O(m) time to pack, unless it comes packed. It then takes O(m log σ / 32 + s) expected time to
 * name its chunks, and m/s steps on a move table. An occurrence takes O(1 + log log(n/r) / s) time.
 *
 * @example
 * const index = ChunkedIndex.from('abracadabra', { chunkLength: 3 });
 * index.locate('abra'); // Uint32Array [7, 0]
 * index.count(index.pack('cad')); // 1
 */
export class ChunkedIndex extends LocatingIndex<ChunkedBwt, Text | PackedPattern> implements TextIndex {
  /** s. */
  readonly chunkLength: number;
  /** The text's symbols. A packed pattern is made of their codes. */
  readonly alphabet: Alphabet;
  /** The bits that a code takes in a packed pattern. */
  readonly bitsPerSymbol: number;

  private constructor(bwt: ChunkedBwt, locator: ChunkLocator, extractor: BookmarkExtractor) {
    super(bwt, locator, extractor);
    this.chunkLength = bwt.dictionary.chunkLength;
    this.alphabet = bwt.dictionary.alphabet;
    this.bitsPerSymbol = bwt.dictionary.bits;
  }

  static from(text: Text, options: ChunkedOptions = {}): ChunkedIndex {
    chunkRule(options);
    return ChunkedIndex.fromRuns(buildRuns(text, options), options);
  }

  /**
   * Indexes the text whose BWT has `runs`, in O(rs) words and O(rs² + rs log r) time. Runs that lack samples are sampled
   * first, in O(n) time.
   * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
   */
  static fromRuns(runs: BwtRuns | SampledRuns, options: ChunkedOptions = {}): ChunkedIndex {
    const rule = chunkRule(options);
    return withinMemory(options, { task: 'building the tables of chunks', remedy: 'take shorter chunks' }, () => {
      const coded = codeRuns(runs);
      const samples = samplesOf(runs, coded.length, options);
      const chunked = chunkRuns(coded, samples, Math.min(rule(coded), coded.length), options);
      const bwt = ChunkedBwt.from(chunked, coded.heads.length, options);
      return new ChunkedIndex(
        bwt,
        ChunkLocator.from(samples, chunked.firstPositions, bwt),
        BookmarkExtractor.from(samples, bwt),
      );
    });
  }

  /**
   * `pattern` in the form that a search reads a word at a time.
   * @throws RangeError if the text lacks one of its symbols, which then has no code.
   */
  pack(pattern: Text): PackedPattern {
    const symbols = toSymbols('pattern', pattern);
    const words = new Uint32Array(wordsFor(symbols.length, this.bitsPerSymbol));
    if (pack(symbols, this.alphabet, this.bitsPerSymbol, words)) return { words, length: symbols.length };
    const at = symbols.findIndex((symbol) => this.alphabet.codeOf(symbol) < 0);
    throw new RangeError(`pattern[${at}] is ${symbols[at]}, which the text lacks`);
  }

  toRecord(): StructureRecord {
    const { bwt, locator, extractor } = this;
    return { kind: 'ChunkedIndex', version: 1, fields: { bwt, locator, bookmarks: extractor } };
  }

  static fromRecord(record: RecordReader, options: EngineOptions = {}): ChunkedIndex {
    const bwt = ChunkedBwt.fromRecord(record.expect('ChunkedIndex', 1).record('bwt'), options);
    const locator = ChunkLocator.fromRecord(record.record('locator'), bwt);
    return new ChunkedIndex(bwt, locator, BookmarkExtractor.fromRecord(record.record('bookmarks'), bwt));
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): ChunkedIndex {
    return ChunkedIndex.fromRecord(readIndexRecord(bytes, options), options);
  }
}
