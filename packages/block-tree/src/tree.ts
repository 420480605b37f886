// The structure behind every block tree. Level 0 cuts the array into blocks. Each block leads to a copy of itself that
// lies across a run boundary, and the next level holds, side by side, only the smaller blocks that such copies touch.
//
//   level 0   │   A   │   B   │   C   │   D   │      place = shortcuts[block] − size + offset in the block
//                 └──┐    │ ┌─────┘       │
//   level 1       │ a │ b │ c │       │ d │ e │      value = leaves[place] + drift · (sum of distances[block])
//                   └─┐ │ ┌─┘           └─┬─┘
//   leaves           ▪▪▪▪▪▪▪            ▪▪▪▪▪
//
// A copy is `overhang` cells longer than its block. So every descent yields more than that many cells, which is what the
// papers get from blocks that overlap by half. A shortcut is stored plus the block's size, because the start of a block
// that no query reaches may map to before the start of the next level.
import { type Field, type Integers, PackedArray, type RecordReader, type Symbols } from '@refrain/core';

/** How a cell's value changes from one copy to the next. */
export type Drift = -1 | 0 | 1;

export interface Level {
  /** The cells in a block. */
  readonly size: number;
  /** Where each block's copy is in the next level. */
  readonly shortcuts: PackedArray;
  /** How many steps lie between each block and its copy. Empty where values do not drift. */
  readonly distances: PackedArray;
}

/** Its methods do not check their arguments. With no levels, the leaves are the whole array. */
export class Tree {
  constructor(
    readonly length: number,
    readonly levels: readonly Level[],
    private readonly leaves: PackedArray,
    private readonly overhang: number,
    private readonly drift: Drift,
  ) {}

  get(i: number): number {
    const { levels, drift } = this;
    let place = i;
    let distance = 0;
    for (let depth = 0; depth < levels.length; depth++) {
      const { size, shortcuts, distances } = levels[depth];
      const block = Math.floor(place / size);
      if (drift !== 0) distance += distances.get(block);
      place += shortcuts.get(block) - (block + 1) * size;
    }
    return this.leaves.get(place) + drift * distance;
  }

  /** Fills `values` with the cells from `start` on, and returns it. */
  read<Values extends Integers | Symbols>(start: number, values: Values): Values {
    const { levels, leaves, overhang, drift } = this;
    for (let done = 0; done < values.length; ) {
      let place = start + done;
      let distance = 0;
      let room = values.length - done;
      for (let depth = 0; depth < levels.length; depth++) {
        const { size, shortcuts, distances } = levels[depth];
        const block = Math.floor(place / size);
        const toEnd = (block + 1) * size - place;
        room = Math.min(room, toEnd + overhang);
        if (drift !== 0) distance += distances.get(block);
        place = shortcuts.get(block) - toEnd;
      }
      const shift = drift < 0 ? 0 - distance : distance;
      for (let i = 0; i < room; i++) values[done + i] = leaves.get(place + i) + shift;
      done += room;
    }
    return values;
  }

  /**
   * The fields to store. Without levels the leaves are named `plainCells`, so that a space report shows there is no
   * tree.
   */
  fields(): Record<string, Field> {
    const { length, levels, leaves, overhang, drift } = this;
    if (levels.length === 0) return { length, plainCells: leaves };
    return {
      length,
      overhang,
      sizes: Float64Array.from(levels, (level) => level.size),
      shortcuts: levels.map((level) => level.shortcuts),
      ...(drift !== 0 && { distances: levels.map((level) => level.distances) }),
      leaves,
    };
  }

  static fromFields(record: RecordReader, drift: Drift): Tree {
    const length = record.integer('length', 1);
    if (record.has('plainCells')) {
      const cells = PackedArray.fromRecord(record.record('plainCells'));
      record.check(cells.length === length, 'plainCells');
      return new Tree(length, [], cells, 0, drift);
    }
    const shortcuts = record.records('shortcuts').map(PackedArray.fromRecord);
    const distances = drift === 0 ? undefined : record.records('distances').map(PackedArray.fromRecord);
    const levels = Array.from(record.array('sizes', Float64Array, shortcuts.length), (size, depth): Level => {
      record.check(Number.isSafeInteger(size) && size > 0, 'sizes');
      record.check(!distances || distances[depth]?.length === shortcuts[depth].length, 'distances');
      return { size, shortcuts: shortcuts[depth], distances: distances?.[depth] ?? PackedArray.from([]) };
    });
    record.check(levels.length > 0 && shortcuts[0].length === Math.ceil(length / levels[0].size), 'shortcuts');
    const leaves = PackedArray.fromRecord(record.record('leaves'));
    return new Tree(length, levels, leaves, record.integer('overhang'), drift);
  }
}
