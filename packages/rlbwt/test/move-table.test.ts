import {
  checkStorage,
  ENGINES,
  forAll,
  goldenFile,
  readGolden,
  refusesOutside,
  seededRandom,
  shuffled,
  upTo,
  withFields,
} from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MoveTable } from '../src/index.js';
import { OrderedIds } from '../src/move/ordered-ids.js';

/** The permutation that lays intervals of `lengths` out again in `order`. */
function permutation(lengths, order) {
  const [starts, images] = [[], []];
  let length = 0;
  for (const size of lengths) {
    starts.push(length);
    length += size;
  }
  let image = 0;
  for (const i of order) {
    images[i] = image;
    image += lengths[i];
  }
  const apply = (position) => {
    const i = starts.findLastIndex((start) => start <= position);
    return images[i] + (position - starts[i]);
  };
  return { length, starts, images, apply };
}

function skewed(count, longest, seed) {
  const random = seededRandom(seed);
  const lengths = upTo(count).map(() => 1 + (random(30) === 0 ? random(longest) : random(3)));
  return permutation(lengths, shuffled(upTo(count), random));
}

/** One long interval whose image covers `count` short ones. */
const longOverShort = (count, long) => permutation([...upTo(count).fill(1), long], [count, ...upTo(count).reverse()]);

const build = ({ length, starts, images }, balance, engine) =>
  MoveTable.from(length, starts, images, { balance, engine });

function checkSteps(table, { length, starts, apply }) {
  expect(table.length).toBe(length);
  const ends = starts.map((_, i) => (starts[i + 1] ?? length) - 1);
  expect([...starts, ...ends].map((position) => table.get(position))).toEqual([...starts, ...ends].map(apply));
  if (length === 0) return;
  const orbit = [seededRandom(1)(length)];
  while (orbit.length < 200) orbit.push(apply(orbit.at(-1)));
  for (const Type of length <= 2 ** 32 ? [Uint32Array, Float64Array] : [Float64Array]) {
    const [cursor, filled] = [table.cursor(orbit[0], table.rows >>> 1), new Type(198)];
    cursor.fill(filled.subarray(0, 100));
    cursor.fill(filled.subarray(100));
    expect([...filled, cursor.position, cursor.step()]).toEqual(orbit);
    expect(cursor.row).toBe(table.rowOf(cursor.position));
    cursor.moveTo(orbit[3]);
    expect(cursor.step()).toBe(orbit[4]);
  }
}

/** The most rows that the image of one row meets. */
function mostScanned(table) {
  const met = upTo(table.rows).map((row) => {
    const [first, last] = [table.startOf(row), table.startOf(row + 1) - 1];
    return table.rowOf(table.get(last)) - table.rowOf(table.get(first)) + 1;
  });
  return met.reduce((most, rows) => Math.max(most, rows), 0);
}

describe.each([2, 3, 4, 16])('with balance %i', (balance) => {
  function check(given) {
    const table = build(given, balance, 'webassembly');
    checkSteps(table, given);
    checkSteps(MoveTable.fromBytes(table.toBytes(), { engine: 'javascript' }), given);
    const sources = upTo(table.rows).map((row) => given.starts.findLastIndex((start) => start <= table.startOf(row)));
    expect([...table.sources(given.starts)]).toEqual(sources);
    // For balance 2 these are NT's bounds: 2r rows, and 4 scanned.
    expect(table.rows).toBeLessThanOrEqual((given.starts.length * balance) / (balance - 1));
    expect(mostScanned(table)).toBeLessThanOrEqual(2 * balance);
  }

  it.each([
    ['nothing', permutation([], [])],
    ['the identity', permutation([9], [0])],
    ['skewed lengths', skewed(2000, 500, 1)],
    ['one image over all short intervals', longOverShort(2000, 2000)],
    ['cuts that cause cuts', longOverShort(300, 100_000)],
    ['rows too long for the narrow layout', skewed(500, 2 ** 27, 2)],
    ['positions past 2^32', skewed(2000, 2 ** 29, 3)],
  ])('keeps its bounds on %s', (_, given) => check(given));

  it('keeps its bounds on generated permutations', () => {
    const lengths = fc.array(fc.oneof(fc.constant(1), fc.constant(1), fc.integer({ min: 1, max: 90 })), {
      maxLength: 70,
      size: 'max',
    });
    forAll(
      fc.tuple(lengths, fc.nat()),
      ([sizes, seed]) => check(permutation(sizes, shuffled(upTo(sizes.length), seededRandom(seed)))),
      100,
    );
  });
});

it('cuts as NT Fig. 3 does', () => {
  const table = MoveTable.from(10, [0, 1, 2, 3, 4], [7, 8, 9, 0, 1], { balance: 2 });
  expect(upTo(table.rows).map((row) => table.startOf(row))).toEqual([0, 1, 2, 3, 4, 6]);
});

it('follows intervals longer than 2^32', () => {
  const given = permutation([2 ** 33 + 5, 1, 2 ** 31, 2 ** 40], [3, 2, 0, 1]);
  for (const engine of ENGINES) checkSteps(build(given, 4, engine), given);
  expect(() => build(given).cursor(0).fill(new Uint32Array(1))).toThrow(TypeError);
});

