import { arbitraryText, bytesOf, forAll, naiveRows, naiveRuns, sampleTexts, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { bookmarkSpacingFor, invertRuns, runsOf, sampleRuns } from '../src/index.js';
import { runsFor } from './naive.js';

function check(text) {
  const [runs, expected, rows] = [runsFor(text), naiveRuns(text), naiveRows(text)];
  const sampled = sampleRuns(runs, { bookmarkSpacing: 7 });
  const found = upTo(runs.symbols.length).map((run) => ({
    symbol: run === runs.sentinelRun ? -1 : runs.symbols[run],
    length: runs.lengths[run],
    first: sampled.firstPositions[run],
    last: sampled.lastPositions[run],
  }));
  expect(found).toEqual(expected);
  expect([...sampled.bookmarkRows]).toEqual(upTo(Math.floor(text.length / 7) + 1).map((k) => rows.indexOf(7 * k)));

  const chunks = [...invertRuns(runs, { chunkSize: 50 })];
  expect(chunks).toEqual(upTo(Math.ceil(text.length / 50)).map((k) => text.slice(50 * k, 50 * k + 50)));
}

it.each(sampleTexts())('samples and inverts %s', (_, text) => check(text));
it('samples and inverts generated texts', () => forAll(arbitraryText, check));

it('inverts a huge text chunk by chunk', () => {
  const chunks = invertRuns(
    { symbols: bytesOf('a$'), lengths: Float64Array.of(2 ** 40, 1), sentinelRun: 1 },
    { chunkSize: 3 },
  );
  expect(chunks.next().value).toEqual(bytesOf('aaa'));
});

it.each([
  ['ba', 2],
  ['a', 0],
])('notices that %s with the sentinel in row %i is no BWT', (symbols, sentinelRow) => {
  const runs = runsOf({ symbols: bytesOf(symbols), sentinelRow });
  expect(() => sampleRuns(runs)).toThrow(expect.objectContaining({ code: 'NOT_A_BWT' }));
  expect(() => [...invertRuns(runs)]).toThrow(expect.objectContaining({ code: 'NOT_A_BWT' }));
});

it('spaces bookmarks by the length of the runs', () => {
  expect([1e6, 2600, 2].map((runs) => bookmarkSpacingFor(1e6, runs))).toEqual([256, 4096, 65_536]);
  expect(() => bookmarkSpacingFor(10, 2, { bookmarkSpacing: 0 })).toThrow(RangeError);
});
