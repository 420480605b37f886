import { BitVector, EliasFano } from '@refrain/bitvectors';
import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { buildLayers, Hierarchy, type HierarchyOptions, joinRuns, type Level, readLayers } from './hierarchy.js';

const KIND = 'GrossiVitterSuffixArray';

/** Marks the rows that are kept, and has Ψ for the others. */
class WalkingLevel extends Structure implements Level {
  readonly length: number;

  private constructor(
    private readonly step: number,
    private readonly kept: BitVector,
    private readonly psi: EliasFano,
  ) {
    super();
    this.length = kept.length;
  }

  static from(sa: ArrayLike<number>, isa: Uint32Array, step: number, nextIsa: Uint32Array): WalkingLevel {
    const { length } = isa;
    const kept = new Uint32Array(nextIsa.length);
    const psi = new Uint32Array(length - kept.length);
    for (let row = 0, marked = 0; row < length; row++) {
      if (sa[row] % step === 0) kept[marked++] = row;
      else psi[row - marked] = isa[(sa[row] + 1) % length];
    }
    return new WalkingLevel(
      step,
      BitVector.fromPositions(length, kept, { engine: 'javascript' }),
      joinRuns(psi, length),
    );
  }

  climb(row: number, found: Uint32Array): void {
    const { kept, psi, length, step } = this;
    let at = row;
    let distance = 0;
    for (; distance < step && kept.get(at) === 0; distance++) at = psi.get(kept.rank0(at)) % length;
    found[0] = distance;
    found[1] = kept.rank1(at);
  }

  toRecord(): StructureRecord {
    return { kind: `${KIND}.Level`, version: 1, fields: { kept: this.kept, psi: this.psi } };
  }

  static fromRecord(record: RecordReader, step: number): WalkingLevel {
    record.expect(`${KIND}.Level`, 1);
    const kept = BitVector.fromRecord(record.record('kept'), { engine: 'javascript' });
    const psi = EliasFano.fromRecord(record.record('psi'));
    record.check(kept.ones + psi.length === kept.length, 'psi');
    return new WalkingLevel(step, kept, psi);
  }
}

/**
 * The compressed suffix array of Grossi and Vitter: t levels, on each of which Ψ leads to a sampled cell in under ℓ
 * steps. About t·n·log σ + O(n) + (n / ℓ^t) log n bits, and O(t·ℓ) accesses a cell. GNF Appendix C, with runs.
 *
 * @example
 * GrossiVitterSuffixArray.from(suffixArray('banana')).get(1); // 3
 */
export class GrossiVitterSuffixArray extends Hierarchy {
  /**
   * One level with a step of 8 by default.
   * @throws RangeError unless `sa` is a permutation.
   */
  static from(sa: ArrayLike<number>, options: HierarchyOptions = {}): GrossiVitterSuffixArray {
    const { levels = 1, step = 8 } = options;
    return new GrossiVitterSuffixArray(KIND, buildLayers(WalkingLevel, sa, levels, step, options));
  }

  static fromRecord(record: RecordReader): GrossiVitterSuffixArray {
    return new GrossiVitterSuffixArray(KIND, readLayers(WalkingLevel, record.expect(KIND, 1)));
  }

  static fromBytes(bytes: Stored): GrossiVitterSuffixArray {
    return GrossiVitterSuffixArray.fromRecord(readRecord(bytes));
  }
}
