import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { damaged } from '@refrain/core/toolkit';
import { WaveletMatrix } from '@refrain/wavelet';
import { buildLayers, Hierarchy, type HierarchyOptions, joinRuns, type Level, readLayers } from './hierarchy.js';

const KIND = 'RaoSuffixArray';

/** Has each row's distance δ to a kept cell, and for each δ > 0 the list Ψ^δ of where those rows lead. */
class JumpingLevel extends Structure implements Level {
  readonly length: number;
  private readonly nextLength: number;

  private constructor(
    private readonly distances: WaveletMatrix,
    /** The lists hold rows of the next level directly, which saves a rank. */
    private readonly jumps: readonly EliasFano[],
  ) {
    super();
    this.length = distances.length;
    this.nextLength = Math.ceil(this.length / (jumps.length + 1));
  }

  static from(sa: ArrayLike<number>, isa: Uint32Array, step: number, nextIsa: Uint32Array): JumpingLevel {
    const { length } = isa;
    const distances = new Uint8Array(length);
    const lists = Array.from({ length: step }, () => new Uint32Array(nextIsa.length));
    const counts = new Uint32Array(step);
    for (let row = 0; row < length; row++) {
      const target = Math.ceil(sa[row] / step);
      const distance = Math.min(target * step, length) - sa[row];
      distances[row] = distance;
      lists[distance][counts[distance]++] = nextIsa[target % nextIsa.length];
    }
    const jumps = lists.slice(1).map((list, at) => joinRuns(list.subarray(0, counts[at + 1]), nextIsa.length));
    return new JumpingLevel(WaveletMatrix.from(distances), jumps);
  }

  climb(row: number, found: Uint32Array): void {
    this.distances.getAndRank(row, found);
    if (found[0] > this.jumps.length) throw damaged('a row lies too far from a kept one');
    if (found[0] > 0) found[1] = this.jumps[found[0] - 1].get(found[1]) % this.nextLength;
  }

  toRecord(): StructureRecord {
    return { kind: `${KIND}.Level`, version: 1, fields: { distances: this.distances, jumps: this.jumps } };
  }

  static fromRecord(record: RecordReader, step: number): JumpingLevel {
    record.expect(`${KIND}.Level`, 1);
    const distances = WaveletMatrix.fromRecord(record.record('distances'));
    const jumps = record.records('jumps').map((list) => EliasFano.fromRecord(list));
    const agree = jumps.every((list, at) => list.length === distances.rank(at + 1, distances.length));
    record.check(jumps.length === step - 1 && agree, 'jumps');
    return new JumpingLevel(distances, jumps);
  }
}

/**
 * Rao's compressed suffix array: t levels, on each of which one jump leads to a sampled cell. O(t·ℓ·n·log σ) +
 * (n / ℓ^t) log n bits, and O(t log ℓ) accesses a cell. GNF Appendix D, with runs and a wavelet matrix.
 *
 * @example
 * RaoSuffixArray.from(suffixArray('banana')).get(1); // 3
 */
export class RaoSuffixArray extends Hierarchy {
  /**
   * Two levels with a step of 2 by default.
   * @throws RangeError unless `sa` is a permutation.
   */
  static from(sa: ArrayLike<number>, options: HierarchyOptions = {}): RaoSuffixArray {
    const { levels = 2, step = 2 } = options;
    return new RaoSuffixArray(KIND, buildLayers(JumpingLevel, sa, levels, step, options));
  }

  static fromRecord(record: RecordReader): RaoSuffixArray {
    return new RaoSuffixArray(KIND, readLayers(JumpingLevel, record.expect(KIND, 1)));
  }

  static fromBytes(bytes: Stored): RaoSuffixArray {
    return RaoSuffixArray.fromRecord(readRecord(bytes));
  }
}
