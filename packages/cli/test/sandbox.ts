// Runs the built command, as a user does, in a folder of its own.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

export const FASTA = '>a first one\nGATTACA\ngatta\n>b\nTTACATGTAA\n';

/** A script for `preload` that makes the command take both of its outputs for a terminal. */
export const AS_TERMINAL = 'process.stdout.isTTY = process.stderr.isTTY = true;';

/** A script for `preload` that runs `instead` when the new index has been written, and is about to be flushed. */
export const atFlush = (instead: string) => `
  import { open } from 'node:fs/promises';
  const file = await open(process.argv[1]);
  Object.getPrototypeOf(file).sync = async () => { ${instead} };
  await file.close();`;

/** A script for `preload` that prints a letter for each job that another thread has done (y) or has failed at (n). */
export const TELL_JOBS = `
  import threads from 'node:worker_threads';
  const receive = threads.receiveMessageOnPort;
  threads.receiveMessageOnPort = (port) => {
    const reply = receive(port);
    process.stdout.write(reply?.message === undefined ? 'n' : 'y');
    return reply;
  };`;

/**
 * A script for `preload` that ends the output with the peak resident memory in KiB, which `peakOf` reads as MiB. On Linux
 * `maxRSS` starts from that of the parent, so the process's own figure is taken.
 */
export const PEAK = `
  import fs from 'node:fs';
  const own = () => fs.readFileSync('/proc/self/status', 'latin1').split('VmHWM:')[1];
  const peak = () => (process.platform === 'linux' ? parseInt(own()) : process.resourceUsage().maxRSS);
  process.on('exit', () => fs.writeSync(1, 'peak ' + peak()));`;

export const peakOf = (out: string) => Number(/peak (\d+)$/.exec(out)[1]) / 1024;

interface RunOptions {
  readonly input?: string | Uint8Array;
  /** A script that runs in the process before the command does. */
  readonly preload?: string;
  readonly env?: Record<string, string>;
  /** Milliseconds after which a command that hangs is ended. */
  readonly timeout?: number;
  /** A file descriptor. */
  readonly stdout?: number;
}

/** Tab-separated lines, written with spaces. */
export const rows = (...lines: string[]) => lines.map((line) => `${line.replaceAll(' ', '\t')}\n`).join('');

/** Arguments are an array, or a string that is split at its spaces. */
export class Sandbox {
  readonly folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    afterAll(() => fs.rmSync(this.folder, { recursive: true }));
    for (const [name, data] of Object.entries(files)) this.write(name, data);
  }

  write(name: string, data: string | Uint8Array): string {
    fs.mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    fs.writeFileSync(join(this.folder, name), data);
    return name;
  }

  read(name: string): Buffer {
    return fs.readFileSync(join(this.folder, name));
  }

  names(): string[] {
    return fs.readdirSync(this.folder).sort();
  }

  start(args: string) {
    return spawn(process.execPath, [MAIN, ...args.split(' ')], { cwd: this.folder, env: {} });
  }

  run(args: string | string[], { input, preload, stdout, env = {}, timeout }: RunOptions = {}) {
    const flags = preload ? ['--import', `data:text/javascript,${encodeURIComponent(preload)}`] : [];
    const words = Array.isArray(args) ? args : args.split(' ');
    const stdio = ['pipe', stdout ?? 'pipe', 'pipe'];
    const options = { cwd: this.folder, env, input, stdio, timeout, maxBuffer: 2 ** 26 };
    const result = spawnSync(process.execPath, [...flags, MAIN, ...words], options);
    const { status, signal } = result;
    return { status, signal, bytes: result.stdout, out: String(result.stdout), err: String(result.stderr) };
  }

  /** The output of a command that succeeds with nothing to say. */
  out(args: string | string[], options?: RunOptions): string {
    const { status, out, err } = this.run(args, options);
    expect({ status, err }).toEqual({ status: 0, err: '' });
    return out;
  }

  /** What a successful build says. */
  build(args: string, options?: RunOptions): string {
    const { status, out, err } = this.run(`build ${args}`, options);
    expect({ status, out }, err).toEqual({ status: 0, out: '' });
    return err;
  }

  /** Checks for the exit code, no output, and a message of one or two lines. */
  refuses(args: string | string[], status: number, message: RegExp): void {
    const result = this.run(args);
    expect(result).toMatchObject({ status, out: '', err: expect.stringMatching(/^refrain: .*\n(.*\n)?$/) });
    expect(result.err).toMatch(message);
  }
}
