import { mutatedCopies } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { Sandbox, TELL_JOBS } from './sandbox.js';

const genome = (seed) => Buffer.from(mutatedCopies(2000, 20, 0.002, seed).map((code) => 'ACGT'.charCodeAt(code % 4)));
const box = new Sandbox({ 'g.fa': `>a\n${genome(1)}\n>b\n${genome(2)}\n`, 'bad.fq': '@a\nACGT\n+\nII\n' });

it('builds the same bytes on any number of threads, which do their share', () => {
  box.run('build g.fa -o 1.rfn');
  for (const [threads, jobs] of [
    [2, 'yyyy'],
    [3, 'yyyyyy'],
  ]) {
    const { status, out } = box.run(`build g.fa -o ${threads}.rfn --threads ${threads}`, { preload: TELL_JOBS });
    expect([status, out, box.read(`${threads}.rfn`).equals(box.read('1.rfn'))]).toEqual([0, jobs, true]);
  }
});

it('fails on threads as on one, and refuses 0 of them', () => {
  const { status, err } = box.run('build bad.fq -o bad.rfn');
  expect(status).toBe(1);
  expect(box.run('build bad.fq -o bad.rfn --threads 2')).toMatchObject({ status, err });
  expect(box.run('build g.fa -o none.rfn --threads 0').status).toBe(2);
});

const DEATHS = {
  'runs out of heap': 'for (const kept = []; ; ) kept.push(new Array(10_000).fill(kept.length))',
  exits: 'process.exit(7)',
  throws: 'throw new Error("the worker broke")',
};

/** Builds on two threads, with a script that every thread loads first, and that runs `script` in the worker. */
function buildWithWorker(script, output) {
  box.write('preload.cjs', `const { port } = require('node:worker_threads').workerData ?? {}; if (port) { ${script} }`);
  const env = { NODE_OPTIONS: '--max-old-space-size=48 --require ./preload.cjs' };
  return box.run(`build g.fa -o ${output} --force --threads 2`, { preload: TELL_JOBS, env, timeout: 60_000 });
}

it.each([
  ['runs out of heap', /^yn$/],
  ['exits', /^yn$/],
  // Node raises the error once the job is done, so the worker dies before or after the next is handed to it.
  ['throws', /^yyn?$/],
])('goes on alone if its worker %s at its second job', (name, jobs) => {
  box.run('build g.fa -o alone.rfn');
  const script = `let jobs = 0; port.on('message', () => { if (++jobs === 2) { ${DEATHS[name]} } })`;
  expect(buildWithWorker(script, 'survived.rfn')).toMatchObject({ status: 0, out: expect.stringMatching(jobs) });
  expect(box.read('survived.rfn').equals(box.read('alone.rfn'))).toBe(true);
});

it.each([
  ['runs out of heap', /memory/],
  ['exits', /exited with code 7/],
  ['throws', /the worker broke/],
])('says so if its worker %s before it is ready', (name, message) => {
  expect(buildWithWorker(DEATHS[name], 'never.rfn')).toMatchObject({ status: 1, err: expect.stringMatching(message) });
  expect(box.names()).not.toContain('never.rfn');
});
