import { mutatedCopies } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { Sandbox } from './sandbox.js';

const genome = (seed) => Buffer.from(mutatedCopies(2000, 20, 0.002, seed).map((code) => 'ACGT'.charCodeAt(code % 4)));
const box = new Sandbox({ 'g.fa': `>a\n${genome(1)}\n>b\n${genome(2)}\n`, 'bad.fq': '@a\nACGT\n+\nII\n' });

/** Prints a letter for each job that another thread has done (y) or has failed at (n). */
const TELL_JOBS = `
  import threads from 'node:worker_threads';
  const receive = threads.receiveMessageOnPort;
  threads.receiveMessageOnPort = (port) => {
    const reply = receive(port);
    process.stdout.write(reply?.message === undefined ? 'n' : 'y');
    return reply;
  };`;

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
