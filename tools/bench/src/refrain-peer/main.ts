// Refrain behind the peer protocol: `node refrain-peer.js [PRESET]`.
import { createInterface } from 'node:readline';
import { type Preset, type RIndex, RIndexBuilder } from '@refrain/r-index';
import type { Answers, Unsupported } from '../protocol/answers.js';
import { Checksum } from '../protocol/checksum.js';
import { parseRequest, type Request } from '../protocol/requests.js';
import { TextFile } from '../workload/text-file.js';
import { exerciseOtherIndexes } from './exercise.js';
import { loadTask } from './tasks.js';
import { cpuSeconds, peakBytes } from './usage.js';

// The builder checks the name.
const preset = process.argv[2] as Preset | undefined;

let index: RIndex | undefined;
let exercised = false;

function build(path: string): Answers['build'] {
  const builder = new RIndexBuilder({ preset });
  for (const chunk of new TextFile(path).chunks()) builder.append(chunk);
  index = builder.finish();
  return { seconds: cpuSeconds(), peakBytes: peakBytes(), bytes: index.byteLength, runs: index.runs };
}

function answer(request: Request): Answers[keyof Answers] | Unsupported {
  if (request.verb === 'build') return build(request.path);
  if (index && !exercised) {
    exerciseOtherIndexes();
    exercised = true;
  }
  const task = loadTask(request.task, request.path, index);
  if (!task) return { unsupported: 'no such task' };
  if (request.verb === 'check') {
    const checksum = new Checksum();
    task.check(checksum);
    return { ...checksum, peakBytes: peakBytes() };
  }
  const start = cpuSeconds();
  for (let done = 0; done < request.passes; done++) task.pass();
  return { seconds: cpuSeconds() - start };
}

for await (const line of createInterface({ input: process.stdin })) {
  process.stdout.write(`${JSON.stringify(answer(parseRequest(line)))}\n`);
}
