import type { StructureRecord } from '@refrain/core';
import { Bwt, PAIR } from './bwt.js';

/** A BWT of one context. The sequence holds the codes themselves, and each is a cell. */
export class WholeBwt extends Bwt {
  readonly order = 0;
  readonly cells = this.first.alphabet.size;

  lf(row: number): number {
    this.sequence.getAndRank(this.placeOf(row), PAIR);
    return this.first.start(PAIR[0]) + PAIR[1];
  }

  psi(row: number): number {
    const code = this.first.codeAt(row);
    return this.rowAt(this.sequence.select(code, row - this.first.start(code)));
  }

  backward(code: number, rows: Uint32Array): void {
    const start = this.first.start(code);
    this.sequence.rankRange(code, this.placeOf(rows[0]), this.placeOf(rows[1]), rows);
    rows[0] += start;
    rows[1] += start;
  }

  cellAt(row: number): number {
    return this.sequence.get(this.placeOf(row));
  }

  cellFrom(code: number): number {
    return code;
  }

  target(cell: number): number {
    return this.first.start(cell);
  }

  standIn(cell: number): number {
    return cell;
  }

  toRecord(): StructureRecord {
    return { kind: 'WholeBwt', version: 1, fields: { sentinelRow: this.sentinelRow, sequence: this.sequence } };
  }
}
