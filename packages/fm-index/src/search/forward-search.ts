// The searches that read a pattern from left to right, and compare it with suffixes that are extracted by Ψ.

import { DirectCodes } from '@refrain/bitvectors';
import type { Symbols } from '@refrain/core';
import { firstWhere } from '@refrain/core/toolkit';
import type { PartType } from '../parts.js';
import type { Steps } from '../steps/steps.js';
import type { Labels } from '../tree/labels.js';
import { isInner } from '../tree/plain-tree.js';
import { ROOT, type Topology } from '../tree/topology.js';
import { BackwardSearch } from './backward-search.js';

/** Zero if the suffix in `row` starts with `pattern`; otherwise negative if it is smaller, and positive if larger. */
function compare(steps: Steps, row: number, pattern: Symbols): number {
  for (let i = 0, at = row; i < pattern.length; i++) {
    if (i > 0) at = steps.psi(at);
    const difference = at === 0 ? -1 : steps.first.symbolAt(at) - pattern[i];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Binary search on the rows, in O(m log n) steps of Ψ (BN §2.3). */
export class BinarySearch extends BackwardSearch {
  override find(pattern: Symbols, rows: Uint32Array): void {
    this.startWith(pattern, 0, rows);
    if (pattern.length < 2) return;
    let larger = rows[1];
    rows[0] = firstWhere(rows[0], rows[1], (row) => {
      const order = compare(this.steps, row, pattern);
      if (order > 0) larger = row;
      return order >= 0;
    });
    rows[1] = firstWhere(rows[0], larger, (row) => compare(this.steps, row, pattern) > 0);
  }
}

/** The length of the edge above each inner node, in preorder, or the sampling step if that is less. */
export const CAPPED_SKIPS: PartType<DirectCodes, [Topology]> = {
  from({ tree, settings }, { innerNodes }) {
    const { stringDepths, parents } = tree;
    const skips = new Uint32Array(innerNodes);
    for (let node = 1, inner = 1; node < parents.length; node++) {
      if (!isInner(tree, node)) continue;
      skips[inner++] = Math.min(settings.sampling, stringDepths[node] - stringDepths[parents[node]]);
    }
    return DirectCodes.from(skips);
  },

  fromRecord(record, { innerNodes }) {
    const skips = DirectCodes.fromRecord(record);
    record.check(skips.length === innerNodes, 'length');
    return skips;
  },
};

/**
 * Descends the suffix tree on trust, reading only the first symbol of each edge, then checks one suffix (BN §6,
 * Theorem 2). An edge whose skip is capped costs a walk of under s steps, but passes at least s symbols.
 */
export class BlindSearch extends BackwardSearch {
  constructor(
    steps: Steps,
    private readonly labels: Labels,
    private readonly skips: DirectCodes,
    private readonly cap: number,
  ) {
    super(steps);
  }

  override find(pattern: Symbols, rows: Uint32Array): void {
    const { topology } = this.labels;
    const node = this.descend(pattern);
    rows[0] = topology.firstRow(node);
    rows[1] = compare(this.steps, rows[0], pattern) === 0 ? topology.endRow(node) : rows[0];
  }

  /** The node of `pattern` if it occurs, and otherwise any node. */
  private descend(pattern: Symbols): number {
    const { labels, skips, cap } = this;
    const { topology } = labels;
    let node = ROOT;
    for (let depth = 0; depth < pattern.length; ) {
      const code = this.first.alphabet.codeOf(pattern[depth]);
      if (code < 0) break;
      node = labels.guessChild(node, code);
      if (topology.shape.isLeaf(node)) break;
      const reached = depth + skips.get(topology.innerRank(node));
      const isExact = reached < depth + cap || reached >= pattern.length;
      // The descent ends even if the depths are forged.
      depth = Math.max(depth + 1, isExact ? reached : labels.innerDepth(node));
    }
    return node;
  }
}
