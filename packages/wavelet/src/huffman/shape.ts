// The shape of a Huffman tree, from the number of leaves at each depth alone. Claude, Navarro and Ordóñez 2015.
//
// The nodes of a depth are numbered in the order of a wavelet matrix, and the last of them are made the leaves:
//
//   depth d       │ 0 … m − 1 │                      m inner nodes
//   depth d + 1   │ 0-children │ 1-children │        child `bit` of node j is node j + bit · m
//                 │ inner nodes      │ leaves │      the leaves in the order of their codes
//
// So the positions that reach a leaf drop off the end of a level, and no node needs a pointer.
import type { CodeGroups } from '../shared/code-groups.js';

/** How many inner nodes each depth from 0 to `height` has. */
export function innerNodes(leaves: CodeGroups, height: number): Int32Array {
  const inner = new Int32Array(height + 1);
  for (let depth = 0, nodes = Math.min(1, leaves.codes); depth <= height; nodes = 2 * inner[depth++]) {
    inner[depth] = nodes - leaves.sizeOf(depth);
  }
  return inner;
}

/** The path to the leaf that has `offset` leaves before it at `depth`. */
export function leafPath(inner: Int32Array, depth: number, offset: number): number {
  let path = 0;
  for (let above = depth - 1, node = inner[depth] + offset; above >= 0; above--) {
    const isOne = (inner[above] - 1 - node) >> 31;
    node -= inner[above] & isOne;
    path = (path >>> 1) | (isOne << 31);
  }
  return path;
}

/** The path of each code, given its depth. */
export function allPaths(inner: Int32Array, depths: Uint8Array): Int32Array {
  const offsets = new Uint32Array(inner.length);
  return new Int32Array(depths.length).map((_, code) => leafPath(inner, depths[code], offsets[depths[code]]++));
}

/** How many positions reach each level. */
export function levelLengths(counts: Uint32Array, depths: Uint8Array, height: number): number[] {
  const lengths = new Array<number>(height).fill(0);
  for (let code = 0; code < counts.length && height > 0; code++) lengths[depths[code] - 1] += counts[code];
  for (let depth = height - 2; depth >= 0; depth--) lengths[depth] += lengths[depth + 1];
  return lengths;
}
