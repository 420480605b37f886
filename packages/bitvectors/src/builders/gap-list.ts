import { withRoom } from '@refrain/core/toolkit';

const DIGIT = 128;
const MAX_DIGITS = 8;

/**
 * Ascending integers, kept until their number and size are known. Each is stored as its distance from the one before,
 * seven bits to a byte, low bits first. The top bit of a byte says that another follows.
 */
export class GapList {
  length = 0;
  last = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private used = 0;

  push(value: number): void {
    this.bytes = withRoom(this.bytes, this.used + MAX_DIGITS);
    let gap = value - this.last;
    for (; gap >= DIGIT; gap = Math.floor(gap / DIGIT)) this.bytes[this.used++] = gap | DIGIT;
    this.bytes[this.used++] = gap;
    this.last = value;
    this.length++;
  }

  forEach(visit: (value: number, index: number) => void): void {
    const { bytes, length } = this;
    for (let index = 0, at = 0, value = 0; index < length; index++) {
      let scale = 1;
      for (; bytes[at] >= DIGIT; scale *= DIGIT) value += (bytes[at++] - DIGIT) * scale;
      value += bytes[at++] * scale;
      visit(value, index);
    }
  }
}
