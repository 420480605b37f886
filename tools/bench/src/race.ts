import type { PeerProcess } from './peer-process.js';
import type { Answers } from './protocol/answers.js';
import { MIN_ROUNDS, median, turns } from './rounds.js';

/** A task on a file of queries. */
export interface Workload {
  task: string;
  path: string;
  /** What is known of the right answer without asking a contestant. */
  expected: { values: number; checksum?: number };
}

/** One contestant in a race, and the task that it answers the workload with. */
export interface Entry {
  process: PeerProcess;
  task: string;
}

/** How an entry did. */
export interface Finish extends Entry {
  check: Answers['check'];
  /** Median CPU seconds for one pass over the workload. */
  seconds: number;
}

interface Runner extends Entry {
  check: Answers['check'];
  passes: number;
  samples: number[];
}

const SAMPLE_SECONDS = 0.2;
const SLOW_PASS_SECONDS = 5;
const MAX_PASSES = 100_000;

/**
 * Checks that the entries agree on a workload, then times them in turns. Those that decline it are left out.
 *
 * @throws Error if two answers differ, or one differs from what was expected.
 */
export async function race(
  entries: readonly Entry[],
  workload: Workload,
  rounds: number,
  sampleSeconds = SAMPLE_SECONDS,
): Promise<Finish[]> {
  const { path } = workload;
  const runners: Runner[] = [];
  for (const entry of entries) {
    const check = await entry.process.ask({ verb: 'check', task: entry.task, path });
    if (!('unsupported' in check)) runners.push({ ...entry, check, passes: 1, samples: [] });
  }
  requireAgreement(runners, workload);
  for (const runner of runners) await calibrate(runner, path, sampleSeconds);
  for (const runner of turns(runners, rounds)) {
    const { samples } = runner;
    const enough = samples[0] > SLOW_PASS_SECONDS ? MIN_ROUNDS : rounds;
    if (samples.length < enough) samples.push(await secondsAPass(runner, path));
  }
  return runners.map(({ process, task, check, samples }) => ({ process, task, check, seconds: median(samples) }));
}

/** Warms a runner, and raises its passes until a sample dwarfs the clock's grain and the cost of a cold cache. */
async function calibrate(runner: Runner, path: string, sampleSeconds: number): Promise<void> {
  let seconds = await secondsAPass(runner, path);
  if (seconds > SLOW_PASS_SECONDS) runner.samples.push(seconds);
  while (runner.passes * seconds < sampleSeconds / 2 && runner.passes < MAX_PASSES) {
    runner.passes = Math.min(Math.ceil(sampleSeconds / seconds), 100 * runner.passes, MAX_PASSES);
    seconds = await secondsAPass(runner, path);
  }
}

async function secondsAPass(runner: Runner, path: string): Promise<number> {
  const { task, passes } = runner;
  const answer = await runner.process.ask({ verb: 'time', task, passes, path });
  if ('unsupported' in answer) throw new Error(`${label(runner)} was checked, but declines to be timed`);
  return answer.seconds / passes;
}

function requireAgreement(runners: readonly Runner[], { task, expected }: Workload): void {
  const checksum = expected.checksum ?? runners[0]?.check.checksum;
  if (runners.every(({ check }) => check.values === expected.values && check.checksum === checksum)) return;
  const describe = (who: string, answer: Workload['expected']): string =>
    `\n  ${who}: ${answer.values} values${answer.checksum === undefined ? '' : `, checksum ${answer.checksum}`}`;
  const given = runners.map((runner) => describe(label(runner), runner.check));
  throw new Error(`the answers to ${task} differ${describe('expected', expected)}${given.join('')}`);
}

function label({ process, task }: Entry): string {
  return `${process.contestant.name} (${task})`;
}
