import { type RecordReader, Structure, type StructureRecord, type Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import { type CodedRuns, notABwt } from './coded-runs.js';
import { type MoveCursor, MoveTable, steppingTable } from './move/move-table.js';
import { inverseOf, oneRuns } from './tau/named-runs.js';

/** Reads the text from left to right, by a move table for Ψ: O(1) time a symbol, in O(r) words (NT §5.1). */
export class PsiTable extends Structure {
  private constructor(
    readonly table: MoveTable,
    /** The symbol that the suffixes in each interval begin with. The empty suffix is alone in interval 0. */
    readonly firstSymbols: Symbols,
  ) {
    super();
  }

  static from(coded: CodedRuns): PsiTable {
    const { alphabet } = coded;
    const inverse = inverseOf(oneRuns(coded));
    const table = steppingTable(inverse);
    const sources = table.sources(inverse.starts);
    const firstSymbols = symbolArray(table.rows, alphabet.bytesPerSymbol);
    for (let i = 1; i < table.rows; i++) firstSymbols[i] = alphabet.symbolOf(inverse.names[sources[i]] - 1);
    return new PsiTable(table, firstSymbols);
  }

  /** A cursor on the whole text. */
  start(): MoveCursor {
    const cursor = this.table.cursor(0, 0);
    cursor.step();
    return cursor;
  }

  /**
   * The first `length` symbols of the suffix at `cursor`, which moves past them.
   * @throws InputError (`NOT_A_BWT`) if the suffix ends sooner.
   */
  read(cursor: MoveCursor, length: number): Symbols {
    const { firstSymbols } = this;
    const symbols = symbolArray(length, firstSymbols.BYTES_PER_ELEMENT);
    for (let i = 0; i < symbols.length; i++, cursor.step()) {
      if (cursor.row === 0) throw notABwt();
      symbols[i] = firstSymbols[cursor.row];
    }
    return symbols;
  }

  /** The result of `read`, in arrays of at most `chunkSize` symbols. */
  *readChunks(cursor: MoveCursor, length: number, chunkSize: number): Generator<Symbols> {
    for (let done = 0; done < length; done += chunkSize) yield this.read(cursor, Math.min(chunkSize, length - done));
  }

  toRecord(): StructureRecord {
    const { table, firstSymbols } = this;
    const bytesPerSymbol = firstSymbols.BYTES_PER_ELEMENT;
    return { kind: 'PsiTable', version: 1, fields: { rows: table, bytesPerSymbol, firstSymbols } };
  }

  static fromRecord(record: RecordReader): PsiTable {
    const table = MoveTable.fromRecord(record.expect('PsiTable', 1).record('rows'), { engine: 'javascript' });
    const bytes = record.integer('bytesPerSymbol', 1, 4);
    const type = bytes === 1 ? Uint8Array : bytes === 2 ? Uint16Array : Uint32Array;
    record.check(table.rows > 0, 'rows');
    return new PsiTable(table, record.array<Symbols>('firstSymbols', type, table.rows));
  }
}
