import { invertRuns } from '@refrain/rlbwt';
import { plcpArray, suffixArray } from '@refrain/suffix-array';
import { goldenFile, largestAllocation, mutatedCopies, naivePlcp, textArraySuite } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { buildRuns, RunLengthPlcp } from '../src/index.js';

const bare = ({ symbols, lengths, sentinelRun }) => ({ symbols, lengths, sentinelRun });

textArraySuite(naivePlcp)('RunLengthPlcp', {
  build: (text) => RunLengthPlcp.fromRuns(bare(buildRuns(text))),
  load: RunLengthPlcp.fromBytes,
  golden: [goldenFile(import.meta.url, 'run-length-plcp-1')],
});

describe('RunLengthPlcp', () => {
  const text = mutatedCopies(1000, 400, 0.0002, 1);
  const runs = buildRuns(text);

  it.each([1, 7, 64, 2 ** 20])('is the same with bookmarks every %i symbols', (bookmarkSpacing) => {
    const part = text.subarray(0, 50_000);
    const plcp = RunLengthPlcp.fromRuns(buildRuns(part, { bookmarkSpacing }));
    expect(plcp.slice().join()).toBe(plcpArray(part, suffixArray(part)).join());
  });

  it('takes space by the run, while it is built and after', () => {
    const count = runs.lengths.length;
    const { result, bytes } = largestAllocation(() => RunLengthPlcp.fromRuns(bare(runs)));
    expect(bytes).toBeLessThan(24 * count);
    expect(24 * count).toBeLessThan(text.length / 8);
    expect(8 * result.byteLength).toBeLessThan(count * (2 * Math.log2(text.length / count) + 5));
  });

  it('refuses runs of no text, and samples that do not fit', () => {
    const cycles = { symbols: Uint8Array.of(97, 0, 98), lengths: Uint32Array.of(1, 1, 1), sentinelRun: 1 };
    expect(() => [...invertRuns(cycles)]).toThrow('not the BWT');
    expect(() => RunLengthPlcp.fromRuns(cycles)).toThrow('not the BWT');
    expect(() => RunLengthPlcp.fromRuns({ ...runs, lastPositions: Uint32Array.of(1) })).toThrow('lastPositions.length');
  });

  it('stops when it is aborted', () => {
    expect(() => RunLengthPlcp.fromRuns(runs, { signal: AbortSignal.abort(new Error('stop')) })).toThrow('stop');
  });
});
