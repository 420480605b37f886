import {
  type BuildControl,
  type LocateOptions,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Symbols,
  type Text,
  type TextIndex,
} from '@refrain/core';
import { applyLimit, checkIndex, checkInteger, checkRange, symbolArray, toSymbols } from '@refrain/core/toolkit';
import { createMatch, type Match, SearchableIndex } from '@refrain/search';
import { BinarySearch, StringRows } from './binary-search.js';
import { suffixArray } from './suffix-array.js';

const TEXT_TYPES: Record<number, new (length: number) => Symbols> = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

/**
 * A text beside its plain suffix array: 4 bytes a symbol more than the text.
 *
 * `count` takes O(m log n) time by binary search, and `locate` O(1) more for each occurrence. Manber and Myers 1993.
 *
 * @example
 * const index = SuffixArrayIndex.from('banana');
 * index.count('ana'); // 2
 * index.locate('ana'); // Uint32Array [3, 1]
 */
export class SuffixArrayIndex extends SearchableIndex implements TextIndex {
  readonly length: number;
  private readonly binary: BinarySearch;

  private constructor(
    private readonly text: Symbols,
    private readonly rows: Uint32Array,
  ) {
    super();
    this.length = text.length;
    this.binary = new BinarySearch(text, rows);
  }

  static from(text: Text, control: BuildControl = {}): SuffixArrayIndex {
    const symbols = toSymbols('text', text);
    const rows = suffixArray(symbols, { ...control, sentinel: true });
    const copy = symbolArray(symbols.length, symbols.BYTES_PER_ELEMENT);
    copy.set(symbols);
    return new SuffixArrayIndex(copy, rows);
  }

  /** The rows whose suffixes start with `pattern`, row 0 being the empty suffix; [0, 0) if there is none. */
  range(pattern: Text): Range {
    return this.binary.narrow(toSymbols('pattern', pattern), 0, this.rows.length, 0);
  }

  /**
   * The match of `pattern`. A suffix array has no backward step, so `prepend` searches for the whole longer string, in
   * O(m log n) time. `precedingSymbols` reads a symbol for each occurrence, or prepends each symbol of the alphabet,
   * whichever is less work. A maximal match of ℓ symbols takes O(log² ℓ) searches.
   * @example
   * SuffixArrayIndex.from('banana').search('na').prepend('a').locate(); // Uint32Array [3, 1]
   */
  search(pattern: Text = ''): Match {
    const { binary } = this;
    const symbols = toSymbols('pattern', pattern);
    const rows = new StringRows(binary, this.range(symbols), symbols.length);
    return createMatch({ bwt: binary, locator: binary }, rows, symbols.length);
  }

  override count(pattern: Text): number {
    const { start, end } = this.range(pattern);
    return end - start;
  }

  locate(pattern: Text, { limit }: LocateOptions = {}): Uint32Array {
    const { start, end } = this.range(pattern);
    return this.rows.slice(start, start + applyLimit(end - start, limit));
  }

  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.text.slice(start, end);
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one. */
  extractAfter(row: number, length: number): Symbols {
    checkIndex('row', row, this.length + 1);
    checkInteger('length', length);
    return this.text.slice(this.rows[row], this.rows[row] + length);
  }

  toRecord(): StructureRecord {
    const { text, rows } = this;
    return { kind: 'SuffixArrayIndex', version: 1, fields: { bytesPerSymbol: text.BYTES_PER_ELEMENT, text, rows } };
  }

  static fromRecord(record: RecordReader): SuffixArrayIndex {
    record.expect('SuffixArrayIndex', 1);
    const type = TEXT_TYPES[record.integer('bytesPerSymbol')];
    record.check(type !== undefined, 'bytesPerSymbol');
    const text = record.array('text', type);
    return new SuffixArrayIndex(text, record.array('rows', Uint32Array, text.length + 1));
  }

  static fromBytes(bytes: Stored): SuffixArrayIndex {
    return SuffixArrayIndex.fromRecord(readRecord(bytes));
  }
}
