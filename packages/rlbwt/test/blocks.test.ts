import { bytesOf, mutatedCopies, naiveRows } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { readBlocks } from '../src/blocks.js';
import { MoveBwt } from '../src/index.js';
import { lanesFor, PlainLanes } from '../src/move/lanes.js';
import { runsFor } from './naive.js';

const lanesOf = ({ lf, mirror }, steps) => lanesFor(lf, mirror, steps);

/** By the kernel, by its twin, and as the table chooses. */
const WAYS = [
  ({ phraseSearch }, rows, length) => readBlocks(phraseSearch, lanesOf(phraseSearch, 2 ** 30), rows, length),
  ({ phraseSearch }, rows, length) => readBlocks(phraseSearch, new PlainLanes(phraseSearch.lf), rows, length),
  (table, rows, length) => table.extractBlocks(rows, length),
];

it.each([0, 1, 64, 900])('reads the %i symbols before many suffixes at once', (length) => {
  const text = mutatedCopies(200, 5, 0.05, 1);
  const positions = [...naiveRows(text)];
  const rows = positions.flatMap((position, row) => (position >= length ? [row] : []));
  const expected = Uint8Array.from(rows.flatMap((row) => [...text.subarray(positions[row] - length, positions[row])]));
  const table = MoveBwt.from(runsFor(text));
  for (const read of WAYS) expect(Buffer.compare(read(table, rows, length), expected)).toBe(0);
  expect(lanesOf(table.phraseSearch, 0)).not.toBeInstanceOf(PlainLanes);
});

it('refuses a row that it lacks, and a block that starts before the text', () => {
  const table = MoveBwt.from(runsFor(bytesOf('banana')));
  expect(() => table.extractBlocks([0, 7], 1)).toThrow(/rows\[1\]/);
  for (const read of WAYS) {
    expect(() => read(table, [0, 1], 6)).toThrow(/fewer than 6 symbols before the suffix in row 1/);
  }
});
