/** A suffix tree as plain arrays, for building. Nodes are numbered in preorder, so the root is 0 and leaf 0 is 1. */
export interface PlainTree {
  /** A node's rows are [start, end). */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly stringDepths: Int32Array;
  /** −1 for the root. */
  readonly parents: Int32Array;
  /** Where each node opens among the balanced parentheses. */
  readonly openings: Int32Array;
}

/** Goes through the rows backwards, and notes each node at its first row. That is the reverse of preorder. */
function listNodes(sa: Uint32Array, lcp: Uint32Array) {
  const rows = sa.length;
  const [starts, ends, stringDepths] = [0, 1, 2].map(() => new Int32Array(2 * rows));
  // The nodes that are still open are a stack at the front of the same arrays. Together they never pass 2 · rows.
  let open = 0;
  let listed = 2 * rows;
  const list = (start: number, end: number, depth: number) => {
    starts[--listed] = start;
    ends[listed] = end;
    stringDepths[listed] = depth;
  };
  for (let row = rows - 1; row >= 0; row--) {
    list(row, row + 1, rows - 1 - sa[row]);
    const shared = row > 0 ? lcp[row] : -1;
    for (; open > 0 && stringDepths[open - 1] > shared; open--) list(row, ends[open - 1], stringDepths[open - 1]);
    if (row > 0 && (open === 0 || stringDepths[open - 1] < shared)) {
      ends[open] = ends[listed];
      stringDepths[open++] = shared;
    }
  }
  return { starts: starts.subarray(listed), ends: ends.subarray(listed), stringDepths: stringDepths.subarray(listed) };
}

/** The tree of a suffix array and an LCP array of n + 1 rows, in O(n) time. */
export function plainTree(sa: Uint32Array, lcp: Uint32Array): PlainTree {
  const nodes = listNodes(sa, lcp);
  const { starts, ends } = nodes;
  const parents = new Int32Array(starts.length).fill(-1);
  const openings = new Int32Array(starts.length);
  for (let node = 1; node < starts.length; node++) {
    let parent = node - 1;
    let opening = openings[node - 1] + 1;
    for (; ends[parent] <= starts[node]; parent = parents[parent]) opening++;
    parents[node] = parent;
    openings[node] = opening;
  }
  return { ...nodes, parents, openings };
}

export function isInner({ starts, ends }: PlainTree, node: number): boolean {
  return ends[node] - starts[node] > 1;
}
