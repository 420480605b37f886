import { withRoom } from '@refrain/core/toolkit';

/** A growing list of fingerprints, each with a 32-bit value. */
export class Entries {
  length = 0;
  /** High half, low half and value of each entry in turn. */
  fields: Int32Array;

  constructor(capacity = 0) {
    this.fields = new Int32Array(3 * capacity);
  }

  add(high: number, low: number, value: number): void {
    const at = 3 * this.length++;
    if (at + 3 > this.fields.length) this.fields = withRoom(this.fields, at + 3);
    this.fields[at] = high;
    this.fields[at + 1] = low;
    this.fields[at + 2] = value;
  }

  /** How many bits the largest value takes. */
  width(): number {
    let seen = 0;
    for (let i = 0; i < this.length; i++) seen |= this.fields[3 * i + 2];
    return 32 - Math.clz32(seen);
  }
}
