import { buildRuns } from '@refrain/construction';
import { LimitError } from '@refrain/core';
import { mutatedCopies, sampleTexts, seededRandom } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { PRESETS, RIndex, RIndexBuilder } from '../src/index.js';

const LAYOUTS = [...PRESETS.map((preset) => ({ preset })), { subsampling: 5 }];
const bytes = (index) => Buffer.from(index.toBytes()).toString('base64');

/** Joins the indexes of `texts`, and tells by the phases of progress which way it went. */
function joined(texts, options = {}) {
  const phases = new Set();
  const builder = new RIndexBuilder({ onProgress: ({ phase }) => phases.add(phase), ...options });
  for (const text of texts) builder.appendIndex(RIndex.from(text));
  return { index: builder.finish(), merged: phases.has('ranking suffixes') };
}

describe.each(LAYOUTS)('%o', (layout) => {
  it.each(sampleTexts())('gives back the samples and the text of %s', (_, text) => {
    const options = { ...layout, balance: 2, bookmarkSpacing: 3 };
    const index = RIndex.fromBytes(RIndex.from(text, options).toBytes());
    expect(index.toSampledRuns()).toEqual(buildRuns(text, options));
    expect([...index.textChunks()].flatMap((chunk) => [...chunk])).toEqual([...text]);
  });

  it('gives the bytes of one build, from indexes and chunks in any order', () => {
    const random = seededRandom(8);
    const upTo = (most) => random(Math.floor(most) + 1);
    for (const [, text] of sampleTexts()) {
      const firstCut = random(2) ? upTo(text.length) : text.length - upTo(text.length / 10);
      const cuts = [0, firstCut, firstCut + upTo(text.length - firstCut), text.length];
      const builder = new RIndexBuilder(layout);
      for (let i = 0; i < 3; i++) {
        const piece = text.subarray(cuts[i], cuts[i + 1]);
        if (random(4)) builder.appendIndex(RIndex.from(piece, LAYOUTS[random(LAYOUTS.length)]));
        else builder.append(piece);
      }
      expect(builder.length).toBe(text.length);
      expect(bytes(builder.finish())).toBe(bytes(RIndex.from(text, layout)));
    }
  });
});

describe('the way to join', () => {
  const text = mutatedCopies(100, 200, 0.003, 1);
  const cutAt = (whole, ...cuts) => [0, ...cuts].map((cut, i) => whole.subarray(cut, cuts[i]));

  it.each([
    ['a short text', cutAt(text, 19_000), true],
    ['several short ones', cutAt(text, 19_000, 19_300, 19_700), true],
    ['a short text after one with many runs', cutAt(mutatedCopies(20_000, 1, 0, 1), 19_000), false],
    ['a long text', cutAt(text, 10_000), false],
    ['a short text after an end that repeats', cutAt(new Uint8Array(20_000), 19_000), false],
  ])('suits %s', (_, texts, merges) => {
    const { index, merged } = joined(texts);
    expect([merged, bytes(index)]).toEqual([merges, bytes(RIndex.from(Buffer.concat(texts)))]);
  });

  it('is a merge where a build passes a limit', () => {
    const onProgress = ({ phase }) => {
      if (phase === 'restoring the text') throw new LimitError('OUT_OF_MEMORY', 'no room');
    };
    expect(bytes(joined(cutAt(text, 10_000, 15_000), { onProgress }).index)).toBe(bytes(RIndex.from(text)));
  });
});

it('restores a text of several chunks', () => {
  const text = mutatedCopies(1000, 1100, 0.0001, 2);
  expect(Buffer.concat([...RIndex.from(text).textChunks()]).equals(text)).toBe(true);
});

it('refuses what is no index, and a builder that has ended', () => {
  const builder = new RIndexBuilder();
  expect(() => builder.appendIndex('abc')).toThrow(/must be an RIndex/);
  builder.appendIndex(RIndex.from('abc')).finish();
  expect(() => builder.appendIndex(RIndex.from('abc'))).toThrow(/has ended/);
});
