import { naiveLcpRows, naiveRows } from '@refrain/testkit';
import { InverseSuffixArrayBlockTree, LcpBlockTree, SuffixArrayBlockTree, TextBlockTree } from '../src/index.js';

export function naiveInverse(text, rows = naiveRows(text)) {
  const inverse = rows.slice();
  for (const [row, position] of rows.entries()) inverse[position] = row;
  return inverse;
}

/** Each class, its golden file and its cells by brute force. */
export const TREES = [
  { Class: TextBlockTree, file: 'text', oracle: (text) => [...text] },
  { Class: SuffixArrayBlockTree, file: 'suffix-array', oracle: (text) => naiveRows(text) },
  { Class: InverseSuffixArrayBlockTree, file: 'inverse', oracle: naiveInverse },
  { Class: LcpBlockTree, file: 'lcp', oracle: naiveLcpRows },
].map((tree) => ({ ...tree, name: tree.Class.name }));

/** Lets a text's tree stand where an `IntArray` is expected. */
export function asArray(tree) {
  return tree instanceof TextBlockTree ? Object.assign(tree, { slice: tree.extract }) : tree;
}

/** Runs without their samples. */
export function bare({ symbols, lengths, sentinelRun }) {
  return { symbols, lengths, sentinelRun };
}
