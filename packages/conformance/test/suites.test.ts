// Each suite passes a correct part, and fails that part with any one fault put into it.
import { PackedArray } from '@refrain/core';
import { describe, expect, it } from 'vitest';
import * as published from '../src/index.js';
import { plainBits, plainBwt, plainIndex, plainIntegers, plainLocator, plainSequence } from './plain-parts.js';

const { testsOf, ...suites } = published;

/** The plain parts are slow, so they get only the generated and the fixed input. */
function failures(suite, subject, { refusals = false } = {}) {
  const quick = { ...suite, cases: () => [['fixed', suite.fixed()]], ...(!refusals && { checkRefusals: undefined }) };
  return testsOf(quick, subject).flatMap(({ name, run }) => {
    try {
      run();
      return [];
    } catch (error) {
      return [`${name}: ${error.message}`];
    }
  });
}

const withMatch = (change) => (bwt) => ({ search: (pattern) => change(bwt.search(pattern)) });

const CASES = {
  bitsSuite: [
    plainBits,
    ['rank1 includes its position', (bits) => ({ rank1: (i) => bits.rank1(Math.min(i + 1, bits.length)) })],
    ['select0 gives 0 for none', (bits) => ({ select0: (k) => Math.max(0, bits.select0(k)) })],
  ],
  intArraySuite: [
    plainIntegers,
    ['get wraps at 32 bits', (array) => ({ get: (i) => array.get(i) >>> 0 })],
    ['slice ignores its start', (array) => ({ slice: (start, end) => array.slice(0, end - start) })],
  ],
  sortedIntegersSuite: [
    plainIntegers,
    ['predecessor is strict', (set) => ({ predecessor: (x) => (x > 0 ? set.predecessor(x - 1) : -1) })],
    [
      'successor takes the last of equals',
      (set) => ({ successor: (x) => Math.max(set.successor(x), set.predecessor(x)) }),
    ],
  ],
  sequenceSuite: [
    plainSequence,
    ['rank cuts symbols to bytes', (one) => ({ rank: (symbol, i) => one.rank(symbol & 255, i) })],
  ],
  rankedSequenceSuite: [
    plainSequence,
    [
      'rankRange ignores its start',
      (one) => ({ rankRange: (symbol, _, end, pair) => one.rankRange(symbol, 0, end, pair) }),
    ],
  ],
  textIndexSuite: [
    plainIndex,
    ['locate ignores its limit', (index) => ({ locate: (pattern) => index.locate(pattern) })],
    ['the empty pattern is not found', (index) => ({ count: (pattern) => pattern.length && index.count(pattern) })],
  ],
  indexBwtSuite: [
    plainBwt,
    ['get gives 0 for the sentinel', (bwt) => ({ get: (row) => Math.max(0, bwt.get(row)) })],
    ['psi is lf', (bwt) => ({ psi: bwt.lf })],
    ['rank counts from the second row', (bwt) => ({ rank: (one, row) => bwt.rank(one, row) - bwt.rank(one, 1) })],
    ['tally ignores its start', (bwt) => ({ tally: (_, end) => bwt.tally(0, end) })],
    [
      'extend leaves the sentinel out of the smaller symbols',
      (bwt) => ({
        extend(rows, symbol) {
          const { smaller, ...rest } = bwt.extend(rows, symbol);
          return { ...rest, smaller: smaller - bwt.extend(rows, 0).smaller };
        },
      }),
    ],
    [
      'the toehold is a step off',
      withMatch((match) => ({ ...match, toehold: () => ({ run: 0, steps: match.toehold().steps + 1 }) })),
    ],
    ['toeholdsEvery strays', withMatch((match) => ({ ...match, toeholdsEvery: () => [{ row: 0, run: 0, steps: 0 }] }))],
    ['reach ignores its start', (bwt) => ({ reach: (symbols, _, end) => bwt.reach(symbols, 0, end) })],
    ['countMany gives zeros', () => ({ countMany: (patterns) => new Uint32Array(patterns.length) })],
    ['extractBefore does not skip', (bwt) => ({ extractBefore: (row, length) => bwt.extractBefore(row, length) })],
  ],
  locatorSuite: [
    plainLocator,
    [
      'a reader starts again at each fill',
      (one) => ({ open: (rows) => ({ fill: (cells) => one.open(rows).fill(cells) }) }),
    ],
    [
      'the steps of the toehold are dropped',
      (one) => ({ open: (rows) => one.open({ toehold: () => ({ ...rows.toehold(), steps: 0 }) }) }),
    ],
    [
      'readers share their state',
      (one) => {
        let latest = null;
        const shared = { fill: (cells) => latest.fill(cells) };
        return {
          open(rows) {
            latest = one.open(rows);
            return shared;
          },
        };
      },
    ],
    ['read writes nothing', () => ({ read() {} })],
    ['runSamples gives the lengths', () => ({ runSamples: (all) => ({ firstPositions: all, lastPositions: all }) })],
  ],
  extractorSuite: [
    plainIndex,
    ['it widens the symbols', (one) => ({ extract: (start, end) => Uint32Array.from(one.extract(start, end)) })],
    [
      'it gives views of its own array',
      (one) => {
        const whole = one.extract(0, one.length);
        return { extract: (start, end) => whole.subarray(start, end) };
      },
    ],
    ['its bookmarks are all row 0', (one) => ({ bookmarks: { spacing: 1, rows: new Uint32Array(one.length + 1) } })],
  ],
};

