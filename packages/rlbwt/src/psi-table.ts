import { type RecordReader, Structure, type StructureRecord, type Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import { type CodedRuns, notABwt } from './coded-runs.js';
import { buildRows, intervalsOfRows } from './move/build-rows.js';
import { RowCursor } from './move/cursor.js';
import { MoveRows } from './move/rows.js';
import { inverseOf, oneRuns } from './tau/named-runs.js';

/** Reads the text from left to right, by a move table for Ψ: O(1) time a symbol, in O(r) words (NT §5.1). */
export class PsiTable extends Structure {
  private constructor(
    readonly rows: MoveRows,
    /** The symbol that the suffixes in each phrase begin with. The empty suffix is alone in phrase 0. */
    readonly firstSymbols: Symbols,
  ) {
    super();
  }

  static from(coded: CodedRuns): PsiTable {
    const { alphabet } = coded;
    const inverse = inverseOf(oneRuns(coded));
    const rows = buildRows(inverse, {});
    const intervals = intervalsOfRows(rows, inverse);
    const firstSymbols = symbolArray(rows.count, alphabet.bytesPerSymbol);
    for (let phrase = 1; phrase < rows.count; phrase++) {
      firstSymbols[phrase] = alphabet.symbolOf(inverse.names[intervals[phrase]] - 1);
    }
    return new PsiTable(rows, firstSymbols);
  }

  /** A cursor on the whole text. */
  start(): RowCursor {
    const cursor = new RowCursor(this.rows, 0, 0);
    cursor.step();
    return cursor;
  }

  /**
   * The first `length` symbols of the suffix at `cursor`, which moves past them.
   * @throws InputError (`NOT_A_BWT`) if the suffix ends sooner.
   */
  read(cursor: RowCursor, length: number): Symbols {
    const { rows, firstSymbols } = this;
    const symbols = symbolArray(length, firstSymbols.BYTES_PER_ELEMENT);
    let phrase = cursor.row | 0;
    let low = cursor.low | 0;
    for (let i = 0; i < symbols.length; i++) {
      if (phrase === 0) throw notABwt();
      symbols[i] = firstSymbols[phrase];
      const target = rows.target(phrase);
      low = (low + rows.shift(phrase, target)) | 0;
      phrase = rows.settle(target, low);
    }
    cursor.moveTo(phrase, low);
    return symbols;
  }

  /** The result of `read`, in arrays of at most `chunkSize` symbols. */
  *readChunks(cursor: RowCursor, length: number, chunkSize: number): Generator<Symbols> {
    for (let done = 0; done < length; done += chunkSize) yield this.read(cursor, Math.min(chunkSize, length - done));
  }

  toRecord(): StructureRecord {
    const { rows, firstSymbols } = this;
    const bytesPerSymbol = firstSymbols.BYTES_PER_ELEMENT;
    return { kind: 'PsiTable', version: 1, fields: { rows, bytesPerSymbol, firstSymbols } };
  }

  static fromRecord(record: RecordReader): PsiTable {
    const rows = MoveRows.fromRecord(record.expect('PsiTable', 1).record('rows'));
    const bytes = record.integer('bytesPerSymbol', 1, 4);
    const type = bytes === 1 ? Uint8Array : bytes === 2 ? Uint16Array : Uint32Array;
    record.check(rows.count > 0, 'rows');
    return new PsiTable(rows, record.array<Symbols>('firstSymbols', type, rows.count));
  }
}
