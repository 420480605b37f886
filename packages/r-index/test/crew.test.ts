import { withCrew } from '@refrain/core/toolkit';
import { arbitraryText, forAll, mutatedCopies, randomText, sampleTexts } from '@refrain/testkit';
import { expect, it, vi } from 'vitest';
import { RIndex } from '../src/index.js';
import { INDEX_JOBS } from '../src/internal/index.js';

/** Stands for `threads`: each job gets a copy of its input at the start, and runs only when it is waited for. */
function crewOf(threads, fails = false) {
  return {
    idle: threads,
    started: [],
    start(name, given) {
      const [job, input] = [INDEX_JOBS.find((known) => known.name === name), structuredClone(given)];
      this.started.push(name);
      this.idle--;
      return () => {
        this.idle++;
        const output = job.run(input, {});
        return fails ? undefined : structuredClone(job.pack ? job.pack(output) : output);
      };
    },
  };
}

const bytesOf = (text, options) => Buffer.from(RIndex.from(text, { method: 'prefix-free', ...options }).toBytes());

function check(text, crew, options = { bookmarkSpacing: 3 }) {
  expect(withCrew(crew, () => bytesOf(text, options)).equals(bytesOf(text, options))).toBe(true);
}

const copies = mutatedCopies(700, 20, 0.005, 1);

it.each(sampleTexts())('builds the same bytes of %s with help', (_, text) => check(text, crewOf(2)));

it('builds the same bytes of generated texts with help', () =>
  forAll(arbitraryText, (text) => check(text, crewOf(1 + (text.length % 7))), 60));

it.each([
  [{ balance: 2 }, ['group', 'collect', 'find rows', 'move table']],
  [{ preset: 'compact' }, ['group', 'collect', 'find rows']],
  [{ method: 'suffix-array' }, ['move table']],
])('hands out the steps of %o', (options, names) => {
  const crew = crewOf(1);
  check(copies, crew, options);
  expect(crew).toMatchObject({ idle: 1, started: names });
});

it('does a job itself that fails elsewhere', () => check(copies, crewOf(2, true)));

it('stays on one thread where memory is short', ({ onTestFinished }) => {
  vi.stubGlobal('process', { ...process, memoryUsage: { rss: () => 0 } });
  onTestFinished(() => vi.unstubAllGlobals());
  const [crew, text] = [crewOf(1), randomText(5000, 4, 1)];
  check(text, crew, { method: 'suffix-array', memoryLimit: 600_000 });
  expect(crew.started).toEqual([]);
});
