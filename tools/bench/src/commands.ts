// Whole commands, timed from start to exit.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { median, turns } from './rounds.js';

export type CommandLine = readonly [program: string, ...args: string[]];

/** A command that takes this long is run only once. */
const SLOW_MILLISECONDS = 10_000;

/** The built `refrain` command with `args`. */
export function refrainCommand(...args: string[]): CommandLine {
  // Relative to the bundle, dist/main.js.
  const cli = fileURLToPath(new URL('../../../packages/cli/dist/main.js', import.meta.url));
  if (!existsSync(cli)) throw new Error(`${cli} is missing; run pnpm build`);
  return [process.execPath, cli, ...args];
}

/** One of the benchmark's own programs, from those that tsup.config.ts lists. */
export function bundled(script: string, ...args: string[]): CommandLine {
  return [process.execPath, fileURLToPath(new URL(`../dist/${script}`, import.meta.url)), ...args];
}

/** Runs a command to its end, with its output in the file `output` or nowhere, and gives the wall time in milliseconds. */
export function timeCommand([program, ...args]: CommandLine, output?: string, cwd?: string): number {
  const file = output === undefined ? 'ignore' : openSync(output, 'w');
  const start = performance.now();
  const { status, error, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', file, 'pipe'],
  });
  const milliseconds = performance.now() - start;
  if (file !== 'ignore') closeSync(file);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr.trim()}`);
  return milliseconds;
}

/** The median wall time of each of `commands` in milliseconds. They take turns, and each writes to its `output`. */
export function raceCommands(commands: readonly { line: CommandLine; output?: string }[], rounds: number): number[] {
  const runners = commands.map((command) => ({ ...command, samples: [] as number[] }));
  for (const { line, output, samples } of turns(runners, rounds)) {
    if (!(samples[0] > SLOW_MILLISECONDS)) samples.push(timeCommand(line, output));
  }
  return runners.map(({ samples }) => median(samples));
}
