// Git repositories in a temporary folder, made without the machine's settings or identity.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const NO_SETTINGS = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1', GIT_CEILING_DIRECTORIES: tmpdir() };
const ENVIRONMENT = { PATH: process.env.PATH, ...NO_SETTINGS };

/** By path: the contents, or a mode and the contents, or `null` to delete. Both are bytes, written as Latin-1. */
export type Changes = Record<string, string | [mode: string, contents: string] | null>;

export interface Commit {
  readonly files: Changes;
  readonly branch?: string;
  /** Indexes of earlier commits. The last commit of the branch by default. */
  readonly parents?: number[];
  readonly time?: number;
}

export function temporaryFolder(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'refrain-git-')));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

export function git(folder: string, args: string[], input = ''): string {
  const options = { cwd: folder, env: ENVIRONMENT, input: Buffer.from(input, 'latin1'), maxBuffer: 2 ** 26 };
  return execFileSync('git', args, { ...options, stdio: 'pipe' }).toString('latin1');
}

function commandFor([path, change]: [string, Changes[string]]): string {
  const quoted = `"${Array.from(path, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`).join('')}"`;
  if (change === null) return `D ${quoted}\n`;
  const [mode, contents] = typeof change === 'string' ? ['100644', change] : change;
  if (mode === '160000') return `M ${mode} ${contents} ${quoted}\n`;
  return `M ${mode} inline ${quoted}\ndata ${contents.length}\n${contents}\n`;
}

/** Makes a repository in `parent`, with nothing checked out. Gives its path and the names of its commits. */
export function repository(parent: string, commits: Commit[], ...flags: string[]) {
  const path = fs.mkdtempSync(join(parent, 'repository-'));
  git(path, ['init', '--template=', '--initial-branch=main', ...flags]);
  const stream = commits.map(({ files, branch = 'main', parents = [], time }, i) => {
    const head = `commit refs/heads/${branch}\nmark :${i + 1}\ncommitter t <> ${1e9 + (time ?? i)} +0000\ndata 0\n`;
    const ancestry = parents.map((commit, k) => `${k === 0 ? 'from' : 'merge'} :${commit + 1}\n`);
    return [head, ...ancestry, ...Object.entries(files).map(commandFor), `\nget-mark :${i + 1}\n`].join('');
  });
  return { path, ids: git(path, ['fast-import', '--quiet'], stream.join('')).split('\n').slice(0, -1) };
}
