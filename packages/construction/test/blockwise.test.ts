import { withWorkerPool } from '@refrain/core/toolkit';
import {
  allBytes,
  arbitraryText,
  bytesOf,
  concatenate,
  ENGINES,
  fibonacciWord,
  forAll,
  mutatedCopies,
  naiveRuns,
  oneLetter,
  randomText,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GROUP_SYMBOLS, TextStore } from '../src/blockwise/text-store.js';
import { buildRuns, RunsBuilder } from '../src/index.js';
import { checkBlocks, sameSymbols } from './blockwise-support.js';

const inBatches = (text, options) => new RunsBuilder({ method: 'blockwise', ...options }).append(text).finishBounded();

function checkNaively(text, options) {
  const { symbols, lengths, sentinelRun } = inBatches(text, options).bwt.toRuns();
  const runs = upTo(lengths.length).map((run) => [run === sentinelRun ? -1 : symbols[run], lengths[run]]);
  expect(runs.join(' '), `batches of ${options.batchLength}`).toBe(
    naiveRuns(text)
      .map(({ symbol, length }) => [symbol, length])
      .join(' '),
  );
}

const passage = randomText(15, 3, 1);

describe.each(ENGINES)('in %s', (engine) => {
  it.each([
    ['one letter', oneLetter(40)],
    ['a short period', bytesOf('TTAGG'.repeat(9))],
    ['a period with a smaller end', bytesOf(`${'cb'.repeat(20)}a`)],
    ['a period with a greater end', bytesOf(`${'ab'.repeat(20)}c`)],
    ['a Fibonacci word', fibonacciWord(55)],
    ['duplicates', concatenate(passage, passage, Uint8Array.of(1), passage)],
    ['falling symbols', Uint8Array.from(upTo(30), (i) => 255 - i)],
    ['32-bit symbols', Uint32Array.from(fibonacciWord(34), (letter, i) => (i % 9 ? 2 ** 32 + 96 - letter : 0))],
  ])('sorts %s in batches of every length', (_, text) => {
    for (let batchLength = 1; batchLength <= text.length + 1; batchLength++)
      checkNaively(text, { batchLength, engine });
  });

  it('sorts generated texts in batches of any length', () =>
    forAll(
      fc.tuple(arbitraryText, fc.integer({ min: 1, max: 80 })),
      ([text, batchLength]) => checkNaively(text, { batchLength, engine }),
      80,
    ));

  // A batch's codes and their two marks outgrow a byte at 255 symbols, and the heads a digit at 256.
  it.each([253, 254, 255, 256, 257])('sorts a text of %i symbols', (size) => {
    const symbols = Uint16Array.from([...allBytes(1, size), 256].filter((symbol) => symbol < size));
    checkNaively(Uint16Array.of(...symbols, ...symbols, size - 1, ...symbols), { batchLength: 200, engine });
  });

  it.each([2 ** 14 - 1, 2 ** 14, 2 ** 15 + 1])('keeps the bookmarks of a text of %i symbols', (length) => {
    const text = mutatedCopies(3000, 11, 0.001, 1).subarray(0, length);
    for (const batchLength of [5000, 2 ** 14]) checkBlocks(inBatches(text, { batchLength, engine }), text);
  });
});

it('sorts ahead on a worker, to the same bytes', () => {
  const text = mutatedCopies(900, 5, 0.001, 1);
  const pool = {
    idle: 1,
    started: [],
    start(name, input) {
      const copy = structuredClone(input);
      this.started.push(name);
      this.idle--;
      return () => {
        this.idle++;
        return RunsBuilder.jobs.find((job) => job.name === name).run(copy, {});
      };
    },
  };
  checkBlocks(
    withWorkerPool(pool, () => inBatches(text, { batchLength: 500 })),
    text,
  );
  expect(pool).toMatchObject({ idle: 1, started: Array(9).fill('sort a batch') });
});

it.each([0, 1.5, 2 ** 28 + 1])('refuses batches of %d', (batchLength) => {
  expect(() => buildRuns('a', { method: 'blockwise', batchLength })).toThrow('batchLength');
});

describe('the store of the text', () => {
  const LENGTH = 2 * GROUP_SYMBOLS + 5000;
  const random = seededRandom(1);
  const drawn = (type, symbolAt) => () => new type(LENGTH).map((_, i) => symbolAt(i));
  const unit = randomText(1024, 4, 1);

  it.each([
    ['one letter', 0.05, drawn(Uint8Array, () => 78)],
    ['a short period', 0.1, drawn(Uint8Array, (i) => unit[i % 5])],
    ['the longest period', 0.6, drawn(Uint8Array, (i) => unit[i % 1024])],
    ['a period that breaks at the ends of chunks', 2.1, drawn(Uint8Array, (i) => (i % 4096 === 4095 ? 9 : i % 3))],
    ['DNA', 2.1, drawn(Uint8Array, () => 65 + random(4))],
    ['five letters', 3.3, drawn(Uint8Array, () => random(5))],
    ['all bytes', 10.1, drawn(Uint8Array, () => random(256))],
    ['257 symbols', 32.1, drawn(Uint16Array, () => 65_535 - random(257))],
    ['32-bit symbols', 32.1, drawn(Uint32Array, () => 2 ** 32 - 1 - random(3))],
  ])('gives back %s from both ends, and holds it in %d bits a symbol', (_, bits, make) => {
    const [text, store] = [make(), new TextStore()];
    for (let at = 0; at < LENGTH; at = store.length) store.append(text.subarray(at, at + random(9000)));
    store.close();
    expect((8 * store.byteLength) / LENGTH).toBeLessThan(bits);
    const { alphabet } = store;
    expect(upTo(alphabet.size).map((code) => alphabet.symbolOf(code))).toEqual(
      [...new Set(text)].sort((a, b) => a - b),
    );
    expect([
      sameSymbols(store.pop(), text.subarray(2 * GROUP_SYMBOLS)),
      sameSymbols(store.shift(), text.subarray(0, GROUP_SYMBOLS)),
      sameSymbols(store.pop(), text.subarray(GROUP_SYMBOLS, 2 * GROUP_SYMBOLS)),
    ]).toEqual([true, true, true]);
    expect([store.length, store.byteLength]).toEqual([0, 0]);
  });

  it('counts as varied only what has no short period', () => {
    const store = new TextStore();
    for (const piece of [oneLetter(40_960), randomText(8192, 4, 1), bytesOf('TTAGG'.repeat(8192))]) store.append(piece);
    expect(store.variedLength).toBe(8192);
  });
});
