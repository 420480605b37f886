// The targets of a build in bounded memory, by the peak resident memory of the built command.
import fs from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { PEAK, peakOf, rows, Sandbox } from './sandbox.js';

const LINE = 1e6;

const box = new Sandbox();

/** Writes one record of `count` lines, and gives the start of the last. */
function writeRecord(count: number, nextLine: () => Buffer): string {
  const path = join(box.folder, box.write('in.fa', '>r\n'));
  let line: Buffer;
  for (let i = 0; i < count; i++) {
    line = nextLine();
    fs.appendFileSync(path, Buffer.concat([line, Buffer.from('\n')]));
  }
  return String(line.subarray(0, 40));
}

function randomLines(): () => Buffer {
  const [random, letters] = [seededRandom(1), Buffer.from('ACGT')];
  return () => Buffer.alloc(LINE).map(() => letters[random(4)]);
}

/** The peak of a command that succeeds, in MiB. */
function peakDuring(args: string): number {
  const { status, out, err } = box.run(args, { preload: PEAK });
  expect(status, err).toBe(0);
  return peakOf(out);
}

function expectRandom(lines: number, last: string): void {
  const { preset, bytes } = JSON.parse(box.out('stats x --json'));
  expect([preset, (8 * bytes) / (lines * LINE) <= 4]).toEqual(['small', true]);
  const start = (lines - 1) * LINE;
  expect(box.out(`locate x ${last}`)).toBe(rows(`r ${start} ${start + last.length} ${last} 0 +`));
}

it('builds 60 Mb of random DNA within a limit of 250 MiB', () => {
  const last = writeRecord(60, randomLines());
  expect(peakDuring('build in.fa -o x --force --memory-limit 250M')).toBeLessThanOrEqual(250);
  expectRandom(60, last);
  expect(box.out('verify x')).toBe('x: OK\n');
});

it.each(['N', 'AC', 'TTAGG', 'GATTACAC'])('builds 60 Mb of repeated %s in 150 MiB by default', (unit) => {
  writeRecord(60, () => Buffer.alloc(LINE, unit));
  expect(peakDuring('build in.fa -o x --force')).toBeLessThanOrEqual(150);
  const pattern = unit.repeat(3);
  expect(box.out(`count x ${pattern}`)).toBe(rows(`${pattern} ${(60 * LINE) / unit.length - 2}`));
});

it('builds and verifies 1 Gb of random DNA, with over 2^29 runs, within 2 GiB', { timeout: 7_200_000 }, () => {
  const last = writeRecord(1000, randomLines());
  expect(peakDuring('build in.fa -o x --force --memory-limit 2G')).toBeLessThanOrEqual(2048);
  expect(JSON.parse(box.out('stats x --json')).runs).toBeGreaterThan(2 ** 29);
  expectRandom(1000, last);
  expect(peakDuring('verify x')).toBeLessThanOrEqual(2048);
});
