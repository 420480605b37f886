import {
  type BuildControl,
  type LocateOptions,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
  type TextIndex,
} from '@refrain/core';
import { applyLimit, checkRange, symbolArray, toSymbols } from '@refrain/core/toolkit';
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
export class SuffixArrayIndex extends Structure implements TextIndex {
  readonly length: number;

  private constructor(
    private readonly text: Symbols,
    private readonly rows: Uint32Array,
  ) {
    super();
    this.length = text.length;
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
    const symbols = toSymbols('pattern', pattern);
    const start = this.boundary(symbols, 0, false);
    const end = this.boundary(symbols, start, true);
    return start < end ? { start, end } : { start: 0, end: 0 };
  }

  count(pattern: Text): number {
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

  /** The first row from `from` on that is not before `pattern`. Rows that start with it count as before if `past`. */
  private boundary(pattern: Symbols, from: number, past: boolean): number {
    const { text, rows } = this;
    let [low, high] = [from, rows.length];
    // Every row between two others shares with the pattern at least what both of them do.
    let [sharedLow, sharedHigh] = [0, 0];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const suffix = rows[middle];
      const most = Math.min(pattern.length, text.length - suffix);
      let shared = Math.min(sharedLow, sharedHigh);
      while (shared < most && text[suffix + shared] === pattern[shared]) shared++;
      const before = shared === pattern.length ? past : shared === most || text[suffix + shared] < pattern[shared];
      if (before) {
        low = middle + 1;
        sharedLow = shared;
      } else {
        high = middle;
        sharedHigh = shared;
      }
    }
    return low;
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
