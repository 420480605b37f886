import { seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { kernelSort } from '../src/kernel/kernel-sort.js';

it('sorts in all 4 GiB of a WebAssembly memory, with addresses past 2^31', () => {
  const random = seededRandom(1);
  const words = new Uint32Array(120e6).map(() => random(2 ** 32) & 0x03030303);
  const text = new Uint8Array(words.buffer);
  const { rows } = kernelSort(text, 4);
  expect([rows.length, rows[0], rows.buffer.byteLength]).toEqual([text.length + 1, text.length, 2 ** 32]);
  expect(rows.byteOffset + rows.byteLength).toBeGreaterThan(2 ** 31);
  const seen = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) seen[rows[row]] = 1;
  expect(seen.indexOf(0)).toBe(-1);
  // Comparing all neighbours would take several times as long as the sort.
  let misplaced = 0;
  for (let row = 1; row < rows.length; row += 101) {
    if (Buffer.compare(text.subarray(rows[row - 1]), text.subarray(rows[row])) >= 0) misplaced++;
  }
  expect(misplaced).toBe(0);
});
