import { ENGINES, forAll, naiveBwt, naiveOccurrences, randomText, seededRandom, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockBwt, runsOf } from '../src/index.js';
import { Column, checkColumn, encodingsOf, stretch } from './block-columns.js';

const everyHead = (size) => upTo(size).map((code) => [code + 1, 1]);

/** Each case names an encoding that it must reach. */
const CASES = [
  ...upTo(8).map((i) => [
    `${2 ** (i + 1) - +(i === 7)} dense symbols`,
    `${i + 1} planes`,
    () => stretch(i < 5 ? 30_000 : 140_000, 2 ** (i + 1) - +(i === 7), 1),
  ]),
  ['short runs', 'runs of 1', () => stretch(20_000, 4, 30)],
  ['runs that need several bytes now and then', 'runs of 1', () => stretch(20_000, 4, 70)],
  ['longer runs', 'runs of 2', () => stretch(20_000, 6, 600)],
  ['runs of many symbols', 'runs of 2', () => stretch(40_000, 200, 40)],
  ['blocks past 2^15 rows', 'long runs of 2', () => stretch(9000, 4, 5000)],
  ['very long runs', 'long runs of 4', () => stretch(9000, 5, 300_000)],
  ['very long runs of many symbols', 'long runs of 4', () => stretch(3000, 255, 2 ** 21)],
  ['short runs amid one symbol', 'long runs of 1', () => [[1, 2 ** 20], ...stretch(12_000, 4, 8), [2, 2 ** 21]]],
  [
    'sparse regions beside dense ones',
    'long runs of 4',
    () => [
      ...stretch(20_000, 4, 1),
      [2, 5e7],
      ...stretch(40_000, 3, 2),
      ...stretch(99, 4, 1e7),
      ...stretch(9000, 4, 1),
    ],
  ],
  [
    'symbols that most blocks and pages lack',
    '2 planes',
    () => [
      [9, 1],
      ...stretch(40_000, 3, 1).flatMap((run, i) => (i % 3001 ? [run] : [[4 + (i % 4), 2]])),
      ...stretch(20_000, 2, 9, 8),
    ],
  ],
  [
    'rows past 2^32',
    'long runs of 4',
    () => [...stretch(300, 4, 2 ** 26), ...stretch(20_000, 4, 2), [1, 2 ** 33], [2, 3]],
  ],
  ['rows past 2^32 on two levels', 'long runs of 4', () => [...stretch(400, 600, 2 ** 26), ...stretch(9000, 600, 2)]],
  ...[255, 256, 257, 258, 511, 512].map((size) => [
    `${size} symbols`,
    '8 planes',
    () => [...stretch(20_000, size, 1), ...everyHead(size), ...stretch(3000, size, 90)],
  ]),
  [
    'an alphabet whose middle nodes are empty',
    'runs of 2',
    () => [...stretch(4000, 3, 300), ...stretch(4000, 3, 300, 1200)],
  ],
  ...[65_535, 65_536, 70_000].map((size) => [
    `${size} symbols`,
    '8 planes',
    () => [...stretch(30_000, size, 1), [size, 700], ...stretch(3000, 9, 90, size - 8)],
  ]),
];

it.each(CASES)('has the ranks of a scan, in each engine, on %s (%s)', (_, encoding, pairs) => {
  const column = new Column(pairs());
  const built = column.build();
  expect(encodingsOf(built)).toContain(encoding);
  expect(built.toRecord().fields.shifts.length).toBeGreaterThan(1);
  for (const engine of ENGINES) {
    const bwt = BlockBwt.fromBytes(built.toBytes(), { engine });
    expect(bwt.engine).toBe(engine);
    checkColumn(bwt, column, { steps: 10_000, ranges: column.size > 1000 ? 8 : 60 });
  }
});

describe.each(ENGINES)('in %s', (engine) => {
  it('has the ranks of arbitrary mixes of regions', () => {
    const region = fc.tuple(
      fc.integer({ min: 1, max: 5000 }),
      fc.constantFrom(1, 2, 4, 17, 250),
      fc.constantFrom(1, 3, 60, 2000, 2 ** 18),
      fc.constantFrom(1, 3, 254),
    );
    forAll(
      fc.array(region, { minLength: 1, maxLength: 5 }),
      (regions) => {
        const column = new Column(regions.flatMap((shape) => stretch(...shape)));
        checkColumn(column.build({ engine }), column);
      },
      40,
    );
  });

  it('ends at, before and after the border of a block and of a page', () => {
    for (const rows of [256, 8192, 16_384].flatMap((border) => [-2, -1, 0, 1].map((by) => border + by))) {
      for (const pairs of [stretch(rows - 1, 4, 1), [[1, rows - 1]]]) {
        const column = new Column(pairs);
        checkColumn(column.build({ engine }), column);
      }
    }
  });
});

it('counts through its table of k-mers as a scan does, the first time and the second', () => {
  // One symbol is too rare to be in a k-mer, and one k-mer never occurs.
  const text = randomText(900_000, 4, 1).map((code, i) => (i % 5000 === 0 ? 9 : code));
  for (let i = 2; i < text.length; i++) if (text[i] + text[i - 1] + text[i - 2] === 0) text[i] = 1;
  const column = naiveBwt(text);
  const runs = runsOf({
    symbols: Uint8Array.from(column.filter((symbol) => symbol >= 0)),
    sentinelRow: column.indexOf(-1),
  });
  const random = seededRandom(1);
  const patterns = upTo(150).map((i) => {
    const start = i % 3 === 0 ? 5000 * (1 + random(100)) - random(12) : random(text.length);
    const pattern = Uint16Array.from(text.subarray(start, start + random(16)));
    if (i % 4 === 0) pattern.fill([0, 7, 256][random(3)], -1 - random(5));
    return pattern;
  });
  const counts = patterns.map((pattern) => naiveOccurrences(text, pattern).length);
  const kmerBytes = (bwt) => bwt.space().parts.find(({ name }) => name === 'kmers').bytes;
  for (const engine of ENGINES) {
    const [single, batched] = upTo(2).map(() => BlockBwt.from(runs, { engine }));
    expect(kmerBytes(single)).toBeGreaterThan(4096);
    expect(kmerBytes(single)).toBeLessThan(single.byteLength / 8);
    for (const _ of upTo(2)) {
      expect(patterns.map((pattern) => single.count(pattern))).toEqual(counts);
      expect([...batched.countMany(patterns)]).toEqual(counts);
    }
    for (const pattern of patterns.slice(0, 60)) {
      const start = random(pattern.length + 1) >> 1;
      const { stop, start: first, end } = single.reach(pattern, start, pattern.length);
      expect(naiveOccurrences(text, pattern.subarray(stop))).toHaveLength(end - first);
      expect(end).toBeGreaterThan(first);
      if (stop > start) expect(naiveOccurrences(text, pattern.subarray(stop - 1))).toEqual([]);
    }
  }
});
