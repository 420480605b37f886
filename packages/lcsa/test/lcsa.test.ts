import { suffixArray } from '@refrain/suffix-array';
import {
  goldenFile,
  mutatedCopies,
  oneLetter,
  randomText,
  seededRandom,
  shuffled,
  textIndexSuite,
  upTo,
} from '@refrain/testkit';
import { describe, expect, it, vi } from 'vitest';
import { Rules } from '../src/grammar/rules.js';
import { Lcsa, LcsaIndex } from '../src/index.js';
import { CompressedDictionary } from '../src/local/dictionaries.js';
import { bitsPerCell, checkSamples, suffixArraySuite } from './suffix-arrays.js';

suffixArraySuite(Lcsa, 'lcsa-1');
suffixArraySuite(Lcsa, 'lcsa-plain-1', { method: 'psi', dictionary: 'plain', sampleRate: 5 });

textIndexSuite('LcsaIndex', {
  build: (text) => LcsaIndex.from(text, { sampling: 8 }),
  load: LcsaIndex.fromBytes,
  golden: [goldenFile(import.meta.url, 'lcsa-index-1')],
});

const repetitive = suffixArray(mutatedCopies(2000, 50, 0.005, 1));
const dictionaryBytes = (cells) => cells.space().parts.find(({ name }) => name === 'dictionary').bytes;

describe.each(['re-pair', 'psi', 'psi-0'])('the method %s', (method) => {
  it.each([
    {},
    { dictionary: 'plain', sampleRate: 1, maxRuleLength: 2 },
    { sampleRate: 7, maxRuleLength: 2048, alpha: 0.3, delta: 0.5, gamma: 0 },
  ])('holds suffix arrays with %j', (options) => checkSamples((sa) => Lcsa.from(sa, { method, ...options })));

  it('holds any permutation', () => {
    const random = seededRandom(1);
    for (const length of upTo(150)) {
      const cells = shuffled(upTo(length % 30), random);
      expect([...Lcsa.from(cells, { method, sampling: 1 + random(9) }).slice()]).toEqual(cells);
    }
  });

  it('caps its rules', () => {
    const { sequence } = Lcsa.from(suffixArray(oneLetter(2 ** 14 + 1)), { method }).toRecord().fields;
    expect(sequence.length).toBeGreaterThanOrEqual(2 ** 14 / 256);
    expect(sequence.length).toBeLessThan(2 ** 14 / 128);
  });

  it('is small on repetitive text, and near plain on random text', () => {
    expect(bitsPerCell(Lcsa.from(repetitive, { method }))).toBeLessThan(17 / 2.5);
    expect(bitsPerCell(Lcsa.from(suffixArray(randomText(50_000, 4, 1)), { method }))).toBeLessThan(16 * 1.15);
  });
});

it('loses under 5% by following Ψ, and more without the longest chains first', () => {
  const [exact, psi, psi0] = ['re-pair', 'psi', 'psi-0'].map((method) => Lcsa.from(repetitive, { method }).byteLength);
  expect(psi).toBeLessThan(1.05 * exact);
  expect(psi0).toBeGreaterThan(psi);
});

it('compresses the dictionary', () => {
  const plain = dictionaryBytes(Lcsa.from(repetitive, { dictionary: 'plain' }));
  expect(dictionaryBytes(Lcsa.from(repetitive))).toBeLessThan(0.75 * plain);
});

it('reduces the example of GNF §3.5', () => {
  const [a, b, c] = [0, 1, 2];
  const rules = new Rules(3);
  const s = rules.add(a, b);
  const t = rules.add(s, c);
  const u = rules.add(t, s);
  const sequence = Int32Array.of(t, u, b);
  const dictionary = CompressedDictionary.from(rules, sequence);
  const { topology, leaves } = dictionary;
  expect(upTo(topology.length).map((i) => topology.get(i))).toEqual([1, 1, 1, 0, 0, 0, 0]);
  // The paper's abc3 and 21b, with positions from 0 that come after the three terminals.
  expect([...leaves.slice()]).toEqual([a, b, c, 3 + 2]);
  expect([...sequence]).toEqual([3 + 1, 3 + 0, b]);
  const target = new Int32Array(9);
  const expansions = [0, 1, 2].map((rule) => [...target.subarray(0, dictionary.expand(rule, target, 9))].join(''));
  expect(expansions).toEqual(['01201', '012', '01']);
});

it('decodes one stretch between samples for each end of a search', () => {
  const index = LcsaIndex.from(mutatedCopies(500, 40, 0.01, 2));
  const slice = vi.spyOn(index.rows, 'slice');
  expect(index.count(index.extract(100, 103))).toBeGreaterThan(64);
  expect(slice.mock.results.map(({ value }) => value.length < 64 + 256)).toEqual([true, true]);
});

it('copies into either kind of array', () => {
  const cells = Lcsa.from([2, 0, 1]);
  const target = new Float64Array(2);
  cells.copyTo(target, 1);
  expect([...target]).toEqual([0, 1]);
  expect(() => cells.copyTo(target, 2)).toThrow(RangeError);
  expect(() => cells.copyTo(new Uint8Array(1), 0)).toThrow(TypeError);
});

it.each(
  Object.entries({
    method: 'x',
    dictionary: 'x',
    sampleRate: 0,
    sampling: 0,
    maxRuleLength: 1,
    alpha: 0,
    delta: 1,
    gamma: -1,
    s: 0,
  }),
)('refuses the %s %s', (name, value) => {
  expect(() => Lcsa.from([0], { [name]: value })).toThrow(new RegExp(`^${name} must be`));
});

it.each([1, 3, 64])('finds every partition point, with a sample every %i cells', (sampleRate) => {
  for (const text of [oneLetter(0), oneLetter(150), mutatedCopies(20, 10, 0.02, 3)]) {
    const sa = suffixArray(text);
    const cells = Lcsa.from(sa, { sampleRate });
    const points = upTo(sa.length + 1);
    expect(points.map((point) => cells.partitionPoint((cell) => sa.indexOf(cell) < point))).toEqual(points);
  }
});

it('takes the distance between samples as `sampling` or as `sampleRate`', () => {
  const cells = Array.from({ length: 200 }, (_, row) => (7 * row) % 200);
  const bytesWith = (options) => Lcsa.from(cells, options).toBytes();
  expect(bytesWith({ sampling: 5 })).toEqual(bytesWith({ sampleRate: 5 }));
  expect(bytesWith({ sampling: 5, sampleRate: 9 })).toEqual(bytesWith({ sampleRate: 5 }));
  expect(bytesWith({ sampling: 5 })).not.toEqual(bytesWith({}));
});
