// The three parts of an index: the BWT, the locator and the extractor.
import assert from 'node:assert/strict';
import type {
  BwtMatch,
  Extractor,
  FoundRows,
  IndexBwt,
  Locator,
  Range,
  RowToehold,
  Symbols,
  SymbolTally,
  Text,
  Toehold,
} from '@refrain/core';
import { refusesOutside } from '../fixtures/checks.js';
import { naiveBwt, naiveRange, naiveRows, naiveRuns } from '../fixtures/oracles.js';
import { probes, type Random, seededRandom, upTo } from '../fixtures/random.js';
import { samplePatterns, textInputs } from '../fixtures/texts.js';
import type { Suite } from '../suite.js';

/** The suffix array of a text, its inverse, its BWT with −1 for the sentinel, and the runs of that. */
interface Oracle {
  readonly text: Symbols;
  readonly sa: number[];
  readonly isa: number[];
  readonly column: number[];
  readonly runs: ReturnType<typeof naiveRuns>;
}

function oracleOf(text: Symbols): Oracle {
  const sa = naiveRows(text);
  const isa = sa.slice();
  for (const [row, position] of sa.entries()) isa[position] = row;
  return { text, sa, isa, column: naiveBwt(text, sa), runs: naiveRuns(text) };
}

const NO_ROWS: Range = { start: 0, end: 0 };

const rangeOf = ({ start, end }: Range): Range => ({ start, end });

/** A random range within [0, bound), short half of the time. */
function anyRange(bound: number, random: Random): Range {
  const start = random(bound + 1);
  return { start, end: start + random(Math.min(random(2) ? 8 : bound, bound - start) + 1) };
}

function checkTally(what: string, { symbols, counts }: SymbolTally, column: readonly number[]): void {
  const expected = new Map<number, number>();
  for (const symbol of column.toSorted((a, b) => a - b)) {
    if (symbol >= 0) expected.set(symbol, (expected.get(symbol) ?? 0) + 1);
  }
  same(what, [[...symbols], [...counts]], [[...expected.keys()], [...expected.values()]]);
}

/** Like `assert.deepEqual`, with the name of the query in the message and in the runner's diff. */
function same(query: string, actual: unknown, expected: unknown): void {
  assert.deepEqual({ [query]: actual }, { [query]: expected });
}

function checkRows(bwt: IndexBwt, { sa, isa, column }: Oracle, random: Random): void {
  const { length } = sa;
  for (const row of probes(length, 60, random)) {
    same(`get(${row})`, bwt.get(row), column[row]);
    same(`lf(${row})`, bwt.lf(row), isa[(sa[row] + length - 1) % length]);
    same(`psi(${row})`, bwt.psi(row), isa[(sa[row] + 1) % length]);
  }
  checkTally('symbolCounts()', bwt.symbolCounts(), column);

  const foreign = [0, 36, 255, 256, 2 ** 32 - 1];
  const ranges = [
    { start: 0, end: length },
    NO_ROWS,
    ...upTo(Math.min(length, 40)).map(() => anyRange(length, random)),
  ];
  for (const { start, end } of ranges) {
    const inside = column.slice(start, end);
    checkTally(`tally(${start}, ${end})`, bwt.tally(start, end), inside);
    for (const drawn of [inside[random(inside.length)], column[random(length)], foreign[random(foreign.length)]]) {
      const symbol = Math.max(0, drawn ?? 0);
      const rankAt = (row: number) => column.slice(0, row).filter((one) => one === symbol).length;
      const [before, through] = [rankAt(start), rankAt(end)];
      same(`rank(${symbol}, ${end})`, bwt.rank(symbol, end), through);
      const first = column.filter((one) => one < symbol).length;
      const rows = before === through ? NO_ROWS : { start: first + before, end: first + through };
      const extension = bwt.extend({ start, end }, symbol);
      same(
        `extend([${start}, ${end}), ${symbol})`,
        { ...rangeOf(extension), smaller: extension.smaller },
        { ...rows, smaller: inside.filter((one) => one < symbol).length },
      );
    }
  }
}

