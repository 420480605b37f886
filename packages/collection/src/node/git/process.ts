// One run of git, and its output as it comes.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { InputError } from '@refrain/core';
import { systemCode } from '../errors.js';

export interface Repository {
  readonly path: string;
  readonly signal: AbortSignal | undefined;
}

/** Git's variables that say where it and its settings are. The others can point it elsewhere, or change its output. */
const KEPT_VARIABLES = /^GIT_(CONFIG_|EXEC_PATH$|CEILING_DIRECTORIES$|DISCOVERY_ACROSS_FILESYSTEM$)/;

/** Two settings that forbid fetching. The second allows no protocol, for a git that is too old to know the first. */
const NEVER_FETCH = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

const LINES_A_WRITE = 2 ** 12;
const KEPT_MESSAGE_LENGTH = 2 ** 12;
const LINE_FEED = 0x0a;

function environment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_') || KEPT_VARIABLES.test(name));
  // Messages are in English, since they are both read here and quoted.
  return { ...Object.fromEntries(kept), ...NEVER_FETCH, LC_ALL: 'C' };
}

export function gitError(code: string, { path }: Repository, cause: string): InputError {
  return new InputError(code, `cannot read the history of ${path}: ${cause}`);
}

/** The error for a git that ended badly, from what it wrote to standard error. */
function failureOf(repository: Repository, said: string, ending: string): InputError {
  if (/promisor remote|lazy fetching/.test(said)) {
    return gitError('MISSING_OBJECT', repository, 'it is a partial clone, and lacks some of what was asked for');
  }
  const cause = /^fatal: (.*)/m.exec(said)?.[1] ?? `git ${ending}`;
  if (cause.startsWith('not a git repository')) return gitError('NOT_A_REPOSITORY', repository, 'it is no repository');
  const isRevision = /^(bad revision|invalid (revision range|symmetric difference))/i.test(cause);
  return gitError(isRevision ? 'BAD_REVISION' : 'GIT_FAILED', repository, cause);
}

/** Its output ends only once git has ended well. Otherwise, reading throws. */
export class GitProcess {
  private readonly chunks: AsyncIterator<Buffer>;
  private held: Buffer = Buffer.alloc(0);
  /** Settles when git is gone: with why it failed, if it did. */
  readonly ended: Promise<InputError | undefined>;

  constructor(
    child: ChildProcessWithoutNullStreams,
    private readonly repository: Repository,
  ) {
    this.ended = new Promise((resolve) => {
      let said = '';
      child.on('error', (error) => {
        const cause =
          systemCode(error) === 'ENOENT' ? 'git is not on the PATH' : `git did not start (${error.message})`;
        resolve(gitError('NO_GIT', repository, cause));
      });
      child.on('close', (status, signal) => {
        const ending = signal ? `was ended by ${signal}` : `ended with status ${status}`;
        resolve(status === 0 ? undefined : failureOf(repository, said, ending));
      });
      child.stderr.setEncoding('utf8').on('data', (text) => {
        said = (said + text).slice(-KEPT_MESSAGE_LENGTH);
      });
    });
    // A git that stops reading has failed, and `ended` tells why.
    child.stdin.on('error', () => undefined);
    this.chunks = child.stdout[Symbol.asyncIterator]();
  }

  /** The text up to the next `delimiter`, or `undefined` at the end. Each byte is a character, as in Latin-1. */
  async field(delimiter = LINE_FEED): Promise<string | undefined> {
    let field = '';
    while (this.held.length > 0 || (await this.refill())) {
      const end = this.held.indexOf(delimiter);
      field += this.held.toString('latin1', 0, end < 0 ? undefined : end);
      this.held = this.held.subarray(end < 0 ? this.held.length : end + 1);
      if (end >= 0) return field;
    }
    if (field !== '') throw this.unexpected();
    return undefined;
  }

  /** All the lines that are left. */
  async lines(): Promise<string[]> {
    const lines: string[] = [];
    for (let line = await this.field(); line !== undefined; line = await this.field()) lines.push(line);
    return lines;
  }

  /** The next `length` bytes. */
  async *bytes(length: number): AsyncGenerator<Uint8Array> {
    for (let left = length; left > 0; ) {
      if (this.held.length === 0 && !(await this.refill())) throw this.unexpected();
      const chunk = this.held.subarray(0, left);
      this.held = this.held.subarray(chunk.length);
      left -= chunk.length;
      yield chunk;
    }
  }

  unexpected(): InputError {
    return gitError('GIT_FAILED', this.repository, 'the output of git is cut short, or not what was asked for');
  }

  private async refill(): Promise<boolean> {
    const { done, value } = await this.chunks.next();
    const failure = done && (await this.ended);
    if (failure) throw failure;
    if (!done) this.held = value;
    return !done;
  }
}

/**
 * Runs git with `args` and no shell, gives it `input` a line each, and lets `read` have its output. Git is gone when
 * this settles, whatever happens.
 * @throws InputError: `NO_GIT`, `NOT_A_REPOSITORY`, `BAD_REVISION`, `MISSING_OBJECT` or `GIT_FAILED`.
 */
export async function runGit<T>(
  repository: Repository,
  args: readonly string[],
  input: readonly string[],
  read: (git: GitProcess) => Promise<T>,
): Promise<T> {
  const { path, signal } = repository;
  const { spawn } = await import('node:child_process');
  signal?.throwIfAborted();
  // A repository's settings may name a program as its file monitor, which even `diff-tree` would run.
  const child = spawn('git', ['-C', path, '-c', 'core.fsmonitor=', ...args], { env: environment(), windowsHide: true });
  const git = new GitProcess(child, repository);
  const stop = () => {
    for (const stream of child.stdio) stream?.destroy();
    if (child.pid !== undefined) child.kill();
  };
  signal?.addEventListener('abort', stop);
  try {
    for (let at = 0; at < input.length; at += LINES_A_WRITE) {
      child.stdin.write(`${input.slice(at, at + LINES_A_WRITE).join('\n')}\n`);
    }
    child.stdin.end();
    const result = await read(git);
    if ((await git.field()) !== undefined) throw git.unexpected();
    return result;
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await git.ended;
  }
}

/** The lines that git prints. */
export function gitLines(repository: Repository, args: readonly string[]): Promise<string[]> {
  return runGit(repository, args, [], (git) => git.lines());
}
