import assert from 'node:assert/strict';
import type { Sequence, Symbols } from '@refrain/core';
import { arbitraryText, mutatedCopies, sampleTexts } from '../generators.js';
import { seededRandom } from '../random.js';
import { conformance, refusesOutside } from './conformance.js';

/** The inputs of every suite over texts. */
export const textInputs = {
  cases: sampleTexts,
  arbitrary: arbitraryText,
  fixed: (): Symbols => mutatedCopies(60, 10, 0.02, 7),
};

function checkSequence(sequence: Sequence, symbols: ArrayLike<number>): void {
  const { length } = symbols;
  assert.equal(sequence.length, length);
  const random = seededRandom(1);
  const seen = new Map([0, 1, 255, 256, 2 ** 31, 2 ** 32 - 1].map((symbol) => [symbol, 0]));
  for (let i = 0; i < length; i++) {
    const symbol = symbols[i];
    const other = Math.max(0, symbols[random(length)]);
    assert.equal(sequence.get(i), symbol);
    assert.equal(sequence.rank(other, i), seen.get(other) ?? 0);
    if (symbol < 0) continue;
    const before = seen.get(symbol) ?? 0;
    assert.equal(sequence.rank(symbol, i), before);
    assert.equal(sequence.select(symbol, before), i);
    seen.set(symbol, before + 1);
  }
  for (const [symbol, count] of seen) {
    assert.deepEqual([sequence.rank(symbol, length), sequence.select(symbol, count)], [count, -1]);
  }
}

/**
 * Holds an implementation to the `Sequence` interface.
 * @param contents what a structure built from a text holds, −1 standing for a sentinel
 */
export function sequenceSuite(contents = (text: Symbols): ArrayLike<number> => text) {
  return conformance<Symbols, Sequence>({
    name: 'Sequence',
    ...textInputs,
    check: (sequence, text) => checkSequence(sequence, contents(text)),
    checkRefusals(sequence) {
      refusesOutside(sequence.length, (i) => sequence.get(i));
      refusesOutside(sequence.length + 1, (i) => sequence.rank(0, i));
      refusesOutside(2 ** 32, (symbol) => sequence.rank(symbol, 0));
      refusesOutside(2 ** 32, (symbol) => sequence.select(symbol, 0));
      refusesOutside(2 ** 53, (k) => sequence.select(0, k));
    },
  });
}