it('takes 8 bytes a row, or 12 for many long rows', () => {
  const [narrow, wide] = [build(skewed(2000, 500, 1)), build(skewed(2000, 2 ** 29, 3))];
  expect(narrow.byteLength).toBe(8 * (narrow.rows + 3));
  expect(Math.floor(wide.byteLength / wide.rows)).toBe(12);
});

it.each([
  ['narrow', skewed(60, 50, 7)],
  ['wide', skewed(400, 2 ** 30, 7)],
])('stores the %s layout', (name, given) => {
  checkStorage(build(given), MoveTable.fromBytes, (loaded) => checkSteps(loaded, given));
  checkSteps(
    MoveTable.fromBytes(readGolden(goldenFile(import.meta.url, `move-table-${name}-1`), () => build(given))),
    given,
  );
});

it.each([
  [Uint32Array, skewed(2000, 500, 1), 4],
  [Uint32Array, longOverShort(2000, 2000), 16],
  [Uint32Array, skewed(500, 2 ** 27, 2), 4],
  [Float64Array, skewed(2000, 2 ** 29, 3), 4],
])('fills several arrays side by side, in each engine', (Type, given, balance) => {
  const random = seededRandom(4);
  const tables = ENGINES.map((engine) => build(given, balance, engine));
  expect(tables.map(({ engine }) => engine)).toEqual(ENGINES);
  for (const [table, walks] of tables.flatMap((table) => [0, 1, 2, 3, 7, 40].map((walks) => [table, walks]))) {
    const orbits = upTo(walks).map(() => [random(given.length)]);
    for (const orbit of orbits)
      for (let left = random(random(3) ? 60 : 2500); left > 0; left--) orbit.push(given.apply(orbit.at(-1)));
    const cursors = orbits.map((orbit) => table.cursor(orbit[0]));
    const arrays = orbits.map((orbit) => new Type(orbit.length - 1));
    table.fillAll(cursors, arrays);
    expect(arrays.map((array, i) => [...array, cursors[i].position])).toEqual(orbits);
  }
  const [table] = tables;
  const [cursor, array] = [table.cursor(0), new Type(1)];
  expect(() => table.fillAll([cursor, cursor], [array, array])).toThrow('cursors[1]');
  expect(() => build(given).fillAll([cursor], [array])).toThrow('cursors[0]');
  expect(() => table.fillAll([cursor], [])).toThrow('arrays.length');
});

it('calls a table damaged that leads the kernel out of its memory', () => {
  const { intervals: table } = build(skewed(60, 50, 7));
  const cells = table.cells.map((cell, i) => (i % 2 === 1 ? -1 >>> 1 : cell));
  const forged = MoveTable.fromBytes(withFields(table, { cells }), { engine: 'webassembly' });
  expect(() => forged.fillAll([forged.cursor(0)], [new Uint32Array(9)])).toThrow(/damaged/);
});

it('refuses what is no permutation', () => {
  expect(() => MoveTable.from(10, [0, 5], [0, 4])).toThrow('must tile');
  expect(() => MoveTable.from(10, [1, 5], [0, 4])).toThrow('starts[0] must be 0');
  expect(() => MoveTable.from(10, [], [])).toThrow('starts[0] must be 0');
  expect(() => MoveTable.from(10, [0, 5], [0])).toThrow('images.length');
  expect(() => MoveTable.from(10, [0], [0], { balance: 1 })).toThrow('balance');
  const table = MoveTable.from(10, [0, 7], [3, 0]);
  refusesOutside(10, (position) => table.get(position));
  refusesOutside(2, (row) => table.cursor(0, row));
});

it('keeps the cuts in a tree that stays shallow', () => {
  // An unbalanced tree would overflow the stack on these ascending keys.
  const keys = new Uint32Array(200_000).map((_, id) => 2 * id);
  const ids = new OrderedIds(keys);
  let root = 0;
  for (let id = 1; id < keys.length; id++) root = ids.add(root, id);
  expect([1, 2, 5, 1e6].map((key) => ids.floor(root, key))).toEqual([0, 1, 2, 199_999]);
});

describe.each(ENGINES)('parts of one array, in %s,', (engine) => {
  it.each([skewed(2000, 500, 1), skewed(2000, 2 ** 29, 3)])('start near the images of their intervals', (given) => {
    const [table, random] = [build(given, 4, engine), seededRandom(5)];
    for (const count of [1, 3, 40]) {
      const [parts, expected] = [[], []];
      while (parts.length < count) {
        const interval = random(table.rows);
        const image = given.apply(table.startOf(interval));
        let position = Math.max(0, Math.min(given.length - 1, image + random(2000) - 1000));
        parts.push({ start: expected.length, interval, offset: position - image });
        for (let left = random(random(5) ? 20 : 1500); left > 0; left--, position = given.apply(position))
          expected.push(position);
      }
      const positions = new Float64Array(expected.length);
      table.fillParts(positions, parts);
      expect([...positions]).toEqual(expected);
    }
  });

  it('are refused if they are out of order, or start outside the table', () => {
    const table = MoveTable.from(10, [0, 7], [3, 0], { engine });
    const fill = (...parts) =>
      table.fillParts(
        new Uint32Array(4),
        parts.map(([start, interval, offset]) => ({ start, interval, offset })),
      );
    expect(() => fill([2, 0, 0], [1, 0, 0])).toThrow('start');
    expect(() => fill([0, 2, 0])).toThrow('interval');
    for (const offset of [-4, 7]) expect(() => fill([0, 0, offset])).toThrow(/outside the table/);
  });
});
