// The locator of the preset `small`. It takes run ends or regular samples, whichever is smaller, stretch by stretch.
//
// The samples of the runs cut the text into the images of φ⁻¹'s intervals. A long interval is kept, as in the r-index. The
// rest of the text is cut into windows of `subsampling` symbols, and the row of each window's start is marked:
//
//   text      ──●───────────────────────────●─●●──●─●●───────────────────●──    ● the sample of a run
//   kept        └───────────────────────────┘        └───────────────────┘
//   windows   ▪    ·    ·    ·    ·    ·    ▪    ▪    ·    ·    ·    ▪    ·     ▪ marked
//
// So φ⁻¹ gives a cell from the one above it, or LF comes to a mark within a window. A text that does not repeat keeps no
// interval, and has the regular samples of an FM-index. One that does has a few marks for each cluster of samples, as the
// sr-index has (Cobas, Gagie and Navarro 2021).
import { EliasFano } from '@refrain/bitvectors';
import {
  type IndexBwt,
  type Locator,
  PackedArray,
  type Range,
  type RecordReader,
  Structure,
  type StructureRecord,
  type SuffixReader,
} from '@refrain/core';
import { bitLength, damaged } from '@refrain/core/toolkit';

/** What a `MixedLocator` stores. */
export type MixedSamples = {
  readonly subsampling: number;
  /** The marked rows, and the window of each. */
  readonly marks: EliasFano;
  readonly windows: PackedArray;
  /** A bit for every few rows: whether one of them is marked. It spares most steps a search, and is empty if few walk. */
  readonly filter: Int32Array;
  /** The start and the end of each kept interval. A position lies in one if an odd number of them are at most it. */
  readonly bounds: EliasFano;
  /** How far each kept interval moves, modulo the number of rows. */
  readonly shifts: PackedArray;
};

/** So many rows are located together. */
const BATCH_ROWS = 2 ** 14;

/** Cells that are not known yet: one that nothing looks for, and one whose row a walk has left from. */
const UNKNOWN = -1;
const AWAITED = -2;

// Locating never calls back, so all locators share these: the cells of a batch; and for each walk of LF, the index of
// its cell, the row that it has come to, and the steps that it has taken.
const CELLS = /* @__PURE__ */ new Float64Array(BATCH_ROWS);
const INDEXES = /* @__PURE__ */ new Int32Array(BATCH_ROWS);
const ROWS = /* @__PURE__ */ new Float64Array(BATCH_ROWS);
const STEPS = /* @__PURE__ */ new Float64Array(BATCH_ROWS);
/** The first few of `ROWS`, by their number. To make a view takes as long as a step. */
const FEW_ROWS = /* @__PURE__ */ Array.from({ length: 32 }, (_, count) => ROWS.subarray(0, count));

/** The rows that one bit of the filter stands for, so that it has 3.5 to 7 bits a mark. Stored filters depend on this. */
export function rowsPerBit(length: number, marks: number): number {
  return 2 ** bitLength(Math.floor(length / marks / 7));
}

/** Takes a step of LF from each of `rows`, in one batch if the BWT can. */
export function stepAll(bwt: IndexBwt, rows: Float64Array): void {
  if (bwt.lfMany) bwt.lfMany(rows);
  else for (let i = 0; i < rows.length; i++) rows[i] = bwt.lf(rows[i]);
}

export class MixedLocator extends Structure implements Locator<Range> {
  readonly subsampling: number;
  /** Whether most windows are marked, so that LF finds most cells. */
  private readonly isDense: boolean;
  private readonly bitsPerRow: number;
  /** The first row of the batch, the number of its rows, and the number of its walks. */
  private start = 0;
  private count = 0;
  private walks = 0;

  constructor(
    private readonly bwt: IndexBwt,
    private readonly samples: MixedSamples,
  ) {
    super();
    this.subsampling = samples.subsampling;
    this.isDense = 2 * samples.marks.length * samples.subsampling > bwt.length;
    this.bitsPerRow = 1 / rowsPerBit(bwt.length, samples.marks.length);
  }

  open({ start }: Range): SuffixReader {
    let row = start;
    let above = UNKNOWN;
    return {
      fill: (positions) => {
        for (let at = 0; at < positions.length; at += BATCH_ROWS) {
          const count = Math.min(BATCH_ROWS, positions.length - at);
          this.locate(row, count, above);
          for (let i = 0; i < count; i++) positions[at + i] = CELLS[i];
          above = CELLS[count - 1];
          row += count;
        }
      },
    };
  }

