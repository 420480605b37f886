import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './workspace.js';

/** What `npx` and `pnpm run` tell their children about the command at hand, and a user's shell would not have. */
const INHERITED =
  /^(npm_(?!config_)|npm_config_(call|package|local_prefix|user_agent|recursive)$|NODE_PATH$|INIT_CWD$)/;

const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NO_COLOR: '1',
};

/** Runs a command, and gives its standard output. If it fails, the error holds all that it printed. */
export function run(cwd: string, [program, ...args]: readonly string[], variables: NodeJS.ProcessEnv = {}): string {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...ENVIRONMENT, ...variables },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A program that this tool depends on. */
export function tool(name: string): string {
  return join(ROOT, 'tools/packaging/node_modules/.bin', name);
}

/** Makes `folder` a user's project with nothing installed. */
export function newProject(folder: string, fields: object = {}): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...fields }));
  return folder;
}

/** Does `work`, and then says so. */
export function step<Result>(title: string, work: () => Result): Result {
  const result = work();
  console.log(`ok: ${title}`);
  return result;
}
