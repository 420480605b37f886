import { largestAllocation, mutatedCopies, oneLetter, randomText, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { buildRuns, RunsBuilder } from '../src/index.js';
import { halveBwt } from '../src/kempa/round.js';
import { DynamicBwt } from '../src/online/dynamic-bwt.js';
import { NONE, WeightedList } from '../src/online/weighted-list.js';

const sorted = (text) => buildRuns(text, { method: 'suffix-array' });
const streamed = (text, method) => new RunsBuilder({ method }).append(text).finish();

describe.each(['kempa', 'online'])('method %s', (method) => {
  it('builds every length around those of the supersymbols, of the smallest symbol too', () => {
    for (const length of upTo(50)) {
      for (const text of [
        oneLetter(length, 0),
        randomText(length, 2, length),
        new Uint32Array(length).fill(2 ** 32 - 1),
      ]) {
        expect(streamed(text, method)).toEqual(sorted(text));
      }
    }
  });

  it('builds a text of thousands of symbols with few repeats', () => {
    const random = seededRandom(1);
    const text = new Uint32Array(12_000).map(() => random(1 + random(4000)) * 1_000_003);
    expect(buildRuns(text, { method })).toEqual(sorted(text));
  });
});

describe('space', () => {
  const text = mutatedCopies(100, 4000, 0.00002, 1);
  it.each([
    ['online', 'whole', () => buildRuns(text, { method: 'online' }), 1 / 20],
    // The most is the suffix sorter's workspace, about 14 bytes a supersymbol.
    ['kempa', 'in a stream', () => streamed(text, 'kempa'), 1],
  ])('of %s, for a text that comes %s, is below that of the text', (_, __, build, share) => {
    const { result, bytes } = largestAllocation(build);
    expect(result).toEqual(sorted(text));
    expect(bytes).toBeLessThan(text.length * share);
  });

  it('of online does not grow with a stream that only repeats itself', () => {
    const chunk = mutatedCopies(100, 1000, 0, 1);
    const [short, long] = [1, 6].map((chunks) => {
      const builder = new RunsBuilder({ method: 'online', bookmarkSpacing: 2 ** 16 });
      return largestAllocation(() =>
        upTo(chunks)
          .reduce((open) => open.append(chunk), builder)
          .finish(),
      ).bytes;
    });
    expect(long).toBeLessThanOrEqual(short);
  });
});

it('halves the supersymbols of a text of 2^34 symbols', () => {
  // The names 0 and 1 stand for $$ and aa, and then for $ and a.
  const pairs = { names: Uint32Array.of(1, 0), lengths: Float64Array.of(2 ** 33, 1) };
  const halves = { majors: Uint32Array.of(0, 1), minors: Uint32Array.of(0, 1) };
  expect(halveBwt(pairs, halves, 2 ** 33 + 1, true, {})).toEqual({
    names: Uint32Array.of(1, 0, 1, 0),
    lengths: Float64Array.of(1, 1, 2 ** 34 - 1, 1),
  });
});

it('prepends to a dynamic BWT of 2^33 symbols', () => {
  const starts = Float64Array.of(0, 2 ** 33);
  const bwt = DynamicBwt.from({
    length: 2 ** 33 + 1,
    starts,
    names: Uint32Array.of(5, 0),
    byImage: Uint32Array.of(1, 0),
  });
  bwt.prepend(5);
  bwt.prepend(9);
  expect(bwt.toRuns(1)).toEqual({
    symbols: Uint8Array.of(5, 9, 0),
    lengths: Float64Array.of(2 ** 33 + 1, 1, 1),
    sentinelRun: 2,
  });
});

it('keeps a weighted list as an array would', () => {
  const [list, random, order, weights] = [new WeightedList(), seededRandom(1), [0], [1]];
  for (let item = 1; item < 3000; item++) {
    const at = random(2) === 0 ? random(item) : item - 1;
    weights.push(1 + random(2 ** 35));
    list.insertAfter(order[at], item, weights[item]);
    order.splice(at + 1, 0, item);
  }
  let offset = 0;
  const expected = order.map((item, at) => {
    offset += weights[item];
    return [offset - weights[item], item, weights[item] - 1, order[at - 1] ?? NONE, order[at + 1] ?? NONE, item];
  });
  expect(
    order.map((item) => {
      const start = list.offsetOf(item);
      const found = [list.find(start + list.weightOf(item) - 1), list.within];
      const last = list.lastWhere((other) => list.offsetOf(other) <= start);
      return [start, ...found, list.neighbour(item, -1), list.neighbour(item, 1), last];
    }),
  ).toEqual(expected);
});
