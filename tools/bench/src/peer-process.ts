import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { Contestant } from './contestants.js';
import { type Answers, parseAnswer, type Unsupported } from './protocol/answers.js';
import { formatRequest, type Request } from './protocol/requests.js';

const GRACE_MILLISECONDS = 10_000;

/** A running contestant. It sleeps between requests, so several can take turns on one core. */
export class PeerProcess {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly lines: AsyncIterator<string>;
  private readonly ending: Promise<string>;

  constructor(
    readonly contestant: Contestant,
    directory: string,
  ) {
    const [program, ...args] = contestant.command;
    this.child = spawn(program, args, { cwd: directory, stdio: ['pipe', 'pipe', 'inherit'] });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    this.ending = new Promise((resolve) => {
      this.child.on('error', (error) => resolve(`could not start (${error.message})`));
      this.child.on('close', (code, signal) => resolve(`ended with ${signal ?? `exit code ${code}`}`));
    });
    // A broken pipe means that the peer has ended, which `ask` reports with the cause.
    this.child.stdin.on('error', () => {});
  }

  /** @throws Error if the peer ends without an answer or gives a malformed one. */
  async ask<Verb extends Request['verb']>(request: Request & { verb: Verb }): Promise<Answers[Verb] | Unsupported> {
    const { name } = this.contestant;
    const question = formatRequest(request);
    this.child.stdin.write(`${question}\n`);
    const line = await this.lines.next();
    if (line.done) throw new Error(`${name} ${await this.stop()} and did not answer "${question}"`);
    try {
      return parseAnswer<Verb>(request.verb, line.value);
    } catch (error) {
      throw new Error(`${name}: ${(error as Error).message}`, { cause: error });
    }
  }

  /** Closes the peer's input, kills it if it lingers, and says how it ended. */
  async stop(): Promise<string> {
    this.child.stdin.end();
    const timer = setTimeout(() => this.child.kill('SIGKILL'), GRACE_MILLISECONDS);
    const ending = await this.ending;
    clearTimeout(timer);
    return ending;
  }
}

/** Starts the contestants in a directory, and stops them whatever becomes of `work`. */
export async function withProcesses<Result>(
  contestants: readonly Contestant[],
  directory: string,
  work: (processes: PeerProcess[]) => Promise<Result>,
): Promise<Result> {
  const processes = contestants.map((contestant) => new PeerProcess(contestant, directory));
  try {
    return await work(processes);
  } finally {
    await Promise.all(processes.map((running) => running.stop()));
  }
}
