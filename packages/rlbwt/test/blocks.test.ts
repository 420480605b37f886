import { bytesOf, mutatedCopies, naiveRows } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { readBlocks } from '../src/blocks.js';
import { codeRuns } from '../src/coded-runs.js';
import { MoveBwt } from '../src/index.js';
import { buildPhrases } from '../src/phrases.js';
import { runsFor } from './naive.js';

/** The way that only a large table takes by itself. */
const sideBySide = (text, rows, length) => readBlocks(buildPhrases(codeRuns(runsFor(text)), {}), rows, length);

it.each([0, 1, 64, 150])('reads the %i symbols before many suffixes at once', (length) => {
  const text = mutatedCopies(50, 5, 0.05, 1);
  const positions = [...naiveRows(text)];
  const rows = positions.flatMap((position, row) => (position >= length ? [row] : []));
  const blocks = MoveBwt.from(runsFor(text)).extractBlocks(rows, length);
  expect([...blocks]).toEqual(rows.flatMap((row) => [...text.subarray(positions[row] - length, positions[row])]));
  expect(sideBySide(text, rows, length)).toEqual(blocks);
});

it('refuses a row that it lacks, and a block that starts before the text', () => {
  const table = MoveBwt.from(runsFor(bytesOf('banana')));
  expect(() => table.extractBlocks([0, 7], 1)).toThrow(/rows\[1\]/);
  expect(() => table.extractBlocks([0, 1], 6)).toThrow(/fewer than 6 symbols before the suffix in row 1/);
  expect(() => sideBySide(bytesOf('banana'), [0, 1], 6)).toThrow(/fewer than 6 symbols before the suffix in row 1/);
});
