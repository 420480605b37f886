import assert from 'node:assert/strict';
import {
  arbitraryText,
  bytesOf,
  forAll,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  naiveLcp,
  refusesOutside,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { BalancedGrammar, buildRlbwt, Lz77Parse, lyndon, lyndonOfText, lz77OfText } from '../src/index.js';
import { bareRuns, naiveLyndon, textSuite } from './analyses-support.js';

const triples = ({ length, starts, lengths, exponents }) =>
  upTo(length).map((k) => [starts[k], lengths[k], exponents[k]]);

function checkGrammar(grammar, text) {
  const random = seededRandom(1);
  assert.deepEqual(grammar.extract(0, grammar.length), text);
  for (let query = 0; query < 60; query++) {
    const [i, j] = [random(text.length + 1), random(text.length + 1)].sort((a, b) => a - b);
    assert.equal(grammar.lce(j, i), naiveLcp(text, i, j));
    if (query < 5) assert.deepEqual(grammar.extract(i, j), text.slice(i, j));
  }
  assert.deepEqual(triples(grammar.lyndon()), naiveLyndon(text));
  assert.deepEqual(grammar.lyndon(), lyndonOfText(text));
}

textSuite('a grammar', checkGrammar, (grammar) => {
  refusesOutside(grammar.length + 1, (i) => grammar.lce(i, 0));
  refusesOutside(grammar.length + 1, (j) => grammar.lce(0, j));
  refusesOutside(grammar.length + 1, (end) => grammar.extract(0, end));
  expect(() => BalancedGrammar.from('banana')).toThrow('must be an Lz77Parse');
})('BalancedGrammar', {
  build: (text) => BalancedGrammar.from(lz77OfText(text)),
  load: BalancedGrammar.fromBytes,
  golden: [goldenFile(import.meta.url, 'balanced-grammar-1')],
});

it("factorizes from an RLBWT as Duval's algorithm does from the text", () => {
  forAll(arbitraryText, (text) => assert.deepEqual(lyndon(buildRlbwt(text)), lyndonOfText(text)));
  const descending = bytesOf(upTo(60).reduce((text, i) => text + `${'a'.repeat(i)}b`.repeat(1 + (i % 7)), ''));
  expect(triples(lyndon(buildRlbwt(descending)))).toEqual(naiveLyndon(descending));
  expect(naiveLyndon(descending)).toHaveLength(60);
});

/** The time of `lce` rests on this: in each round, two neighbours are joined everywhere or nowhere. */
function checkConsistent({ lefts, rights, lengths, levels }) {
  const partsOf = (rule, level) => {
    if (levels[rule] <= level) return [rule];
    const [left, right] = [lefts[rule], rights[rule]];
    const parts = left === right ? Array(lengths[rule] / lengths[left]).fill(left) : [left, right];
    return parts.flatMap((part) => partsOf(part, level));
  };
  for (let level = levels.at(-1), blocks = [lefts.length - 1]; level > 0; level--) {
    const joined = new Map();
    const below = [];
    for (const block of blocks) {
      for (const [i, rule] of partsOf(block, level - 1).entries()) {
        const pair = `${below.at(-1)} ${rule}`;
        assert.equal(joined.get(pair) ?? i > 0, i > 0);
        joined.set(pair, i > 0);
        below.push(rule);
      }
    }
    blocks = below;
  }
}

it('is locally consistent for any phrases', () => {
  const random = seededRandom(3);
  for (let trial = 0; trial < 60; trial++) {
    const [sources, lengths] = [upTo(3), [0, 0, 0]];
    for (let at = 3; at < 1500; at += Math.max(1, lengths.at(-1))) {
      lengths.push(random(2 ** random(9)));
      sources.push(lengths.at(-1) === 0 ? random(3) : at - 1 - random(Math.min(at, 2 ** random(12))));
    }
    const parse = Lz77Parse.from({ sources, lengths });
    const text = parse.decode();
    const copied = BalancedGrammar.from(parse);
    assert.deepEqual(copied.extract(0, text.length), text);
    assert.deepEqual(copied.lyndon(), lyndonOfText(text));
    checkConsistent(copied.toRecord().fields);
  }
});

it('takes space by the phrase', () => {
  const text = mutatedCopies(1000, 400, 0.0002, 1);
  const runs = bareRuns(text);
  const { result, bytes } = largestAllocation(() => lyndon(runs));
  expect(result).toEqual(lyndonOfText(text));
  expect(bytes).toBeLessThan(text.length / 8);
  const parse = lz77OfText(text);
  expect(BalancedGrammar.from(parse).size).toBeLessThan(parse.length * Math.log2(text.length / parse.length));
});

it('answers on a Fibonacci word of 2^50 symbols', () => {
  // Each word is the last one and the one before, which is its prefix.
  const sizes = [1, 2];
  while (sizes.at(-1) < 2 ** 50) sizes.push(sizes.at(-1) + sizes.at(-2));
  const copies = sizes.slice(0, -2);
  const grammar = BalancedGrammar.from(
    Lz77Parse.from({ sources: [97, 98, ...copies.map(() => 0)], lengths: [0, 0, ...copies] }),
  );
  expect(grammar.length).toBe(sizes.at(-1));
  expect(grammar.size).toBeLessThan(50 * sizes.length);
  expect(grammar.toRecord().fields.levels.at(-1)).toBeLessThan(3 * 50);
  expect(grammar.lce(0, sizes.at(-3))).toBe(sizes.at(-2) - 2);
  expect(grammar.extract(sizes.at(-2), sizes.at(-2) + 8)).toEqual(bytesOf('abaababa'));
  // The factors are ab, aabab, aabaababaabab, …: every second Fibonacci number (Melançon 1996).
  expect([...grammar.lyndon().lengths.slice(0, 34)]).toEqual(upTo(34).map((k) => sizes[2 * k + 1]));
});
