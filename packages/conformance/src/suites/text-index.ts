import assert from 'node:assert/strict';
import type { Symbols, Text, TextIndex } from '@refrain/core';
import { refusesOutside } from '../fixtures/checks.js';
import { naiveOccurrences } from '../fixtures/oracles.js';
import { probes, seededRandom } from '../fixtures/random.js';
import { samplePatterns, textInputs } from '../fixtures/texts.js';
import type { Suite } from '../suite.js';
import { ascending } from './integers.js';

/** Compares count, locate and extract with brute force. */
function checkTextIndex(index: TextIndex, text: Symbols): void {
  assert.equal(index.length, text.length);
  const random = seededRandom(1);
  for (const pattern of samplePatterns(text, Math.min(100, text.length), random)) {
    const expected = naiveOccurrences(text, pattern);
    assert.equal(index.count(pattern), expected.length);
    assert.deepEqual(ascending([...index.locate(pattern)]), expected);
    const limit = random(5);
    const some = index.locate(pattern, { limit });
    assert.equal(expected.filter((position) => some.includes(position)).length, Math.min(limit, expected.length));
    assert.equal(some.length, Math.min(limit, expected.length));
  }
  assert.equal(index.count('AC'), naiveOccurrences(text, [65, 67]).length);
  assert.deepEqual(index.extract(0, text.length), text);
  for (const start of probes(text.length + 1, 20, random)) {
    const end = start + random(Math.min(600, text.length - start) + 1);
    assert.deepEqual(index.extract(start, end), text.slice(start, end));
  }
}

/** Holds an implementation to the `TextIndex` interface. */
export const textIndexSuite: Suite<Symbols, TextIndex> = {
  name: 'TextIndex',
  ...textInputs,
  check: checkTextIndex,
  checkRefusals(index) {
    for (const bad of [undefined, null, 65, [65], Int8Array.of(65)] as unknown as Text[]) {
      assert.throws(() => index.count(bad), TypeError);
      assert.throws(() => index.locate(bad), TypeError);
    }
    for (const limit of [-1, 0.5, Number.NaN]) assert.throws(() => index.locate('A', { limit }), RangeError);
    refusesOutside(index.length + 1, (end) => index.extract(0, end));
    refusesOutside(3, (start) => index.extract(start, 2));
  },
};
