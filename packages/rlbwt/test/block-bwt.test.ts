import { Alphabet } from '@refrain/core';
import {
  arbitraryText,
  bytesOf,
  ENGINES,
  forAll,
  goldenFile,
  mutatedCopies,
  naiveRows,
  readGolden,
  seededRandom,
  upTo,
  withFields,
} from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockBwt } from '../src/index.js';
import { Column, checkColumn, chunkOf, encodingsOf, stretch } from './block-columns.js';
import { runsFor } from './naive.js';

/** Two levels, and pages of every kind. The golden file depends on it. */
const MIXED = new Column([
  ...stretch(9000, 3, 1),
  ...stretch(2000, 4, 20),
  ...stretch(1500, 5, 400),
  ...stretch(300, 300, 3),
  ...stretch(40, 3, 200_000, 255),
]);

describe.each(ENGINES)('in %s', (engine) => {
  it('opens the golden file of every encoding, and writes the same', () => {
    const bytes = readGolden(goldenFile(import.meta.url, 'block-bwt-mixed-1'), () => MIXED.build());
    const bwt = BlockBwt.fromBytes(bytes, { engine });
    expect(bwt.engine).toBe(engine);
    expect(encodingsOf(bwt)).toEqual(expect.arrayContaining(['2 planes', 'runs of 1', 'runs of 2', 'long runs of 4']));
    checkColumn(bwt, MIXED);
    expect(bwt.space()).toEqual(MIXED.build().space());
    expect(bytes.equals(MIXED.build({ engine }).toBytes())).toBe(true);
  });

  it('ranks strings that need not occur', () =>
    forAll(
      fc.tuple(arbitraryText, arbitraryText),
      ([text, other]) => {
        const bwt = BlockBwt.from(runsFor(text), { engine });
        const suffixes = upTo(text.length + 1).map((start) => text.subarray(start));
        const rankOf = (string) => suffixes.filter((suffix) => Buffer.compare(suffix, string) < 0).length;
        const expected = upTo(other.length + 1).map((start) => rankOf(other.subarray(start)));
        const ranks = Float64Array.from(expected.slice(1));
        bwt.prependRanks(other, ranks);
        expect([...ranks]).toEqual(expected.slice(0, -1));
      },
      60,
    ));

  it('reads the symbols before more suffixes than a batch has', () => {
    const text = mutatedCopies(100, 3, 0.05, 1);
    const positions = naiveRows(text);
    const rows = positions.flatMap((position, row) => (position >= 9 ? [row] : []));
    const expected = rows.flatMap((row) => [...text.subarray(positions[row] - 9, positions[row])]);
    expect([...BlockBwt.from(runsFor(text), { engine }).extractBlocks(rows, 9)]).toEqual(expected);
  });

  it('refuses rows, ranks and symbols that it cannot have', () => {
    const bwt = BlockBwt.from(runsFor(bytesOf('banana')), { engine });
    for (const bad of [-1, 0.5, Number.NaN, 8]) {
      expect(() => bwt.lfMany(Float64Array.of(0, bad))).toThrow(RangeError);
      expect(() => bwt.prependRanks(bytesOf('aa'), Float64Array.of(0, bad))).toThrow(RangeError);
    }
    expect(() => bwt.lfMany(Float64Array.of(7))).toThrow(RangeError);
    expect(() => bwt.lfMany(Float64Array.of(0, 1), new Uint8Array(1))).toThrow(RangeError);
    expect(() => bwt.prependRanks(bytesOf('a'), Float64Array.of(0, 1))).toThrow(RangeError);
    expect(() => bwt.extractBlocks([0, 7], 1)).toThrow(/rows\[1\]/);
    expect(() => bwt.extractBlocks([0, 1], 6)).toThrow(/fewer than 6 symbols before the suffix in row 1/);
  });

  it('fails verification if any byte of its blocks, or the number of its runs, is changed', () => {
    const bwt = new Column([...stretch(600, 3, 1), ...stretch(200, 4, 20)]).build({ engine });
    const { bytes, runs } = bwt.toRecord().fields;
    const damaged = expect.objectContaining({ name: 'FormatError', code: 'DAMAGED' });
    expect(() => BlockBwt.fromBytes(withFields(bwt, { runs: runs + 1 }), { engine }).verify()).toThrow(damaged);
    // The check of an inner value may come first.
    const refusal = /do not agree with its runs|(heads|lengths|sentinels) must be/;
    for (const at of upTo(bytes.length)) {
      const forged = BlockBwt.fromBytes(withFields(bwt, { bytes: bytes.with(at, bytes[at] ^ (1 << (at % 8))) }), {
        engine,
      });
      expect(() => forged.verify(), `byte ${at}`).toThrow(refusal);
    }
  });
});

