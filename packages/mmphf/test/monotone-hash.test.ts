import { checkStorage, goldenFile, readGolden, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MonotoneHash } from '../src/index.js';
import {
  bitsPerKey,
  clusteredIntegers,
  firstWrong,
  KEY_SETS,
  paths,
  randomBytes,
  randomIntegers,
  strangersFor,
} from './keys.js';

const expectRanks = (hash, keys) => expect(firstWrong(keys, (key) => hash.rank(key))).toBe(-1);

describe.each(['lcp', 'z-fast', 'learned', 'auto'])('MonotoneHash by %s', (method) => {
  it.each(Object.entries(KEY_SETS))('ranks %s, and keeps strangers in range', (_, keys) => {
    const hash = MonotoneHash.from(keys, { method });
    expect(hash.length).toBe(keys.length);
    expectRanks(hash, keys);
    const inRange = (rank) =>
      keys.length === 0 ? rank === -1 : Number.isInteger(rank) && rank >= 0 && rank < keys.length;
    expect(strangersFor(keys, 300).filter((key) => !inRange(hash.rank(key)))).toEqual([]);
  });

  it('ranks sets of every small size', () => {
    for (const size of upTo(70)) {
      for (const keys of [
        randomIntegers(size, 2 ** (7 + (size % 46)), size),
        randomBytes(size, (r) => r(9), 2, size),
      ]) {
        expectRanks(MonotoneHash.from(keys, { method }), keys);
      }
    }
  });
});

describe.each(['lcp', 'z-fast', 'learned'])('a stored MonotoneHash by %s', (method) => {
  it.each([
    ['integers', clusteredIntegers(1100, 6)],
    ['bytes', paths(1100)],
  ])('of %s loads, as does its golden file', (type, keys) => {
    const build = () => MonotoneHash.from(keys, { method, signatureBits: 2 });
    checkStorage(build(), MonotoneHash.fromBytes, (loaded) => expectRanks(loaded, keys));
    const golden = MonotoneHash.fromBytes(
      readGolden(goldenFile(import.meta.url, `monotone-${method}-${type}-1`), build),
    );
    expectRanks(golden, keys);
    expect(golden.method).toBe(method);
    expect(build().toBytes()).toEqual(build().toBytes());
  });

  it.each([[[]], [[5]], [['a']]])('of %j loads', (keys) => {
    checkStorage(MonotoneHash.from(keys, { method }), MonotoneHash.fromBytes, (loaded) => expectRanks(loaded, keys));
  });
});

describe('the space of a MonotoneHash', () => {
  it('is near 3 bits a key on a million random integers', () => {
    const keys = randomIntegers(1e6);
    const hash = MonotoneHash.from(keys);
    expectRanks(hash, keys);
    expect(bitsPerKey(hash)).toBeLessThan(3.2);
  });

  it.each([
    ['random integers', () => randomIntegers(50_000), { lcp: 10.5, 'z-fast': 7.6, learned: 3.25 }, 'learned'],
    ['small clusters', () => clusteredIntegers(50_000, 8), { lcp: 10.5, 'z-fast': 7.6, learned: 5.5 }, 'learned'],
    ['large clusters', () => clusteredIntegers(50_000, 1000), { lcp: 11.5, 'z-fast': 8, learned: 12.4 }, 'z-fast'],
    ['digests', () => randomBytes(20_000, () => 12, 256), { lcp: 10.5, 'z-fast': 7.8, learned: 3.4 }, 'learned'],
    ['paths', () => paths(20_000), { lcp: 11.5, 'z-fast': 8.2, learned: 17.6 }, 'z-fast'],
  ])('is bounded on %s, and auto takes the least', (_, makeKeys, bounds, best) => {
    const keys = makeKeys();
    const auto = MonotoneHash.from(keys);
    expect(auto.method).toBe(best);
    expectRanks(auto, keys);
    for (const [method, bound] of Object.entries(bounds)) {
      const bits = bitsPerKey(MonotoneHash.from(keys, { method }));
      expect(bits, method).toBeLessThan(bound);
      expect(bitsPerKey(auto)).toBeLessThanOrEqual(bits);
    }
  });
});

describe('bad input to MonotoneHash', () => {
  it.each([
    [[1, 5, 4], RangeError, 'keys[2] is 4 after 5'],
    [[1, 1], RangeError, 'keys[1] is 1 after 1'],
    [['a', 'ab', 'ab'], RangeError, 'keys[2] is "ab" after "ab"'],
    [['a\0', 'a'], RangeError, 'keys[1]'],
    [['😀', '\uffff'], RangeError, 'keys[1]'],
    [['', new Uint8Array(0)], RangeError, 'keys[1]'],
    [[0, 2 ** 53], RangeError, 'keys[1]'],
    [[0, 'a'], TypeError, 'keys[1]'],
    [['a', 1], TypeError, 'keys[1]'],
    ['abc', TypeError, 'keys must be an array'],
  ])('%j is refused', (keys, type, message) => {
    expect(() => MonotoneHash.from(keys)).toThrow(type);
    expect(() => MonotoneHash.from(keys)).toThrow(message);
  });

  it('is refused in options and queries', () => {
    expect(() => MonotoneHash.from([1], { method: 'fast' })).toThrow('method must be one of');
    expect(() => MonotoneHash.from([1], { signatureBits: 33 })).toThrow('signatureBits');
    expect(() => MonotoneHash.from([1]).rank(-1)).toThrow(RangeError);
    expect(() => MonotoneHash.from([1]).rank('a')).toThrow(TypeError);
    expect(() => MonotoneHash.from(['a']).rank(1)).toThrow(TypeError);
    expect(() => MonotoneHash.from([new Uint8Array(2 ** 26 + 1)])).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE' }),
    );
  });

  it('does not include a string given as its bytes', () => {
    expect(MonotoneHash.from(['a', 'é', '😀'], { signatureBits: 32 }).rank(Uint8Array.of(0xc3, 0xa9))).toBe(1);
  });
});
