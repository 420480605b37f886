import { sampleRuns } from '@refrain/rlbwt';
import {
  arbitraryText,
  bytesOf,
  concatenate,
  fibonacciWord,
  forAll,
  mutatedCopies,
  naiveRows,
  naiveRuns,
  oneLetter,
  randomText,
  sampleTexts,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { buildRlbwt, buildRuns, METHODS, RunsBuilder } from '../src/index.js';
import { PhraseDictionary } from '../src/prefix-free/dictionary.js';
import { Occurrences } from '../src/prefix-free/occurrences.js';
import { expand } from '../src/prefix-free/parse.js';
import { Parser } from '../src/prefix-free/parser.js';
import { sortPhraseSuffixes } from '../src/prefix-free/phrase-suffixes.js';
import { runsOfParse } from '../src/prefix-free/runs.js';

function expectedRuns(text, bookmarkSpacing) {
  const [runs, rows] = [naiveRuns(text), naiveRows(text)];
  return {
    symbols: text.constructor.from(runs, ({ symbol }) => Math.max(0, symbol)),
    lengths: Uint32Array.from(runs, ({ length }) => length),
    sentinelRun: runs.findIndex(({ symbol }) => symbol < 0),
    firstPositions: Uint32Array.from(runs, ({ first }) => first),
    lastPositions: Uint32Array.from(runs, ({ last }) => last),
    bookmarkSpacing,
    bookmarkRows: Uint32Array.from(upTo(Math.floor(text.length / bookmarkSpacing) + 1), (k) =>
      rows.indexOf(k * bookmarkSpacing),
    ),
  };
}

function parse(text, shape) {
  const parser = new Parser(shape);
  parser.append(text);
  return parser.finish();
}

function phasesOf(text, method) {
  const phases = new Set();
  buildRuns(text, { method, onProgress: ({ phase }) => phases.add(phase) });
  return phases;
}

describe.each(METHODS)('method %s', (method) => {
  const check = (text) => expect(buildRuns(text, { method, bookmarkSpacing: 5 })).toEqual(expectedRuns(text, 5));
  it.each(sampleTexts())('builds %s', (_, text) => check(text));
  it('builds generated texts', () => forAll(arbitraryText, check));

  it('gives the same runs however the text is cut, from a reused buffer', () => {
    const [text, random, buffer] = [mutatedCopies(3000, 40, 0.002, 1), seededRandom(1), new Uint8Array(40_000)];
    const builder = new RunsBuilder({ method });
    while (builder.length < text.length) {
      const chunk = text.subarray(builder.length, builder.length + random(random(50) === 0 ? 40_000 : 30));
      buffer.set(chunk);
      builder.append(buffer.subarray(0, chunk.length));
    }
    expect(builder.finish()).toEqual(buildRuns(text, { method: 'suffix-array' }));
    expect(() => builder.append('a')).toThrow('ended');
    expect(() => builder.finish()).toThrow('ended');
  });

  it('widens the text when wider chunks arrive', () => {
    const dna = mutatedCopies(400, 50, 0.002, 1);
    const builder = new RunsBuilder({ method }).append(dna).append(Uint16Array.of(256)).append(dna);
    const runs = builder
      .append(Uint32Array.of(2 ** 32 - 1))
      .append(dna)
      .finish();
    expect(runs).toEqual(
      buildRuns(Uint32Array.from([...dna, 256, ...dna, 2 ** 32 - 1, ...dna]), { method: 'suffix-array' }),
    );
  });

  it('stops when aborted in any phase', () => {
    const text = mutatedCopies(500, 100, 0.001, 1);
    for (const phase of phasesOf(text, method)) {
      const controller = new AbortController();
      const onProgress = (progress) => progress.phase === phase && controller.abort(new Error(phase));
      expect(() => buildRuns(text, { method, onProgress, signal: controller.signal })).toThrow(phase);
    }
  });
});

describe.each([
  { shift: 16, rarity: 1 },
  { shift: 11, rarity: 2 },
  { shift: 8, rarity: 3 },
])('short phrases: %o', (shape) => {
  function check(text) {
    const parsed = parse(text, shape);
    expect(expand(parsed)).toEqual(text);
    expect(runsOfParse(parsed, { bookmarkSpacing: 1 })).toEqual(expectedRuns(text, 1));
  }
  it.each(sampleTexts())('builds %s', (_, text) => check(text));
  it('builds generated texts', () => forAll(arbitraryText, check, 500));
});

it.each([
  ['copies', mutatedCopies(2000, 300, 0.001, 2)],
  ['a Fibonacci word', fibonacciWord(600_000)],
  [
    'megabases of N',
    concatenate(mutatedCopies(900, 9, 0.01, 3), oneLetter(2e6, 78), bytesOf('GATTACA'), oneLetter(1e6, 78)),
  ],
])('gives one result for %s by parsing, by sorting and by sampling', (_, text) => {
  const parsed = buildRuns(text, { method: 'prefix-free' });
  expect(parsed).toEqual(buildRuns(text, { method: 'suffix-array' }));
  expect(parsed).toEqual(sampleRuns(parsed));
});

it.each([7, 1000, 30_000])('finds the same ends of phrases in laps of %i symbols as in one', (lapLength) => {
  const text = mutatedCopies(1000, 30, 0.01, 1);
  const endsIn = (length) => {
    const parsed = parse(text);
    const occurrences = new Occurrences(parsed, sortPhraseSuffixes(parsed, {}).phraseRanks, {}, length);
    return Array.from(occurrences.ranks, (rank) => occurrences.endOf(rank));
  };
  expect(endsIn(lapLength)).toEqual(endsIn(2 ** 32));
  expect(endsIn(lapLength)).toContain(text.length);
});

it('holds a small part of a repetitive text', () => {
  const text = mutatedCopies(5000, 400, 0.0001, 1);
  const { dictionary, phrases } = parse(text);
  expect(dictionary.length + phrases.length).toBeLessThan(text.length / 20);
});

it('makes one phrase of a run of any letter', () => {
  for (const letter of upTo(256)) expect(parse(oneLetter(1000, letter)).phrases.length).toBeLessThan(3);
});

it('tells phrases with one hash apart', () => {
  const dictionary = new PhraseDictionary();
  const numbers = ['ab', 'ac', 'abc', 'ab', 'abc'].map((word) => dictionary.intern(bytesOf(word), 0, word.length, 42));
  expect(numbers).toEqual([0, 1, 2, 0, 2]);
});

it('sorts the whole text only if it is not repetitive', () => {
  expect(phasesOf(mutatedCopies(1000, 100, 0.001, 1), 'auto')).not.toContain('sorting suffixes');
  expect(phasesOf(randomText(100_000, 4, 1), 'auto')).toContain('sorting suffixes');
});

it('builds a searchable RLBWT', () => {
  expect(buildRlbwt('zzzzzipzip').runs).toBe(6);
  expect([buildRlbwt('abracadabra').runs, buildRlbwt('abracadabra').count('abra')]).toEqual([8, 2]);
  expect(() => buildRlbwt('a', { method: 'magic' })).toThrow('auto, suffix-array, prefix-free');
});
