import { largestSymbol, sortedOrder } from '@refrain/core/toolkit';

/** The depth of each leaf in a Huffman tree over two or more ascending `weights`. Van Leeuwen's two queues. */
function leafDepths(weights: Uint32Array, arity: number): Uint8Array {
  const leaves = weights.length;
  const sums = new Float64Array(Math.ceil((leaves - 1) / (arity - 1)));
  const parentOfLeaf = new Uint32Array(leaves);
  const parentOfInner = new Uint32Array(sums.length);
  // Only the first parent, which is a deepest one, can lack children.
  const missing = sums.length * (arity - 1) + 1 - leaves;
  for (let parent = 0, leaf = 0, inner = 0; parent < sums.length; parent++) {
    for (let child = parent === 0 ? missing : 0; child < arity; child++) {
      if (leaf < leaves && (inner === parent || weights[leaf] <= sums[inner])) {
        sums[parent] += weights[leaf];
        parentOfLeaf[leaf++] = parent;
      } else {
        sums[parent] += sums[inner];
        parentOfInner[inner++] = parent;
      }
    }
  }
  const innerDepths = new Uint8Array(sums.length);
  for (let inner = sums.length - 2; inner >= 0; inner--) innerDepths[inner] = innerDepths[parentOfInner[inner]] + 1;
  return new Uint8Array(leaves).map((_, leaf) => innerDepths[parentOfLeaf[leaf]] + 1);
}

/**
 * The length of a Huffman code for each of `counts`. While a code is longer than `maxDepth`, the rarest symbols are
 * taken to be more frequent, so arity^maxDepth must be at least the number of symbols.
 */
export function codeLengths(counts: Uint32Array, maxDepth: number, arity = 2): Uint8Array {
  const lengths = new Uint8Array(counts.length);
  if (counts.length < 2) return lengths;
  const largest = largestSymbol(counts);
  const order = sortedOrder(counts, largest);
  let weights = order.map((code) => counts[code]);
  let depths = leafDepths(weights, arity);
  while (largestSymbol(depths) > maxDepth) {
    const least = Math.min(2 * weights[0], largest);
    weights = weights.map((weight) => Math.max(weight, least));
    depths = leafDepths(weights, arity);
  }
  for (let leaf = 0; leaf < order.length; leaf++) lengths[order[leaf]] = depths[leaf];
  return lengths;
}
