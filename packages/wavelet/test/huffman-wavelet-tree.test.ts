import { BitVector, RrrBitVector, RunLengthBitVector, SmallBitVector, SparseBitVector } from '@refrain/bitvectors';
import { type RecordReader, Structure } from '@refrain/core';
import {
  checkRankedSequence,
  goldenFile,
  probes,
  rankedSequenceSuite,
  seededRandom,
  withFields,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { codeLengths } from '../src/huffman/code-lengths.js';
import { HuffmanWaveletTree, PartitionedSequence, WaveletMatrix } from '../src/index.js';
import { bitsPerSymbol, entropy, fibonacciCounts, uniform, zipf } from './inputs.js';

rankedSequenceSuite('HuffmanWaveletTree', {
  build: (symbols) => HuffmanWaveletTree.from(symbols),
  load: HuffmanWaveletTree.fromBytes,
  golden: [goldenFile(import.meta.url, 'huffman-wavelet-tree-1')],
});

rankedSequenceSuite('HuffmanWaveletTree of arity 4', {
  build: (symbols) => HuffmanWaveletTree.from(symbols, { arity: 4 }),
  load: HuffmanWaveletTree.fromBytes,
  golden: [goldenFile(import.meta.url, 'huffman-wavelet-tree-2')],
});

const levelsOf = (tree: HuffmanWaveletTree) => tree.toRecord().fields.levels as BitVector[];

it.each([SmallBitVector, SparseBitVector, RrrBitVector, RunLengthBitVector])(
  'reopens over the library class %# untold',
  (bits) => {
    const text = zipf(3000, 40);
    const tree = HuffmanWaveletTree.fromBytes(HuffmanWaveletTree.from(text, { bits }).toBytes());
    expect(levelsOf(tree)[0]).toBeInstanceOf(bits);
    checkRankedSequence(tree, text);
  },
);

/** A researcher's bitvector: one byte a bit, and every query a scan. */
class ByteBits extends Structure {
  readonly length: number;
  readonly ones: number;
  constructor(readonly bits: Uint8Array) {
    super();
    this.length = bits.length;
    this.ones = bits.reduce((sum, bit) => sum + bit, 0);
  }
  static fromWords = (length: number, words: Int32Array) =>
    new ByteBits(new Uint8Array(length).map((_, i) => (words[i >>> 5] >>> i) & 1));
  static fromRecord = (record: RecordReader) => new ByteBits(record.expect('test.Bits', 1).array('bits', Uint8Array));
  toRecord = () => ({ kind: 'test.Bits', version: 1, fields: { bits: this.bits } });
  get = (i: number) => this.bits[i];
  rank1 = (i: number) => this.bits.subarray(0, i).reduce((sum, bit) => sum + bit, 0);
  rank0 = (i: number) => i - this.rank1(i);
  select1 = (k: number) => [...this.bits.keys()].filter((i) => this.bits[i] === 1)[k] ?? -1;
  select0 = (k: number) => [...this.bits.keys()].filter((i) => this.bits[i] === 0)[k] ?? -1;
}

it.each([HuffmanWaveletTree, PartitionedSequence])('takes a class of your own (%#)', (type) => {
  const text = zipf(200, 12);
  const bytes = type.from(text, { bits: ByteBits }).toBytes();
  checkRankedSequence(type.fromBytes(bytes, { bits: ByteBits }), text);
  expect(() => type.fromBytes(bytes)).toThrow(/"test.Bits": pass their class/);
  expect(() => type.from(text, { bits: {} as typeof ByteBits })).toThrow(/bits must be a class/);
});

it.each([2, 4])('makes optimal codes of arity %i', (arity) => {
  const random = seededRandom(1);
  for (let size = 2; size < 60; size++) {
    const counts = new Uint32Array(size).map(() => 1 + random(2 ** random(12)));
    let least = 0;
    const pile = [...counts];
    while ((pile.length - 1) % (arity - 1) > 0) pile.push(0);
    for (; pile.length > 1; least += pile[pile.length - 1]) {
      const lightest = pile.sort((a, b) => a - b).splice(0, arity);
      pile.push(lightest.reduce((sum, weight) => sum + weight));
    }
    expect(codeLengths(counts, 32, arity).reduce((sum, length, code) => sum + length * counts[code], 0)).toBe(least);
  }
});

it('keeps the deepest possible codes within 32 bits', () => {
  const lengths = codeLengths(fibonacciCounts(45), 32);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(32);
  expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
});

function fibonacciRuns(size: number) {
  const counts = fibonacciCounts(size);
  const text = new Uint8Array(counts.reduce((sum, count) => sum + count));
  for (let symbol = 0, start = 0; symbol < size; start += counts[symbol++])
    text.fill(symbol, start, start + counts[symbol]);
  return { counts, text };
}

it('answers at depth 32', () => {
  const { counts, text } = fibonacciRuns(33);
  const tree = HuffmanWaveletTree.fromBytes(HuffmanWaveletTree.from(text).toBytes());
  expect(levelsOf(tree)).toHaveLength(32);
  for (let symbol = 0, end = 0; symbol < counts.length; symbol++) {
    end += counts[symbol];
    expect([...tree.getAndRank(end - 1, new Uint32Array(2))]).toEqual([symbol, counts[symbol] - 1]);
    expect(tree.rank(symbol, text.length)).toBe(counts[symbol]);
    expect([tree.select(symbol, counts[symbol] - 1), tree.select(symbol, counts[symbol])]).toEqual([end - 1, -1]);
  }
});

it.each([4, 5, 9, 15])('has at most %i levels when asked', (maxDepth) => {
  const { text } = fibonacciRuns(16);
  const tree = HuffmanWaveletTree.from(text, { maxDepth });
  expect(levelsOf(tree).length).toBeLessThanOrEqual(maxDepth);
  checkRankedSequence(tree, text);
  expect(() => HuffmanWaveletTree.from(text, { maxDepth: 3 })).toThrow('maxDepth must be an integer in [4, 33)');
});

it.each([2, 3, 16])('has at most %i levels of arity 4 when asked, with any number of unused leaves', (maxDepth) => {
  for (const size of [14, 15, 16]) {
    const { text } = fibonacciRuns(size);
    const tree = HuffmanWaveletTree.fromBytes(HuffmanWaveletTree.from(text, { arity: 4, maxDepth }).toBytes());
    expect(levelsOf(tree).length).toBeLessThanOrEqual(maxDepth);
    checkRankedSequence(tree, text);
  }
});

it('refuses options that do not go with its arity', () => {
  expect(() => HuffmanWaveletTree.from('abcde', { arity: 3 })).toThrow('arity must be 2 or 4, but is 3');
  expect(() => HuffmanWaveletTree.from('abcde', { arity: 4, bits: BitVector })).toThrow('leave out bits');
  expect(() => HuffmanWaveletTree.from('abcde', { arity: 4, maxDepth: 1 })).toThrow('integer in [2, 17)');
});

it('holds a million distinct symbols in under 2 bits each beyond the levels', () => {
  const length = 1_000_000;
  const text = new Uint32Array(length).map((_, i) => (i * 7919) % length);
  const tree = HuffmanWaveletTree.from(text);
  const levelBytes = levelsOf(tree).reduce((sum, level) => sum + level.byteLength, 0);
  expect((8 * (tree.byteLength - levelBytes)) / length).toBeLessThan(2);
  for (const i of probes(length, 500, seededRandom(1))) {
    expect([tree.get(i), tree.rank(text[i], i), tree.rank(text[i], i + 1), tree.select(text[i], 0)]).toEqual([
      text[i],
      0,
      1,
      i,
    ]);
  }
});

it('takes space by the entropy', () => {
  const text = zipf(200_000, 200);
  expect(bitsPerSymbol(HuffmanWaveletTree.from(text))).toBeLessThan(1.33 * (entropy(text) + 0.1) + 0.3);
  expect(bitsPerSymbol(HuffmanWaveletTree.from(text, { arity: 4 }))).toBeLessThan(1.3 * (entropy(text) + 0.2) + 0.3);
  const skewed = uniform(200_000, 300).map((symbol) => (symbol < 4 ? symbol + 1 : 0));
  expect(bitsPerSymbol(HuffmanWaveletTree.from(skewed, { bits: RrrBitVector }))).toBeLessThan(entropy(skewed) + 0.3);
  expect(HuffmanWaveletTree.from(new Uint8Array(100_000)).byteLength).toBeLessThan(100);
});

it('refuses levels and depths that do not fit together', () => {
  const tree = HuffmanWaveletTree.from('abracadabra');
  const levels = levelsOf(tree);
  const changes = [
    { length: 12 },
    { levels: levels.slice(0, -1) },
    { levels: [BitVector.fromPositions(11, []), ...levels.slice(1)] },
    { depths: WaveletMatrix.from([1, 1, 3, 3, 3]) },
    { symbols: BitVector.fromPositions(9, [1]) },
  ];
  for (const fields of changes) expect(() => HuffmanWaveletTree.fromBytes(withFields(tree, fields))).toThrow('damaged');
});
