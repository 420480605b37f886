// One round of Kempa §4. S is the text over supersymbols of some width. The odd text pairs them from the first, and the
// even text from the second. All are read as circles, so the rows of S are those of the other two together.
import type { BuildControl, Integers } from '@refrain/core';
import { checkMemory, integerArray, report, sortedOrder, withRoom } from '@refrain/core/toolkit';
import type { SuffixRanks } from '@refrain/rlbwt';
import { composeRuns, endOf, type NamedRuns, namedRuns, rankEachOther } from '@refrain/rlbwt/toolkit';
import type { Halves } from './packed-text.js';

const RUNS_PER_REPORT = 2 ** 18;

/** Memory for each run in `minorRuns`: two lists of runs, and the keys and arrays that sort one of them. */
const SPLIT_BYTES_PER_RUN = 30;

function indexed(list: RunList): NamedRuns {
  const { names, lengths } = list.view();
  return namedRuns(names, lengths);
}

/**
 * The minor halves of the BWTs of the odd and the even text (§4.2). The rows of the odd text, sorted stably by their
 * minor halves, are the rows of the even text, and their major halves are its minor ones.
 */
function minorRuns({ names, lengths }: PlainRuns, { majors, minors }: Halves, rows: number): NamedRuns[] {
  checkMemory(names.length * SPLIT_BYTES_PER_RUN);
  const odd = new RunList(rows, names.length);
  const even = new RunList(rows, names.length);
  const keys = new Uint32Array(names.length);
  let largest = 0;
  for (let run = 0; run < names.length; run++) {
    keys[run] = minors[names[run]];
    largest = Math.max(largest, keys[run]);
    odd.add(keys[run], lengths[run]);
  }
  const order = sortedOrder(keys, largest);
  for (let i = 0; i < order.length; i++) even.add(majors[names[order[i]]], lengths[order[i]]);
  return [indexed(odd), indexed(even)];
}

/** One of the two BWTs being merged. */
class Side {
  /** The first row that is not merged yet, and its run. */
  row = 0;
  private run = 0;
  private rankedRow = -1;
  private rowRank = 0;

  constructor(
    readonly runs: NamedRuns,
    private readonly ranks: SuffixRanks,
  ) {}

  get done(): boolean {
    return this.row === this.runs.length;
  }

  get name(): number {
    return this.runs.names[this.run];
  }

  /** The first unmerged row that has another name than `name`. */
  stop(name: number): number {
    return this.done || this.name !== name ? this.row : endOf(this.runs, this.run);
  }

  /** How many rows of the other side come before `row`: all of them, for the row past the end. */
  rank(row: number): number {
    if (row !== this.rankedRow) {
      this.rankedRow = row;
      this.rowRank = row < this.runs.length ? this.ranks.rank(row) : this.runs.length;
    }
    return this.rowRank;
  }

  /** Merges the rows before `row`, which do not pass the end of the run, and returns how many they are. */
  advance(row: number): number {
    const rows = row - this.row;
    if (rows > 0 && row === endOf(this.runs, this.run)) this.run++;
    this.row = row;
    return rows;
  }
}

/** Merges two BWTs with at most two suffix-rank queries for each run of the result, however they alternate (§4.3). */
function merge(first: Side, second: Side, control: BuildControl): PlainRuns {
  const rows = 2 * first.runs.length;
  const merged = new RunList(rows, first.runs.starts.length + second.runs.starts.length);
  for (let leader = first, other = second, count = 0; !leader.done; count++) {
    if (count % RUNS_PER_REPORT === 0) report(control, 'merging halves', first.row + second.row, rows);
    // The leader has the next row. The run ends at whichever side's stop is the smaller suffix, and that side leads.
    const { name } = leader;
    const leaderStop = leader.stop(name);
    const otherStop = other.stop(name);
    const passed = other.rank(otherStop);
    if (passed <= leaderStop && otherStop < other.runs.length) {
      merged.add(name, leader.advance(passed) + other.advance(otherStop));
      [leader, other] = [other, leader];
    } else {
      const reached = otherStop === other.row ? otherStop : leader.rank(leaderStop);
      merged.add(name, leader.advance(leaderStop) + other.advance(reached));
    }
  }
  return merged.view();
}

/**
 * The BWT of S from that of the odd text, which has `rows` rows.
 * @param oddIsFirst whether the smallest row of S is the odd text's. The next smallest must be the other text's.
 */
export function halveBwt(
  bwt: PlainRuns,
  halves: Halves,
  rows: number,
  oddIsFirst: boolean,
  control: BuildControl,
): PlainRuns {
  const [odd, even] = minorRuns(bwt, halves, rows);
  const [first, second] = oddIsFirst ? [odd, even] : [even, odd];
  // A step of LF by a minor half leads to the other text, whose minor half there is the major half here.
  const [firstRanks, secondRanks] = rankEachOther(composeRuns([first, second], [second, first]), [0, 1], control);
  return merge(new Side(first, firstRanks), new Side(second, secondRanks), control);
}

/** The runs of a BWT whose symbols are names. */
export interface PlainRuns {
  readonly names: Uint32Array;
  readonly lengths: Integers;
}

/** Joins rows, given from top to bottom, into maximal runs. */
export class RunList {
  private count = 0;
  private names: Uint32Array;
  private lengths: Integers;

  constructor(rows: number, expectedRuns: number) {
    this.names = withRoom(new Uint32Array(0), expectedRuns);
    this.lengths = integerArray(this.names.length, rows);
  }

  add(name: number, rows: number): void {
    const { count } = this;
    if (count > 0 && this.names[count - 1] === name) {
      this.lengths[count - 1] += rows;
      return;
    }
    if (count === this.names.length) {
      this.names = withRoom(this.names, count + 1);
      this.lengths = withRoom(this.lengths, count + 1);
    }
    this.names[count] = name;
    this.lengths[count] = rows;
    this.count++;
  }

  view(): PlainRuns {
    return { names: this.names.subarray(0, this.count), lengths: this.lengths.subarray(0, this.count) };
  }
}
