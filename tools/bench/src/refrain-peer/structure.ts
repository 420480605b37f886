import { readFileSync } from 'node:fs';
import { type Catalog, manyTask } from '../structures/catalog.js';
import { seededRandom } from '../workload/random.js';
import type { Peer, Task } from './serve.js';
import { cpuSeconds, peakBytes } from './usage.js';

const EXERCISES = 2_000;

/** Builds and queries every structure on small inputs, so that the code that they share has seen them all. */
export function exerciseAll(catalog: Catalog): void {
  const random = seededRandom(0);
  for (const contest of catalog.contests) {
    const data = contest.make(catalog.rehearsal, random);
    for (const structure of contest.structures) {
      const subject = structure.build(data);
      for (let done = 0; done < EXERCISES; done++) catalog.exercise(subject, data, random);
    }
  }
}

/** One of a catalog's structures as a peer. It reads each file of queries once. */
export function structurePeer(catalog: Catalog, name: string): Peer {
  const structure = catalog.contests.flatMap((contest) => contest.structures).find((one) => one.name === name);
  if (!structure) throw new RangeError(`the suite ${catalog.name} has no structure named ${name}`);
  let subject: ReturnType<typeof structure.build> | undefined;
  const loaded = new Map<string, Task | undefined>();

  function readTask(task: string, path: string): Task | undefined {
    const question = catalog.questions.find((one) => one.task === task || manyTask(one.task) === task);
    const built = subject;
    if (!question || !built || question.takes?.(built) === false) return undefined;
    const queries = catalog.formats.queries.decode(readFileSync(path));
    const answers = new Float64Array(queries.length / (question.arity ?? 1));
    const answerAll = (): ArrayLike<number> | undefined => {
      if (task !== question.task) return question.answerMany?.(built, queries);
      question.answer(built, queries, answers);
      return answers;
    };
    if (task !== question.task && !answerAll()) return undefined;
    return {
      pass: () => answerAll()?.length ?? 0,
      check: (checksum) => checksum.addEach(answerAll() ?? [], question.unordered),
    };
  }

  return {
    build(path) {
      loaded.clear();
      const data = catalog.formats.data.decode(readFileSync(path));
      const start = cpuSeconds();
      subject = structure.build(data);
      const seconds = cpuSeconds();
      const space = { bytes: subject.byteLength, partBytes: catalog.part?.bytes(subject) };
      return { seconds, buildSeconds: seconds - start, peakBytes: peakBytes(), ...space };
    },
    loadTask(task, path) {
      const key = `${task} ${path}`;
      if (!loaded.has(key)) loaded.set(key, readTask(task, path));
      return loaded.get(key);
    },
  };
}
