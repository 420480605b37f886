// Columns of runs for a BWT in blocks, and their oracle. Rank and LF need no text, so a column can have any shape.
import assert from 'node:assert/strict';
import { Alphabet } from '@refrain/core';
import { seededRandom, upTo } from '@refrain/testkit';
import { LAST_CODE_AT, PLANES, RUN_BYTES_AT } from '../assembly/block-layout.js';
import { BlockBwt } from '../src/index.js';

/** The symbol of a head. The gaps leave symbols that no column has. */
export const symbolOf = (head) => (head === 0 ? -1 : 2 * head);

/** `count` runs of the heads from `first` on, `size` of them, and of up to `longest` rows each. */
export function stretch(count, size, longest, first = 1) {
  const random = seededRandom(count + size);
  return upTo(count).map(() => [first + random(size), 1 + random(longest)]);
}

/** Maximal runs, as pairs of a head and a length. */
export function maximal(pairs) {
  const runs = [];
  for (const [head, length] of pairs) {
    if (runs.at(-1)?.[0] === head) runs.at(-1)[1] += length;
    else runs.push([head, length]);
  }
  return runs;
}

export const chunkOf = (pairs) => ({
  heads: Uint32Array.from(pairs, ([head]) => head),
  lengths: Float64Array.from(pairs, ([, length]) => length),
});

export class Column {
  /** The sentinel goes a third of the way into `pairs`. The alphabet has every head up to the highest. */
  constructor(pairs) {
    this.runs = maximal(pairs.toSpliced(Math.floor(pairs.length / 3), 0, [0, 1]));
    this.size = this.runs.reduce((highest, [head]) => Math.max(highest, head), 0);
    this.alphabet = Alphabet.from(Uint32Array.from(upTo(this.size), (code) => symbolOf(code + 1)));
    this.length = 0;
    // For each run: its first row, and how often its head occurs before it.
    this.starts = [];
    this.ranks = [];
    const counts = new Float64Array(this.size + 1);
    for (const [head, length] of this.runs) {
      this.starts.push(this.length);
      this.ranks.push(counts[head]);
      counts[head] += length;
      this.length += length;
    }
    this.firstRows = [0];
    for (const count of counts) this.firstRows.push(this.firstRows.at(-1) + count);
  }

  builder(options = {}) {
    return BlockBwt.builder(this.alphabet, this.length, options);
  }

  build(options = {}) {
    return this.builder(options).append(chunkOf(this.runs)).finish();
  }

  /** How often each head occurs before `row`. */
  countsBefore(row) {
    const counts = new Float64Array(this.size + 2);
    for (let run = 0; this.starts[run] < row; run++) {
      counts[this.runs[run][0]] += Math.min(this.runs[run][1], row - this.starts[run]);
    }
    return counts;
  }
}

/** Checks the first, the last and a random row of up to about `count` runs. */
export function checkSteps(bwt, { runs, starts, ranks, firstRows }, count) {
  const random = seededRandom(1);
  const probes = runs.flatMap(([head, length], run) => {
    if (random(runs.length) >= count && head > 0 && run > 0 && run < runs.length - 1) return [];
    return [...new Set([0, length - 1, Math.floor((length * random(1000)) / 1000)])].map((offset) => ({
      head,
      row: starts[run] + offset,
      image: firstRows[head] + ranks[run] + offset,
      border: (offset === 0 ? 1 : 0) + (offset === length - 1 ? 2 : 0),
    }));
  });
  for (const borders of [undefined, new Uint8Array(probes.length)]) {
    const rows = Float64Array.from(probes, ({ row }) => row);
    bwt.lfMany(rows, borders);
    const wrong = probes.find(({ image, border }, i) => rows[i] !== image || (borders && borders[i] !== border));
    assert.equal(wrong, undefined);
  }
  for (const { head, row, image } of probes.filter(() => random(probes.length) < 300)) {
    assert.deepEqual([bwt.get(row), bwt.lf(row), bwt.psi(image)], [symbolOf(head), image, row]);
  }
}

/** Checks ranges that start at random, and at the borders of pages and blocks. */
export function checkRanges(bwt, column, count) {
  const { length, size, firstRows } = column;
  const random = seededRandom(2);
  const { starts: pages, shifts } = bwt.toRecord().fields;
  const anyRow = () => Math.floor((length * random(2 ** 30)) / 2 ** 30);
  const atBorder = () => {
    const page = random(pages.findIndex((start) => start > length));
    return Math.max(0, Math.min(length, pages[page] + random(2) * random(32) * 2 ** shifts[page] + random(3) - 1));
  };
  const ranges = upTo(count).map((i) => {
    const row = i % 2 ? anyRow() : atBorder();
    const other = [row, row + random(300), row - random(300), anyRow(), atBorder()][random(5)];
    return [Math.max(0, Math.min(row, other)), Math.min(length, Math.max(row, other))];
  });
  for (const [start, end] of [[0, length], [length, length], ...ranges]) {
    const [before, through] = [column.countsBefore(start), column.countsBefore(end)];
    const inside = upTo(size + 1).filter((head) => head > 0 && through[head] > before[head]);
    const { symbols, counts } = bwt.tally(start, end);
    assert.deepEqual(
      [[...symbols], [...counts]],
      [inside.map(symbolOf), inside.map((head) => through[head] - before[head])],
    );
    for (const head of [1, size, 1 + random(size), inside[random(inside.length)] ?? 1]) {
      const [first, last] = [before, through].map((ranks) => firstRows[head] + ranks[head]);
      const smaller = through.subarray(0, head).reduce((sum, rank, other) => sum + rank - before[other], 0);
      assert.equal(bwt.rank(symbolOf(head), end), through[head]);
      assert.deepEqual(bwt.extend({ start, end }, symbolOf(head)), {
        ...(first < last ? { start: first, end: last } : { start: 0, end: 0 }),
        smaller,
      });
      // The symbols on both sides of the head's own do not occur.
      const ranks = Float64Array.of(start, end, start, end);
      bwt.prependRanks(
        Uint32Array.from([0, 0, -1, 1], (by) => symbolOf(head) + by),
        ranks,
      );
      assert.deepEqual([...ranks], [first, last, firstRows[head], firstRows[head + 1]]);
    }
  }
}

export function checkColumn(bwt, column, { steps = 1500, ranges = 30 } = {}) {
  assert.deepEqual([bwt.length, bwt.runs], [column.length, column.runs.length]);
  checkSteps(bwt, column, steps);
  checkRanges(bwt, column, ranges);
  const pairs = [];
  for (const { heads, lengths } of bwt.runChunks())
    for (const [i, head] of heads.entries()) pairs.push([head, lengths[i]]);
  assert.equal(maximal(pairs).join(' '), column.runs.join(' '));
  bwt.verify();
}

/** What the stored blocks of `bwt` use, so that a test can show that it has reached an encoding. */
export function encodingsOf(bwt) {
  const { starts, addresses, shifts, bytes } = bwt.toRecord().fields;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const found = new Set();
  for (const [page, address] of addresses.entries()) {
    for (let index = 0; index * 2 ** shifts[page] < starts[page + 1] - starts[page]; index++) {
      const block = address + view.getUint32(address + 4 * index, true);
      const [runBytes, bits] = [bytes[block + RUN_BYTES_AT], 32 - Math.clz32(bytes[block + LAST_CODE_AT])];
      found.add(runBytes === PLANES ? `${bits} planes` : `${shifts[page] > 15 ? 'long ' : ''}runs of ${runBytes}`);
    }
  }
  return [...found];
}
