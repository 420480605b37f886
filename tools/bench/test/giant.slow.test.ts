// 5 GB of synthetic DNA through the built command. It takes some minutes, 2 GiB of memory and 300 MB of disk.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { syntheticDna } from '../src/workload/synthetic-dna.js';
import { scratchDirectory } from './scratch.js';

const CLI = fileURLToPath(new URL('../../../packages/cli/dist/main.js', import.meta.url));
const LENGTH = 5e9;
const CONTEXT = 2000;

/** Has the command say how much memory it held at most. */
const TELL_PEAK = `process.on('exit', () => console.log(process.resourceUsage().maxRSS * 1024))`;

const TWICE = 'TTTTTTTTTTGGGGGGGGGGCCCCCCCCCCAAAAAAAAAA';
const PLANTED = [
  [1000, TWICE],
  [2 ** 31 - 20, 'ACACACACACACACACACACGGGGGGGGGGGGGGGGGGGG'],
  [2 ** 31 + 123_456, 'AGAGAGAGAGAGAGAGAGAGCCCCCCCCCCCCCCCCCCCC'],
  [2 ** 32 - 20, 'CTCTCTCTCTCTCTCTCTCTAAAAAAAAAAAAAAAAAAAA'],
  [2 ** 32 + 654_321, TWICE],
  [LENGTH - 40, 'GTGTGTGTGTGTGTGTGTGTCCCCCCCCCCCCCCCCCCCC'],
].map(([start, pattern]) => ({ start, pattern, from: Math.max(0, start - CONTEXT), around: '' }));

/** One FASTA record with the patterns planted. Notes what lies around each. */
function* fasta() {
  yield Buffer.from('>dna\n');
  let position = 0;
  for (const bases of syntheticDna(LENGTH, 1)) {
    const chunk = Buffer.from(bases.buffer);
    for (const plant of PLANTED) {
      for (let i = 0, at = plant.start - position; i < plant.pattern.length; i++, at++) {
        if (at >= 0 && at < chunk.length) chunk[at] = plant.pattern.charCodeAt(i);
      }
      const [from, to] = [plant.from, plant.start + CONTEXT].map((at) => Math.max(0, at - position));
      plant.around += chunk.subarray(from, to).toString();
    }
    position += chunk.length;
    yield chunk;
  }
}

it('indexes 5 GB from a pipe in under 2 GiB, and finds what lies past 2^31 and 2^32', async () => {
  const index = join(scratchDirectory(), 'dna.rfn');
  const preload = ['--import', `data:text/javascript,${encodeURIComponent(TELL_PEAK)}`];
  const build = spawn(process.execPath, [...preload, CLI, 'build', '-', '-o', index, '--preset', 'balanced']);
  const [peak, summary, [code]] = await Promise.all([
    text(build.stdout),
    text(build.stderr),
    once(build, 'close'),
    // If the command ends early, its own message says more than the broken pipe.
    pipeline(fasta(), build.stdin).catch(() => undefined),
  ]);
  console.log(`${summary}Peak: ${Math.round(peak / 2 ** 20)} MiB`);
  expect([code, summary]).toEqual([0, expect.stringContaining('length 5,000,000,000')]);
  expect(Number.parseInt(peak, 10)).toBeLessThan(2 ** 31);

  const refrain = (...args) => execFileSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
  const hits = refrain('locate', index, ...new Set(PLANTED.map(({ pattern }) => pattern)));
  expect(hits.trimEnd().split('\n').sort()).toEqual(
    PLANTED.map(({ start, pattern }) => `dna\t${start}\t${start + pattern.length}\t${pattern}\t0\t+`).sort(),
  );
  const regions = PLANTED.map(({ from, around }) => `dna:${from + 1}-${from + around.length}`);
  const records = refrain('extract', index, ...regions)
    .split(/^>.*\n/m)
    .slice(1);
  expect(records.map((record) => record.replaceAll('\n', ''))).toEqual(PLANTED.map(({ around }) => around));
  expect(PLANTED.every(({ pattern, around }) => around.includes(pattern))).toBe(true);
});