describe('the builder', () => {
  it.each([1, 7, 5000])('writes the same bytes from chunks of up to %i runs, and from runs in pieces', (most) => {
    const random = seededRandom(most);
    const pieces = MIXED.runs.flatMap(([head, length]) => {
      const cut = random(length);
      return [cut, length - cut].filter(Boolean).map((rows) => [head, rows]);
    });
    const builder = MIXED.builder();
    for (let at = 0; at < pieces.length; ) {
      const count = random(most + 1);
      builder.append(chunkOf(pieces.slice(at, at + count)));
      at += count;
    }
    expect(Buffer.compare(builder.finish().toBytes(), MIXED.build().toBytes())).toBe(0);
  });

  const builderOf = (length, ...pairs) => BlockBwt.builder(Alphabet.from('ab'), length).append(chunkOf(pairs));

  it.each([
    ['heads', 2, [0, 1], [3, 1]],
    ['lengths', 2, [0, 1], [1, 0]],
    ['lengths', 3, [0, 1], [1, 1.5]],
    ['lengths', 2, [0, 1], [1, 2]],
    ['the number of rows', 3, [0, 1], [1, 1]],
    ['the number of sentinels', 2, [1, 1], [2, 1]],
    ['the number of sentinels', 2, [0, 1], [0, 1]],
    ['length', 0],
  ])('refuses a wrong value of %s (%#)', (name, length, ...pairs) => {
    const refusal = expect.objectContaining({ name: 'RangeError', message: expect.stringContaining(name) });
    expect(() => builderOf(length, ...pairs).finish()).toThrow(refusal);
  });

  it('ends when it has finished or refused', () => {
    const [finished, refused] = [builderOf(1, [0, 1]), builderOf(2, [0, 1])];
    expect(finished.finish().count('a')).toBe(0);
    expect(() => refused.append(chunkOf([[9, 1]]))).toThrow(RangeError);
    for (const builder of [finished, refused]) {
      expect(() => builder.append(chunkOf([]))).toThrow('ended');
      expect(() => builder.finish()).toThrow('ended');
    }
  });

  it('refuses an unknown engine, and more than 2^49 rows', () => {
    expect(() => BlockBwt.builder(Alphabet.from('a'), 1, { engine: 'wasm' })).toThrow('engine must be one of');
    expect(() => builderOf(2 ** 49 + 1)).toThrow(expect.objectContaining({ name: 'LimitError' }));
  });
});

describe('space', () => {
  it.each([
    [4, 3],
    [20, 6.5],
    // Beside its 8 bits, a row has its share of 4 bytes for each symbol in a block of 2^12.
    [255, 10.5],
  ])('on %i symbols that do not repeat is under %d bits each', (size, bits) => {
    const bwt = new Column(stretch(200_000, size, 1)).build();
    expect((8 * bwt.byteLength) / bwt.length).toBeLessThan(bits);
  });

  it.each([
    [20, 1.5],
    [1000, 3],
    [1e6, 5.5],
  ])('on DNA in runs of up to %i rows is under %d bytes a run', (longest, bytes) => {
    const bwt = new Column(stretch(30_000, 4, longest)).build();
    expect(bwt.byteLength / bwt.runs).toBeLessThan(bytes);
  });

  it('is that of its regions, where a sparse one lies beside a dense one', () => {
    const regions = [stretch(50_000, 4, 1), stretch(2000, 4, 1e5), stretch(50_001, 4, 1)];
    const apart = regions.reduce((sum, pairs) => sum + new Column(pairs).build().byteLength, 0);
    expect(new Column(regions.flat()).build().byteLength).toBeLessThan(1.5 * apart);
  });
});
