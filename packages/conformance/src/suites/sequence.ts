import assert from 'node:assert/strict';
import type { RankedSequence, Sequence, Symbols } from '@refrain/core';
import { refusesOutside } from '../fixtures/checks.js';
import { seededRandom } from '../fixtures/random.js';
import { textInputs } from '../fixtures/texts.js';
import type { Suite } from '../suite.js';

/** A negative one among `symbols` stands for a sentinel, which only `get` gives. */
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

/** Compares every query of a `RankedSequence` with a scan of `symbols`. */
function checkRankedSequence(sequence: RankedSequence, symbols: ArrayLike<number>): void {
  checkSequence(sequence, symbols);
  const { length } = symbols;
  const pair = new Uint32Array(2);
  const seen = new Map<number, number>();
  for (let i = 0; i < length; i++) {
    const before = seen.get(symbols[i]) ?? 0;
    assert.equal(sequence.getAndRank(i, pair), pair);
    assert.equal(pair[0], symbols[i]);
    assert.equal(pair[1], before);
    seen.set(symbols[i], before + 1);
  }
  const random = seededRandom(2);
  for (let round = 0; round < 20; round++) {
    const symbol = round % 4 === 0 || length === 0 ? random(300) : symbols[random(length)];
    const end = round < 2 ? length : random(length + 1);
    const start = round % 5 === 0 ? end : random(end + 1);
    const ranks = new Float64Array(2);
    for (let i = 0; i < end; i++) {
      if (symbols[i] !== symbol) continue;
      if (i < start) ranks[0]++;
      ranks[1]++;
    }
    assert.deepEqual(sequence.rankRange(symbol, start, end, Float64Array.of(7, 7)), ranks);
  }
}

function checkRefusals(sequence: Sequence): void {
  refusesOutside(sequence.length, (i) => sequence.get(i));
  refusesOutside(sequence.length + 1, (i) => sequence.rank(0, i));
  refusesOutside(2 ** 32, (symbol) => sequence.rank(symbol, 0));
  refusesOutside(2 ** 32, (symbol) => sequence.select(symbol, 0));
  refusesOutside(2 ** 53, (k) => sequence.select(0, k));
}

/** Holds an implementation to the `Sequence` interface. */
export const sequenceSuite: Suite<Symbols, Sequence> = {
  name: 'Sequence',
  ...textInputs,
  check: checkSequence,
  checkRefusals,
};

/** Holds an implementation to the `RankedSequence` interface. */
export const rankedSequenceSuite: Suite<Symbols, RankedSequence> = {
  name: 'RankedSequence',
  ...textInputs,
  check: checkRankedSequence,
  checkRefusals(sequence) {
    checkRefusals(sequence);
    const pair = new Uint32Array(2);
    refusesOutside(sequence.length, (i) => sequence.getAndRank(i, pair));
    refusesOutside(2 ** 32, (symbol) => sequence.rankRange(symbol, 0, 0, pair));
    refusesOutside(sequence.length + 1, (end) => sequence.rankRange(0, 0, end, pair));
    assert.throws(() => sequence.rankRange(0, 2, 1, pair), RangeError);
    for (const bad of [undefined, [0, 0], new Uint8Array(2), new Float32Array(2), new Uint32Array(1)]) {
      assert.throws(() => sequence.getAndRank(0, bad as Uint32Array), /pair/);
      assert.throws(() => sequence.rankRange(0, 0, 0, bad as Uint32Array), /pair/);
    }
  },
};
