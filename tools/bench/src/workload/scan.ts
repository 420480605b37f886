import type { TextFile } from './text-file.js';

/** The length of the patterns that {@link scanCounts} takes: they fit in two 32-bit words. */
export const SCAN_LENGTH = 8;

const BUCKET_BITS = 18;

interface Tally {
  high: number;
  low: number;
  count: number;
}

function bucketOf(high: number, low: number): number {
  return Math.imul(Math.imul(high, 0x85ebca6b) + low, 0x9e3779b1) >>> (32 - BUCKET_BITS);
}

/** How often each pattern of {@link SCAN_LENGTH} bytes occurs, by one pass over the file and no index. */
export function scanCounts(text: TextFile, patterns: readonly Uint8Array[]): number[] {
  const buckets = new Array<Tally[] | undefined>(1 << BUCKET_BITS).fill(undefined);
  const tallies = patterns.map((pattern) => {
    const words = new DataView(pattern.buffer, pattern.byteOffset, SCAN_LENGTH);
    const tally = { high: words.getInt32(0), low: words.getInt32(4), count: 0 };
    const bucket = bucketOf(tally.high, tally.low);
    buckets[bucket] = [...(buckets[bucket] ?? []), tally];
    return tally;
  });
  let high = 0;
  let low = 0;
  let bytesRead = 0;
  for (const chunk of text.chunks()) {
    for (let offset = 0; offset < chunk.length; offset++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | chunk[offset];
      const candidates = buckets[bucketOf(high, low)];
      if (++bytesRead < SCAN_LENGTH || !candidates) continue;
      for (const tally of candidates) if (tally.high === high && tally.low === low) tally.count++;
    }
  }
  return tallies.map((tally) => tally.count);
}
