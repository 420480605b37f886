// Questions about the nodes of a suffix tree.
import type { Range, Structure, SuffixTree } from '@refrain/core';
import { type PlainNode, PlainSuffixTree } from '../workload/plain-suffix-tree.js';
import type { Random } from '../workload/random.js';
import type { Question } from './catalog.js';

export type Tree = SuffixTree & Structure;

/** A query is the start and end of a node's rows, and an argument: a symbol, a leaf's row or nothing. */
const ARITY = 3;

interface Drawn {
  node: Range;
  argument?: number;
  answer: number;
}

/** What a pass works on: the tree's own nodes for the queries, and leaves for the arguments if those are rows. */
interface Prepared {
  nodes: Range[];
  leaves: Range[];
  symbols: Uint32Array;
}

const plainTrees = new WeakMap<Uint8Array, PlainSuffixTree>();

/** A node as one number. */
export function number(node: Range | undefined): number {
  return node === undefined ? 0 : 3 * node.start + node.end;
}

function prepare(tree: Tree, queries: Uint32Array, task: string): Prepared {
  const symbols = queries.filter((_, at) => at % ARITY === 2);
  const nodes = Array.from(symbols, (_, i) =>
    tree.lca(tree.leaf(queries[ARITY * i]), tree.leaf(queries[ARITY * i + 1] - 1)),
  );
  return { nodes, symbols, leaves: task === 'lca' ? Array.from(symbols, (row) => tree.leaf(row)) : [] };
}

/** The first pass over some queries, which is not timed, finds their nodes. */
export function question(
  task: string,
  drawOne: (plain: PlainSuffixTree, random: Random) => Drawn,
  pass: (tree: Tree, prepared: Prepared, answers: Float64Array) => void,
): Question<Uint8Array, Uint32Array, Tree> {
  const known = new WeakMap<Uint32Array, Prepared>();
  return {
    task,
    arity: ARITY,
    draw(text, count, random) {
      const plain = plainTrees.get(text) ?? new PlainSuffixTree(text);
      plainTrees.set(text, plain);
      const drawn = Array.from({ length: count }, () => drawOne(plain, random));
      const queries = Uint32Array.from(drawn.flatMap(({ node, argument = 0 }) => [node.start, node.end, argument]));
      return { queries, answers: drawn.map(({ answer }) => answer) };
    },
    answer(tree, queries, answers) {
      const prepared = known.get(queries) ?? prepare(tree, queries, task);
      known.set(queries, prepared);
      pass(tree, prepared, answers);
    },
  };
}

/** Draws a random inner node, and what `ask` makes of it. */
export function onInnerNode(ask: (node: PlainNode, plain: PlainSuffixTree, random: Random) => Omit<Drawn, 'node'>) {
  return (plain: PlainSuffixTree, random: Random): Drawn => {
    const node = plain.randomInnerNode(random);
    return { node, ...ask(node, plain, random) };
  };
}
