import assert from 'node:assert/strict';
import { FormatError, Structure } from '@refrain/core';
import {
  checkStorage,
  fibonacciWord,
  forAll,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  probes,
  readGolden,
  refusesOutside,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { RunLengthGrammar } from '../src/index.js';
import { arbitrarySteps, longArrays, repeat } from './sequences.js';

const sizeOf = (grammar) => grammar.ruleCount + grammar.sequence.length;

/** Expands every symbol through the public rules alone, and gives the start rule's values and height. */
function derive(grammar) {
  const symbols = Array.from(grammar.terminals, (value) => ({ values: [value], height: 0 }));
  for (let symbol = symbols.length; symbol < grammar.terminals.length + grammar.ruleCount; symbol++) {
    const { left, right, repeated, times } = grammar.rule(symbol);
    assert.ok(times === undefined ? left !== right : times >= 2);
    const parts = (times === undefined ? [left, right] : repeat([repeated], times)).map((part) => symbols[part]);
    symbols.push({
      values: parts.flatMap((part) => part.values),
      height: 1 + Math.max(parts[0].height, parts.at(-1).height),
    });
  }
  const entries = Array.from(grammar.sequence, (symbol) => symbols[symbol]);
  return {
    values: entries.flatMap(({ values }) => values),
    height: Math.max(0, ...entries.map(({ height }) => height)),
  };
}

function check(grammar, values: number[]) {
  const derived = derive(grammar);
  assert.deepEqual(derived.values, values);
  assert.ok(derived.height <= 4 * Math.log2(values.length + 1));
  assert.deepEqual([...grammar.terminals], [...new Set(values)]);
  assert.deepEqual([...grammar.slice()], values);
  const random = seededRandom(1);
  for (const start of probes(values.length, 60, random)) {
    const end = Math.min(values.length, start + random(40));
    assert.equal(grammar.get(start), values[start]);
    assert.deepEqual([...grammar.slice(start, end)], values.slice(start, end));
  }
}

describe('RunLengthGrammar', () => {
  const signed = [-(2 ** 53) + 1, 2 ** 53 - 1, -1, 2 ** 32 - 1, 2 ** 32, 0];
  const fixed = [...repeat(signed, 5), ...Array.from(mutatedCopies(20, 6, 0.03, 1), (base) => base - 70)];

  it.each([...longArrays(), ['values of both signs', fixed]])('derives %s', (_, values) => {
    check(RunLengthGrammar.from(values), values);
  });

  it('derives nested runs', () => forAll(arbitrarySteps, (values) => check(RunLengthGrammar.from(values), values)));

  it('is the same however the values arrive', () => {
    const random = seededRandom(2);
    const runs = upTo(6000).map(() => [random(3) - 1, random(4)]);
    const builder = RunLengthGrammar.builder();
    for (const [value, times] of runs) builder.append(value, times);
    const values = runs.flatMap(([value, times]) => repeat([value], times));
    expect(builder.length).toBe(values.length);
    expect(builder.finish().toBytes()).toEqual(RunLengthGrammar.from(values).toBytes());
    expect(() => builder.append(1)).toThrow('this build has ended');
    expect(RunLengthGrammar.from([-0, 1, 0]).toBytes()).toEqual(RunLengthGrammar.from([0, 1, 0]).toBytes());
  });

  it('has a logarithmic size where the copies are few', () => {
    expect(sizeOf(RunLengthGrammar.from(new Uint8Array(100_000)))).toBe(2);
    expect(sizeOf(RunLengthGrammar.from(fibonacciWord(200_000)))).toBeLessThan(100);
  });

  it('parses a copy as it did the original, wherever it starts', () => {
    const random = seededRandom(3);
    const original = upTo(4096).map(() => random(1000));
    const copies = upTo(50).flatMap(() => original.slice(random(2000), 2000 + random(2096)));
    const growth = sizeOf(RunLengthGrammar.from([...original, ...copies])) - sizeOf(RunLengthGrammar.from(original));
    expect(growth / 50).toBeLessThan(3 * Math.log2(original.length));
  });

  it('holds no array as long as its input', () => {
    const text = mutatedCopies(300, 3000, 0, 4);
    expect(largestAllocation(() => RunLengthGrammar.from(text)).bytes).toBeLessThan(text.length / 20);
  });

  it('saves and loads', () => {
    const built = RunLengthGrammar.from(fixed);
    checkStorage(built, RunLengthGrammar.fromBytes, (loaded) => check(loaded, fixed));
    const golden = readGolden(goldenFile(import.meta.url, 'run-length-grammar-1'), () => built);
    check(RunLengthGrammar.fromBytes(golden), fixed);
  });

  it('saves and loads more than 2^32 values', () => {
    const build = () =>
      RunLengthGrammar.builder()
        .append(-1, 2 ** 40)
        .append(2)
        .append(-1, 2 ** 40)
        .finish();
    const golden = readGolden(goldenFile(import.meta.url, 'run-length-grammar-long-1'), build);
    for (const grammar of [build(), RunLengthGrammar.fromBytes(golden)]) {
      expect([grammar.length, ...grammar.slice(2 ** 40 - 1, 2 ** 40 + 2)]).toEqual([2 ** 41 + 1, -1, 2, -1]);
      expect(() => grammar.slice()).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
    }
  });

  it('refuses stored rules that contradict each other', () => {
    const record = RunLengthGrammar.from([1, 2, 3, 1, 2, 3, 1, 2, 3, 4]).toRecord();
    for (const at of record.fields.rules.keys()) {
      const rules = record.fields.rules.map((field, i) => (i === at ? field + 99 : field));
      const forged = new (class extends Structure {
        toRecord = () => ({ ...record, fields: { ...record.fields, rules } });
      })();
      expect(() => RunLengthGrammar.fromBytes(forged.toBytes())).toThrow(FormatError);
    }
  });

  it('refuses bad arguments', () => {
    const grammar = RunLengthGrammar.from([7, 7, 7]);
    refusesOutside(3, (i) => grammar.get(i));
    refusesOutside(4, (end) => grammar.slice(0, end));
    refusesOutside(2, (symbol) => grammar.rule(symbol));
    expect(() => grammar.rule(0)).toThrow(RangeError);
    expect(() => RunLengthGrammar.from('abc')).toThrow(TypeError);
    for (const bad of [0.5, 2 ** 53, -(2 ** 53), '1']) expect(() => RunLengthGrammar.from([1, bad])).toThrow(/\[1\]/);
    const builder = RunLengthGrammar.builder().append(1, 2 ** 53 - 2);
    refusesOutside(2 ** 53, (times) => builder.append(1, times));
    expect(() => builder.append(1, 2)).toThrow(expect.objectContaining({ code: 'TOO_LARGE' }));
    expect(
      builder
        .append(2)
        .finish()
        .get(2 ** 53 - 2),
    ).toBe(2);
  });
});
