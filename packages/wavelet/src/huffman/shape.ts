// The shape of a Huffman tree, from the number of leaves at each depth alone. Claude, Navarro and Ordóñez 2015.
//
// The nodes of a depth are numbered in the order of a wavelet matrix, and the last of them are made the leaves:
//
//   depth d       │ 0 … m − 1 │                      m inner nodes
//   depth d + 1   │ 0-children │ 1-children │        child `bit` of node j is node j + bit · m
//                 │ inner nodes      │ leaves │      the leaves in the order of their codes
//
// So the positions that reach a leaf drop off the end of a level, and no node needs a pointer. With digits of
// `width` 2 a node has four children in the same way, and the last one or two nodes of the last depth may be unused.
import type { CodeGroups } from '../shared/code-groups.js';

/** How many inner nodes each depth from 0 to `height` has. */
export function innerNodes(leaves: CodeGroups, height: number, width: number): Int32Array {
  const inner = new Int32Array(height + 1);
  for (let depth = 0, nodes = Math.min(1, leaves.codes); depth <= height; nodes = inner[depth++] * 2 ** width) {
    inner[depth] = nodes - leaves.sizeOf(depth);
  }
  if (inner[height] > 0 && inner[height] < 2 ** width - 1) inner[height] = 0;
  return inner;
}

/** The path to the leaf that has `offset` leaves before it at `depth`. */
export function leafPath(inner: Int32Array, depth: number, offset: number, width: number): number {
  let path = 0;
  for (let above = depth - 1, node = inner[depth] + offset; above >= 0; above--) {
    const digit = (node / inner[above]) | 0;
    node -= digit * inner[above];
    path = (path >>> width) | (digit << (32 - width));
  }
  return path;
}

/** The path of each code, given its depth. */
export function allPaths(inner: Int32Array, depths: Uint8Array, width: number): Int32Array {
  const offsets = new Uint32Array(inner.length);
  return new Int32Array(depths.length).map((_, code) => leafPath(inner, depths[code], offsets[depths[code]]++, width));
}

/** How many positions reach each level. */
export function levelLengths(counts: Uint32Array, depths: Uint8Array, height: number): number[] {
  const lengths = new Array<number>(height).fill(0);
  for (let code = 0; code < counts.length && height > 0; code++) lengths[depths[code] - 1] += counts[code];
  for (let depth = height - 2; depth >= 0; depth--) lengths[depth] += lengths[depth + 1];
  return lengths;
}
