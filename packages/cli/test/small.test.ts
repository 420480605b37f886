import { randomText } from '@refrain/testkit';
import { beforeAll, expect, it } from 'vitest';
import { FASTA, PEAK, peakOf, rows, Sandbox, TELL_JOBS } from './sandbox.js';

const bases = (length, seed) => Buffer.from(randomText(length, 4, seed).map((code) => 'ACGT'.charCodeAt(code)));

/** Together they are too long to be sorted at once. */
const [A, B] = [bases(3e6, 1), bases(2e6, 2)];
const box = new Sandbox({ 'a.fa': `>a\n${A}\n`, 'b.fa': `>b\n${B}\n`, 'g.fa': FASTA });

beforeAll(() => {
  box.build('a.fa b.fa -o whole --preset small --method suffix-array');
  for (const name of 'ab') box.build(`${name}.fa -o ${name}`);
});

it('finds and reads back what it was given', () => {
  const pattern = String(B.subarray(777_000, 777_040));
  expect(box.out(`locate whole ${pattern}`)).toBe(rows(`b 777000 777040 ${pattern} 0 +`));
  expect(box.out('extract whole').replaceAll('\n', '') === `>a${A}>b${B}`).toBe(true);
  expect(box.out('verify whole')).toBe('whole: OK\n');
});

const COMMANDS = { build: 'build a.fa b.fa -o x --force', add: 'add x b.fa', merge: 'merge a b -o x --force' };

it.each(Object.keys(COMMANDS))('%s writes the same bytes within a memory limit', (name) => {
  box.write('x', box.read('a'));
  const { status, err, out } = box.run(`${COMMANDS[name]} --memory-limit 130M`, { preload: PEAK });
  expect(status, err).toBe(0);
  expect(box.read('x').equals(box.read('whole'))).toBe(true);
  expect(peakOf(out)).toBeLessThanOrEqual(130);
});

it.each(Object.keys(COMMANDS))('%s writes the same bytes on threads, which do their share', (name) => {
  for (const threads of [2, 3]) {
    box.write('x', box.read('a'));
    const result = box.run(`${COMMANDS[name]} --threads ${threads}`, { preload: TELL_JOBS });
    expect(result).toMatchObject({ status: 0, out: expect.stringMatching(/^y+$/) });
    expect(box.read('x').equals(box.read('whole'))).toBe(true);
  }
});

it('keeps small when it is given another distance, and when it grows', () => {
  const layoutOf = (name) => {
    const { preset, subsampling } = JSON.parse(box.out(`stats ${name} --json`));
    return [preset, subsampling];
  };
  box.build('g.fa -o g --preset small');
  expect(layoutOf('g')).toEqual(['small', 32]);
  expect([box.run('merge g -o g5 --subsampling 5').status, box.run('add g5 g.fa').status]).toEqual([0, 0]);
  expect(layoutOf('g5')).toEqual(['small', 5]);
  expect(box.run('merge g -o chosen --preset auto').err).toContain('The preset is balanced');
});
