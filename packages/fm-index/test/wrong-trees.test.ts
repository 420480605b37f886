import { AssertionError } from 'node:assert';
import { checkSuffixTree, mutatedCopies } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { CompressedSuffixTree } from '../src/index.js';

it.each([
  ['suffixLink', (tree) => (node) => tree.suffixLink(node)],
  ['lca', (tree) => () => tree.root],
  ['nextSibling', (tree) => (node) => tree.firstChild(node)],
])('the suite of suffix trees fails a tree with a wrong %s', (method, wrongOf) => {
  const text = mutatedCopies(20, 4, 0.05, 1);
  const wrong = Object.assign(CompressedSuffixTree.from(text), { [method]: wrongOf(CompressedSuffixTree.from(text)) });
  expect(() => checkSuffixTree(wrong, text)).toThrow(AssertionError);
});
