import { describe, expect, it } from 'vitest';
import { peer } from '../src/contestants.js';
import { withProcesses } from '../src/peer-process.js';
import { race } from '../src/race.js';
import { median, turns } from '../src/rounds.js';
import { scratchDirectory } from './scratch.js';

const script = (name, source) => ({ name, ours: false, command: [process.execPath, '-e', source] });

/** A peer that does no work: it gives one answer to `check`, and claims a fixed time for a pass. */
const mock = (name, check, secondsAPass = 1) =>
  script(
    name,
    `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const [verb, , passes] = line.split(' ');
      console.log(JSON.stringify(verb === 'check' ? ${JSON.stringify(check)} : { seconds: passes * ${secondsAPass} }));
    })`,
  );

const run = (contestants, expected = { values: 4 }) =>
  withProcesses(contestants, scratchDirectory(), (processes) => {
    const entries = processes.map((process) => ({ process, task: 'locate' }));
    return race(entries, { task: 'locate', path: 'unread', expected }, 3);
  });

describe('race', () => {
  const right = { values: 4, checksum: 99 };

  it('gives the time of one pass, and leaves out those who decline', async () => {
    const finishes = await run([mock('a', right, 2 ** -12), mock('b', { unsupported: 'no' }), mock('c', right, 8)]);
    expect(finishes.map(({ process, seconds }) => [process.contestant.name, seconds])).toEqual([
      ['a', 2 ** -12],
      ['c', 8],
    ]);
  });

  it('fails when checksums differ', async () => {
    await expect(run([mock('a', right), mock('b', { values: 4, checksum: 98 })])).rejects.toThrow(
      /a \(locate\): 4 values, checksum 99\n.*b \(locate\): 4 values, checksum 98/,
    );
  });

  it.each([{ values: 5 }, { values: 4, checksum: 1 }])('fails when all agree, but not on %j', async (expected) => {
    await expect(run([mock('a', right), mock('b', right)], expected)).rejects.toThrow('the answers to locate differ');
  });

  it('names a peer that dies, babbles or is missing', async () => {
    await expect(run([script('a', 'process.exit(3)')])).rejects.toThrow('a ended with exit code 3');
    await expect(run([script('a', 'console.log("hello")')])).rejects.toThrow(/^a: .*"hello"/);
    await expect(run([peer('a', `${scratchDirectory()}/missing`)])).rejects.toThrow('a could not start');
  });
});

describe('rounds', () => {
  it('rotate who goes first', () => {
    expect([...turns(['a', 'b', 'c'], 3)].join('')).toBe('abcbcacab');
  });

  it('end in a median', () => {
    expect([median([10, 9, 100]), median([4, 1, 30, 2])]).toEqual([10, 3]);
  });
});
