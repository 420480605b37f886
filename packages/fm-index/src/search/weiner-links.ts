// The Weiner links of a suffix tree in monotone hashes, one for each cell of the BWT (BN §7, §8). A key is a link's source.
// Every node but the root and leaf 0 is where some links lead, and those links follow each other:
//
//   links     │ cell 0      │ cell 1 │ …      `offsets` has the start of each cell
//   highest     1  0  0  1    1  0            a one for the first link to each node
//   node        2  2  2  3    4  4            its number in preorder
//
// A source above the contexts is kept with the first cell of its code that lies under it.
import { BitVector, EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { withRoom } from '@refrain/core/toolkit';
import { MonotoneHashFamily } from '@refrain/mmphf';
import type { Source } from '../source.js';
import type { Bwt } from '../steps/bwt.js';
import type { Topology } from '../tree/topology.js';
import { forEachLink } from './list-links.js';

/** The root and leaf 0 come first in preorder. */
const FIRST_TARGET = 2;

/** Which links are kept: for each node the one from the highest source (w′ in §7), or all of them (§8). */
type Kept = 'highest' | 'all';

export class WeinerLinks extends Structure {
  private constructor(
    readonly topology: Topology,
    readonly bwt: Bwt,
    private readonly hashes: MonotoneHashFamily,
    private readonly offsets: EliasFano,
    /** Left out if it would be all ones. */
    private readonly highest?: BitVector,
  ) {
    super();
  }

  static from(source: Source, topology: Topology, bwt: Bwt, kept: Kept): WeinerLinks {
    const offsets = new Uint32Array(bwt.cells + 1);
    const highest = kept === 'all' ? BitVector.builder({ engine: 'javascript' }) : undefined;
    let keys = new Uint32Array(topology.shape.length / 2);
    let count = 0;
    forEachLink(source, bwt, (cell, from, isHighest) => {
      if (!isHighest && kept === 'highest') return;
      highest?.appendBit(isHighest ? 1 : 0);
      keys = withRoom(keys, count + 1);
      keys[count++] = from;
      offsets[cell + 1]++;
    });
    for (let cell = 0; cell < bwt.cells; cell++) offsets[cell + 1] += offsets[cell];
    const hashes = MonotoneHashFamily.from(keys.subarray(0, count), offsets, source.settings.control);
    return new WeinerLinks(topology, bwt, hashes, EliasFano.from(offsets), highest?.finish());
  }

  /** Where the link from `node` by `code` leads, if that link is kept. Otherwise any node, or −1. */
  guess(node: number, code: number): number {
    const { bwt, topology, highest } = this;
    const cell = bwt.cellFrom(code, bwt.order === 0 ? 0 : topology.firstRow(node));
    const rank = cell < bwt.cells ? this.hashes.rank(cell, node) : -1;
    if (rank < 0) return -1;
    const link = this.offsets.get(cell) + rank;
    return topology.shape.nodeSelect(FIRST_TARGET + (highest ? highest.rank1(link + 1) - 1 : link));
  }

  toRecord(): StructureRecord {
    const { hashes, offsets, highest } = this;
    return { kind: 'WeinerLinks', version: 1, fields: { hashes, offsets, ...(highest && { highest }) } };
  }

  static fromRecord(record: RecordReader, topology: Topology, bwt: Bwt, kept: Kept): WeinerLinks {
    const hashes = MonotoneHashFamily.fromRecord(record.expect('WeinerLinks', 1).record('hashes'));
    const offsets = EliasFano.fromRecord(record.record('offsets'));
    record.check(hashes.length === bwt.cells && offsets.length === bwt.cells + 1, 'hashes');
    const links = offsets.get(bwt.cells);
    const highest =
      kept === 'all' ? BitVector.fromRecord(record.record('highest'), { engine: 'javascript' }) : undefined;
    const targets = Math.max(0, topology.shape.length / 2 - FIRST_TARGET);
    record.check((highest?.length ?? links) === links && (highest?.ones ?? links) === targets, 'links');
    return new WeinerLinks(topology, bwt, hashes, offsets, highest);
  }
}
