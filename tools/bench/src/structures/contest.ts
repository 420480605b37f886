import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Contestant } from '../contestants.js';
import { type PeerProcess, withProcesses } from '../peer-process.js';
import { Checksum } from '../protocol/checksum.js';
import { race } from '../race.js';
import type { Figures, Row } from '../report.js';
import { median, turns } from '../rounds.js';
import { seededRandom } from '../workload/random.js';
import { type Catalog, manyTask } from './catalog.js';

/** Short, since a suite takes hundreds of samples. */
const SAMPLE_SECONDS = 0.06;

export interface ContestOptions {
  only: string[];
  rounds: number;
  buildRounds: number;
  seed: number;
}

/** Makes a contest's input, has the contestants build on it, and races them on each question. */
export async function runContest(
  catalog: Catalog,
  contest: Catalog['contests'][number],
  source: unknown,
  contestants: readonly Contestant[],
  options: ContestOptions,
  parent: string,
): Promise<Row[]> {
  const directory = mkdtempSync(join(parent, `${contest.input}-`));
  const data = contest.make(source, seededRandom(options.seed));
  const dataPath = join(directory, 'input');
  writeFileSync(dataPath, catalog.formats.data.encode(data));
  return withProcesses(contestants, directory, async (processes) => {
    const figures = await build(processes, dataPath, catalog.units(data), options.buildRounds);
    const plainBits = catalog.plainBits?.(data);
    if (plainBits) for (const one of figures) one.share = (100 * (one.bits ?? 0)) / plainBits;
    for (const { heading, measure } of catalog.yardsticks ?? []) {
      const value = measure(data);
      for (const one of figures) one[heading] = value;
    }
    for (const { task, draw, unordered, answerMany, symbols = 1 } of catalog.questions) {
      if (!options.only.includes(task)) continue;
      const { queries, answers } = draw(data, contest.queries, seededRandom(~options.seed));
      const path = join(directory, `${task}.queries`);
      writeFileSync(path, catalog.formats.queries.encode(queries));
      const tasks = answerMany ? [task, manyTask(task)] : [task];
      const entries = tasks.flatMap((task) => processes.map((process) => ({ process, task })));
      const expected = new Checksum();
      expected.addEach(answers, unordered);
      for (const finish of await race(entries, { task, path, expected }, options.rounds, SAMPLE_SECONDS)) {
        figures[processes.indexOf(finish.process)][finish.task] = (finish.seconds * 1e9) / (answers.length * symbols);
      }
    }
    return contestants.map(({ name, ours }, place) => ({ name, ours, figures: figures[place] }));
  });
}

/** Each process's space and median build time. */
async function build(
  processes: readonly PeerProcess[],
  path: string,
  units: number,
  rounds: number,
): Promise<Figures[]> {
  const builders = processes.map((process) => ({ process, bytes: 0, partBytes: 0, samples: [] as number[] }));
  for (const builder of turns(builders, rounds)) {
    const answer = await builder.process.ask({ verb: 'build', path });
    if ('unsupported' in answer) throw new Error(`${builder.process.contestant.name}: ${answer.unsupported}`);
    builder.bytes = answer.bytes;
    builder.partBytes = answer.partBytes ?? 0;
    builder.samples.push(answer.buildSeconds ?? answer.seconds);
  }
  return builders.map(({ bytes, partBytes, samples }) => ({
    bits: (8 * bytes) / units,
    part: (8 * partBytes) / units || undefined,
    build: (median(samples) * 1e9) / units,
  }));
}
