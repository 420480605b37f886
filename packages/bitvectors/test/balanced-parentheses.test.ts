import assert from 'node:assert/strict';
import { conformance, goldenFile, probes, refusesOutside, seededRandom } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BalancedParentheses } from '../src/index.js';

/** A random forest. `openness` is the chance, in thousandths, of going down where there is a choice. */
function forest(nodes, openness, seed) {
  const random = seededRandom(seed);
  let text = '';
  for (let left = nodes, depth = 0; left + depth > 0; ) {
    const opens = left > 0 && (depth === 0 || random(1000) < openness);
    text += opens ? '(' : ')';
    depth += opens ? 1 : -1;
    if (opens) left--;
  }
  return text;
}

/** The nodes as objects, in preorder, under one more that stands for none. */
function pointerTree(text) {
  const nodes = [];
  let current = { at: -1, depth: -1, children: [] };
  for (let at = 0, leaves = 0; at < text.length; at++) {
    if (text[at] === '(') {
      const { depth, children } = current;
      current = { at, parent: current, depth: depth + 1, rank: children.length, leaves, children: [] };
      children.push(current);
      nodes.push(current);
    } else {
      if (current.children.length === 0) leaves++;
      current.close = at;
      current = current.parent;
    }
  }
  return nodes;
}

function check(tree, text) {
  const nodes = pointerTree(text);
  const leaves = nodes.filter(({ children }) => children.length === 0);
  assert.deepEqual([tree.length, tree.leaves, tree.leafRank(text.length)], [text.length, leaves.length, leaves.length]);
  assert.deepEqual([tree.nodeSelect(nodes.length), tree.leafSelect(leaves.length)], [-1, -1]);
  const random = seededRandom(1);
  for (const k of probes(nodes.length, 600, random)) {
    const { at, parent, depth, rank, close, children } = nodes[k];
    assert.deepEqual(
      [tree.close(at), tree.open(close), tree.enclose(at), tree.depth(at), tree.nodeRank(at), tree.nodeSelect(k)],
      [close, at, parent.at, depth, k, at],
    );
    assert.deepEqual(
      [tree.childCount(at), tree.childRank(at), tree.previousSibling(at), tree.nextSibling(at), tree.leafRank(at)],
      [
        children.length,
        rank,
        parent.children[rank - 1]?.at ?? -1,
        parent.children[rank + 1]?.at ?? -1,
        nodes[k].leaves,
      ],
    );
    assert.deepEqual([tree.isLeaf(at), tree.isOpen(at), tree.isOpen(close)], [children.length === 0, true, false]);
    assert.equal(tree.child(at, children.length), -1);
    if (parent.at >= 0) assert.equal(tree.child(parent.at, rank), at);
    if (children.length === 0) assert.equal(tree.leafSelect(nodes[k].leaves), at);

    const levels = random(depth + 2);
    let ancestor = nodes[k];
    for (let level = 0; level < levels; level++) ancestor = ancestor.parent;
    assert.equal(tree.ancestor(at, levels), ancestor.at);

    const other = nodes[k % 2 ? random(nodes.length) : Math.max(0, k - random(400))];
    let common = other;
    while (common.at >= 0 && !(common.at <= at && at < common.close)) common = common.parent;
    assert.equal(tree.lca(at, other.at), common.at);
  }
}

conformance({
  name: 'a tree',
  cases: () => [
    ['no nodes', ''],
    ...[1, 255, 256, 257, 2048, 20_000].flatMap((nodes) => [
      [`a path of ${nodes}`, '('.repeat(nodes) + ')'.repeat(nodes)],
      [`a star of ${nodes}`, `(${'()'.repeat(nodes - 1)})`],
    ]),
    ...[300, 490, 500, 520].flatMap((openness) => [
      [`a forest of openness ${openness}`, forest(40_000, openness, 1)],
      [`a tree of openness ${openness}`, `((${forest(40_000, openness, 2)})())`],
    ]),
  ],
  arbitrary: fc.tuple(fc.nat(100), fc.nat(1000), fc.nat()).map((settings) => forest(...settings)),
  fixed: () => `(${forest(2500, 480, 7)})`,
  check,
  checkRefusals(tree) {
    for (const method of ['close', 'enclose', 'depth', 'isLeaf', 'childCount', 'childRank', 'previousSibling']) {
      refusesOutside(tree.length, (node) => tree[method](node));
      expect(() => tree[method](tree.length - 1)).toThrow('opening parenthesis');
    }
    refusesOutside(tree.length, (node) => tree.lca(0, node));
    refusesOutside(tree.length + 1, (i) => tree.leafRank(i));
    refusesOutside(2 ** 53, (k) => tree.child(0, k));
    expect(() => tree.open(0)).toThrow('closing parenthesis');
  },
})('BalancedParentheses', {
  build: (text) => BalancedParentheses.from(text),
  load: BalancedParentheses.fromBytes,
  golden: [goldenFile(import.meta.url, 'balanced-parentheses-1')],
});

it('reads words, and ignores their bits past the length', () => {
  const tree = BalancedParentheses.fromWords(6, Int32Array.of(0b001011 | (-1 << 6)));
  expect(tree.toBytes()).toEqual(BalancedParentheses.from('(()())').toBytes());
});

it('names the parenthesis that does not balance', () => {
  expect(() => BalancedParentheses.from(`${'()'.repeat(600)})(`)).toThrow('at 1200 closes nothing');
  expect(() => BalancedParentheses.from(`()(${'()'.repeat(600)}`)).toThrow('at 2 is never closed');
  expect(() => BalancedParentheses.from('(x)')).toThrow('parentheses[1] must be ( or )');
});

it('takes under 2.6 bits a node', () => {
  expect(8 * BalancedParentheses.from(forest(100_000, 500, 1)).byteLength).toBeLessThan(260_000);
});
