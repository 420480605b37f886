import { buildRuns } from '@refrain/construction';
import { PackedArray } from '@refrain/core';
import { withWorkerPool } from '@refrain/core/toolkit';
import { BlockBwt } from '@refrain/rlbwt';
import { arbitraryText, forAll, mutatedCopies, randomText, sampleTexts } from '@refrain/testkit';
import { expect, it, vi } from 'vitest';
import { RIndex, RIndexBuilder } from '../src/index.js';

/** As between real threads, an array is copied to shared memory once, and from then on all see the same. */
function share(data) {
  if (typeof data !== 'object' || data === null) return data;
  if (!ArrayBuffer.isView(data))
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, share(value)]));
  if (data.buffer instanceof SharedArrayBuffer) return data;
  const copy = new data.constructor(new SharedArrayBuffer(data.byteLength));
  copy.set(data);
  return copy;
}

/** A pool of `workers` on this thread. A job runs when it is waited for, and the output of job number `lost` is lost. */
function poolOf(workers, lost = -1) {
  return {
    idle: workers,
    started: [],
    start(name, given) {
      const [job, input] = [RIndexBuilder.jobs.find((known) => known.name === name), share(given)];
      const isLost = this.started.push(name) - 1 === lost;
      this.idle--;
      return () => {
        this.idle++;
        const output = job.run(input, {});
        return isLost ? undefined : share(job.pack ? job.pack(output) : output);
      };
    },
  };
}

const bytesOf = (text, options) => Buffer.from(RIndex.from(text, { method: 'prefix-free', ...options }).toBytes());

function check(text, pool, options = { bookmarkSpacing: 3 }) {
  expect(withWorkerPool(pool, () => bytesOf(text, options)).equals(bytesOf(text, options))).toBe(true);
}

const copies = mutatedCopies(700, 20, 0.005, 1);
const STEPS = ['group', 'collect', 'find rows', 'move table'];

it.each(sampleTexts())('builds the same bytes of %s with a pool', (_, text) => check(text, poolOf(2)));

it('builds the same bytes of generated texts with a pool', () =>
  forAll(arbitraryText, (text) => check(text, poolOf(1 + (text.length % 7))), 60));

it.each([
  [{ balance: 2 }, STEPS],
  [{ preset: 'compact' }, ['group', 'collect', 'find rows']],
  [{ method: 'suffix-array' }, ['move table']],
])('hands out the steps of %o', (options, names) => {
  const pool = poolOf(1);
  check(copies, pool, options);
  expect(pool).toMatchObject({ idle: 1, started: names });
});

it.each(STEPS)('runs the job "%s" again, on an unspoiled input, if its worker fails', (name) => {
  const run = vi.spyOn(
    RIndexBuilder.jobs.find((job) => job.name === name),
    'run',
  );
  const [sound, failing] = [poolOf(1), poolOf(1, STEPS.indexOf(name))];
  const runsWith = (pool) => {
    run.mockClear();
    check(copies, pool);
    return run.mock.calls.length;
  };
  const more = runsWith(failing) - runsWith(sound);
  run.mockRestore();
  expect({ more, started: failing.started }).toEqual({ more: 1, started: STEPS });
});

it.each([
  [600_000, []],
  [6_000_000, ['move table']],
])('under a memory limit of %i bytes hands out %j', (memoryLimit, names) => {
  vi.stubGlobal('process', { ...process, memoryUsage: { rss: () => 0 } });
  const pool = poolOf(1);
  try {
    check(randomText(5000, 4, 1), pool, { method: 'suffix-array', memoryLimit });
  } finally {
    vi.unstubAllGlobals();
  }
  expect(pool.started).toEqual(names);
});

it('samples the parts of a text on several threads, with the result of the runs', () =>
  forAll(
    arbitraryText,
    (text) => {
      const [spacing, subsampling] = [1 + (text.length % 5), 1 + (text.length % 3)];
      const runs = buildRuns(text, { bookmarkSpacing: spacing });
      const blocks = { bwt: BlockBwt.from(runs), bookmarks: { spacing, rows: PackedArray.from(runs.bookmarkRows) } };
      const options = { preset: 'small', subsampling, bookmarkSpacing: spacing };
      const pool = poolOf(1 + (text.length % 7));
      const workers = Math.min(pool.idle, runs.bookmarkRows.length - 1);
      const shared = withWorkerPool(pool, () => RIndex.fromRuns(blocks, options));
      expect(pool.started).toHaveLength(workers);
      expect(shared.toBytes()).toEqual(RIndex.fromRuns(runs, options).toBytes());
    },
    150,
  ));

it('hands out the sorting of batches and the sampling of a build in batches', () => {
  const pool = poolOf(1);
  check(mutatedCopies(2000, 20, 0.005, 1), pool, { preset: 'small', method: 'blockwise', batchLength: 15_000 });
  expect(pool.started).toEqual(['sort a batch', 'sort a batch', 'sort a batch', 'sample a part of the text']);
});
