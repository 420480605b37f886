import { describe, expect, it } from 'vitest';
import { MinimalPerfectHash, MonotoneHash } from '../src/index.js';
import { bitsPerKey, firstWrong, randomIntegers } from './keys.js';

// Among this many keys, some 46,000 pairs agree in any one half of their fingerprints.
describe('20 million keys', () => {
  const keys = randomIntegers(2e7);

  it.each([
    ['learned', 3.2],
    ['lcp', 11],
    ['z-fast', 7.6],
  ])('are ranked by %s in %f bits a key', (method, bound) => {
    const hash = MonotoneHash.from(keys, { method });
    expect(firstWrong(keys, (key) => hash.rank(key))).toBe(-1);
    expect(bitsPerKey(hash)).toBeLessThan(bound);
  });

  it('are numbered as strings', () => {
    const strings = Array.from({ length: keys.length }, (_, i) => `key ${i}`);
    const hash = MinimalPerfectHash.from(strings);
    const seen = new Uint8Array(strings.length);
    for (const key of strings) seen[hash.get(key)] = 1;
    expect(seen.indexOf(0)).toBe(-1);
    expect(bitsPerKey(hash)).toBeLessThan(2.5);
  });
});
