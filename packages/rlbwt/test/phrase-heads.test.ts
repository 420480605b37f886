import { probes, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { PhraseHeads } from '../src/phrase-heads.js';

it.each([1, 4, 15, 16, 255, 256, 65_535, 65_536])('finds the nearest phrase among %i heads', (size) => {
  const random = seededRandom(size);
  const heads = new Uint32Array(6000).map(() => (random(4) === 0 ? random(size + 1) : size - random(2)));
  const table = PhraseHeads.from(heads, size);
  expect(heads.map((_, phrase) => table.get(phrase))).toEqual(heads);
  for (const phrase of probes(heads.length, 3000, random)) {
    const head = heads[random(heads.length)];
    if (head === 0 || head === heads[phrase]) continue;
    expect(table.next(head, phrase)).toBe(heads.indexOf(head, phrase));
    const previous = heads.lastIndexOf(head, phrase);
    if (previous >= 0) expect(table.previous(head, phrase)).toBe(previous);
  }
});
