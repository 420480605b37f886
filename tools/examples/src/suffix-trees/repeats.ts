// Three classic uses of a suffix tree. They know only the interface, so they run on any tree.
import type { Range, SuffixTree, Symbols } from '@refrain/core';
import type { Joined } from './documents.js';

/** A substring of the text, by one of its occurrences. */
export interface Repeat {
  readonly position: number;
  readonly length: number;
  readonly occurrences: number;
}

/** A string that occurs once in each document, and where. */
export interface UniqueMatch {
  readonly offsets: readonly number[];
  readonly length: number;
}

function repeatOf<Node extends Range>(tree: SuffixTree<Node>, node: Node): Repeat {
  return { position: tree.position(node), length: tree.stringDepth(node), occurrences: tree.leafCount(node) };
}

/**
 * Whether the occurrences do not all follow the same symbol. If they do, that symbol's Weiner link keeps all the
 * leaves.
 */
function isLeftMaximal<Node extends Range>(tree: SuffixTree<Node>, text: Symbols, node: Node): boolean {
  const position = tree.position(node);
  const longer = position > 0 ? tree.weinerLink(node, text[position - 1]) : undefined;
  return longer === undefined || tree.leafCount(longer) < tree.leafCount(node);
}

/** The repeats that lose an occurrence if they grow to either side. On the right, that is what makes an inner node. */
export function* maximalRepeats<Node extends Range>(
  tree: SuffixTree<Node>,
  text: Symbols,
  minLength = 1,
): Generator<Repeat> {
  for (const node of tree.preorder()) {
    if (tree.isLeaf(node) || tree.stringDepth(node) < minLength) continue;
    if (isLeftMaximal(tree, text, node)) yield repeatOf(tree, node);
  }
}

/** A longest string that is not empty and that `quorum` or more documents have, two at the least. */
export function longestCommonSubstring<Node extends Range>(
  tree: SuffixTree<Node>,
  { documentAt }: Joined,
  quorum = 3,
): Repeat | undefined {
  if (!(quorum >= 2)) throw new RangeError(`quorum must be at least 2, but is ${quorum}`);
  let longest: Repeat | undefined;
  // The subtrees whose parents are yet to come, each with up to `quorum` of its documents.
  const finished: { node: Node; documents: Set<number> }[] = [];
  for (const node of tree.postorder()) {
    const documents = new Set(tree.isLeaf(node) ? [documentAt[tree.position(node)]] : []);
    for (let child = finished.at(-1); child && tree.isAncestor(node, child.node); child = finished.at(-1)) {
      for (const document of child.documents) if (documents.size < quorum) documents.add(document);
      finished.pop();
    }
    finished.push({ node, documents });
    if (documents.size >= quorum && tree.stringDepth(node) > (longest?.length ?? 0)) longest = repeatOf(tree, node);
  }
  return longest;
}

/** The maximal repeats that occur exactly once in each of two or more documents: the anchors of genome alignment. */
export function* maximalUniqueMatches<Node extends Range>(
  tree: SuffixTree<Node>,
  { text, starts, documentAt }: Joined,
  minLength = 1,
): Generator<UniqueMatch> {
  for (const node of tree.preorder()) {
    if (tree.isLeaf(node) || tree.leafCount(node) !== starts.length || tree.stringDepth(node) < minLength) continue;
    const positions = starts.map((_, i) => tree.position(tree.leaf(node.start + i))).sort((a, b) => a - b);
    if (positions.every((position, i) => documentAt[position] === i) && isLeftMaximal(tree, text, node)) {
      yield { offsets: positions.map((position, i) => position - starts[i]), length: tree.stringDepth(node) };
    }
  }
}
