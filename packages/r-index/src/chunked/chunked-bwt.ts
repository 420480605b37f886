import {
  type BwtMatch,
  type Engine,
  type EngineOptions,
  type RecordReader,
  type SpaceReport,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import { symbolArray, toSymbols } from '@refrain/core/toolkit';
import { MoveBwt } from '@refrain/rlbwt';
import type { ChunkRuns } from './chunk-runs.js';
import { ChunkDictionary } from './dictionary.js';
import { isPacked, type PackedPattern, pack, wordsFor } from './packing.js';

/** Patterns that fit these need no arrays of their own. A search is done with them when it returns. */
const SCRATCH_WORDS = /* @__PURE__ */ new Uint32Array(1024);
const SCRATCH_NAMES = /* @__PURE__ */ new Uint32Array(1024);

function atLeast(length: number, scratch: Uint32Array): Uint32Array {
  return length <= scratch.length ? scratch : new Uint32Array(length);
}

/** A move table for LF^s, whose heads are the names of chunks. A step of a search takes a whole chunk (GNP §4.3). */
export class ChunkedBwt extends Structure {
  /** The number of rows. */
  readonly length: number;
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  /** The match of a pattern that does not occur. */
  private readonly none: BwtMatch;

  private constructor(
    /** The runs of the text's own BWT. */
    readonly runs: number,
    /** The BWT of the text as a string of names. */
    readonly names: MoveBwt,
    readonly dictionary: ChunkDictionary,
  ) {
    super();
    this.length = names.length;
    this.engine = names.engine;
    this.engineReason = names.engineReason;
    this.none = names.searchBetween(1, 0);
  }

  static from({ runs, chunks }: ChunkRuns, textRuns: number, options: EngineOptions): ChunkedBwt {
    return new ChunkedBwt(textRuns, MoveBwt.from(runs, { engine: options.engine }), ChunkDictionary.from(chunks));
  }

  /** The toehold of the match counts its steps in chunks. */
  search(pattern: Text | PackedPattern): BwtMatch {
    const { alphabet, bits } = this.dictionary;
    if (isPacked(pattern, bits)) return this.searchPacked(pattern.words, pattern.length);
    const symbols = toSymbols('pattern', pattern);
    const words = atLeast(wordsFor(symbols.length, bits), SCRATCH_WORDS);
    return pack(symbols, alphabet, bits, words) ? this.searchPacked(words, symbols.length) : this.none;
  }

  /** The symbols after the last whole chunk go first. They stand for all the chunks that start with them. */
  private searchPacked(words: Uint32Array, length: number): BwtMatch {
    const { dictionary } = this;
    const rest = length % dictionary.chunkLength;
    const whole = (length - rest) / dictionary.chunkLength;
    const names = atLeast(whole, SCRATCH_NAMES);
    for (let i = 0; i < whole; i++) {
      const name = dictionary.nameOf(words, i * dictionary.chunkLength);
      if (name < 0) return this.none;
      names[i] = name;
    }
    const last = rest > 0 ? dictionary.namesOf(words, length - rest, rest) : undefined;
    if (last && last.start === last.end) return this.none;
    const match = (last ? this.names.searchBetween(last.start, last.end - 1) : this.names).reach(names, 0, whole);
    return match.stop === 0 ? match : this.none;
  }

  /** The `length` symbols of the text that end `skip` symbols before the suffix in `row`. There must be that many. */
  extractBefore(row: number, length: number, skip = 0): Symbols {
    const { dictionary } = this;
    const { alphabet, chunkLength } = dictionary;
    const text = symbolArray(length, alphabet.bytesPerSymbol);
    const cursor = this.names.cursor(row);
    for (let end = length + skip; end > 0; end -= chunkLength, cursor.step()) {
      // The chunk that starts with the sentinel has the name 0, and stands in for it.
      const name = Math.max(0, cursor.symbol);
      const start = end - chunkLength;
      for (let i = Math.max(0, start); i < Math.min(end, length); i++) {
        text[i] = alphabet.symbolOf(dictionary.codeAt(name, i - start));
      }
    }
    return text;
  }

  override space(): SpaceReport {
    const parts = [...this.names.space().parts, { ...this.dictionary.space(), name: 'dictionary' }];
    return { name: 'ChunkedBwt', bytes: this.names.byteLength + this.dictionary.byteLength, parts };
  }

  toRecord(): StructureRecord {
    const { runs, names, dictionary } = this;
    return { kind: 'ChunkedBwt', version: 1, fields: { runs, ...names.toRecord().fields, dictionary } };
  }

  static fromRecord(record: RecordReader, options: EngineOptions): ChunkedBwt {
    const names = MoveBwt.fromRecord(record.expect('ChunkedBwt', 1).as('MoveBwt', 1), options);
    const size = record.record('alphabet').array('symbols', Uint32Array).length + 1;
    const dictionary = ChunkDictionary.fromRecord(record.record('dictionary'), size);
    return new ChunkedBwt(record.integer('runs', 1, names.runs), names, dictionary);
  }
}
