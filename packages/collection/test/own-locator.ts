import { PackedArray, Structure } from '@refrain/core';

/** A locator from outside the library: the whole suffix array, found by walking LF from the empty suffix. */
export class PlainLocator extends Structure {
  constructor(cells) {
    super();
    this.cells = cells;
  }

  static from(_, bwt) {
    const cells = new Uint32Array(bwt.length);
    for (let row = 0, position = bwt.length - 1; position >= 0; row = bwt.lf(row)) cells[row] = position--;
    return new PlainLocator(PackedArray.from(cells));
  }

  static fromRecord(record) {
    return new PlainLocator(PackedArray.fromRecord(record.expect('PlainLocator', 1).record('cells')));
  }

  open({ start }) {
    let row = start;
    return {
      fill: (positions) => {
        for (let i = 0; i < positions.length; i++) positions[i] = this.cells.get(row++);
      },
    };
  }

  toRecord() {
    return { kind: 'PlainLocator', version: 1, fields: { cells: this.cells } };
  }
}
