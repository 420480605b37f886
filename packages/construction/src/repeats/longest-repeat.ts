import type { BuildControl, Integers } from '@refrain/core';
import { checkInteger, integerArray, report } from '@refrain/core/toolkit';
import type { MoveCursor, MoveTable } from '@refrain/rlbwt';
import { phiIntervals, steppingTable } from '@refrain/rlbwt/toolkit';
import { irreducibleLcp, type PlcpStretches } from '../plcp/irreducible.js';
import { SuffixReader } from '../transform/suffix-reader.js';
import { type AnalysisOptions, type RlbwtSource, type Transform, withTransform } from '../transform/transform.js';

/** A substring of a text. */
export interface Repeat {
  readonly length: number;
  /** Where one of its occurrences starts; −1 if the length is 0. */
  readonly position: number;
}

export interface RepeatOptions extends AnalysisOptions {
  /** How often the substring must occur at least, overlaps included. 2 by default. */
  readonly times?: number;
}

const NO_REPEAT: Repeat = { length: 0, position: -1 };
/** Skipping the middle of a run takes about as long as reading this many rows. */
const SKIP_ROWS = 32;
const RUNS_PER_REPORT = 2 ** 14;

/** The largest LCP value is an irreducible one. */
export function longestTwice({ starts, ends }: PlcpStretches): Repeat {
  let best = NO_REPEAT;
  for (let k = 0; k < starts.length; k++) {
    if (ends[k] - starts[k] > best.length) best = { length: ends[k] - starts[k], position: starts[k] };
  }
  return best;
}

/**
 * For each interval of φ's move table, i + PLCP[i], which is the same for all its i. The last interval is the empty
 * suffix.
 */
function prefixEnds(phi: MoveTable, { length, starts, ends }: PlcpStretches): Integers {
  const result = integerArray(phi.rows, length).fill(length);
  for (let row = 0, k = 0; row + 1 < phi.rows; row++) {
    if (starts[k + 1] === phi.startOf(row)) k++;
    result[row] = ends[k];
  }
  return result;
}

/**
 * Slides a window of `times` rows up the LCP array. Rows within one run share one symbol more after LF, so the best
 * window crosses a border between runs, and the middle of a long run is skipped.
 */
function longestOften(transform: Transform, plcp: PlcpStretches, times: number, control: BuildControl): Repeat {
  const { lengths, firstPositions, lastPositions } = transform.samples;
  const up = steppingTable(phiIntervals(transform.samples, transform.coded.length, -1));
  let down: MoveTable | undefined;
  const ends = prefixEnds(up, plcp);
  const window = new WindowMinimum(times - 1, up.length);
  let best = NO_REPEAT;
  const read = (cursor: MoveCursor, rows: number) => {
    for (let left = rows, { position } = cursor; left > 0; left--, position = cursor.step()) {
      const shared = ends[cursor.row] - position;
      if (shared <= best.length) {
        window.clear();
        continue;
      }
      const length = window.push(shared);
      if (length > best.length) best = { length, position };
    }
  };
  let cursor = up.cursor(lastPositions[lengths.length - 1]);
  for (let run = lengths.length - 1; run >= 0; run--) {
    if (run % RUNS_PER_REPORT === 0) report(control, 'finding repeats', lengths.length - run, lengths.length);
    if (lengths[run] <= 3 * times + SKIP_ROWS) {
      read(cursor, lengths[run]);
      continue;
    }
    read(cursor, times);
    down ??= steppingTable(phiIntervals(transform.samples, transform.coded.length, 1));
    const top = down.cursor(firstPositions[run]);
    for (let row = 1; row < times; row++) top.step();
    cursor = up.cursor(top.position);
    window.clear();
    read(cursor, times);
  }
  return best;
}

/**
 * The longest substring that occurs at least k times in the text of a run-length BWT (Kempa §9.2).
 *
 * It takes the time and space of `RunLengthPlcp.fromRuns`; and for k > 2, O(min(n, rk) + r log r) time and O(k) words
 * more.
 *
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 * @example
 * longestRepeat(buildRlbwt('banana')); // { length: 3, position: 1 }
 * longestRepeat(buildRlbwt('banana'), { times: 3 }).length; // 1
 */
export function longestRepeat(rlbwt: RlbwtSource, options: RepeatOptions = {}): Repeat {
  const { times = 2 } = options;
  checkInteger('times', times, 1);
  const { length, position } = withTransform(rlbwt, options, 'finding repeats', (transform) => {
    const textLength = transform.coded.length - 1;
    if (times > textLength) return NO_REPEAT;
    if (times === 1) return { length: textLength, position: 0 };
    const plcp = irreducibleLcp(new SuffixReader(transform), options);
    return times === 2 ? longestTwice(plcp) : longestOften(transform, plcp, times, options);
  });
  return { length, position };
}

/** The least of the last `width` values of a stream, in O(1) amortised time a value. */
class WindowMinimum {
  /** A ring buffer of the values that are smaller than all later ones, and the time at which each was pushed. */
  private readonly values: Integers;
  private readonly times: Integers;
  private head = 0;
  private size = 0;
  private time = 0;

  /** Neither a value nor the length of the stream may pass `largest`. */
  constructor(
    private readonly width: number,
    largest: number,
  ) {
    this.values = integerArray(width, largest);
    this.times = integerArray(width, largest);
  }

  clear(): void {
    this.size = 0;
    this.time = 0;
  }

  /** Takes the next value. Returns the minimum, or 0 until the window is full. */
  push(value: number): number {
    const { values, times, width } = this;
    const time = ++this.time;
    if (this.size > 0 && times[this.head] + width <= time) {
      this.head = (this.head + 1) % width;
      this.size--;
    }
    while (this.size > 0 && values[(this.head + this.size - 1) % width] >= value) this.size--;
    const tail = (this.head + this.size++) % width;
    values[tail] = value;
    times[tail] = time;
    return time < width ? 0 : values[this.head];
  }
}
