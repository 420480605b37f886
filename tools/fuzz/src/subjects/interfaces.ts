// The queries of the interfaces in core.
import type {
  Bits,
  IntArray,
  Range,
  RankedSequence,
  Sequence,
  SortedIntegers,
  SuffixTree,
  Symbols,
  TextIndex,
} from '@refrain/core';
import type { RIndex } from '@refrain/r-index';
import type { SuffixArrayIndex } from '@refrain/suffix-array';
import type { Draw } from '../draw.js';
import type { Queries } from '../subject.js';

type Neighbours = Record<'nextOne' | 'previousOne', (i: number) => number>;

export const BITS = {
  get: (bits, draw) => bits.get(draw.index()),
  rank1: (bits, draw) => bits.rank1(draw.edge()),
  rank0: (bits, draw) => bits.rank0(draw.edge()),
  select1: (bits, draw) => bits.select1(draw.index(bits.ones + 1)),
  select0: (bits, draw) => bits.select0(draw.index(bits.length - bits.ones + 1)),
  nextOne: (bits, draw) => bits.nextOne(draw.edge()),
  previousOne: (bits, draw) => bits.previousOne(draw.index()),
} satisfies Queries<Bits & Neighbours>;

export const INT_ARRAY = {
  get: (array, draw) => array.get(draw.index()),
  slice: (array, draw) => array.slice(...draw.range()),
} satisfies Queries<IntArray>;

/** Any integer, or one near a value of the set. */
export function drawKey(set: SortedIntegers, draw: Draw): number {
  const near = set.length > 0 && !draw.oneIn(4) ? set.get(draw.index()) + draw.below(3) : draw.integer();
  return Number.isSafeInteger(near) && near >= 0 ? near : 0;
}

export const SORTED_INTEGERS = {
  get: (set, draw) => set.get(draw.index()),
  rank: (set, draw) => set.rank(drawKey(set, draw)),
  predecessor: (set, draw) => set.predecessor(drawKey(set, draw)),
  successor: (set, draw) => set.successor(drawKey(set, draw)),
} satisfies Queries<SortedIntegers & { rank(x: number): number }>;

export const SEQUENCE = {
  get: (sequence, draw) => sequence.get(draw.index()),
  rank: (sequence, draw) => sequence.rank(draw.symbol(), draw.edge()),
  select: (sequence, draw) => sequence.select(draw.symbol(), draw.index(draw.pick([3, 50, sequence.length]))),
} satisfies Queries<Sequence>;

export const RANKED_SEQUENCE = {
  ...SEQUENCE,
  getAndRank: (sequence, draw) => sequence.getAndRank(draw.index(), new Uint32Array(2)),
  rankRange: (sequence, draw) => sequence.rankRange(draw.symbol(), ...draw.range(), new Float64Array(2)),
} satisfies Queries<RankedSequence>;

export function symbolsOf(sequence: Pick<Sequence, 'length' | 'get'>): Symbols {
  return new Uint32Array(sequence.length).map((_, i) => sequence.get(i));
}

export const TEXT_INDEX = {
  count: (index, draw) => index.count(draw.pattern()),
  range: (index, draw) => index.range(draw.pattern()),
  locate: (index, draw) => index.locate(draw.pattern(), draw.oneIn(2) ? { limit: 20 } : {}),
  extract: (index, draw) => index.extract(...draw.range()),
} satisfies Queries<TextIndex & { range(pattern: Symbols): Range }>;

/** The queries of every index that gives a `Match`. */
export const MATCHING = {
  ...TEXT_INDEX,
  countMany: (index, draw) => index.countMany(draw.patterns()),
  locateChunks: (index, draw) => index.locateChunks(draw.pattern(), { chunkSize: 1 + draw.below(100) }),
  search: (index, draw) => index.search(draw.pattern(1)).prepend(draw.symbol()).precedingSymbols(),
  maximalMatches: (index, draw) => index.maximalMatches(draw.pattern(), { minLength: draw.pick([1, 5, 40]) }),
  matchingStatistics: (index, draw) => index.matchingStatistics(draw.pattern()),
  searchApproximately: (index, draw) => index.searchApproximately(draw.pattern(6), { mismatches: draw.below(3) }),
  extractAfter: (index, draw) => index.extractAfter(draw.index(index.length + 1), draw.below(40)),
} satisfies Queries<Pick<RIndex, keyof RIndex & keyof SuffixArrayIndex>>;

export function wholeText(index: Pick<TextIndex, 'length' | 'extract'>): Symbols {
  return index.extract(0, index.length);
}

/** A node that the tree itself gives: a leaf, or one a few levels above it. */
function drawNode(tree: SuffixTree, draw: Draw): Range {
  let node = tree.leaf(draw.edge());
  for (let up = draw.pick([0, 1, 1, 2, 4]); up > 0; up--) node = tree.parent(node) ?? node;
  return node;
}

export const SUFFIX_TREE = {
  leaf: (tree, draw) => tree.leaf(draw.edge()),
  isLeaf: (tree, draw) => tree.isLeaf(drawNode(tree, draw)),
  position: (tree, draw) => tree.position(drawNode(tree, draw)),
  leafCount: (tree, draw) => tree.leafCount(drawNode(tree, draw)),
  stringDepth: (tree, draw) => tree.stringDepth(drawNode(tree, draw)),
  treeDepth: (tree, draw) => tree.treeDepth(drawNode(tree, draw)),
  symbolAt: (tree, draw) => {
    const node = drawNode(tree, draw);
    return tree.symbolAt(node, draw.index(tree.stringDepth(node)));
  },
  isAncestor: (tree, draw) => tree.isAncestor(drawNode(tree, draw), drawNode(tree, draw)),
  parent: (tree, draw) => tree.parent(drawNode(tree, draw)),
  firstChild: (tree, draw) => tree.firstChild(drawNode(tree, draw)),
  nextSibling: (tree, draw) => tree.nextSibling(drawNode(tree, draw)),
  child: (tree, draw) => tree.child(drawNode(tree, draw), draw.symbol()),
  lca: (tree, draw) => tree.lca(drawNode(tree, draw), drawNode(tree, draw)),
  suffixLink: (tree, draw) => tree.suffixLink(drawNode(tree, draw), draw.pick([0, 1, 1, 2, 40])),
  weinerLink: (tree, draw) => tree.weinerLink(drawNode(tree, draw), draw.symbol()),
  stringAncestor: (tree, draw) => tree.stringAncestor(drawNode(tree, draw), draw.below(20)),
  treeAncestor: (tree, draw) => tree.treeAncestor(drawNode(tree, draw), draw.pick([draw.below(6), draw.integer()])),
  children: (tree, draw) => tree.children(drawNode(tree, draw)),
  preorder: (tree, draw) => tree.preorder(draw.oneIn(8) ? tree.root : drawNode(tree, draw)),
  postorder: (tree, draw) => tree.postorder(drawNode(tree, draw)),
} satisfies Queries<SuffixTree>;

export const TREE_WALKS = ['treeDepth', 'treeAncestor', 'children', 'preorder', 'postorder'] as const;
