import { buildRuns } from '@refrain/construction';
import {
  concatenate,
  fibonacciWord,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  oneLetter,
  suffixTreeSuite,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { RunLengthSuffixTree } from '../src/index.js';

suffixTreeSuite('RunLengthSuffixTree', {
  build: RunLengthSuffixTree.from,
  load: RunLengthSuffixTree.fromBytes,
  golden: [goldenFile(import.meta.url, 'suffix-tree-1')],
});

suffixTreeSuite('RunLengthSuffixTree with stored depths', {
  build: (text) => RunLengthSuffixTree.from(text, { treeDepths: 'stored', arity: 2 }),
  load: RunLengthSuffixTree.fromBytes,
  golden: [goldenFile(import.meta.url, 'suffix-tree-depths-1')],
});

const partOf = (tree, name) => tree.space().parts.find((part) => part.name === name);

describe('RunLengthSuffixTree', () => {
  it('walks a tree that is as deep as its text is long', () => {
    const length = 50_000;
    const tree = RunLengthSuffixTree.from(oneLetter(length));
    const ends = (nodes) => {
      const all = [...nodes];
      return [all.length, all[0], all.at(-1)];
    };
    expect(ends(tree.preorder())).toEqual([2 * length + 1, tree.root, tree.leaf(length)]);
    expect(ends(tree.postorder())).toEqual([2 * length + 1, tree.leaf(0), tree.root]);
    expect(tree.treeDepth(tree.leaf(length))).toBe(length);
    expect(tree.treeAncestor(tree.leaf(length), length - 7)).toEqual({ start: length - 7, end: length + 1 });
    expect(tree.byteLength).toBeLessThan(2000);
  });

  it('grows with the runs, not with the text', () => {
    const [few, many] = [20, 320].map((copies) => RunLengthSuffixTree.from(mutatedCopies(1000, copies, 0, 1)));
    expect(many.byteLength).toBeLessThan(2.5 * few.byteLength);
    expect(partOf(many, 'lcp').bytes).toBeLessThan(1.5 * partOf(few, 'lcp').bytes);
    expect(RunLengthSuffixTree.from(fibonacciWord(200_000)).byteLength).toBeLessThan(10_000);
  });

  it('builds from runs with no array of n entries', () => {
    const text = mutatedCopies(200, 4000, 0.00002, 2);
    const runs = buildRuns(text);
    const { result, bytes } = largestAllocation(() => RunLengthSuffixTree.fromRuns(runs));
    expect(bytes).toBeLessThan(text.length / 4);
    expect([result.length, result.runs]).toEqual([text.length, runs.lengths.length]);
  });

  it('builds the same tree from runs that have no samples', () => {
    const text = mutatedCopies(50, 8, 0.02, 3);
    const { symbols, lengths, sentinelRun } = buildRuns(text);
    const tree = RunLengthSuffixTree.fromRuns({ symbols, lengths, sentinelRun });
    expect(tree.toBytes()).toEqual(RunLengthSuffixTree.from(text).toBytes());
  });

  it('stores depths in at most 2.7 bits a symbol, and in less where they have long runs', () => {
    const bits = (text) =>
      (8 * partOf(RunLengthSuffixTree.from(text, { treeDepths: 'stored' }), 'depths').bytes) / text.length;
    expect(bits(mutatedCopies(1000, 40, 0.002, 4))).toBeLessThan(2.7);
    expect(bits(concatenate(oneLetter(40_000), oneLetter(10, 0)))).toBeLessThan(0.1);
    expect(partOf(RunLengthSuffixTree.from('banana'), 'depths')).toBeUndefined();
  });

  it('ends every walk from a range of rows that is no node', () => {
    const tree = RunLengthSuffixTree.from('mississippi');
    for (let start = 0; start <= tree.length; start++) {
      for (let end = start + 1; end <= tree.length + 1; end++) {
        expect(tree.treeAncestor({ start, end }, 2 ** 53 - 1)).toBeUndefined();
        expect(tree.treeDepth({ start, end })).toBeLessThan(tree.length);
        expect([...tree.preorder({ start, end })].length).toBeLessThan(3 * tree.length);
      }
    }
  });

  it('refuses bad input', () => {
    expect(() => RunLengthSuffixTree.from([1, 2])).toThrow(TypeError);
    expect(() => RunLengthSuffixTree.from('a', { treeDepths: true })).toThrow(/treeDepths must be one of/);
    expect(() => RunLengthSuffixTree.from('a', { arity: 1 })).toThrow(/arity/);
    const twoCycles = { symbols: Uint8Array.of(0, 97), lengths: Uint32Array.of(1, 1), sentinelRun: 0 };
    expect(() => RunLengthSuffixTree.fromRuns(twoCycles)).toThrow(expect.objectContaining({ code: 'NOT_A_BWT' }));
    const long = { symbols: Uint8Array.of(97, 0), lengths: Float64Array.of(2 ** 31, 1), sentinelRun: 1 };
    expect(() => RunLengthSuffixTree.fromRuns(long, { treeDepths: 'stored' })).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE' }),
    );
  });

  it.each(['recompressing LCP', 'storing tree depths'])('stops when it is aborted while %s', (phase) => {
    const controller = new AbortController();
    const onProgress = (progress) => progress.phase === phase && controller.abort(new Error('enough'));
    const options = { onProgress, signal: controller.signal, treeDepths: 'stored' };
    expect(() => RunLengthSuffixTree.from('banana', options)).toThrow('enough');
  });
});
