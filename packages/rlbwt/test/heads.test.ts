import { probes, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { IntervalHeads } from '../src/move/heads.js';

it.each([1, 4, 15, 16, 255, 256, 65_535, 65_536])('finds the nearest interval among %i heads', (size) => {
  const random = seededRandom(size);
  const heads = new Uint32Array(6000).map(() => (random(4) === 0 ? random(size + 1) : size - random(2)));
  const table = IntervalHeads.from(heads, size);
  expect(heads.map((_, interval) => table.get(interval))).toEqual(heads);
  for (const interval of probes(heads.length, 3000, random)) {
    const head = heads[random(heads.length)];
    if (head === 0 || head === heads[interval]) continue;
    expect(table.next(head, interval)).toBe(heads.indexOf(head, interval));
    const previous = heads.lastIndexOf(head, interval);
    if (previous >= 0) expect(table.previous(head, interval)).toBe(previous);
  }
});
