// A BWT cut into contexts (BN §2.5, §4). Each symbol is replaced by its rank by frequency within its context, and one
// sequence holds those stand-ins for all contexts. A stand-in r has a probability of at most 1/(r + 1) in its context,
// so their zero-order entropy is at most H_k + 2 log₂(H_k + 1) + O(1).
//
//   BWT        b b a b │ c a c c      two contexts
//   sequence   0 0 1 0 │ 0 1 0 0
//   cells      a in 0, a in 1, b in 0, c in 1
import { EliasFano } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, type StructureRecord } from '@refrain/core';
import { Bwt, PAIR, type StoredSequence } from './bwt.js';
import type { FirstColumn } from './first-column.js';

export interface ContextTables {
  readonly order: number;
  /** The first row of each context: E in the paper. */
  readonly contexts: EliasFano;
  /** Where each context's cells start in `byContext`. */
  readonly contextStarts: EliasFano;
  /** The cells of each context, in the order of their stand-ins. */
  readonly byContext: PackedArray;
  /** For each cell, code · contexts + context. */
  readonly keys: EliasFano;
  /** For each cell, where LF takes it; then the number of rows. With `keys`, it is the paper's bitmaps B_c. */
  readonly targets: EliasFano;
  readonly standIns: PackedArray;
  /** For each cell, how often its stand-in occurs before its context. */
  readonly before: PackedArray;
}

export function readContextTables(record: RecordReader, rows: number): ContextTables {
  const sorted = (name: string) => EliasFano.fromRecord(record.record(name));
  const [contexts, contextStarts, keys, targets] = ['contexts', 'contextStarts', 'keys', 'targets'].map(sorted);
  const [byContext, standIns, before] = ['byContext', 'standIns', 'before'].map((name) => {
    const values = PackedArray.fromRecord(record.record(name));
    record.check(values.length === keys.length, name);
    return values;
  });
  record.check(contexts.length > 0 && contexts.get(0) === 0 && contextStarts.length === contexts.length, 'contexts');
  record.check(targets.length === keys.length + 1 && targets.get(keys.length) === rows, 'targets');
  return { order: record.integer('order', 1), contexts, contextStarts, byContext, keys, targets, standIns, before };
}

export class ContextBwt extends Bwt {
  readonly order: number;
  readonly cells: number;

  constructor(
    first: FirstColumn,
    sequence: StoredSequence,
    sentinelRow: number,
    private readonly tables: ContextTables,
  ) {
    super(first, sequence, sentinelRow);
    this.order = tables.order;
    this.cells = tables.keys.length;
  }

  lf(row: number): number {
    this.sequence.getAndRank(this.placeOf(row), PAIR);
    const cell = this.cellOf(row, PAIR[0]);
    return this.target(cell) + PAIR[1] - this.tables.before.get(cell);
  }

  /** Global select: the targets tell the context, and the rest is one select on the sequence. */
  psi(row: number): number {
    const cell = this.tables.targets.predecessor(row);
    return this.rowAt(this.sequence.select(this.standIn(cell), this.tables.before.get(cell) + row - this.target(cell)));
  }

  backward(code: number, rows: Uint32Array): void {
    const { keys, before } = this.tables;
    const key = this.keyOf(code, rows[0]);
    const endKey = this.keyOf(code, rows[1]);
    const cell = keys.rank(key);
    if (key !== endKey || !this.has(cell, key)) {
      rows[0] = this.boundary(cell, key, rows[0]);
      rows[1] = this.boundary(keys.rank(endKey), endKey, rows[1]);
      return;
    }
    // After `order` steps of a search, both ends lie in one context.
    const shift = this.target(cell) - before.get(cell);
    this.sequence.rankRange(this.standIn(cell), this.placeOf(rows[0]), this.placeOf(rows[1]), rows);
    rows[0] += shift;
    rows[1] += shift;
  }

  /** Where a backward step takes one end of a range. `cell` is the first whose key is at least `key`. */
  private boundary(cell: number, key: number, row: number): number {
    if (!this.has(cell, key)) return this.target(cell);
    return this.target(cell) + this.sequence.rank(this.standIn(cell), this.placeOf(row)) - this.tables.before.get(cell);
  }

  private has(cell: number, key: number): boolean {
    return cell < this.cells && this.tables.keys.get(cell) === key;
  }

  private keyOf(code: number, row: number): number {
    const { contexts } = this.tables;
    return code * contexts.length + contexts.predecessor(row);
  }

  private cellOf(row: number, standIn: number): number {
    const { contexts, contextStarts, byContext } = this.tables;
    return byContext.get(contextStarts.get(contexts.predecessor(row)) + standIn);
  }

  cellAt(row: number): number {
    return this.cellOf(row, this.sequence.get(this.placeOf(row)));
  }

  cellFrom(code: number, row: number): number {
    return this.tables.keys.rank(this.keyOf(code, row));
  }

  target(cell: number): number {
    return this.tables.targets.get(cell);
  }

  standIn(cell: number): number {
    return this.tables.standIns.get(cell);
  }

  toRecord(): StructureRecord {
    const { sentinelRow, sequence, tables } = this;
    return { kind: 'ContextBwt', version: 1, fields: { sentinelRow, sequence, ...tables } };
  }
}
