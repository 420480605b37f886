// Nested structures that are sound in themselves, but hold the wrong values. They pass every check of their own.
import { BitVector, EliasFano } from '@refrain/bitvectors';
import { PackedArray, type Structure } from '@refrain/core';
import { PredecessorSet } from '@refrain/predecessor';
import { WaveletMatrix } from '@refrain/wavelet';
import type { Random } from '../random.js';
import { decode, encode, type Node } from './container.js';
import { scramble } from './numbers.js';

interface Values {
  readonly length: number;
  get(i: number): number;
}

const MAX_VALUES = 2 ** 16;

function rebuilder<T extends Values>(
  type: { fromBytes(bytes: Uint8Array): T },
  bound: number,
  build: (values: Float64Array, original: T) => Structure,
) {
  return (node: Node, random: Random): [rebuilt: Node, how: string] => {
    const original = type.fromBytes(encode(node));
    const length = Math.min(original.length + (random.oneIn(8) ? random.pick([-1, 1]) : 0), MAX_VALUES);
    const values = new Float64Array(Math.max(0, length)).map((_, i) => (i < original.length ? original.get(i) : 0));
    const how = scramble(values, random);
    const valid = values.map((value) => Math.abs(Math.trunc(value)) % bound || 0);
    return [decode(build(valid, original).toBytes()), how];
  };
}

/** By kind: another structure of that kind, with some of the values of a sound `node` changed. */
export const REBUILDERS: Record<string, ReturnType<typeof rebuilder>> = {
  PackedArray: rebuilder(PackedArray, 2 ** 53, (values) => PackedArray.from(values)),
  EliasFano: rebuilder(EliasFano, 2 ** 53, (values) => EliasFano.from(values.sort())),
  WaveletMatrix: rebuilder(WaveletMatrix, 2 ** 32, (values) => WaveletMatrix.from(values)),
  PredecessorSet: rebuilder(PredecessorSet, 2 ** 53, (values, { method }) =>
    PredecessorSet.from([...new Set(values.sort())], { method: method === 'bitvector' ? 'auto' : method }),
  ),
  BitVector: rebuilder(BitVector, 2, (bits) =>
    bits.reduce((builder, bit) => builder.appendBit(bit), BitVector.builder()).finish(),
  ),
};

/** By kind: a structure that takes no space, whatever its length. */
export const HOLLOW: Record<string, (length: number) => Node['fields']> = {
  PackedArray: (length) => ({ length, width: 0, words: new Int32Array(2) }),
  WaveletMatrix: (length) => ({ length, levels: [] }),
};
