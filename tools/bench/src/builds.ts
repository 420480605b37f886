import type { Contestant } from './contestants.js';
import { log } from './log.js';
import { withProcesses } from './peer-process.js';
import type { Answers } from './protocol/answers.js';
import { median, turns } from './rounds.js';

/** The cost of a process that starts, reads a text and builds its index. */
export type Build = Answers['build'] & { wallSeconds: number };

/** Median costs over fresh processes that only build. Contestants that decline the text are left out. */
export async function measureBuilds(
  contestants: readonly Contestant[],
  path: string,
  directory: string,
  rounds: number,
): Promise<Map<Contestant, Build>> {
  const samples = new Map(contestants.map((contestant): [Contestant, Build[]] => [contestant, []]));
  for (const contestant of turns(contestants, rounds)) {
    const builds = samples.get(contestant);
    if (!builds) continue;
    const start = performance.now();
    await withProcesses([contestant], directory, async ([builder]) => {
      const answer = await builder.ask({ verb: 'build', path });
      if ('unsupported' in answer) {
        log(`skipping ${contestant.name}: ${answer.unsupported}`);
        samples.delete(contestant);
      } else {
        builds.push({ ...answer, wallSeconds: (performance.now() - start) / 1000 });
      }
    });
  }
  return new Map(Array.from(samples, ([contestant, builds]) => [contestant, medianBuild(builds)]));
}

function medianBuild(builds: readonly Build[]): Build {
  return {
    ...builds[0],
    seconds: median(builds.map((build) => build.seconds)),
    wallSeconds: median(builds.map((build) => build.wallSeconds)),
    peakBytes: median(builds.map((build) => build.peakBytes)),
  };
}
