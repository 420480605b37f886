import { buildRuns } from '@refrain/construction';
import { concatenate, ENGINES, locatorSuite, mutatedCopies, naiveRows, randomText, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { PRESET_PARTS, PRESETS, RIndex, RIndexBuilder } from '../src/index.js';
import { checkRows } from './support.js';

const MIB = 2 ** 20;

const same = (one, other) => Buffer.compare(one.toBytes(), other.toBytes()) === 0;

describe.each(ENGINES)('in %s', (engine) => {
  for (const subsampling of [1, 2, 7]) {
    locatorSuite(`the mixed locator with samples ${subsampling} apart`, {
      build: (text) => RIndex.from(text, { preset: 'small', method: 'blockwise', subsampling, engine }).parts.locator,
    });
  }

  const text = concatenate(mutatedCopies(100, 12, 0.002, 1), mutatedCopies(300, 1, 0, 2));
  const [rows, patterns] = [naiveRows(text), upTo(12).map((i) => text.subarray(120 * i, 121 * i))];
  const mixes = PRESETS.flatMap((bwt) => PRESETS.map((locator) => [bwt, locator])).filter((mix) =>
    mix.includes('small'),
  );

  it.each(mixes)('mixes the BWT of %s with the locator of %s, under every preset', (bwt, locator) => {
    const parts = { bwt: PRESET_PARTS[bwt].bwt, locator: PRESET_PARTS[locator].locator };
    for (const preset of [...PRESETS, 'auto']) {
      const built = RIndex.from(text, { preset, parts, engine, method: 'blockwise' });
      const index = RIndex.fromBytes(built.toBytes(), { engine });
      checkRows(index, text, patterns, rows);
      expect(index.extract(0, text.length)).toEqual(text);
      index.verify();
    }
  });

  // The walk takes up to 64 stretches of 2^14 in a round, and at most 2^19 steps.
  it.each([2 ** 19, 600_001])('samples and verifies a text of %i symbols in several rounds', (length) => {
    const long = concatenate(mutatedCopies(100_000, 1, 0, 2), mutatedCopies(5000, 101, 0.0005, 1)).subarray(0, length);
    for (const bookmarkSpacing of [undefined, 2 ** 19 + 5]) {
      const options = { preset: 'small', bookmarkSpacing, engine };
      const index = RIndex.from(long, { ...options, method: 'blockwise' });
      expect(same(index, RIndex.from(long, { ...options, method: 'suffix-array' }))).toBe(true);
      index.verify();
    }
  });
});

describe('the preset auto', () => {
  it('is balanced up to 8 MiB, and small from there on', () => {
    const noise = randomText(600_000, 256, 1);
    const balanced = (length) => RIndex.from(noise.subarray(0, length), { preset: 'balanced' });
    const near = Math.round((400_000 * 8 * MIB) / balanced(400_000).toBytes().length);
    const presets = [0.97 * near, 1.03 * near, 600_000].map(Math.round).map((length) => {
      const text = noise.subarray(0, length);
      const preset = balanced(length).toBytes().length <= 8 * MIB ? 'balanced' : 'small';
      expect(same(new RIndexBuilder({ preset: 'auto' }).append(text).finish(), RIndex.from(text, { preset }))).toBe(
        true,
      );
      return preset;
    });
    expect(presets).toEqual(['balanced', 'small', 'small']);
  });

  it('is balanced past 8 MiB while that is at most a quarter of the text', () => {
    const passage = randomText(550_000, 256, 1);
    const presets = [70, 200].map((copies) => {
      const runs = buildRuns(concatenate(...Array(copies).fill(passage)));
      const { length } = RIndex.fromRuns(runs, { preset: 'balanced' }).toBytes();
      expect(length).toBeGreaterThan(8 * MIB);
      return [length <= (copies * passage.length) / 4, RIndex.fromRuns(runs, { preset: 'auto' }).preset];
    });
    expect(presets).toEqual([
      [false, 'small'],
      [true, 'balanced'],
    ]);
  });

  it("is not the library's default", () => {
    const text = randomText(600_000, 256, 1);
    expect(RIndex.from(text).preset).toBe('balanced');
  });
});
