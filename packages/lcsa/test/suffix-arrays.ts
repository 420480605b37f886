import { suffixArray } from '@refrain/suffix-array';
import { goldenFile, intArraySuite, naiveRows, sampleTexts } from '@refrain/testkit';
import { expect, it } from 'vitest';

/** The suffix array of a text with repeats, made from some of the values. */
function asSuffixArray(values) {
  const text = values.slice(0, 300).map((value) => value % 5);
  return naiveRows([...text, ...text.slice(3, 90), ...text.slice(0, 70)]).slice(1);
}

/** Holds a class to `IntArray`, with its golden file. */
export function suffixArraySuite(Class, golden, options) {
  intArraySuite(asSuffixArray)(golden, {
    build: (sa) => Class.from(sa, options),
    load: Class.fromBytes,
    golden: [goldenFile(import.meta.url, golden)],
  });

  it(`${golden} refuses what is no suffix array, and can be aborted`, () => {
    for (const bad of [[0, 0], [1], [0, -1], [0.5]]) expect(() => Class.from(bad, options)).toThrow(RangeError);
    for (const bad of ['01', undefined, ['0']]) expect(() => Class.from(bad, options)).toThrow(TypeError);
    expect(() => Class.from([1, 0], { ...options, signal: AbortSignal.abort(new Error('stop')) })).toThrow('stop');
  });
}

const SAMPLES = sampleTexts().flatMap(([, text]) => [suffixArray(text), suffixArray(text, { sentinel: true })]);

/** Reads back the suffix arrays of the sample texts, with and without the sentinel's row. */
export function checkSamples(build) {
  for (const sa of SAMPLES) {
    const cells = build(sa);
    expect(cells.length).toBe(sa.length);
    expect(cells.slice().findIndex((cell, row) => cell !== sa[row] || (row % 5 === 0 && cells.get(row) !== cell))).toBe(
      -1,
    );
  }
}

export function bitsPerCell(cells) {
  return (8 * cells.byteLength) / cells.length;
}
