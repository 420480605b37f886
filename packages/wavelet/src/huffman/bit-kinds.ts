import { BitVector, RrrBitVector, RunLengthBitVector, SmallBitVector, SparseBitVector } from '@refrain/bitvectors';
import { type Bits, FormatError, type RecordReader, type Structure } from '@refrain/core';
import { describeValue } from '@refrain/core/toolkit';
import type { BitsType } from './levels.js';

export interface BitsOption {
  /** The class of the bitvectors: `BitVector` by default. Loading needs it only for a class of your own. */
  readonly bits?: BitsType;
}

/** `BitVector`, left out of WebAssembly memory since a tree never asks its levels for batches. */
export const PLAIN_BITS: BitsType = {
  fromWords: (length, words) => BitVector.fromWords(length, words, { engine: 'javascript' }),
  fromRecord: (record) => BitVector.fromRecord(record, { engine: 'javascript' }),
};

export function checkBitsType(bits: BitsType): void {
  if (typeof bits?.fromWords === 'function' && typeof bits.fromRecord === 'function') return;
  throw new TypeError(`bits must be a class with fromWords and fromRecord, but is ${describeValue(bits)}`);
}

/** Opens a stored bitvector as `bits` or, by default, as the library's class of its kind. */
export function readBits(record: RecordReader, bits?: BitsType): Bits & Structure {
  if (bits !== undefined) {
    checkBitsType(bits);
    return bits.fromRecord(record);
  }
  // Listed here, not at the top, so that a bundle that never loads a tree leaves these classes out.
  const known = { BitVector: PLAIN_BITS, SmallBitVector, SparseBitVector, RrrBitVector, RunLengthBitVector };
  if (Object.hasOwn(known, record.kind)) return known[record.kind as keyof typeof known].fromRecord(record);
  const kind = JSON.stringify(record.kind);
  throw new FormatError('WRONG_KIND', `the data holds bitvectors of kind ${kind}: pass their class as \`bits\``);
}