function checkSearches(bwt: IndexBwt, { text, sa, runs }: Oracle, random: Random): void {
  const cellOf = ({ run, steps }: Toehold) => runs[run]?.first - steps;
  const checkMatch = (query: string, match: BwtMatch, pattern: Symbols) => {
    const rows = naiveRange(text, sa, pattern);
    same(`${query} of [${pattern.subarray(0, 40)}]`, rangeOf(match), rows);
    if (rows.end === 0) return;
    same(`the toehold of ${query}`, cellOf(match.toehold()), sa[rows.start]);
    const [spacing, distance] = [1 + random(rows.end - rows.start), random(40)];
    const count = Math.floor((rows.end - 1 - rows.start) / spacing);
    const asked = `toeholdsEvery(${spacing}, ${count}, ${distance})`;
    let multiple = 0;
    for (const near of match.toeholdsEvery?.(spacing, count, distance) ?? []) {
      // Each toehold needs a row of its own, after that of the one before.
      multiple = Math.max(multiple + 1, Math.ceil((near.row - distance - rows.start) / spacing));
      const isNear = multiple <= count && Math.abs(rows.start + multiple * spacing - near.row) <= distance;
      assert.ok(isNear, `${asked} gave row ${near.row}`);
      same(asked, cellOf(near), sa[near.row]);
    }
  };

  const patterns = samplePatterns(text, Math.min(30, text.length), random);
  for (const pattern of patterns) {
    const cut = random(pattern.length + 1);
    const tail = bwt.search(pattern.subarray(cut));
    checkMatch('prepend', tail.prepend(pattern.subarray(0, cut)), pattern);
    // This comes second, to show that `prepend` has left the match as it was.
    checkMatch('search', tail, pattern.subarray(cut));

    const start = random(2) * random(cut + 1);
    // The longest suffix of pattern[start, length) that occurs, found by comparing backwards from every position.
    let stop = pattern.length;
    for (let end = 0; end <= text.length; end++) {
      let at = pattern.length;
      while (at > start && pattern[at - 1] === text[end - (pattern.length - at) - 1]) at--;
      stop = Math.min(stop, at);
    }
    const longest = bwt.reach(pattern, start, pattern.length);
    same('the stop of reach', longest.stop, stop);
    checkMatch('reach', longest, pattern.subarray(stop));
    const middle = stop + random(pattern.length - stop + 1);
    const resumed = bwt.reach(pattern, middle, pattern.length).reach(pattern, start, middle);
    same('a resumed reach', [rangeOf(resumed), resumed.stop], [rangeOf(longest), stop]);
  }
  same("search('AC')", rangeOf(bwt.search('AC')), naiveRange(text, sa, [65, 67]));

  const counts = patterns.map((pattern) => naiveRange(text, sa, pattern)).map(({ start, end }) => end - start);
  if (bwt.count)
    same(
      'count',
      patterns.map((pattern) => bwt.count?.(pattern)),
      counts,
    );
  if (bwt.countMany) same('countMany', [...bwt.countMany(patterns)], counts);
}

function checkExtraction(bwt: IndexBwt, { text, sa }: Oracle, random: Random): void {
  const rows = probes(sa.length, 10, random);
  for (const row of rows) {
    const skip = random(2) * random(sa[row] + 1);
    const end = sa[row] - skip;
    const length = random(end + 1);
    same(
      `extractBefore(${row}, ${length}, ${skip})`,
      bwt.extractBefore(row, length, skip),
      text.slice(end - length, end),
    );
    assert.throws(() => bwt.extractBefore(row, end + 1, skip), RangeError);
    const ahead = random(Math.min(text.length, 60) + 1);
    same(`extractAfter(${row}, ${ahead})`, bwt.extractAfter(row, ahead), text.slice(sa[row], sa[row] + ahead));
  }
  if (!bwt.extractBlocks) return;
  const length = random(Math.min(text.length, 20) + 1);
  const fitting = rows.filter((row) => sa[row] >= length);
  const blocks = fitting.flatMap((row) => [...text.subarray(sa[row] - length, sa[row])]);
  same(`extractBlocks([${fitting}], ${length})`, [...bwt.extractBlocks(fitting, length)], blocks);
}

/** Holds the BWT of a text to the `IndexBwt` interface, its optional methods included if it has them. */
export const indexBwtSuite: Suite<Symbols, IndexBwt> = {
  name: 'IndexBwt',
  ...textInputs,
  check(bwt, text) {
    const oracle = oracleOf(text);
    const { sa, runs } = oracle;
    same('length and runs', [bwt.length, bwt.runs], [sa.length, runs.length]);
    for (const check of [checkRows, checkSearches, checkExtraction]) check(bwt, oracle, seededRandom(1));
    const { symbols, lengths, sentinelRun } = bwt.toRuns();
    same(
      'toRuns()',
      { symbols: [...symbols], width: symbols.BYTES_PER_ELEMENT, lengths: [...lengths], sentinelRun },
      {
        symbols: runs.map(({ symbol }) => Math.max(0, symbol)),
        width: text.BYTES_PER_ELEMENT,
        lengths: runs.map(({ length }) => length),
        sentinelRun: runs.findIndex(({ symbol }) => symbol < 0),
      },
    );
    bwt.verify();
  },
  checkRefusals(bwt) {
    const { length } = bwt;
    for (const method of ['get', 'lf', 'psi'] as const) refusesOutside(length, (row) => bwt[method](row));
    for (const method of ['extractBefore', 'extractAfter'] as const)
      refusesOutside(length, (row) => bwt[method](row, 0));
    refusesOutside(length, (count) => bwt.extractBefore(0, count));
    refusesOutside(length + 1, (row) => bwt.rank(65, row));
    refusesOutside(2 ** 32, (symbol) => bwt.rank(symbol, 0));
    refusesOutside(2 ** 32, (symbol) => bwt.extend({ start: 0, end: 1 }, symbol));
    refusesOutside(length + 1, (end) => bwt.extend({ start: 0, end }, 65));
    refusesOutside(3, (start) => bwt.extend({ start, end: 2 }, 65));
    refusesOutside(length + 1, (end) => bwt.tally(0, end));
    refusesOutside(3, (start) => bwt.tally(start, 2));
    for (const bad of [undefined, 65, [65]] as unknown as Text[]) assert.throws(() => bwt.search(bad), TypeError);
  },
};

