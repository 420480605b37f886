import assert from 'node:assert/strict';
import type { Range, SuffixTree, Symbols } from '@refrain/core';
import { refusesOutside } from '../fixtures/checks.js';
import {
  type NaiveNode,
  type NaiveSuffixTree,
  naiveClimb,
  naiveLca,
  naiveSuffixTree,
} from '../fixtures/naive-suffix-tree.js';
import { probes, seededRandom } from '../fixtures/random.js';
import { textInputs } from '../fixtures/texts.js';
import type { Suite } from '../suite.js';

const show = (node?: Range) => (node === undefined ? 'no node' : `[${node.start}, ${node.end})`);

/** This is far cheaper than `deepEqual`, and lets a tree's nodes have further fields. */
function checkNode(what: string, actual: Range | undefined, expected: Range | undefined, from?: Range): void {
  if (actual === expected || (actual && expected && actual.start === expected.start && actual.end === expected.end)) {
    return;
  }
  assert.fail(`${what}${from ? ` of ${show(from)}` : ''} is ${show(actual)}, but should be ${show(expected)}`);
}

function checkNodes(what: string, actual: Iterable<Range>, expected: readonly Range[], from?: Range): void {
  let i = 0;
  for (const node of actual) checkNode(what, node, expected[i++], from);
  assert.equal(i, expected.length, what);
}

function checkTraversals(tree: SuffixTree, node: Range, naive: NaiveNode, { nodes, leaves }: NaiveSuffixTree): void {
  const subtree = nodes.slice(naive.id, leaves[naive.end - 1].id + 1);
  checkNodes('preorder', tree.preorder(node), subtree, node);
  subtree.sort((one, other) => one.end - other.end || other.start - one.start);
  checkNodes('postorder', naive.parent ? tree.postorder(node) : tree.postorder(), subtree, node);
}

/** Gives a check of every operation on one node. `given` are the tree's own nodes, in preorder. */
function nodeChecker(tree: SuffixTree, given: readonly Range[], text: Symbols, oracle: NaiveSuffixTree) {
  const { nodes, leaves, leafAt } = oracle;
  const random = seededRandom(1);
  const foreign = [0, 36, 255, 256, 2 ** 32 - 1];
  const anySymbol = () => (random(4) > 0 ? text[random(text.length)] : undefined) ?? foreign[random(foreign.length)];

  const suffixLink = ({ position, stringDepth, children }: NaiveNode, times: number) => {
    if (times > stringDepth) return undefined;
    const leaf = leafAt[position + times];
    return children.length === 0 ? leaf : naiveClimb(leaf, (above) => above.stringDepth >= stringDepth - times);
  };
  const weinerLink = ({ start, end }: NaiveNode, symbol: number) => {
    const follows = (row: number) => text[leaves[row].position - 1] === symbol;
    let [first, last] = [start, end - 1];
    while (first < end && !follows(first)) first++;
    if (first === end) return undefined;
    while (!follows(last)) last--;
    return naiveLca(leafAt[leaves[first].position - 1], leafAt[leaves[last].position - 1]);
  };

  return (naive: NaiveNode) => {
    const { id, start, end, position, stringDepth, treeDepth, parent, children } = naive;
    const node = given[id];
    const check = (what: string, actual?: Range, expected?: Range) => checkNode(what, actual, expected, node);
    assert.equal(tree.isLeaf(node), children.length === 0);
    assert.equal(tree.leafCount(node), end - start);
    assert.equal(tree.position(node), position);
    assert.equal(tree.stringDepth(node), stringDepth);
    assert.equal(tree.treeDepth(node), treeDepth);
    if (children.length === 0) check('leaf', tree.leaf(start), naive);
    if (stringDepth > 0) {
      const i = [0, stringDepth - 1, random(stringDepth)][random(3)];
      assert.equal(tree.symbolAt(node, i), text[position + i]);
    }

    check('parent', tree.parent(node), parent);
    check('firstChild', tree.firstChild(node), children[0]);
    check('nextSibling', tree.nextSibling(node), parent?.children[parent.children.indexOf(naive) + 1]);
    checkNodes('children', tree.children(node), children, node);
    for (const symbol of [anySymbol(), ...children.map((child) => child.symbol).filter((symbol) => symbol >= 0)]) {
      const expected = children.find((child) => child.symbol === symbol);
      check('child', tree.child(node, symbol), expected);
    }

    const other = nodes[random(2) ? random(nodes.length) : Math.max(0, id + 3 - random(12))] ?? naive;
    const lca = naiveLca(naive, other);
    check('lca', tree.lca(node, given[other.id]), lca);
    assert.equal(tree.isAncestor(node, given[other.id]), lca === naive);
    assert.equal(tree.isAncestor(given[other.id], node), lca === other);

    // A depth at or beside that of an ancestor or of the node itself, or else any.
    const near = () => Math.max(0, [lca, parent ?? naive, naive][random(3)].stringDepth + random(3) - 1);
    const [times, depth] = [random(2) ? near() : random(stringDepth + 1), random(2) ? near() : random(stringDepth + 1)];
    check('suffixLink', tree.suffixLink(node), suffixLink(naive, 1));
    check('an iterated suffixLink', tree.suffixLink(node, times), suffixLink(naive, times));
    const symbol = (random(3) > 0 ? text[leaves[start + random(end - start)].position - 1] : undefined) ?? anySymbol();
    check('weinerLink', tree.weinerLink(node, symbol), weinerLink(naive, symbol));
    const byString = naiveClimb(naive, (above) => above.stringDepth >= depth);
    check('stringAncestor', tree.stringAncestor(node, depth), byString);
    const level = random(treeDepth + 2);
    const byLevel = naiveClimb(naive, (above) => above.treeDepth >= level);
    check('treeAncestor', tree.treeAncestor(node, level), byLevel);
    if (parent && end - start < 20 && random(20) === 0) checkTraversals(tree, node, naive, oracle);
  };
}

