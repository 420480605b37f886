import { mutatedCopies, oneLetter, randomText } from '@refrain/testkit';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { buildRuns, METHODS, RunsBuilder } from '../src/index.js';

const MIB = 2 ** 20;

// A process that seems to hold nothing, so that each need alone meets the limit, whatever other tests have left.
beforeEach(() => void vi.stubGlobal('process', { ...process, memoryUsage: { rss: () => 0 } }));
afterEach(() => vi.unstubAllGlobals());

const refusal = (message) =>
  expect.objectContaining({ name: 'LimitError', code: 'OUT_OF_MEMORY', message: expect.stringMatching(message) });

it('builds by parsing in a limit that sorting exceeds, and says so', () => {
  const [text, memoryLimit] = [mutatedCopies(1000, 500, 0.001, 1), MIB];
  expect(() => buildRuns(text, { method: 'suffix-array', memoryLimit })).toThrow(
    refusal(/^sorting suffixes needs 2 MiB more.* memory limit of 1 MiB; .* use the method prefix-free/),
  );
  expect(buildRuns(text, { memoryLimit }).lengths).toEqual(buildRuns(text, { method: 'suffix-array' }).lengths);
});

it('goes on from the parse of a text of middling repetitiveness, in a limit that sorting exceeds', () => {
  const [text, memoryLimit] = [mutatedCopies(50_000, 3, 0, 1), 600_000];
  expect(() => buildRuns(text, { method: 'suffix-array', memoryLimit })).toThrow(refusal('^sorting suffixes'));
  expect(buildRuns(text, { memoryLimit }).lengths).toEqual(buildRuns(text, { method: 'suffix-array' }).lengths);
});

it.each([
  ['prefix-free', 'random text', randomText(MIB, 4, 1)],
  ['prefix-free', 'a run of one letter', oneLetter(MIB)],
  ['suffix-array', 'any text', oneLetter(MIB)],
])('stops a stream for %s of %s long before its end', (method, kind, chunk) => {
  const builder = new RunsBuilder({ method, memoryLimit: 30 * MIB });
  expect(() => {
    // Each chunk has letters of its own, so that random ones do not repeat.
    for (let i = 0; i < 60; i++) builder.append(kind === 'random text' ? chunk.map((letter) => letter + 4 * i) : chunk);
  }).toThrow(refusal('^building the BWT needs'));
  expect(builder.length).toBeLessThanOrEqual(8 * MIB);
  expect(() => builder.finish()).toThrow('ended');
});

it.each(METHODS)('refuses a bad limit before %s has read anything', (method) => {
  expect(() => new RunsBuilder({ method, memoryLimit: -1 })).toThrow(RangeError);
  expect(() => buildRuns('banana', { method, memoryLimit: '1G' })).toThrow(TypeError);
});
