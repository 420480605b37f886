// The floor under a step through a table: a read that must wait for the one before it.
import { cpuSeconds } from './refrain-peer/usage.js';
import { median } from './rounds.js';
import { seededRandom, shuffle } from './workload/random.js';

const READS = 2 ** 20;
const ROUNDS = 5;
const LINE_CELLS = 16;

/** An array of `bytes` whose lines of the cache form one random cycle. Each line's first cell leads to the next. */
export function randomCycle(bytes: number): Int32Array {
  const order = shuffle(Math.max(1, Math.floor(bytes / 4 / LINE_CELLS)), seededRandom(1));
  const cells = new Int32Array(LINE_CELLS * order.length);
  for (let i = 0; i < order.length; i++) cells[LINE_CELLS * order[i]] = LINE_CELLS * order[(i + 1) % order.length];
  return cells;
}

function follow(cells: Int32Array, from: number): number {
  let at = from;
  for (let read = 0; read < READS; read++) at = cells[at];
  return at;
}

/** The ns of one dependent random read in an array of `bytes`. */
export function readLatency(bytes: number): number {
  const cells = randomCycle(bytes);
  let at = follow(cells, 0);
  const samples = Array.from({ length: ROUNDS }, () => {
    const start = cpuSeconds();
    at = follow(cells, at);
    return cpuSeconds() - start;
  });
  return (median(samples) * 1e9) / READS;
}
