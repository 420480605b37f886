import {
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
import { suffixArray } from '@refrain/suffix-array';
import { Lcsa } from './lcsa.js';
import type { LcsaOptions } from './options.js';

/**
 * A text beside its locally compressed suffix array. `count` searches the samples first, in O(m log n + l + d) time,
 * and `locate` takes O(1) more for each occurrence. GNF Appendix A.
 *
 * @example
 * const index = LcsaIndex.from('banana');
 * index.locate('ana'); // Uint32Array [3, 1]
 */
export class LcsaIndex extends Structure implements TextIndex {
  readonly length: number;

  private constructor(
    private readonly text: Symbols,
    /** The suffix array, with the empty suffix in row 0. */
    readonly rows: Lcsa,
  ) {
    super();
    this.length = text.length;
  }

  static from(text: Text, options: LcsaOptions = {}): LcsaIndex {
    const symbols = toSymbols('text', text);
    const { onProgress, signal } = options;
    const own = symbolArray(symbols.length, symbols.BYTES_PER_ELEMENT);
    own.set(symbols);
    return new LcsaIndex(own, Lcsa.from(suffixArray(own, { onProgress, signal, sentinel: true }), options));
  }

  /** The rows whose suffixes start with `pattern`; [0, 0) if there is none. */
  range(pattern: Text): Range {
    const symbols = toSymbols('pattern', pattern);
    const start = this.rowsBefore(symbols, false);
    const end = this.rowsBefore(symbols, true);
    return start === end ? { start: 0, end: 0 } : { start, end };
  }

  count(pattern: Text): number {
    const rows = this.range(pattern);
    return rows.end - rows.start;
  }

  locate(pattern: Text, options: LocateOptions = {}): Uint32Array {
    const rows = this.range(pattern);
    return this.rows.slice(rows.start, rows.start + applyLimit(rows.end - rows.start, options.limit));
  }

  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.text.slice(start, end);
  }

  /** How many suffixes are smaller than `pattern`, or start with it if `orMatching`. */
  private rowsBefore(pattern: Symbols, orMatching: boolean): number {
    const { text } = this;
    // What the pattern shares with both ends of the search, it shares with every suffix between them.
    let sharedBelow = 0;
    let sharedAbove = 0;
    return this.rows.partitionPoint((suffix) => {
      const comparable = Math.min(pattern.length, text.length - suffix);
      let at = Math.min(sharedBelow, sharedAbove);
      while (at < comparable && text[suffix + at] === pattern[at]) at++;
      const isBefore = at < comparable ? text[suffix + at] < pattern[at] : at < pattern.length || orMatching;
      if (isBefore) sharedBelow = at;
      else sharedAbove = at;
      return isBefore;
    });
  }

  toRecord(): StructureRecord {
    const fields = { bytesPerSymbol: this.text.BYTES_PER_ELEMENT, text: this.text, rows: this.rows };
    return { kind: 'LcsaIndex', version: 1, fields };
  }

  static fromRecord(record: RecordReader): LcsaIndex {
    record.expect('LcsaIndex', 1);
    const rows = Lcsa.fromRecord(record.record('rows'));
    const bytes = record.integer('bytesPerSymbol');
    const type = [Uint8Array, Uint16Array].find((narrow) => narrow.BYTES_PER_ELEMENT === bytes) ?? Uint32Array;
    return new LcsaIndex(record.array<Symbols>('text', type, rows.length - 1), rows);
  }

  static fromBytes(bytes: Stored): LcsaIndex {
    return LcsaIndex.fromRecord(readRecord(bytes));
  }
}
