import {
  arbitraryText,
  checkStorage,
  fibonacciWord,
  forAll,
  goldenFile,
  mutatedCopies,
  randomIntegers,
  readGolden,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { RePairGrammar } from '../src/index.js';

function replaced(symbols, left, right, symbol) {
  const result = [];
  for (let i = 0; i < symbols.length; i++) {
    if (symbols[i] === left && symbols[i + 1] === right) {
      result.push(symbol);
      i++;
    } else result.push(symbols[i]);
  }
  return result;
}

/** How often the most frequent pair occurs without overlap. */
function highestFrequency(symbols) {
  const pairs = new Map();
  for (let i = 0; i + 1 < symbols.length; i++) {
    const key = symbols[i] * 2 ** 20 + symbols[i + 1];
    const [count, last] = pairs.get(key) ?? [0, -2];
    if (last < i - 1) pairs.set(key, [count + 1, i]);
  }
  return Math.max(0, ...[...pairs.values()].map(([count]) => count));
}

/** Replays the rules by the definition: each replaces a most frequent pair, and none repeats at the end. */
function check(values) {
  const grammar = RePairGrammar.from(values);
  const { terminals, rules, sequence } = grammar;
  expect(terminals.length).toBe(new Set(values).size);
  let symbols = Array.from(values, (value) => terminals.indexOf(value));
  for (let rule = 0; rule < rules.length / 2; rule++) {
    const next = replaced(symbols, rules[2 * rule], rules[2 * rule + 1], terminals.length + rule);
    expect(symbols.length - next.length).toBe(Math.max(2, highestFrequency(symbols)));
    symbols = next;
  }
  expect([...sequence]).toEqual(symbols);
  expect(highestFrequency(symbols)).toBeLessThan(2);
  expect([...grammar.expand()]).toEqual([...values]);
  expect(symbols.flatMap((symbol) => [...grammar.expand(symbol)])).toEqual([...values]);
}

it('is Re-Pair on generated texts', () => forAll(arbitraryText, check));

it('counts overlapping pairs once', () => {
  for (const length of upTo(40)) check(Array(length).fill(5));
  const random = seededRandom(1);
  for (let round = 0; round < 200; round++) check(upTo(random(40)).flatMap(() => Array(random(7)).fill(random(3))));
});

it('keeps large and negative values apart', () => {
  const pool = [0, 1, -1, 2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 2, 2 ** 53 - 1, 1 - 2 ** 53];
  check(randomIntegers(600, pool.length, 1).map((at) => pool[at]));
});

it('is small on repetitive sequences', () => {
  expect(RePairGrammar.from(fibonacciWord(200_000)).byteLength).toBeLessThan(400);
  expect(RePairGrammar.from(new Uint8Array(2 ** 17)).rules.length).toBe(2 * 16);
});

it('expands rules that nest deeply', () => {
  const values = [...upTo(50_000), ...upTo(50_000)];
  const grammar = RePairGrammar.from(values);
  expect(grammar.sequence.length).toBe(2);
  expect(grammar.expand().every((value, i) => value === values[i])).toBe(true);
});

it('refuses bad arguments', () => {
  for (const bad of [0.5, Number.NaN, 2 ** 53]) expect(() => RePairGrammar.from([1, bad])).toThrow(/values\[1\]/);
  for (const bad of ['abab', null, ['1']]) expect(() => RePairGrammar.from(bad)).toThrow(TypeError);
  expect(() => RePairGrammar.from([1, 2]).expand(2)).toThrow(RangeError);
  expect(() => RePairGrammar.from(new Uint8Array(2 ** 29 + 1))).toThrow('limited to 536870912');
});

it('saves and loads', () => {
  const values = mutatedCopies(40, 5, 0.02, 1);
  const expands = (grammar) => expect([...grammar.expand()]).toEqual([...values]);
  const build = () => RePairGrammar.from(values);
  checkStorage(build(), RePairGrammar.fromBytes, expands);
  expands(RePairGrammar.fromBytes(readGolden(goldenFile(import.meta.url, 're-pair-grammar-1'), build)));
});