/**
 * The rows of `pattern` with the toehold that backward search keeps (GNP Lemma 2), or nothing if it does not occur.
 * With `offersNear`, they also offer the start of a nearby run as a toehold.
 */
function findRows({ sa, isa, column, runs }: Oracle, pattern: Symbols, offersNear: boolean): FoundRows | undefined {
  const runStarts = runs.map(({ first }) => isa[first]);
  let rows = { start: 0, end: sa.length };
  let toehold: Toehold = { run: 0, steps: 0 };
  for (const symbol of pattern.toReversed()) {
    const first = column.indexOf(symbol, rows.start);
    if (first < 0 || first >= rows.end) return undefined;
    const last = column.lastIndexOf(symbol, rows.end - 1);
    toehold =
      first === rows.start ? { ...toehold, steps: toehold.steps + 1 } : { run: runStarts.indexOf(first), steps: 1 };
    rows = { start: isa[sa[first] - 1], end: isa[sa[last] - 1] + 1 };
  }
  const toeholdsEvery = (spacing: number, count: number, distance: number): RowToehold[] =>
    Array.from({ length: count }, (_, i) => rows.start + (i + 1) * spacing).flatMap((row) => {
      const run = runStarts.findIndex((start) => Math.abs(start - row) <= distance);
      return run < 0 ? [] : [{ row: runStarts[run], run, steps: 0 }];
    });
  return { ...rows, toehold: () => toehold, ...(offersNear && { toeholdsEvery }) };
}

/** Holds the locator of a text to the `Locator` interface. The suite finds the rows and their toeholds itself. */
export const locatorSuite: Suite<Symbols, Locator> = {
  name: 'Locator',
  ...textInputs,
  check(locator, text) {
    const oracle = oracleOf(text);
    const { sa, runs } = oracle;
    const random = seededRandom(1);
    const cells = (count: number) => (random(4) > 0 ? new Uint32Array(count) : new Float64Array(count)).fill(7);
    for (const pattern of samplePatterns(text, Math.min(40, text.length), random)) {
      const rows = findRows(oracle, pattern, random(2) === 0);
      if (!rows) continue;
      const { start, end } = rows;
      // Two readers take turns, since a caller may hold several at once.
      const readers = upTo(2).map(() => ({ reader: locator.open(rows), row: start }));
      while (readers.some(({ row }) => row < end)) {
        for (const one of readers.filter(({ row }) => row < end)) {
          const positions = cells(1 + random(end - one.row));
          one.reader.fill(positions);
          same(`fill from row ${one.row}`, [...positions], sa.slice(one.row, one.row + positions.length));
          one.row += positions.length;
        }
      }
      if (!locator.read) continue;
      for (const positions of [cells(end - start), cells(1 + random(end - start))]) {
        locator.read(rows, positions);
        same(`read of [${start}, ${end})`, [...positions], sa.slice(start, start + positions.length));
      }
    }
    const samples = locator.runSamples?.(Uint32Array.from(runs, ({ length }) => length));
    if (!samples) return;
    const { firstPositions, lastPositions } = samples;
    same(
      'runSamples',
      [[...firstPositions], [...lastPositions]],
      [runs.map(({ first }) => first), runs.map(({ last }) => last)],
    );
  },
};

/** Holds the extractor of a text to the `Extractor` interface. */
export const extractorSuite: Suite<Symbols, Extractor> = {
  name: 'Extractor',
  ...textInputs,
  check(extractor, text) {
    const { length } = text;
    const random = seededRandom(1);
    const whole = { start: 0, end: length };
    const ranges = [whole, NO_ROWS, { start: length, end: length }, ...upTo(40).map(() => anyRange(length, random))];
    for (const { start, end } of ranges) {
      const symbols = extractor.extract(start, end);
      same(`extract(${start}, ${end})`, symbols, text.slice(start, end));
      // The caller owns the result, so changing it must not change later ones.
      if (symbols.buffer === text.buffer) assert.fail('extract gave a view of the text, not a copy');
      symbols.fill(1);
    }
    if (!extractor.bookmarks) return;
    const { spacing, rows } = extractor.bookmarks;
    const expected = oracleOf(text).isa.filter((_, position) => position % spacing === 0);
    same('the rows of the bookmarks', [...rows.slice(0, rows.length)], expected);
  },
};
