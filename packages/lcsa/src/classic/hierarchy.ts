// What Grossi-Vitter and Rao share. A level keeps the cells that are multiples of ℓ, divided by ℓ, as the suffix array
// of the next level, and leads every other row to one of those. The last array is stored.

import { EliasFano } from '@refrain/bitvectors';
import {
  type BuildControl,
  type IntArray,
  PackedArray,
  type RecordReader,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkInteger, checkLimit, checkRange, report } from '@refrain/core/toolkit';
import { checkedInverse } from '../rows.js';

const MAX_LEVELS = 32;
const MAX_STEP = 256;

/** The parameters of GNF Appendices C and D. */
export interface HierarchyOptions extends BuildControl {
  /** t: the levels above the stored array, up to 32. */
  readonly levels?: number;
  /** ℓ: each level keeps one cell in this many, from 2 to 256. */
  readonly step?: number;
}

export interface Level extends Structure {
  readonly length: number;
  /**
   * Finds the first kept cell from that of `row` on, going round to 0 at the end of the text. Writes its distance in
   * the text to `found[0]`, and its row in the next level to `found[1]`.
   */
  climb(row: number, found: Uint32Array): void;
}

interface LevelType {
  from(sa: ArrayLike<number>, isa: Uint32Array, step: number, nextIsa: Uint32Array): Level;
  fromRecord(record: RecordReader, step: number): Level;
}

interface Layers {
  readonly step: number;
  readonly levels: readonly Level[];
  readonly top: PackedArray;
}

export function buildLayers(
  type: LevelType,
  sa: ArrayLike<number>,
  count: number,
  step: number,
  control: BuildControl,
): Layers {
  checkInteger('levels', count, 1, MAX_LEVELS);
  checkInteger('step', step, 2, MAX_STEP);
  const levels: Level[] = [];
  let cells = sa;
  let isa = checkedInverse(sa);
  while (levels.length < count) {
    report(control, 'building levels', levels.length, count);
    const kept = new Uint32Array(Math.ceil(cells.length / step));
    for (let row = 0, at = 0; row < cells.length; row++) if (cells[row] % step === 0) kept[at++] = cells[row] / step;
    const nextIsa = checkedInverse(kept);
    levels.push(type.from(cells, isa, step, nextIsa));
    [cells, isa] = [kept, nextIsa];
  }
  return { step, levels, top: PackedArray.from(cells) };
}

export function readLayers(type: LevelType, record: RecordReader): Layers {
  const step = record.integer('step', 2, MAX_STEP);
  const levels = record.records('levels').map((level) => type.fromRecord(level, step));
  const top = PackedArray.fromRecord(record.record('top'));
  const shrink = levels.every((level, k) => (levels[k + 1] ?? top).length === Math.ceil(level.length / step));
  record.check(levels.length > 0 && levels.length <= MAX_LEVELS && shrink, 'levels');
  return { step, levels, top };
}

/** A suffix array as levels of ever sparser samples. */
export abstract class Hierarchy extends Structure implements IntArray {
  readonly length: number;
  private readonly found = new Uint32Array(2);

  protected constructor(
    private readonly kind: string,
    private readonly layers: Layers,
  ) {
    super();
    this.length = layers.levels[0].length;
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.cell(0, i);
  }

  slice(start = 0, end: number = this.length): Uint32Array {
    checkRange(start, end, this.length);
    const values = new Uint32Array(end - start);
    for (let row = start; row < end; row++) values[row - start] = this.cell(0, row);
    return values;
  }

  private cell(depth: number, row: number): number {
    const { step, levels, top } = this.layers;
    if (depth === levels.length) return top.get(row);
    levels[depth].climb(row, this.found);
    const distance = this.found[0];
    const value = step * this.cell(depth + 1, this.found[1]) - distance;
    return value < 0 ? value + levels[depth].length : value;
  }

  toRecord(): StructureRecord {
    return { kind: this.kind, version: 1, fields: { ...this.layers } };
  }
}

/**
 * Values below `bound` that form few increasing runs, as one increasing sequence: the j-th run has j·bound added.
 * Value i is `get(i) % bound`. The runs are found in the values, so no table of contexts is needed (GNF Appendix C),
 * and the remainder makes the paper's bitmap of their starts needless too.
 */
export function joinRuns(values: Uint32Array, bound: number): EliasFano {
  const joined = new Float64Array(values.length);
  let base = 0;
  for (let i = 0; i < values.length; i++) {
    if (i > 0 && values[i] < values[i - 1]) base += bound;
    joined[i] = base + values[i];
  }
  checkLimit('the number of runs of Ψ times its length', base + bound, Number.MAX_SAFE_INTEGER);
  return EliasFano.from(joined);
}
