import { type RecordReader, Structure, type StructureRecord, type Symbols, type Text } from '@refrain/core';
import { symbolArray, toSymbols } from '@refrain/core/toolkit';
import {
  buildPhrases,
  codeRuns,
  MoveMatch,
  PhraseSearch,
  type Phrases,
  RowCursor,
  readPhrases,
} from '@refrain/rlbwt/internal';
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
  private readonly all: MoveMatch;

  private constructor(
    /** The runs of the text's own BWT. */
    readonly runs: number,
    readonly phrases: Phrases,
    readonly dictionary: ChunkDictionary,
  ) {
    super();
    this.length = phrases.lf.length;
    this.all = MoveMatch.all(new PhraseSearch(phrases));
  }

  static from({ runs, chunks }: ChunkRuns, textRuns: number): ChunkedBwt {
    return new ChunkedBwt(textRuns, buildPhrases(codeRuns(runs), {}), ChunkDictionary.from(chunks));
  }

  /** The toehold of the match counts its steps in chunks. */
  search(pattern: Text | PackedPattern): MoveMatch {
    const { alphabet, bits } = this.dictionary;
    if (isPacked(pattern, bits)) return this.searchPacked(pattern.words, pattern.length);
    const symbols = toSymbols('pattern', pattern);
    const words = atLeast(wordsFor(symbols.length, bits), SCRATCH_WORDS);
    return pack(symbols, alphabet, bits, words) ? this.searchPacked(words, symbols.length) : this.all.none();
  }

  /** The symbols after the last whole chunk go first. They stand for all the chunks that start with them. */
  private searchPacked(words: Uint32Array, length: number): MoveMatch {
    const { dictionary, all } = this;
    const rest = length % dictionary.chunkLength;
    const whole = (length - rest) / dictionary.chunkLength;
    const names = atLeast(whole, SCRATCH_NAMES);
    for (let i = 0; i < whole; i++) {
      const name = dictionary.nameOf(words, i * dictionary.chunkLength);
      if (name < 0) return all.none();
      names[i] = name;
    }
    if (rest === 0) return all.reach(names, 0, whole).whole();
    const { start, end } = dictionary.namesOf(words, length - rest, rest);
    if (start === end) return all.none();
    return all
      .ofHeads(start, end - 1)
      .reach(names, 0, whole)
      .whole();
  }

  /** The `length` symbols of the text that end `skip` symbols before the suffix in `row`. There must be that many. */
  extractBefore(row: number, length: number, skip = 0): Symbols {
    const { dictionary, phrases } = this;
    const { alphabet, chunkLength } = dictionary;
    const text = symbolArray(length, alphabet.bytesPerSymbol);
    const cursor = new RowCursor(phrases.lf, phrases.lf.rowOf(row), row | 0);
    for (let end = length + skip; end > 0; end -= chunkLength, cursor.step()) {
      const name = phrases.heads.get(cursor.row);
      const start = end - chunkLength;
      for (let i = Math.max(0, start); i < Math.min(end, length); i++) {
        text[i] = alphabet.symbolOf(dictionary.codeAt(name, i - start));
      }
    }
    return text;
  }

  toRecord(): StructureRecord {
    const { runs, phrases, dictionary } = this;
    return { kind: 'ChunkedBwt', version: 1, fields: { runs, ...phrases, dictionary } };
  }

  static fromRecord(record: RecordReader): ChunkedBwt {
    const phrases = readPhrases(record.expect('ChunkedBwt', 1));
    const dictionary = ChunkDictionary.fromRecord(record.record('dictionary'), phrases.alphabet.size + 1);
    return new ChunkedBwt(record.integer('runs', 1, phrases.runStarts.ones), phrases, dictionary);
  }
}