  /**
   * Puts the cells of `count` rows from `start` on in `CELLS`. `above` is the cell before them, if it is known.
   *
   * Each marked row starts a chain of φ⁻¹. Where a chain stops, a walk of LF finds the next cell, and the chain goes on.
   * The walks of all chains go side by side.
   */
  private locate(start: number, count: number, above: number): void {
    const { marks, windows, subsampling } = this.samples;
    this.start = start;
    this.count = count;
    this.walks = 0;
    CELLS.fill(UNKNOWN, 0, count);
    if (above !== UNKNOWN) CELLS[0] = this.cellAfter(above);
    const first = marks.rank(start);
    const marked = marks.slice(first, Math.min(first + count, marks.rank(start + count)));
    for (let i = 0; i < marked.length; i++) CELLS[marked[i] - start] = windows.get(first + i) * subsampling;
    // These walks are tries: the window of their row may have no mark.
    for (let i = 0; i < (this.isDense ? count : 1); i++) if (CELLS[i] === UNKNOWN) this.startWalk(i);
    if (CELLS[0] >= 0) this.follow(0);
    for (let i = 0; i < marked.length; i++) this.follow(marked[i] - start);
    while (this.walks > 0) this.stepWalks();
  }

  private startWalk(index: number): void {
    CELLS[index] = AWAITED;
    INDEXES[this.walks] = index;
    ROWS[this.walks] = this.start + index;
    STEPS[this.walks++] = 0;
  }

  /** Fills the cells after the known one at `index` by φ⁻¹, and starts a walk at the first that this cannot fill. */
  private follow(index: number): void {
    let cell = CELLS[index];
    for (let next = index + 1; next < this.count && CELLS[next] === UNKNOWN && cell !== UNKNOWN; next++) {
      CELLS[next] = cell = this.cellAfter(cell);
      if (cell === UNKNOWN) this.startWalk(next);
    }
  }

  private stepWalks(): void {
    const windowEnd = Math.min(this.subsampling, this.bwt.length) - 1;
    stepAll(this.bwt, FEW_ROWS[this.walks] ?? ROWS.subarray(0, this.walks));
    // From the last to the first, so that the walks which start or move meanwhile have been dealt with.
    for (let walk = this.walks - 1; walk >= 0; walk--) {
      const cell = this.markedCell(ROWS[walk]);
      const steps = ++STEPS[walk];
      if (cell === UNKNOWN && steps < windowEnd) continue;
      const index = INDEXES[walk];
      const last = --this.walks;
      INDEXES[walk] = INDEXES[last];
      ROWS[walk] = ROWS[last];
      STEPS[walk] = STEPS[last];
      CELLS[index] = cell === UNKNOWN ? this.cellWithoutMark(index) : cell + steps;
      if (CELLS[index] !== UNKNOWN) this.follow(index);
    }
  }

  /** A cell whose window has no mark lies in a kept interval. It stays unknown until the one above it is known. */
  private cellWithoutMark(index: number): number {
    if (index === 0) return this.cellByPsi(this.start);
    if (CELLS[index - 1] < 0) return UNKNOWN;
    const cell = this.cellAfter(CELLS[index - 1]);
    if (cell === UNKNOWN) throw damaged(`no sample lies near row ${this.start + index}`);
    return cell;
  }

  /** φ⁻¹, if a kept interval holds `position`. */
  private cellAfter(position: number): number {
    const bound = this.samples.bounds.predecessor(position);
    if ((bound & 1) !== 0) return UNKNOWN;
    const wrapped = position - this.bwt.length + this.samples.shifts.get(bound >>> 1);
    return wrapped < 0 ? wrapped + this.bwt.length : wrapped;
  }

  private markedCell(row: number): number {
    const { filter, marks, windows, subsampling } = this.samples;
    const bit = Math.floor(row * this.bitsPerRow);
    if (filter.length > 0 && ((filter[Math.floor(bit / 32)] >>> bit) & 1) === 0) return UNKNOWN;
    const mark = marks.indexOf(row);
    return mark < 0 ? UNKNOWN : windows.get(mark) * subsampling;
  }

  /**
   * The cell of a row whose window is not marked. From the first row of a match, Ψ comes to the sample of a run within
   * the length of the pattern (GNP Lemma 2), and so to a mark before that.
   */
  private cellByPsi(first: number): number {
    for (let steps = 0, row = first; steps < this.bwt.length; steps++, row = this.bwt.psi(row)) {
      const cell = this.markedCell(row);
      if (cell >= steps) return cell - steps;
    }
    throw damaged(`no sample lies near row ${first}`);
  }

  toRecord(): StructureRecord {
    return { kind: 'MixedLocator', version: 1, fields: this.samples };
  }

  static fromRecord(record: RecordReader, bwt: IndexBwt): MixedLocator {
    const subsampling = record.expect('MixedLocator', 1).integer('subsampling', 1);
    const [marks, bounds] = ['marks', 'bounds'].map((name) => EliasFano.fromRecord(record.record(name)));
    const [windows, shifts] = ['windows', 'shifts'].map((name) => PackedArray.fromRecord(record.record(name)));
    record.check(marks.length === windows.length && marks.length > 0 && bounds.length === 2 * shifts.length, 'lengths');
    const filter = record.array('filter', Int32Array);
    return new MixedLocator(bwt, { subsampling, marks, windows, filter, bounds, shifts });
  }
}
