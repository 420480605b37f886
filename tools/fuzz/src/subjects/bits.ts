import {
  BalancedParentheses,
  BitVector,
  RangeMinimum,
  RrrBitVector,
  RunLengthBitVector,
  SmallBitVector,
  SparseBitVector,
} from '@refrain/bitvectors';
import type { Draw } from '../draw.js';
import { Random } from '../random.js';
import { subject } from '../subject.js';
import { INTEGERS, increasing, SORTED } from './inputs.js';
import { BITS } from './interfaces.js';

/** Enough queries for a batch to run in WebAssembly. */
const BATCH = 200;

const DENSE = [...SORTED.slice(0, -1), increasing(9000, 3)];

function samplesOf<T>(type: { fromPositions(length: number, ones: number[]): T }, inputs: number[][]): () => T[] {
  return () => inputs.map((ones) => type.fromPositions((ones.at(-1) ?? 0) + 7, ones));
}

function forest(nodes: number): string {
  const random = new Random([nodes]);
  let text = '';
  for (let opened = 0; text.length < 2 * nodes; ) {
    const opens = opened < nodes && (2 * opened === text.length || random.oneIn(2));
    text += opens ? '(' : ')';
    opened += Number(opens);
  }
  return text;
}

function drawNode(tree: BalancedParentheses, draw: Draw): number {
  let node = draw.index();
  while (node > 0 && !tree.isOpen(node)) node--;
  return node;
}

export const BIT_SUBJECTS = [
  subject(BitVector, {
    samples: samplesOf(BitVector, DENSE),
    queries: {
      ...BITS,
      nextZero: (bits, draw) => bits.nextZero(draw.edge()),
      rank1Many: (bits, draw) => bits.rank1Many(draw.list(BATCH, () => draw.edge())),
      select1Many: (bits, draw) => bits.select1Many(draw.list(BATCH, () => draw.index(bits.ones))),
    },
  }),
  subject(SmallBitVector, { samples: samplesOf(SmallBitVector, DENSE), queries: BITS }),
  subject(RrrBitVector, { samples: samplesOf(RrrBitVector, DENSE), queries: BITS }),
  subject(SparseBitVector, { samples: samplesOf(SparseBitVector, SORTED), queries: BITS }),
  subject(RunLengthBitVector, { samples: samplesOf(RunLengthBitVector, SORTED), queries: BITS }),
  subject(BalancedParentheses, {
    samples: () => [0, 20, 700, 5000].map((nodes) => BalancedParentheses.from(`(${forest(nodes)})`)),
    queries: {
      isOpen: (tree, draw) => tree.isOpen(draw.index()),
      close: (tree, draw) => tree.close(drawNode(tree, draw)),
      open: (tree, draw) => tree.open(tree.close(drawNode(tree, draw))),
      enclose: (tree, draw) => tree.enclose(drawNode(tree, draw)),
      ancestor: (tree, draw) => tree.ancestor(drawNode(tree, draw), draw.below(40)),
      depth: (tree, draw) => tree.depth(drawNode(tree, draw)),
      lca: (tree, draw) => tree.lca(drawNode(tree, draw), drawNode(tree, draw)),
      isLeaf: (tree, draw) => tree.isLeaf(drawNode(tree, draw)),
      childCount: (tree, draw) => tree.childCount(drawNode(tree, draw)),
      child: (tree, draw) => tree.child(drawNode(tree, draw), draw.below(draw.pick([3, 60]))),
      childRank: (tree, draw) => tree.childRank(drawNode(tree, draw)),
      nextSibling: (tree, draw) => tree.nextSibling(drawNode(tree, draw)),
      previousSibling: (tree, draw) => tree.previousSibling(drawNode(tree, draw)),
      nodeRank: (tree, draw) => tree.nodeRank(draw.edge()),
      nodeSelect: (tree, draw) => tree.nodeSelect(draw.index(tree.length / 2)),
      leafRank: (tree, draw) => tree.leafRank(draw.edge()),
      leafSelect: (tree, draw) => tree.leafSelect(draw.index(tree.leaves)),
    },
  }),
  subject(RangeMinimum, {
    samples: () => INTEGERS.map((values) => RangeMinimum.from(values)),
    queries: { argMin: (minima, draw) => minima.argMin(...draw.range()) },
  }),
];
