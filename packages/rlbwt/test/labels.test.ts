// Labels take bits from the starts, so a text of a few million symbols already has high bits.
import assert from 'node:assert/strict';
import { ENGINES, seededRandom, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { MoveBwt } from '../src/index.js';

/** Any runs make a permutation, and backward search on them is defined. */
function randomRuns(count, symbolCount, longest, seed) {
  const random = seededRandom(seed);
  const symbols = new Uint16Array(count);
  for (let run = 1; run < count; run++) symbols[run] = (symbols[run - 1] + 1 + random(symbolCount - 1)) % symbolCount;
  const lengths = Float64Array.from(symbols, (_, run) => (run === 0 ? 1 : 1 + random(random(2) ? longest : 3)));
  return { symbols, lengths, sentinelRun: 0 };
}

/** The row to which LF takes the first `symbol` from `row` on, by counting. */
function naiveStep({ symbols, lengths }, symbol, row) {
  let image = 1;
  for (let run = 1, start = 1; run < symbols.length; start += lengths[run++]) {
    if (symbols[run] < symbol) image += lengths[run];
    if (symbols[run] === symbol) image += Math.max(0, Math.min(lengths[run], row - start));
  }
  return image;
}

function naiveSymbol({ symbols, lengths }, row) {
  let run = 0;
  for (let end = lengths[0]; end <= row; end += lengths[run]) run++;
  return symbols[run];
}

const CASES = [
  ['labels and many high bits', randomRuns(1500, 600, 2 ** 18, 1), true],
  ['labels and many high bits, of bytes', randomRuns(1500, 200, 2 ** 20, 5), true],
  ['labels past 2^32', randomRuns(1500, 5, 2 ** 25, 2), true],
  ['intervals too long for labels', randomRuns(300, 200, 2 ** 29, 3), false],
];

it.each(ENGINES.flatMap((engine) => CASES.map((given) => [engine, ...given])))(
  'searches and extracts in %s with %s',
  (engine, _, runs, labelled) => {
    const table = MoveBwt.fromBytes(MoveBwt.from(runs).toBytes(), { engine });
    const { lf } = table.table;
    expect([lf.labelBits > 0, lf.highBits.length > 0]).toEqual([labelled, true]);
    table.verify();
    expect([...table.toRuns().lengths]).toEqual([...runs.lengths]);

    const random = seededRandom(4);
    const borders = upTo(Math.min(8, lf.highBits.length)).flatMap((high) =>
      [-1, 0].map((by) => (high + 1) * lf.lowRange + by),
    );
    const rows = [...borders, ...upTo(40).map(() => 1 + random(table.length - 1))];
    const patterns = rows.map((first) => {
      const pattern = new Uint16Array(5);
      for (let i = 4, row = first; i >= 0; row = naiveStep(runs, pattern[i--], row))
        pattern[i] = naiveSymbol(runs, row);
      assert.deepEqual(table.extractBefore(first, 5), pattern);
      return pattern;
    });
    expect([...table.extractBlocks(rows, 5)]).toEqual(patterns.flatMap((pattern) => [...pattern]));

    const counts = patterns.map((pattern) => {
      const ends = [0, table.length].map((end) =>
        pattern.reduceRight((row, symbol) => naiveStep(runs, symbol, row), end),
      );
      assert.deepEqual([table.search(pattern).start, table.search(pattern).end], ends);
      return ends[1] - ends[0];
    });
    expect([...table.countMany(patterns)]).toEqual(counts);

    const narrowed = patterns.map((pattern) => (Math.max(...pattern) < 256 ? Uint8Array.from(pattern) : pattern));
    const ofBytes = (_, i) => narrowed[i] instanceof Uint8Array;
    expect(narrowed.map((pattern) => table.count(pattern))).toEqual(counts);
    expect([...table.countMany(narrowed.filter(ofBytes))]).toEqual(counts.filter(ofBytes));
    const orbit = [rows[0]];
    while (orbit.length < 20) orbit.push(table.lf(orbit.at(-1)));
    const filled = new Float64Array(20);
    table.cursor(rows[0]).fill(filled);
    expect([...filled]).toEqual(orbit);
  },
);
