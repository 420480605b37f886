import { bytesOf, searchSuite } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { FmIndex, STRATEGIES } from '../src/index.js';

searchSuite('the default', (text) => FmIndex.from(text));

for (const options of [...STRATEGIES.slice(1).map((strategy) => ({ strategy })), { order: 2 }]) {
  searchSuite(JSON.stringify(options), (text) => FmIndex.from(text, { ...options, sampling: 4 }), {
    length: 300,
    runs: 20,
  });
}

it('reads a suffix from its row', () => {
  const index = FmIndex.from('banana');
  expect([0, 3, 4].map((row) => index.extractAfter(row, 5))).toEqual(['', 'anana', 'banan'].map(bytesOf));
  expect(index.extractAfter(2, 2 ** 40)).toEqual(bytesOf('ana'));
  expect(() => index.extractAfter(7, 1)).toThrow(RangeError);
});
