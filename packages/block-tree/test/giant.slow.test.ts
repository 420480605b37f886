import { probes, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { SuffixArrayBlockTree } from '../src/index.js';

it('builds from the runs of a text that is longer than any array', () => {
  // In a text of one letter, row i holds the suffix at n − i.
  const n = 2 ** 32 + 12_345;
  const tree = SuffixArrayBlockTree.fromRuns(
    {
      symbols: Uint8Array.of(97, 0),
      lengths: Float64Array.of(n, 1),
      sentinelRun: 1,
      firstPositions: Float64Array.of(n, 0),
      lastPositions: Float64Array.of(1, 0),
      bookmarkSpacing: 2 * n,
      bookmarkRows: Float64Array.of(n),
    },
    { arity: 256 },
  );
  const loaded = SuffixArrayBlockTree.fromBytes(tree.toBytes());
  expect(loaded.byteLength).toBeLessThan(2 ** 16);
  for (const row of probes(n + 1, 10_000, seededRandom(1))) expect(loaded.get(row)).toBe(n - row);
  for (const start of [12_340, 2 ** 31 - 5, 2 ** 32 - 5]) {
    expect(loaded.slice(start, start + 2000)).toEqual(new Float64Array(2000).map((_, i) => n - start - i));
  }
});
