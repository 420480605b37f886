import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fibonacciWord, mutatedCopies, randomText } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { buildRuns, METHODS, mergeRuns, RunsBuilder } from '../src/index.js';

/** A folder whose files are tested too. */
const { CORPORA } = process.env;

function fingerprint(runs) {
  const digest = (array) => `${array.constructor.name} ${createHash('sha256').update(array).digest('hex')}`;
  return Object.fromEntries(
    Object.entries(runs).map(([name, value]) => [name, ArrayBuffer.isView(value) ? digest(value) : value]),
  );
}

it.each([
  ['mutated copies', () => mutatedCopies(10_007, 500, 0.0005, 1)],
  ['a Fibonacci word', () => fibonacciWord(5_000_003)],
  ['random bytes', () => randomText(500_009, 256, 1)],
  ...(CORPORA ? readdirSync(CORPORA).map((name) => [name, () => readFileSync(join(CORPORA, name))]) : []),
])('gives the same runs for %s by every method, and by merging', (_, load) => {
  const text = load();
  const expected = fingerprint(buildRuns(text, { method: 'suffix-array' }));
  for (const method of METHODS) expect(fingerprint(buildRuns(text, { method })), method).toEqual(expected);
  expect(fingerprint(new RunsBuilder({ method: 'online' }).append(text).finish())).toEqual(expected);
  for (const cut of [text.length >> 1, Math.max(0, text.length - 1000)]) {
    expect(fingerprint(mergeRuns(buildRuns(text.subarray(0, cut)), buildRuns(text.subarray(cut))))).toEqual(expected);
  }
});
