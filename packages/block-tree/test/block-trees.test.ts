import { buildRuns } from '@refrain/construction';
import {
  bytesOf,
  checkIntArray,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  oneLetter,
  randomText,
  readGolden,
  textArraySuite,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { LcpBlockTree, SuffixArrayBlockTree, TextBlockTree } from '../src/index.js';
import { asArray, bare, TREES } from './oracles.js';

const mutated = mutatedCopies(61, 150, 0.0005, 3);
const fewCopies = buildRuns(mutatedCopies(500, 100, 0, 1));
const manyCopies = buildRuns(mutatedCopies(500, 1000, 0, 1));
const partNames = (tree) => tree.space().parts.map((part) => part.name);

describe.each(TREES)('$name', ({ Class, name, file, oracle }) => {
  const golden = goldenFile(import.meta.url, `${file}-1`);
  textArraySuite(oracle)(name, {
    build: (text) => asArray(Class.from(text)),
    load: (bytes) => asArray(Class.fromBytes(bytes)),
    golden: [golden],
  });

  it('has a golden file with a tree, and one with plain cells', () => {
    expect(Class.fromBytes(readGolden(golden, () => expect.unreachable())).levels).toBeGreaterThan(0);
    const plain = Class.fromBytes(
      readGolden(goldenFile(import.meta.url, `${file}-plain-1`), () => Class.from('banana')),
    );
    expect(plain.levels).toBe(0);
    checkIntArray(asArray(plain), oracle(bytesOf('banana')));
  });

  it('gives the same cells at every arity, in fewer levels at a larger one', () => {
    const cells = oracle(mutated);
    const runs = bare(buildRuns(mutated));
    const trees = [2, 3, 16].map((arity) => Class.fromRuns(runs, { arity }));
    for (const tree of trees) checkIntArray(asArray(tree), cells);
    expect(trees[2].levels).toBeGreaterThan(0);
    expect(trees[0].levels).toBeGreaterThan(trees[2].levels);
  });

  it('takes under 3 times the space for 10 times the copies, and is built with no array of n entries', () => {
    const few = Class.fromRuns(fewCopies);
    const { result: many, bytes } = largestAllocation(() => Class.fromRuns(bare(manyCopies)));
    expect(partNames(few)).toContain('shortcuts');
    expect(many.byteLength).toBeLessThan(3 * few.byteLength);
    expect(bytes).toBeLessThan(many.length / 8);
    const runs = manyCopies.lengths.length;
    expect(many.byteLength).toBeLessThan(16 * runs * Math.log2(many.length / runs));
  });

  it('stores plain cells for a text that does not repeat, and says so', () => {
    const tree = Class.from(randomText(4000, 4, 1));
    expect(tree.levels).toBe(0);
    expect(partNames(tree)).toContain('plainCells');
  });

  it('refuses a bad arity, and runs of no text', () => {
    const onProgress = () => expect.unreachable('the work has begun');
    for (const arity of [1, 2.5])
      expect(() => Class.from('banana', { arity, onProgress })).toThrow('arity must be an integer');
    const cycles = { symbols: Uint8Array.of(97, 0, 98), lengths: Uint32Array.of(1, 1, 1), sentinelRun: 1 };
    expect(() => Class.fromRuns(cycles)).toThrow('not the BWT');
  });
});

it('builds the tree of a text of one letter in small space too', () => {
  const runs = buildRuns(oneLetter(200_000));
  const { result, bytes } = largestAllocation(() => TextBlockTree.fromRuns(runs));
  expect(result.extract(199_997, 200_000)).toEqual(bytesOf('aaa'));
  expect(bytes).toBeLessThan(10_000);
});

it('extracts into the kind of array that the text came in', () => {
  expect(TextBlockTree.from(Uint16Array.of(7, 300, 7)).extract(1, 3)).toEqual(Uint16Array.of(300, 7));
});

it('refuses runs of no text although they come with samples', () => {
  const runs = { ...buildRuns('ab'), symbols: Uint8Array.of(97, 0, 98) };
  expect(() => SuffixArrayBlockTree.fromRuns(runs)).toThrow('not the BWT');
});

it('refuses the bytes of another array', () => {
  expect(() => LcpBlockTree.fromBytes(SuffixArrayBlockTree.from('banana').toBytes())).toThrow('not "LcpBlockTree"');
});

it('reports progress, and stops when it is aborted', () => {
  const phases = new Set();
  SuffixArrayBlockTree.fromRuns(fewCopies, { onProgress: ({ phase }) => phases.add(phase) });
  expect([...phases]).toEqual(['finding copies of blocks', 'reading leaves']);
  const signal = AbortSignal.abort(new Error('stop'));
  expect(() => SuffixArrayBlockTree.fromRuns(fewCopies, { signal })).toThrow('stop');
});
