import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { refrainCommand, timeCommand } from '../commands.js';
import { integerFrom, roundsOption, seedOption } from '../options.js';
import { indexRecords } from '../record-indexes.js';
import type { Column } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { seededRandom } from '../workload/random.js';
import { samplePatterns } from '../workload/sampling.js';

const PATTERN_LENGTH = 32;
const NEWLINE = Uint8Array.of(0x0a);

const COLUMNS: Column[] = [
  { key: 'cpu', heading: 'CPU ms' },
  { key: 'wall', heading: 'Wall ms' },
];

/** Runs the command that follows, and has the shell write the CPU time of its children to the file `$0`. */
const WITH_TIMES = ['sh', '-c', '"$@" && times >"$0"'] as const;

/** The user and system time on the last line that `times` wrote, such as `0m1.25s 0m0.10s`. */
function cpuMilliseconds(path: string): number {
  const times = [...readFileSync(path, 'utf8').matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return times.reduce((sum, [, minutes, seconds]) => sum + 1000 * (60 * Number(minutes) + Number(seconds)), 0);
}

/** What threads cost `refrain count -f`, in CPU time, and what they gain in wall time. */
export const countThreadsSuite: Suite<{ count: number; rounds: number; seed: number }> = {
  name: 'count-threads',
  description: 'CPU and wall time of refrain count -f with two threads, beside one',
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [
    new Option('--count <number>', 'patterns').argParser(integerFrom(1)).default(1_000_000),
    roundsOption('--rounds', 'runs of each command', 5),
    seedOption(),
  ],

  async measure(text, { count, rounds, seed }, directory) {
    const [index] = indexRecords(text, ['balanced'], directory);
    const [input, times] = [join(directory, 'patterns.txt'), join(directory, 'times.txt')];
    const patterns = samplePatterns(text, count, PATTERN_LENGTH, seededRandom(seed));
    writeFileSync(input, Buffer.concat(patterns.flatMap((pattern) => [pattern, NEWLINE])));
    const runners = ['2', '1'].map((threads) => {
      return { threads, output: join(directory, `${threads}.tsv`), cpu: [] as number[], wall: [] as number[] };
    });
    for (const { threads, output, cpu, wall } of turns(runners, rounds)) {
      const command = refrainCommand('count', index, '-f', input, '--threads', threads);
      wall.push(timeCommand([...WITH_TIMES, times, ...command], output));
      cpu.push(cpuMilliseconds(times));
    }
    if (!readFileSync(runners[0].output).equals(readFileSync(runners[1].output))) throw new Error('the counts differ');
    const rows = runners.map(({ threads, cpu, wall }) => {
      return { name: `--threads ${threads}`, ours: threads === '2', figures: { cpu: median(cpu), wall: median(wall) } };
    });
    return { input: basename(text.path), facts: { patterns: count }, columns: COLUMNS, rows };
  },
};
