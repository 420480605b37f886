import { bytesOf, ENGINES, mutatedCopies, naiveRows } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MoveBwt } from '../src/index.js';
import { runsFor } from './naive.js';

describe.each(ENGINES)('in %s', (engine) => {
  it.each([0, 1, 64, 1100])('reads the %i symbols before many suffixes at once', (length) => {
    const text = mutatedCopies(250, 5, 0.05, 1);
    const positions = [...naiveRows(text)];
    const rows = positions.flatMap((position, row) => (position >= length ? [row] : []));
    const expected = Uint8Array.from(
      rows.flatMap((row) => [...text.subarray(positions[row] - length, positions[row])]),
    );
    expect(Buffer.compare(MoveBwt.from(runsFor(text), { engine }).extractBlocks(rows, length), expected)).toBe(0);
  });

  it('refuses a row that it lacks, and a block that starts before the text', () => {
    const table = MoveBwt.from(runsFor(bytesOf('banana')), { engine });
    expect(() => table.extractBlocks([0, 7], 1)).toThrow(/rows\[1\]/);
    expect(() => table.extractBlocks([0, 1], 6)).toThrow(/fewer than 6 symbols before the suffix in row 1/);
  });
});