describe.each(Object.entries(CASES))('%s', (name, [build, ...faults]) => {
  it('passes a correct part', () => expect(failures(suites[name], { build })).toEqual([]));

  it.each(faults)('fails a part where %s', (_, fault) => {
    const buildWrong = (input) => ({ ...build(input), ...fault(build(input)) });
    expect(failures(suites[name], { build: buildWrong })).not.toEqual([]);
  });
});

describe('testsOf', () => {
  const { intArraySuite } = suites;
  const packed = { build: (values) => PackedArray.from(values), load: PackedArray.fromBytes };

  it('passes a correct structure, with its storage and its refusals', () => {
    expect(failures(intArraySuite, packed, { refusals: true })).toEqual([]);
  });

  it('fails a part that takes bad arguments', () => {
    const build = (values) => ({ ...plainIntegers(values), get: (i) => values[i] });
    expect(failures(intArraySuite, { build }, { refusals: true })).toEqual([expect.stringMatching(/^refuses bad/)]);
  });

  it('fails a part that changes its input', () => {
    const build = (values) => plainIntegers(values.reverse());
    expect(failures(intArraySuite, { build })[0]).toContain('the input was modified');
  });

  it('fails a part that loads damaged bytes', () => {
    const load = (bytes) => {
      try {
        return PackedArray.fromBytes(bytes);
      } catch {
        return PackedArray.from([]);
      }
    };
    expect(failures(intArraySuite, { ...packed, load })).toEqual([expect.stringMatching(/^saves and loads/)]);
  });

  it('shows the generated input that failed', () => {
    const build = (values) => ({ ...plainIntegers(values), length: Math.max(1, values.length) });
    expect(failures(intArraySuite, { build })).toEqual([expect.stringMatching(/The input was \[\]$/)]);
  });

  it('builds from the prepared inputs', () => {
    const build = (values) => plainIntegers([...Uint8Array.from(values)]);
    expect(failures(intArraySuite, { build })).not.toEqual([]);
    expect(failures(intArraySuite, { build, prepare: (values) => values.map((value) => value % 256) })).toEqual([]);
  });

  it('refuses a subject that cannot build', () => {
    expect(() => testsOf(intArraySuite, PackedArray)).toThrow('subject.build must be a function');
  });
});
