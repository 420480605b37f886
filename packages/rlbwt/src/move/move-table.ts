import {
  type Engine,
  type EngineOptions,
  type EngineReport,
  type Integers,
  type RecordReader,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import {
  checkArray,
  checkIndex,
  checkInteger,
  checkIntegers,
  checkSorted,
  describeValue,
  integerArray,
} from '@refrain/core/toolkit';
import { readTables } from '@refrain/core/wasm';
import { MoveEngine, type Walk } from './engine.js';
import { type BalanceOptions, packIntervals, sourcesOf } from './pack.js';
import { PackedIntervals, type Place } from './packed-intervals.js';

export interface MoveOptions extends BalanceOptions, EngineOptions {}

/** A position that follows the permutation of a `MoveTable`, in O(1) time a step. */
export interface MoveCursor {
  readonly position: number;
  /** The table's interval that holds `position`. */
  readonly row: number;
  /** Moves to the image of `position`, and returns it. */
  step(): number;
  /** Moves to any position, in O(log r) time. */
  moveTo(position: number): void;
  /**
   * Writes `position` and those that follow it to all of `positions`, and moves past them.
   * @throws TypeError unless the array can hold every position of the table.
   */
  fill(positions: Integers): void;
}

/** Where a walk of `MoveTable#fillParts` starts. */
export interface WalkStart {
  /** The index at which it starts to write. */
  readonly start: number;
  /** Its first position is the image of the start of this interval, plus `offset`. */
  readonly interval: number;
  /** Up to 2^30 either way, and not so far as to leave the table. The intervals on the way are passed one by one. */
  readonly offset: number;
}

const MAX_OFFSET = 2 ** 30;

export class Cursor implements MoveCursor, Place {
  constructor(
    readonly intervals: PackedIntervals,
    private readonly moves: MoveEngine,
    public interval: number,
    public low: number,
  ) {}

  get position(): number {
    return this.intervals.position(this.interval, this.low);
  }

  get row(): number {
    return this.interval;
  }

  step(): number {
    this.intervals.step(this);
    return this.position;
  }

  moveTo(position: number): void {
    checkIndex('position', position, this.intervals.length);
    this.interval = this.intervals.intervalOf(position);
    this.low = position | 0;
  }

  fill(positions: Integers): void {
    fillFrom(this.moves, [this], [positions]);
  }
}

/** @throws TypeError unless `positions` can hold every position of a table of `length`. */
function checkPositions(positions: Integers, length: number): void {
  if (positions instanceof Float64Array || (length <= 2 ** 32 && positions instanceof Uint32Array)) return;
  const types = length <= 2 ** 32 ? 'a Uint32Array or a Float64Array' : 'a Float64Array';
  throw new TypeError(`positions must be ${types}, but is ${describeValue(positions)}`);
}

function fillFrom(moves: MoveEngine, cursors: readonly Cursor[], arrays: readonly Integers[]): void {
  const walks = cursors.map(({ intervals, interval, low }, i) => {
    checkPositions(arrays[i], intervals.length);
    return { interval, low, positions: arrays[i], at: 0, end: arrays[i].length };
  });
  moves.fill(walks, false);
  for (let i = 0; i < walks.length; i++) {
    cursors[i].interval = walks[i].interval;
    cursors[i].low = walks[i].low;
  }
}

function toIntegers(values: ArrayLike<number>, largest: number): Integers {
  if (values instanceof (largest < 2 ** 32 ? Uint32Array : Float64Array)) return values as Integers;
  const copy = integerArray(values.length, largest);
  copy.set(values);
  return copy;
}

/**
 * A permutation of [0, length) that moves r intervals whole, such as LF, Ψ or φ, in O(r) words (NT §3).
 *
 * Each interval knows the one in which its image begins. Balancing cuts intervals until no image meets many, so a cursor
 * follows the permutation in O(1) time a step. The methods call these balanced intervals the table's rows. Each takes
 * 8 bytes, or 12 if they are both many and long. None is longer than 2^29, so a longer one counts as several in the bound.
 *
 * @example
 * const rotation = MoveTable.from(10, [0, 7], [3, 0]); // [0, 7) goes to 3, and [7, 10) to 0
 * rotation.get(8); // 1
 * const cursor = rotation.cursor(5);
 * cursor.step(); // 8
 * cursor.step(); // 1
 */
export class MoveTable extends Structure implements EngineReport {
  /** How many positions are permuted. */
  readonly length: number;
  /** How many intervals there are after balancing. */
  readonly rows: number;
  /** What runs `fill` and `fillAll`. A single step is always taken in JavaScript. */
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  private readonly moves: MoveEngine;

  private constructor(
    private readonly intervals: PackedIntervals,
    options: EngineOptions,
  ) {
    super();
    this.length = intervals.length;
    this.rows = intervals.count;
    this.moves = new MoveEngine(intervals, options);
    this.engine = this.moves.engine;
    this.engineReason = this.moves.engineReason;
  }

  /**
   * The permutation that moves the interval from `starts[i]` up to the next start to `images[i]`. O(r log r) time.
   * @throws RangeError unless the starts increase from 0, and the images tile [0, length).
   */
  static from(
    length: number,
    starts: ArrayLike<number>,
    images: ArrayLike<number>,
    options: MoveOptions = {},
  ): MoveTable {
    checkInteger('length', length);
    checkSorted('starts', starts, 'increasing', length);
    checkIntegers('images', images, length);
    checkInteger('images.length', images.length, starts.length, starts.length);
    if (length > 0 && starts[0] !== 0) throw new RangeError(`starts[0] must be 0, but is ${starts[0]}`);
    const given = { length, starts: toIntegers(starts, length), images: toIntegers(images, length) };
    return new MoveTable(packIntervals(given, options), options);
  }

  /** Where `position` goes, in O(log r) time. */
  get(position: number): number {
    return this.cursor(position).step();
  }

  /** The interval that holds `position`, in O(log r) time. */
  rowOf(position: number): number {
    checkIndex('position', position, this.length);
    return this.intervals.intervalOf(position);
  }

  /** The first position of `interval`. For `rows` it is `length`. */
  startOf(interval: number): number {
    checkInteger('interval', interval, 0, this.rows);
    return this.intervals.start(interval);
  }

  /** For each interval, the index in `starts` of the one that it was cut from. `starts` are those given to `from`. */
  sources(starts: ArrayLike<number>): Uint32Array {
    checkArray('starts', starts);
    return sourcesOf(this.intervals, { starts: toIntegers(starts, this.length) });
  }

  /**
   * A cursor at `position`.
   * @param nearInterval an interval from which to walk to that of `position`; without it that is found in O(log r) time
   */
  cursor(position: number, nearInterval: number = this.rowOf(position)): MoveCursor {
    const { intervals } = this;
    checkIndex('position', position, this.length);
    checkIndex('nearInterval', nearInterval, this.rows);
    const cursor = new Cursor(intervals, this.moves, nearInterval | 0, intervals.lowStart(nearInterval));
    intervals.moveBy(cursor, position - intervals.start(nearInterval));
    return cursor;
  }

  /**
   * Has each of `cursors` fill the array of the same index, faster than one after another.
   * @throws TypeError unless they are cursors of this table, and the arrays can hold its positions.
   */
  fillAll(cursors: readonly MoveCursor[], arrays: readonly Integers[]): void {
    checkArray('cursors', cursors);
    checkArray('arrays', arrays);
    checkInteger('arrays.length', arrays.length, cursors.length, cursors.length);
    for (let i = 0; i < cursors.length; i++) {
      const cursor = cursors[i];
      if (!(cursor instanceof Cursor && cursor.intervals === this.intervals) || cursors.indexOf(cursor) < i) {
        throw new TypeError(`cursors[${i}] must be a cursor of this table, and occur once`);
      }
    }
    fillFrom(this.moves, cursors as Cursor[], arrays);
  }

  /**
   * As `fillAll`, into one array and without cursors, which makes it quicker for short walks. Each of `parts` fills
   * `positions` up to the start of the next.
   * @example
   * const positions = new Uint32Array(4);
   * MoveTable.from(10, [0, 7], [3, 0]).fillParts(positions, [{ start: 0, interval: 0, offset: 2 }, { start: 2, interval: 1, offset: 0 }]);
   * positions; // Uint32Array [5, 8, 0, 3]
   */
  fillParts(positions: Integers, parts: readonly WalkStart[]): void {
    checkPositions(positions, this.length);
    this.moves.fill(
      parts.map((part, i) => this.walkOf(part, positions, parts[i + 1]?.start ?? positions.length)),
      true,
    );
  }

  private walkOf({ start, interval, offset }: WalkStart, positions: Integers, end: number): Walk {
    checkInteger('start', start, 0, Math.min(end, positions.length));
    checkIndex('interval', interval, this.rows);
    checkInteger('offset', offset, -MAX_OFFSET, MAX_OFFSET);
    return { interval, low: offset, positions, at: start, end };
  }

  toRecord(): StructureRecord {
    return this.intervals.toRecord();
  }

  static fromRecord(record: RecordReader, options: EngineOptions = {}): MoveTable {
    return new MoveTable(PackedIntervals.fromRecord(record), options);
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): MoveTable {
    return MoveTable.fromRecord(readTables(bytes, ['MoveTable'], options), options);
  }
}

/** A move table for a build to follow step by step, which gains nothing from WebAssembly. */
export function steppingTable({
  length,
  starts,
  images,
}: {
  length: number;
  starts: Integers;
  images: Integers;
}): MoveTable {
  return MoveTable.from(length, starts, images, { engine: 'javascript' });
}
