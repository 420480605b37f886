// The time and peak memory of whole commands that print nothing.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundled, type CommandLine, refrainCommand, timeCommand } from './commands.js';

const GNU_TIME = '/usr/bin/time';

export interface Cost {
  wallSeconds: number;
  cpuSeconds: number;
  peakBytes: number;
}

/** Runs `refrain` with `args`. Its process reports its own use, to a file in `directory`. */
export function costOfRefrain(args: readonly string[], directory: string): Cost {
  const [node, reporter] = bundled('refrain-usage.js');
  const [, ...command] = refrainCommand(...args);
  const output = join(directory, 'usage.json');
  const milliseconds = timeCommand([node, '--import', pathToFileURL(reporter).href, ...command], output);
  return { ...JSON.parse(readFileSync(output, 'utf8')), wallSeconds: milliseconds / 1000 };
}

/** Runs other programs one after another, under GNU time. Their times add up, and the peak is the highest. */
export function costOfPrograms(lines: readonly CommandLine[], directory: string): Cost {
  if (!existsSync(GNU_TIME)) throw new Error(`measuring a peer's memory needs ${GNU_TIME}, from Debian's package time`);
  const output = join(directory, 'usage.txt');
  const cost = { wallSeconds: 0, cpuSeconds: 0, peakBytes: 0 };
  for (const line of lines) {
    cost.wallSeconds += timeCommand([GNU_TIME, '-f', '%U %S %M', '-o', output, ...line]) / 1000;
    const [user, system, kibibytes] = readFileSync(output, 'utf8').split(' ').map(Number);
    cost.cpuSeconds += user + system;
    cost.peakBytes = Math.max(cost.peakBytes, 1024 * kibibytes);
  }
  return cost;
}
