import { buildRows, intervalsOfRows, inverseOf, type NamedRuns, RowCursor } from '@refrain/rlbwt/internal';

/** A move table for Ψ^τ, with the name of the τ symbols that each step passes. */
export class PsiPower {
  readonly table: RowCursor['table'];
  /** The name of the τ symbols that the suffixes in each row of the table begin with. */
  readonly names: Uint32Array;

  constructor(runs: NamedRuns) {
    const inverse = inverseOf(runs);
    this.table = buildRows(inverse, {});
    this.names = intervalsOfRows(this.table, inverse).map((interval) => inverse.names[interval]);
  }

  /** A cursor on the suffix in `row`, in O(log r) time. */
  at(row: number): RowCursor {
    return new RowCursor(this.table, this.table.rowOf(row), row | 0);
  }

  skip(cursor: RowCursor, steps: number): void {
    const { table } = this;
    let row = cursor.row | 0;
    let low = cursor.low | 0;
    for (let left = steps; left > 0; left--) {
      const target = table.target(row);
      low = (low + table.shift(row, target)) | 0;
      row = table.settle(target, low);
    }
    cursor.moveTo(row, low);
  }

  /** Moves both cursors while they see the same name, up to `limit` steps, and returns how many that is. */
  match(one: RowCursor, other: RowCursor, limit: number): number {
    const { table, names } = this;
    let oneRow = one.row | 0;
    let oneLow = one.low | 0;
    let otherRow = other.row | 0;
    let otherLow = other.low | 0;
    let steps = 0;
    for (; steps < limit && names[oneRow] === names[otherRow]; steps++) {
      const oneTarget = table.target(oneRow);
      const otherTarget = table.target(otherRow);
      oneLow = (oneLow + table.shift(oneRow, oneTarget)) | 0;
      otherLow = (otherLow + table.shift(otherRow, otherTarget)) | 0;
      oneRow = table.settle(oneTarget, oneLow);
      otherRow = table.settle(otherTarget, otherLow);
    }
    one.moveTo(oneRow, oneLow);
    other.moveTo(otherRow, otherLow);
    return steps;
  }
}
