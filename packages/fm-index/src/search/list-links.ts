import { withRoom } from '@refrain/core/toolkit';
import type { Source } from '../source.js';
import type { Bwt } from '../steps/bwt.js';

/**
 * Takes a Weiner link. `isHighest` is set for the first of those that lead to one node, which is the one from the highest.
 * @param from the source, by its opening parenthesis
 */
type LinkVisitor = (cell: number, from: number, isHighest: boolean) => void;

/**
 * Visits every Weiner link of the suffix tree, implicit ones too, in O(n) time: there are O(n) (BN Lemma 9). They
 * come by code, and then in the preorder of their sources, which is also that of the nodes they lead to.
 *
 * A link by c leaves each node above an occurrence of c in the BWT. Ψ lists those occurrences in order, and each adds the
 * nodes above it that do not hold the one before. Their links lead to the nodes whose first row is the occurrence's LF.
 */
export function forEachLink({ tree, psi }: Source, bwt: Bwt, visit: LinkVisitor): void {
  const { starts, ends, parents, openings } = tree;
  const { first } = bwt;
  const leaves = new Int32Array(psi.length);
  for (let node = 0; node < starts.length; node++) leaves[starts[node]] = node;
  let path = new Int32Array(0);

  for (let code = 0; code < first.alphabet.size; code++) {
    for (let row = first.start(code), end = first.start(code + 1), previous = -1; row < end; previous = psi[row++]) {
      let length = 0;
      for (let node = leaves[psi[row]]; node >= 0 && starts[node] > previous; node = parents[node]) {
        path = withRoom(path, length + 1);
        path[length++] = node;
      }
      // `to` goes down the nodes that start at `row`, one step whenever a source lacks the last occurrence of the one above.
      for (let i = length - 1, to = leaves[row - 1]; i >= 0; i--) {
        const from = path[i];
        const isHighest = i === length - 1 || psi[ends[to] - 1] >= ends[from];
        if (isHighest) to++;
        visit(bwt.cellFrom(code, starts[from]), openings[from], isHighest);
      }
    }
  }
}
