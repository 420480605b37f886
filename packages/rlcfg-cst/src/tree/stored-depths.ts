// TDE[row] is the tree depth at which the leaves `row` − 1 and `row` part, and PTDE is the same in text order (GNP
// §6.1). Like PLCP it falls by at most 1 a position, so the ones at 2i + PTDE[i] of a bitvector hold it. Unlike PLCP,
// it does not fall by exactly 1 wherever the BWT has a run: the bitvector can have Θ(n) runs however small r is.
import { BitVector, RunLengthBitVector } from '@refrain/bitvectors';
import {
  type Bits,
  type BuildControl,
  type IntArray,
  type Range,
  type RecordReader,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { report, withRoom } from '@refrain/core/toolkit';
import type { Differences } from '../differential/differences.js';
import type { Suffixes } from './suffixes.js';
import type { Topology } from './topology.js';

/** A bitvector of 2n + 1 bits holds no more. */
export const MAX_LENGTH_WITH_DEPTHS = 2 ** 31 - 2;

const CHUNK = 2 ** 18;

function eachValue(
  array: IntArray,
  phase: string,
  control: BuildControl,
  visit: (value: number, i: number) => void,
): void {
  for (let start = 0; start < array.length; start += CHUNK) {
    report(control, phase, start, array.length);
    const values = array.slice(start, Math.min(array.length, start + CHUNK));
    for (let i = 0; i < values.length; i++) visit(values[i], start + i);
  }
}

/** TDE: for each row, how many nodes below the root have both it and the row above. */
function depthsByRow(lcp: Differences, control: BuildControl): Int32Array {
  const changes = new Int32Array(lcp.length);
  // The nodes below the root that have not ended: the string depth of each, and the second of its rows.
  let depths = new Int32Array(1);
  let seconds = new Int32Array(1);
  let open = 0;
  eachValue(lcp, 'finding tree depths', control, (depth, row) => {
    let second = row;
    for (; depths[open] > depth; open--) {
      second = seconds[open];
      changes[row]--;
    }
    if (depths[open] === depth) return;
    depths = withRoom(depths, ++open + 1);
    seconds = withRoom(seconds, open + 1);
    depths[open] = depth;
    seconds[open] = second;
    changes[second]++;
  });
  for (let row = 1; row < changes.length; row++) changes[row] += changes[row - 1];
  return changes;
}

/** Tree depths from PTDE, in the smaller of a plain and a run-length bitvector. */
export class StoredDepths extends Structure {
  private constructor(
    private readonly bits: Bits & Structure,
    private readonly sa: IntArray,
  ) {
    super();
  }

  /** Building needs 4 bytes of scratch space for each row. */
  static from(lcp: Differences, { sa, isa }: Suffixes, control: BuildControl): StoredDepths {
    const depths = depthsByRow(lcp, control);
    const [plain, runs] = [BitVector.builder({ engine: 'javascript' }), RunLengthBitVector.builder()];
    eachValue(isa, 'storing tree depths', control, (row, position) => {
      plain.appendOneAt(2 * position + depths[row]);
      runs.appendOneAt(2 * position + depths[row]);
    });
    const [one, other] = [plain.finish(), runs.finish()];
    return new StoredDepths(one.byteLength <= other.byteLength ? one : other, sa);
  }

  /** A node's parent is where it parts from one of its neighbours. */
  treeDepth({ start, end }: Range): number {
    const rows = this.sa.length;
    return end - start === rows ? 0 : 1 + Math.max(this.depthAt(start), end < rows ? this.depthAt(end) : 0);
  }

  /**
   * A binary search over string depths. It goes up to 1 more than the node's own, so that a leaf with an empty edge can
   * be told from its parent.
   */
  treeAncestor(topology: Topology, node: Range, depth: number, stringDepth: number): Range | undefined {
    for (let low = 0, high = stringDepth + 2; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const ancestor = topology.widen(node.start, node.end, middle);
      const found = this.treeDepth(ancestor);
      if (found === depth) return ancestor;
      if (found < depth) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  private depthAt(row: number): number {
    const position = this.sa.get(row);
    return this.bits.select1(position) - 2 * position;
  }

  toRecord(): StructureRecord {
    return { kind: 'RunLengthSuffixTree.Depths', version: 1, fields: { bits: this.bits } };
  }

  static fromRecord(record: RecordReader, sa: IntArray): StoredDepths {
    const stored = record.expect('RunLengthSuffixTree.Depths', 1).record('bits');
    const bits = (stored.kind === 'BitVector' ? BitVector : RunLengthBitVector).fromRecord(stored);
    record.check(bits.ones === sa.length, 'bits');
    return new StoredDepths(bits, sa);
  }
}
