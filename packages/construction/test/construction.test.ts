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
import { endOf, findOccurrences } from '../src/prefix-free/occurrences.js';
import { expand } from '../src/prefix-free/parse.js';
import { Parser } from '../src/prefix-free/parser.js';
import { orderByEnding, rankPhrases } from '../src/prefix-free/phrase-order.js';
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

it.each([7, 1000, 30_000])('finds the same ends of phrases when their low bits wrap at %i as at 2^32', (lowRange) => {
  const text = mutatedCopies(1000, 30, 0.01, 1);
  const endsIn = (length) => {
    const parsed = parse(text);
    const occurrences = findOccurrences(parsed, orderByEnding(parsed), {}, length);
    return Array.from(occurrences.ranks, (rank) => endOf(occurrences, rank));
  };
  expect(endsIn(lowRange)).toEqual(endsIn(2 ** 32));
  expect(endsIn(lowRange)).toContain(text.length);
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
  const dictionary = new PhraseDictionary(() => 42);
  const numbers = ['ab', 'ac', 'abc', 'ab', 'abc', 'abd'].map((word) =>
    dictionary.intern(Uint16Array.from(bytesOf(word)), 0, word.length),
  );
  expect(numbers).toEqual([0, 1, 2, 0, 2, 3]);
});

it('finds its phrases in arrays of any width', () => {
  const dictionary = new PhraseDictionary();
  const numbers = [Uint8Array, Uint16Array, Uint32Array].flatMap((Type) =>
    upTo(20).map((start) => dictionary.intern(Type.from(upTo(40)), start, start + 5)),
  );
  expect(numbers).toEqual([...upTo(20), ...upTo(20), ...upTo(20)]);
});

it('sorts phrases from either end', () => {
  const parsed = parse(mutatedCopies(300, 30, 0.05, 1), { shift: 8, rarity: 3 });
  const { dictionary, starts } = parsed;
  const words = upTo(starts.length - 1).map((k) => Array.from(dictionary.subarray(starts[k] || 1, starts[k + 1])));
  const sorted = (keys) => upTo(keys.length).sort((a, b) => Buffer.compare(Buffer.from(keys[a]), Buffer.from(keys[b])));
  const ranks = rankPhrases(parsed);
  expect(sorted(words).map((phrase) => ranks[phrase])).toEqual(upTo(words.length));
  const reversed = words.slice(0, -1).map((word) => word.toReversed());
  const order = sorted(reversed);
  const shared = order.slice(1).map((k, i) => reversed[k].findIndex((symbol, at) => symbol !== reversed[order[i]][at]));
  expect(orderByEnding(parsed)).toEqual({
    phrases: Int32Array.of(...order, order.length),
    shared: Int32Array.of(0, ...shared, 0, 0),
  });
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
