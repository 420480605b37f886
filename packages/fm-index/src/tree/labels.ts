import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { MonotoneHashFamily } from '@refrain/mmphf';
import type { Source } from '../source.js';
import type { Walk } from '../walk/walks.js';
import { isInner } from './plain-tree.js';
import type { Topology } from './topology.js';

/** One function for each inner node. Its keys are the codes that start its edges, plus 1, and 0 for an empty edge. */
function hashChildren({ tree, sa, coded: { codes }, settings }: Source, innerNodes: number): MonotoneHashFamily {
  const { parents, starts: firstRows, stringDepths } = tree;
  const next = new Uint32Array(parents.length);
  for (let node = 1; node < parents.length; node++) next[parents[node]]++;
  const starts = new Uint32Array(innerNodes + 1);
  for (let node = 0, inner = 0; node < parents.length; node++) {
    if (!isInner(tree, node)) continue;
    starts[inner + 1] = starts[inner] + next[node];
    next[node] = starts[inner++];
  }
  const keys = new Uint32Array(parents.length - 1);
  for (let node = 1; node < parents.length; node++) {
    const position = sa[firstRows[node]] + stringDepths[parents[node]];
    keys[next[parents[node]]++] = position < codes.length ? codes[position] + 1 : 0;
  }
  return MonotoneHashFamily.from(keys, starts, settings.control);
}

/** What Sadakane's suffix tree knows of its edges: their lengths, and by monotone hashing their first symbols (BN §5). */
export class Labels extends Structure {
  private constructor(
    readonly topology: Topology,
    private readonly walk: Walk,
    /** For each position, that position plus its PLCP value. They never fall, and so take about 2 bits each. */
    private readonly reaches: EliasFano,
    private readonly children: MonotoneHashFamily,
  ) {
    super();
  }

  static from(source: Source, topology: Topology, walk: Walk): Labels {
    const { sa, lcp } = source;
    const reaches = new Uint32Array(sa.length);
    for (let row = 0; row < sa.length; row++) reaches[sa[row]] = sa[row] + lcp[row];
    return new Labels(topology, walk, EliasFano.from(reaches), hashChildren(source, topology.innerNodes));
  }

  /** The string depth of an inner node: the LCP value where its second child starts. It takes one walk. */
  innerDepth(node: number): number {
    const position = this.walk.positionIn(this.topology.endRow(node + 1));
    return this.reaches.get(position) - position;
  }

  /** The child of an inner node whose edge starts with `code`. If there is none, some other child. */
  guessChild(node: number, code: number): number {
    return this.topology.shape.child(node, this.children.rank(this.topology.innerRank(node), code + 1));
  }

  toRecord(): StructureRecord {
    return { kind: 'SuffixTreeLabels', version: 1, fields: { reaches: this.reaches, children: this.children } };
  }

  static fromRecord(record: RecordReader, topology: Topology, walk: Walk): Labels {
    const reaches = EliasFano.fromRecord(record.expect('SuffixTreeLabels', 1).record('reaches'));
    const children = MonotoneHashFamily.fromRecord(record.record('children'));
    record.check(reaches.length === topology.shape.leaves, 'reaches');
    record.check(children.length === topology.innerNodes, 'children');
    return new Labels(topology, walk, reaches, children);
  }
}
