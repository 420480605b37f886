import { createInterface } from 'node:readline';
import type { Answers, Unsupported } from '../protocol/answers.js';
import { Checksum } from '../protocol/checksum.js';
import { parseRequest, type Request } from '../protocol/requests.js';
import { cpuSeconds, peakBytes } from './usage.js';

/** A task with its queries in memory. */
export interface Task {
  /** Answers every query once, for the clock. The result depends on the answers, so they must be computed. */
  pass(): number;
  /** Answers every query once, into a checksum. */
  check(checksum: Checksum): void;
}

/** Refrain's side of a suite. */
export interface Peer {
  build(path: string): Answers['build'];
  /** Reads a task's file. Gives nothing for a task that it does not take. */
  loadTask(name: string, path: string): Task | undefined;
}

/** Speaks the peer protocol until standard input ends. */
export async function serve(peer: Peer): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    process.stdout.write(`${JSON.stringify(answer(peer, parseRequest(line)))}\n`);
  }
}

function answer(peer: Peer, request: Request): Answers[keyof Answers] | Unsupported {
  if (request.verb === 'build') return peer.build(request.path);
  const task = peer.loadTask(request.task, request.path);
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
