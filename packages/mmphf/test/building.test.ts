// What all four structures share: signatures, seeds and control of the build.
import { upTo } from '@refrain/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { MinimalPerfectHash, MonotoneHash, MonotoneHashFamily, StaticFunction } from '../src/index.js';
import { BitKey } from '../src/keys/bit-key.js';
import { randomIntegers } from './keys.js';

const monotone = (method) => [
  `MonotoneHash by ${method}`,
  (keys, options) => MonotoneHash.from(keys, { ...options, method }),
  (hash, key) => hash.rank(key),
];

const SUBJECTS = [
  [
    'StaticFunction',
    (keys, options) => StaticFunction.from(keys, upTo(keys.length), options),
    (map, key) => map.get(key),
  ],
  ['MinimalPerfectHash', MinimalPerfectHash.from, (hash, key) => hash.get(key)],
  ...['lcp', 'z-fast', 'learned'].map(monotone),
  [
    'MonotoneHashFamily',
    (keys, options) => MonotoneHashFamily.from(keys, [0, keys.length], options),
    (family, key) => family.rank(0, key),
  ],
];

/** Gives all keys one fingerprint under the seeds below `firstGood`, and collects the seeds that are used. */
function collideBelow(firstGood) {
  const seeds = new Set();
  const { hashPrefix } = BitKey.prototype;
  vi.spyOn(BitKey.prototype, 'hashPrefix').mockImplementation(function (length) {
    seeds.add(this.seed);
    hashPrefix.call(this, this.seed < firstGood ? 0 : length);
  });
  return seeds;
}

afterEach(() => vi.restoreAllMocks());

describe.each(SUBJECTS)('%s', (_, build, ask) => {
  const few = randomIntegers(50);
  const answers = (built, keys) => Array.from(keys, (key) => ask(built, key)).sort((a, b) => a - b);

  it.each([1, 6, 32])('lets one stranger in 2^%i past a signature of that size', (signatureBits) => {
    const keys = upTo(4000).map((i) => 16 * i);
    const signed = build(keys, { signatureBits });
    expect(answers(signed, keys)).toEqual(upTo(keys.length));
    const strangers = upTo(20_000).map((i) => 2 * i + 1);
    const passed = strangers.filter((key) => ask(signed, key) !== -1).length;
    const expected = strangers.length / 2 ** signatureBits;
    expect(Math.abs(passed - expected)).toBeLessThan(4 * Math.sqrt(expected));
    expect((8 * (signed.byteLength - build(keys).byteLength)) / keys.length).toBeLessThan(1.05 * signatureBits + 0.1);
  });

  it('retries with the next seed, and stores the one that worked', () => {
    const seeds = collideBelow(3);
    const built = build(few);
    expect([...seeds]).toEqual([0, 1, 2, 3]);
    vi.restoreAllMocks();
    expect(answers(built.constructor.fromBytes(built.toBytes()), few)).toEqual(upTo(few.length));
  });

  it('gives up after 16 seeds', () => {
    const seeds = collideBelow(Number.POSITIVE_INFINITY);
    expect(() => build(few)).toThrow(expect.objectContaining({ name: 'InputError', code: 'UNHASHABLE' }));
    expect([...seeds]).toEqual(upTo(16));
  });

  it('gives the same bytes for the same keys in any kind of array', () => {
    expect(build([...few]).toBytes()).toEqual(build(few).toBytes());
  });

  it('reports progress and can be aborted', () => {
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort(new Error('enough')));
    expect(() => build(few, { onProgress, signal: controller.signal })).toThrow('enough');
    expect(onProgress).toHaveBeenCalledOnce();
  });
});
