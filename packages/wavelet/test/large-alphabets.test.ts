import { BitVector } from '@refrain/bitvectors';
import { PackedArray } from '@refrain/core';
import {
  checkRankedSequence,
  goldenFile,
  rankedSequenceSuite,
  seededRandom,
  shuffled,
  upTo,
  withFields,
} from '@refrain/testkit';
import { describe, expect, it, vi } from 'vitest';
import { Permutations } from '../src/gmr/permutations.js';
import { GmrSequence, PartitionedSequence } from '../src/index.js';
import { bitsPerSymbol, entropy, uniform, zipf } from './inputs.js';

describe.each(['select', 'access'] as const)('with constant-time %s', (constantTime) => {
  for (const [type, file] of [
    [GmrSequence, 'gmr-sequence'],
    [PartitionedSequence, 'partitioned-sequence'],
  ] as const) {
    rankedSequenceSuite(type.name, {
      build: (symbols) => type.from(symbols, { constantTime }),
      load: (bytes) => type.fromBytes(bytes),
      golden: [goldenFile(import.meta.url, `${file}-${constantTime}-1`)],
    });

    it(`${type.name} answers on skewed text, where cells are long and classes many`, () => {
      const text = zipf(12_288, 3000).fill(7, 2000, 2065).fill(9, 4000, 7000);
      checkRankedSequence(type.fromBytes(type.from(text, { constantTime }).toBytes()), text);
    });
  }

  it('reads one entry of a permutation for that query, and a bounded number for the others', () => {
    const text = zipf(30_000, 20_000);
    const sequence = GmrSequence.from(text, { constantTime });
    const reads = vi.spyOn((sequence.toRecord().fields.permutations as Permutations).images, 'get');
    const readsOf = (query: () => number) => {
      reads.mockClear();
      query();
      return reads.mock.calls.length;
    };
    const [perAccess, perSelect] = constantTime === 'access' ? [1, 9] : [9, 1];
    for (let i = 0; i < text.length; i += 97) {
      expect(readsOf(() => sequence.get(i))).toBeLessThanOrEqual(perAccess);
      expect(readsOf(() => sequence.select(text[i], 0))).toBeLessThanOrEqual(perSelect);
      expect(readsOf(() => sequence.rank(text[i], i))).toBeLessThanOrEqual(7 * perSelect);
    }
  });

  it.each([8, 14])('GmrSequence takes 9/8 · %i + 7 bits a symbol', (bits) => {
    const sequence = GmrSequence.from(uniform(300_000, 2 ** bits), { constantTime });
    expect(bitsPerSymbol(sequence)).toBeLessThan((9 / 8) * bits + 7);
  });

  it('PartitionedSequence takes space by the entropy, not by the alphabet', () => {
    const text = zipf(300_000, 20_000);
    expect(bitsPerSymbol(PartitionedSequence.from(text, { constantTime }))).toBeLessThan(1.33 * entropy(text) + 4);
    const skewed = text.map((symbol, i) => (i % 20 === 0 ? symbol : 5));
    expect(bitsPerSymbol(PartitionedSequence.from(skewed, { constantTime }))).toBeLessThan(entropy(skewed) + 2);
  });
});

it('inverts cycles of every length', () => {
  for (const length of upTo(40)) {
    const cycle = Uint32Array.from(upTo(length), (i) => (i + 1) % length);
    for (const images of [cycle, Uint32Array.from(shuffled(upTo(length), seededRandom(length)))]) {
      const permutations = Permutations.from(images, 6);
      expect(upTo(length).map((i) => permutations.inverse(images[i]))).toEqual(upTo(length));
    }
  }
});

it('refuses an unknown variant', () => {
  for (const type of [GmrSequence, PartitionedSequence]) {
    expect(() => type.from([1], { constantTime: 'rank' as 'select' })).toThrow('constantTime must be one of');
  }
});

it('refuses parts that do not fit together, and ends on a broken permutation', () => {
  const text = uniform(500, 64);
  const gmr = GmrSequence.from(text);
  for (const fields of [{ alphabetSize: 63 }, { constantTime: 'rank' }, { byCode: BitVector.fromPositions(5, []) }]) {
    expect(() => GmrSequence.fromBytes(withFields(gmr, fields))).toThrow('damaged');
  }
  const partitioned = PartitionedSequence.from(text);
  for (const fields of [{ length: 501 }, { offsets: [] }]) {
    expect(() => PartitionedSequence.fromBytes(withFields(partitioned, fields))).toThrow('damaged');
  }
  const images = PackedArray.from(new Uint8Array(500), { width: 6 });
  const permutations = Object.create(gmr.toRecord().fields.permutations as Permutations, { images: { value: images } });
  expect(() => GmrSequence.fromBytes(withFields(gmr, { permutations })).get(5)).toThrow('damaged');
});
