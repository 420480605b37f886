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
  type Integers,
  type Locator,
  PackedArray,
  type Range,
  type RecordReader,
  Structure,
  type StructureRecord,
  type SuffixReader,
} from '@refrain/core';
import { damaged } from '@refrain/core/toolkit';

/** What a `MixedLocator` stores. */
export type MixedSamples = {
  readonly subsampling: number;
  /** The marked rows, and the window of each. */
  readonly marks: EliasFano;
  readonly windows: PackedArray;
  /** The start and the end of each kept interval. A position lies in one if an odd number of them are at most it. */
  readonly bounds: EliasFano;
  /** How far each kept interval moves, modulo the number of rows. */
  readonly shifts: PackedArray;
};

/** So many rows are located together. */
const BATCH_ROWS = 2 ** 12;

const UNKNOWN = -1;

// Locating never calls back, so all locators share these: the cells of a batch, the indexes of those that wait for LF
// or for φ⁻¹, and the rows to which LF has led.
const CELLS = /* @__PURE__ */ new Float64Array(BATCH_ROWS);
const WAITING = /* @__PURE__ */ new Int32Array(BATCH_ROWS);
const FOUND = /* @__PURE__ */ new Int32Array(BATCH_ROWS);
const ROWS = /* @__PURE__ */ new Float64Array(BATCH_ROWS);

/** Takes a step of LF from each of the first `count` of `rows`, in one batch if the BWT can. */
export function stepAll(bwt: IndexBwt, rows: Float64Array, count: number): void {
  if (bwt.lfMany && count > 1) bwt.lfMany(rows.subarray(0, count));
  else for (let i = 0; i < count; i++) rows[i] = bwt.lf(rows[i]);
}

export class MixedLocator extends Structure implements Locator<Range> {
  readonly subsampling: number;
  /** Whether most windows are marked, so that LF finds most cells. */
  private readonly isDense: boolean;

  constructor(
    private readonly bwt: IndexBwt,
    readonly samples: MixedSamples,
  ) {
    super();
    this.subsampling = samples.subsampling;
    this.isDense = 2 * samples.marks.length * samples.subsampling > bwt.length;
  }

  open({ start }: Range): SuffixReader {
    let row = start;
    let above = UNKNOWN;
    return {
      fill: (positions) => {
        for (let at = 0; at < positions.length; at += BATCH_ROWS) {
          const count = Math.min(BATCH_ROWS, positions.length - at);
          above = this.locate(row, count, above, positions, at);
          row += count;
        }
      },
    };
  }

  /** Writes the cells of `count` rows from `start` on to `positions` at `at`, and gives the last. `above` is the cell before. */
  private locate(start: number, count: number, above: number, positions: Integers, at: number): number {
    const { marks, windows, subsampling } = this.samples;
    CELLS.fill(UNKNOWN, 0, count);
    // Each marked row starts a chain of φ⁻¹. Where the chains stop, LF goes on for all of them side by side.
    let found = 0;
    for (let mark = marks.rank(start), end = marks.rank(start + count); mark < end && found < count; mark++) {
      FOUND[found] = marks.get(mark) - start;
      CELLS[FOUND[found++]] = windows.get(mark) * subsampling;
    }
    let waiting = 0;
    if (CELLS[0] === UNKNOWN && above !== UNKNOWN) CELLS[0] = this.cellAfter(above);
    if (CELLS[0] !== UNKNOWN) FOUND[found++] = 0;
    for (let i = 0; i < (this.isDense ? count : 1); i++) if (CELLS[i] === UNKNOWN) WAITING[waiting++] = i;
    found = this.walk(start, waiting, found);
    if (CELLS[0] === UNKNOWN) {
      CELLS[0] = this.cellByPsi(start);
      FOUND[found++] = 0;
    }
    while (found > 0) {
      waiting = 0;
      for (let k = 0; k < found; k++) {
        const stop = this.follow(FOUND[k], count);
        if (stop < count && CELLS[stop] === UNKNOWN && WAITING[waiting - 1] !== stop) WAITING[waiting++] = stop;
      }
      found = this.walk(start, waiting, 0);
      if (found < waiting) throw damaged(`no sample lies near the rows from ${start} on`);
    }
    for (let i = 0; i < count; i++) positions[at + i] = CELLS[i];
    return CELLS[count - 1];
  }

  /** Fills the cells after the known one at `index` by φ⁻¹, and gives the index of the first that it has not filled. */
  private follow(index: number, count: number): number {
    let next = index + 1;
    for (let cell = CELLS[index]; next < count && CELLS[next] === UNKNOWN; next++) {
      cell = this.cellAfter(cell);
      if (cell === UNKNOWN) break;
      CELLS[next] = cell;
    }
    return next;
  }

  /** φ⁻¹, if a kept interval holds `position`. */
  private cellAfter(position: number): number {
    const bound = this.samples.bounds.predecessor(position);
    if ((bound & 1) !== 0) return UNKNOWN;
    const wrapped = position - this.bwt.length + this.samples.shifts.get(bound >>> 1);
    return wrapped < 0 ? wrapped + this.bwt.length : wrapped;
  }

  /**
   * Follows LF from the rows of the first `waiting` cells in `WAITING`, through one window. Those that come to a mark
   * are added to the `found` ones in `FOUND`, whose new number it gives.
   */
  private walk(start: number, waiting: number, found: number): number {
    const { bwt, subsampling } = this;
    let [busy, known] = [waiting, found];
    for (let i = 0; i < busy; i++) ROWS[i] = start + WAITING[i];
    // Marked rows were filled before, so each row takes a step at least.
    for (let steps = 1; steps < Math.min(subsampling, bwt.length) && busy > 0; steps++) {
      stepAll(bwt, ROWS, busy);
      for (let i = busy - 1; i >= 0; i--) {
        const cell = this.markedCell(ROWS[i]);
        if (cell === UNKNOWN) continue;
        CELLS[WAITING[i]] = cell + steps;
        FOUND[known++] = WAITING[i];
        WAITING[i] = WAITING[--busy];
        ROWS[i] = ROWS[busy];
      }
    }
    return known;
  }

  private markedCell(row: number): number {
    const { marks, windows, subsampling } = this.samples;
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
    record.check(marks.length === windows.length && bounds.length === 2 * shifts.length, 'lengths');
    return new MixedLocator(bwt, { subsampling, marks, windows, bounds, shifts });
  }
}