const oracles = new WeakMap<Symbols, NaiveSuffixTree>();

/**
 * Compares every operation with a tree of pointers, on every node. If the same text is checked again, as after saving
 * and loading, the preorder is compared in full and the other operations on a sample of the nodes.
 */
function checkSuffixTree(tree: SuffixTree, text: Symbols): void {
  const isRepeat = oracles.has(text);
  const oracle = oracles.get(text) ?? naiveSuffixTree(text);
  oracles.set(text, oracle);
  const { nodes } = oracle;
  assert.equal(tree.length, text.length);
  checkNode('the root', tree.root, nodes[0]);
  const given: Range[] = [];
  for (const node of tree.preorder()) checkNode('preorder', node, nodes[given.push(node) - 1]);
  assert.equal(given.length, nodes.length);
  const check = nodeChecker(tree, given, text, oracle);
  for (const id of probes(nodes.length, isRepeat ? 12 : nodes.length, seededRandom(2))) check(nodes[id]);
  if (!isRepeat) checkTraversals(tree, tree.root, nodes[0], oracle);
}

function checkRefusals(tree: SuffixTree): void {
  const { root, length } = tree;
  const leaf = tree.leaf(length);
  const queries: ((node: Range) => unknown)[] = [
    ...(['isLeaf', 'position', 'leafCount', 'stringDepth', 'treeDepth', 'parent', 'firstChild'] as const),
    ...(['nextSibling', 'suffixLink', 'children', 'preorder', 'postorder'] as const),
  ].map((method) => (node) => tree[method](node));
  for (const method of ['symbolAt', 'child', 'weinerLink', 'stringAncestor', 'treeAncestor'] as const) {
    queries.push((node) => tree[method](node, 0));
  }
  for (const method of ['isAncestor', 'lca'] as const) {
    queries.push((node) => tree[method](node, root));
    queries.push((node) => tree[method](root, node));
  }
  for (const query of queries) {
    for (const bad of [null, 0, 'root', {}]) assert.throws(() => query(bad as Range), TypeError);
    refusesOutside(length + 1, (start) => query({ ...leaf, start }));
    refusesOutside(length + 2, (end) => query({ ...leaf, end }));
    assert.throws(() => query({ ...leaf, end: leaf.start }), RangeError);
  }
  assert.throws(() => tree.parent(undefined as unknown as Range), TypeError);
  refusesOutside(length + 1, (row) => tree.leaf(row));
  for (const node of [root, leaf, tree.parent(leaf) as Range]) {
    refusesOutside(tree.stringDepth(node), (i) => tree.symbolAt(node, i));
    refusesOutside(2 ** 32, (symbol) => tree.child(node, symbol));
    refusesOutside(2 ** 32, (symbol) => tree.weinerLink(node, symbol));
    for (const method of ['suffixLink', 'stringAncestor', 'treeAncestor'] as const) {
      refusesOutside(2 ** 53, (amount) => tree[method](node, amount));
      assert.equal(tree[method](node, 2 ** 53 - 1), undefined);
    }
  }
}

/** Holds an implementation to the `SuffixTree` interface. */
export const suffixTreeSuite: Suite<Symbols, SuffixTree> = {
  name: 'SuffixTree',
  ...textInputs,
  check: checkSuffixTree,
  checkRefusals,
};
