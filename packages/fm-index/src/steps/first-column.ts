import { EliasFano } from '@refrain/bitvectors';
import { type Field, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { SymbolMap } from '@refrain/wavelet';
import type { Source } from '../source.js';

/** The starts are tabled if they are few, or if the text is so long that a table is no burden. */
const ALWAYS_TABLED = 256;
const MIN_LENGTH_PER_TABLED_CODE = 256;

/** The alphabet, and the rows that start with each of its codes: C, D and Q in BN §2. Row 0 starts with none. */
export class FirstColumn extends Structure {
  /** The length of the text. */
  readonly length: number;
  private readonly table: Uint32Array;

  private constructor(
    readonly alphabet: SymbolMap,
    /** The element size of the text's array. */
    readonly bytesPerSymbol: number,
    /** The first row of each code; then the number of rows. */
    private readonly starts: EliasFano,
  ) {
    super();
    this.length = starts.get(alphabet.size) - 1;
    const tabled = alphabet.size <= Math.max(ALWAYS_TABLED, this.length / MIN_LENGTH_PER_TABLED_CODE);
    this.table = Uint32Array.from(tabled ? starts.slice() : []);
  }

  static from({ coded, bytesPerSymbol }: Source): FirstColumn {
    const { alphabet, codes } = coded;
    const starts = new Uint32Array(alphabet.size + 1);
    starts[0] = 1;
    for (let i = 0; i < codes.length; i++) starts[codes[i] + 1]++;
    for (let code = 0; code < alphabet.size; code++) starts[code + 1] += starts[code];
    return new FirstColumn(alphabet, bytesPerSymbol, EliasFano.from(starts));
  }

  /** The first row of `code`. For σ it is the number of rows. */
  start(code: number): number {
    return code < this.table.length ? this.table[code] : this.starts.get(code);
  }

  /** The first code of the suffix in `row`: −1 for row 0. */
  codeAt(row: number): number {
    const { table } = this;
    if (table.length === 0 || table.length > ALWAYS_TABLED + 1) return this.starts.predecessor(row);
    // At most nine halvings, by masks, as branches would mispredict.
    let code = 0;
    for (let choices = table.length; choices > 1; choices -= choices >>> 1) {
      code += (choices >>> 1) & ((table[code + (choices >>> 1)] - row - 1) >> 31);
    }
    return row === 0 ? -1 : code;
  }

  symbolAt(row: number): number {
    return this.alphabet.symbolOf(this.codeAt(row));
  }

  protected override derived(): Record<string, Field> {
    return { table: this.table, ...this.alphabet.derived() };
  }

  toRecord(): StructureRecord {
    const { bytesPerSymbol, starts, alphabet } = this;
    return { kind: 'FirstColumn', version: 1, fields: { bytesPerSymbol, starts, ...alphabet.fields() } };
  }

  static fromRecord(record: RecordReader): FirstColumn {
    const bytesPerSymbol = record.expect('FirstColumn', 1).integer('bytesPerSymbol', 1, 4);
    record.check(bytesPerSymbol !== 3, 'bytesPerSymbol');
    const starts = EliasFano.fromRecord(record.record('starts'));
    const codes = starts.length - 1;
    record.check(codes >= 0 && starts.get(0) === 1, 'starts');
    record.check(starts.get(codes) > codes && starts.get(codes) <= MAX_SORTED_LENGTH + 1, 'starts');
    return new FirstColumn(SymbolMap.read(record, codes), bytesPerSymbol, starts);
  }
}
