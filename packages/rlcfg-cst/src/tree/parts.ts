import type { BlockTreeOptions } from '@refrain/block-tree';
import { RunLengthPlcp } from '@refrain/construction';
import type { BuildControl, RecordReader } from '@refrain/core';
import { checkChoice, checkInteger, checkLimit, integerArray, report } from '@refrain/core/toolkit';
import { type BwtRuns, MoveTable, type SampledRuns } from '@refrain/rlbwt';
import { checkedSamples, codeRuns, phiIntervals } from '@refrain/rlbwt/toolkit';
import { Differences } from '../differential/differences.js';
import { Builder, VALUES_PER_REPORT } from '../grammar/builder.js';
import { MAX_LENGTH_WITH_DEPTHS, StoredDepths } from './stored-depths.js';
import { Suffixes } from './suffixes.js';

const TREE_DEPTHS = ['walk', 'stored'] as const;

/** `arity` is that of the block trees over SA and ISA. */
export interface RunLengthSuffixTreeOptions extends BlockTreeOptions {
  /**
   * How `treeDepth` and `treeAncestor` work. `walk`, the default, stores nothing and takes a step for each edge.
   * `stored` makes them independent of the depth, for up to 2.7 bits a symbol however repetitive the text is,
   * and 4 bytes a symbol during the build.
   */
  readonly treeDepths?: (typeof TREE_DEPTHS)[number];
}

/** What a tree stores. */
export interface Parts {
  readonly suffixes: Suffixes;
  readonly lcp: Differences;
  readonly depths?: StoredDepths;
}

/**
 * Refuses bad options before any long work.
 * @throws RangeError or TypeError unless they are valid.
 */
export function checkOptions({ arity, treeDepths = 'walk' }: RunLengthSuffixTreeOptions): void {
  if (arity !== undefined) checkInteger('arity', arity, 2);
  checkChoice('treeDepths', treeDepths, TREE_DEPTHS);
}

export function buildParts(runs: BwtRuns | SampledRuns, options: RunLengthSuffixTreeOptions): Parts {
  checkOptions(options);
  const { alphabet, length: rows } = codeRuns(runs);
  const storesDepths = options.treeDepths === 'stored';
  if (storesDepths) checkLimit('the length of a text whose tree depths are stored', rows - 1, MAX_LENGTH_WITH_DEPTHS);
  const samples = checkedSamples(runs, rows, options);
  const suffixes = Suffixes.fromRuns(alphabet, samples, options);
  const lcp = lcpOfRuns(samples, options);
  return { suffixes, lcp, ...(storesDepths && { depths: StoredDepths.from(lcp, suffixes, options) }) };
}

export function readParts(record: RecordReader): Parts {
  const suffixes = Suffixes.fromRecord(record.record('suffixes'));
  const lcp = Differences.fromRecord(record.record('lcp'));
  record.check(lcp.length === suffixes.sa.length, 'lcp');
  const depths = record.has('depths') && { depths: StoredDepths.fromRecord(record.record('depths'), suffixes.sa) };
  return { suffixes, lcp, ...depths };
}

const BATCH = 2 ** 10;

/** The LCP array of the n + 1 rows, streamed from the runs into its grammar: O(n) time, and O(r) words beside it. */
function lcpOfRuns(samples: SampledRuns, control: BuildControl): Differences {
  const plcp = RunLengthPlcp.fromRuns(samples, control);
  const { length } = plcp;
  const { starts, images } = phiIntervals(samples, length + 1, 1);
  const phi = MoveTable.from(length + 1, starts, images);
  // All the suffixes that one interval of the table leads to end their common prefixes at one position (GNP Lemma 5).
  const prefixEnds = integerArray(phi.rows, length).map((_, row) => {
    const position = phi.cursor(phi.startOf(row), row).step();
    return position < length ? position + plcp.get(position) : length;
  });
  const builder = new Builder('differences', (grammar) => new Differences(grammar)).append(0);
  const cursor = phi.cursor(length);
  // Each step waits for the load before it, so a batch of them is kept apart from the hashing.
  const batch = new Float64Array(Math.min(length, BATCH));
  for (let done = 0; done < length; done += batch.length) {
    if (done % VALUES_PER_REPORT === 0) report(control, 'recompressing LCP', done, length);
    const count = Math.min(batch.length, length - done);
    for (let i = 0; i < count; i++) batch[i] = prefixEnds[cursor.row] - cursor.step();
    for (let i = 0; i < count; i++) builder.append(batch[i]);
  }
  return builder.finish();
}
