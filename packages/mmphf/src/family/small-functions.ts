// Functions of 2 to 32 keys, as blind tries. The highest bit in which each key differs from the one before is enough to
// tell the keys apart in one pass (Ferguson 1992).
//
//   shapes     for each function a one, then a zero for each of its branches; then a last one
//   branches   for each zero, the position of that bit
import { BitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, highestBit } from '@refrain/core/toolkit';

const MAX_SMALL_KEYS = 32;

export function isSmall(size: number): boolean {
  return size >= 2 && size <= MAX_SMALL_KEYS;
}

function highestDifference(a: number, b: number): number {
  const high = (a / 2 ** 32) ^ (b / 2 ** 32);
  return high !== 0 ? 31 + bitLength(high) : highestBit(a ^ b);
}

export class SmallFunctions extends Structure {
  /** The number of functions, small or not. */
  readonly length: number;

  private constructor(
    private readonly shapes: BitVector,
    private readonly branches: PackedArray,
  ) {
    super();
    this.length = shapes.ones - 1;
  }

  static from(keys: ArrayLike<number>, starts: ArrayLike<number>): SmallFunctions {
    const functions = starts.length - 1;
    const shapes = new Int32Array(Math.ceil((functions + keys.length + 1) / 32));
    const branches = new Uint8Array(keys.length);
    let count = 0;
    for (let index = 0; index <= functions; index++) {
      shapes[(index + count) >>> 5] |= 1 << (index + count);
      if (index === functions || !isSmall(starts[index + 1] - starts[index])) continue;
      for (let i = starts[index] + 1; i < starts[index + 1]; i++) {
        branches[count++] = highestDifference(keys[i - 1], keys[i]);
      }
    }
    const packed = PackedArray.from(branches.subarray(0, count));
    return new SmallFunctions(BitVector.fromWords(functions + count + 1, shapes, { engine: 'javascript' }), packed);
  }

  /** The rank of `key` in function `index`, or −1 if that is not small. */
  rank(index: number, key: number): number {
    const shape = this.shapes.select1(index);
    const count = this.shapes.nextOne(shape + 1) - shape - 1;
    if (count === 0) return -1;
    const first = shape - index;
    const low = key | 0;
    const high = (key * 2 ** -32) | 0;
    let rank = 0;
    // After a turn to the left, the branches on lower bits that follow lie in the subtree that was not taken.
    let turnedLeftAt = 0;
    for (let i = 0; i < count; i++) {
      const bit = this.branches.get(first + i) | 0;
      // Masks, as neither test can be predicted.
      const reached = ~((bit - turnedLeftAt) >> 31);
      const right = -(((bit < 32 ? low : high) >>> bit) & 1);
      rank += (i + 1 - rank) & reached & right;
      turnedLeftAt += ((bit & ~right) - turnedLeftAt) & reached;
    }
    return rank;
  }

  toRecord(): StructureRecord {
    return { kind: 'SmallMonotoneHashes', version: 1, fields: { shapes: this.shapes, branches: this.branches } };
  }

  static fromRecord(record: RecordReader): SmallFunctions {
    record.expect('SmallMonotoneHashes', 1);
    const shapes = BitVector.fromRecord(record.record('shapes'), { engine: 'javascript' });
    const branches = PackedArray.fromRecord(record.record('branches'));
    const closed = shapes.length > 0 && shapes.get(shapes.length - 1) === 1;
    record.check(closed && branches.length === shapes.length - shapes.ones, 'shapes');
    return new SmallFunctions(shapes, branches);
  }
}
