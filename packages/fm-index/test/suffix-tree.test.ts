import { checkSuffixTree, goldenFile, mutatedCopies, randomText, suffixTreeSuite } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { CompressedSuffixTree, FmIndex } from '../src/index.js';
import { uniform } from './inputs.js';

suffixTreeSuite('CompressedSuffixTree', {
  build: (text) => CompressedSuffixTree.from(text, { sampling: 4 }),
  load: CompressedSuffixTree.fromBytes,
  golden: [goldenFile(import.meta.url, 'compressed-suffix-tree-1')],
});

it.each(['classic', 'psi', 'hashed-lf', 'select', 'constant-step'])(
  'is a suffix tree over the index %s',
  (strategy) => {
    const options = { strategy, order: strategy === 'psi' ? 0 : 2 };
    for (const text of [new Uint8Array(0), mutatedCopies(50, 4, 0.05, 1), randomText(150, 60, 2)]) {
      checkSuffixTree(CompressedSuffixTree.fromBytes(CompressedSuffixTree.from(text, options).toBytes()), text);
    }
  },
);

it('numbers its nodes in preorder', () => {
  const text = mutatedCopies(50, 4, 0.05, 1);
  const ids = Array.from(CompressedSuffixTree.from(text).preorder(), ({ id }) => id);
  expect(ids.filter((id, i) => id <= (ids[i - 1] ?? -1) || id >= 4 * text.length + 2)).toEqual([]);
});

it('refuses a range that it did not give, and a strategy that only counts', () => {
  const tree = CompressedSuffixTree.from('banana');
  expect(() => tree.parent({ start: 1, end: 4 })).toThrow('node.id must be an integer');
  expect(() => CompressedSuffixTree.from('banana', { strategy: 'blind' })).toThrow('strategy must be one of');
});

it.each([4, 256, 4096])('adds under 16 bits a symbol to its index, at σ = %i', (size) => {
  const text = uniform(30_000, size);
  const added = CompressedSuffixTree.from(text).byteLength - FmIndex.from(text).byteLength;
  expect((8 * added) / text.length).toBeLessThan(16);
});
