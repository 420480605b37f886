import assert from 'node:assert/strict';
import { seededRandom } from '@refrain/testkit';
import { it } from 'vitest';
import { BitVector } from '../src/index.js';
import { DENSE } from './kinds.js';

const LENGTH = 2 ** 32 - 1;

// Every eighth bit is the odd one out, so that counts of either value pass 2^31 in turn.
it.each(DENSE.flatMap(([name, Kind]) => [0, 1].map((common) => [name, common, Kind])))(
  '%s is exact on 2^32 − 1 bits, most of them %i',
  (_, common, Kind) => {
    const bits = Kind.fromWords(LENGTH, new Int32Array(2 ** 27).fill(common ? ~0x01010101 : 0x01010101));
    const bitAt = (i) => (i % 8 === 0 ? 1 - common : common);
    const onesBefore = (i) => (common ? i - Math.ceil(i / 8) : Math.ceil(i / 8));
    const random = seededRandom(1);
    const positions = new Uint32Array(2 ** 22).map((_, j) => (j < 4000 ? LENGTH - 1 - j : random(LENGTH)));
    assert.deepEqual([bits.ones, bits.rank1(LENGTH)], [onesBefore(LENGTH), onesBefore(LENGTH)]);
    for (const i of positions.subarray(0, 20_000)) {
      assert.deepEqual([bits.get(i), bits.rank1(i)], [bitAt(i), onesBefore(i)]);
      assert.equal(bitAt(i) ? bits.select1(onesBefore(i)) : bits.select0(i - onesBefore(i)), i);
    }
    if (Kind !== BitVector) return;
    assert.deepEqual(bits.rank1Many(positions), positions.map(onesBefore));
    const ones = positions.filter(bitAt);
    assert.deepEqual(bits.select1Many(ones.map(onesBefore)), ones);
  },
);
