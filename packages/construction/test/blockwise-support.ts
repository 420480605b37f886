import { BlockBwt } from '@refrain/rlbwt';
import { expect } from 'vitest';
import { buildRuns } from '../src/index.js';

export const sameSymbols = (one, other) =>
  one.constructor === other.constructor && one.length === other.length && one.every((symbol, i) => symbol === other[i]);

/** Holds a BWT in blocks and its bookmarks against those from sorting all of `text`. */
export function checkBlocks({ bwt, bookmarks }, text) {
  const runs = buildRuns(text, { method: 'suffix-array', bookmarkSpacing: bookmarks.spacing });
  expect(Buffer.compare(bwt.toBytes(), BlockBwt.from(runs).toBytes())).toBe(0);
  expect([...bookmarks.rows.slice()]).toEqual([...runs.bookmarkRows]);
}
