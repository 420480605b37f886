// Wrong numbers, and arrays with wrong numbers in them.
import type { Section } from '@refrain/core';
import type { Random } from '../random.js';

const EDGES = [7, 8, 15, 16, 24, 28, 29, 30, 31, 31, 32, 32, 40, 52, 53].flatMap((bits) => [2 ** bits - 1, 2 ** bits]);
const ODDITIES = [-1, -2, -(2 ** 31), 0.5, 1e300, Number.NaN, Number.POSITIVE_INFINITY];

/** What might stand in place of `value`: mostly something near it, or something that a file has elsewhere. */
export function wrongNumber(value: number, others: ArrayLike<number>, random: Random): number {
  return random.pick([
    () => value + 1,
    () => value - 1,
    () => value + random.below(65) - 32,
    () => value ^ (1 << random.below(32)),
    () => random.below(2 * value + 2),
    () => random.below(3),
    () => random.pick(others) ?? 0,
    () => random.pick(EDGES),
    () => random.below(random.pick(EDGES)),
    () => random.pick(ODDITIES),
  ])();
}

/** Changes one or many of `values`, and says which. */
export function scramble(values: Section, random: Random): string {
  const { length } = values;
  const at = random.oneIn(4) ? random.pick([0, length - 1]) : random.below(length);
  const other = random.below(length);
  const [start, end] = random.oneIn(3) ? [0, length] : [Math.min(at, other), Math.max(at, other) + 1];
  const wrong = (i: number) => wrongNumber(values[i], values, random);
  if (random.oneIn(2)) {
    values[at] = wrong(at);
    return `[${at}] = ${values[at]}`;
  }
  if (random.oneIn(5)) {
    [values[at], values[other]] = [values[other], values[at]];
    return `[${at}] swapped with [${other}]`;
  }
  // Every second or third cell is one column of a table.
  const stride = random.pick([1, 1, 2, 3]);
  const constant = wrong(at);
  const original = values.slice();
  const [how, valueAt] = random.pick<[string, (i: number) => number]>([
    ['cleared', () => 0],
    [`filled with ${constant}`, () => constant],
    [`raised by ${constant}`, (i) => original[i] + constant],
    ['reversed', (i) => original[start + end - 1 - i]],
    ['rotated', (i) => original[(i + other) % length]],
    ['made random', () => random.word()],
    ['sprinkled', (i) => (random.oneIn(8) ? wrong(i) : original[i])],
  ]);
  for (let i = start; i < end; i += stride) values[i] = valueAt(i);
  return `[${start}, ${end}) by ${stride} ${how}`;
}
