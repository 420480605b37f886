import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { type Contestant, peer } from './contestants.js';
import { MIN_ROUNDS } from './rounds.js';

/** Resolves against the directory where the user typed the command; pnpm runs it from the root. */
export function callerPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

/** A parser of whole numbers from `least` up. */
export function integerFrom(least: number): (value: string) => number {
  return (value) => {
    if (/^\d{1,15}$/.test(value) && Number(value) >= least) return Number(value);
    throw new InvalidArgumentError(`Give a whole number of ${least} or more.`);
  };
}

/** A number of rounds to take a median of. */
export function roundsOption(flag: string, description: string, rounds: number): Option {
  return new Option(`${flag} <number>`, description).argParser(integerFrom(MIN_ROUNDS)).default(rounds);
}

/** `--seed`, which fixes all that is drawn at random. */
export function seedOption(): Option {
  return new Option('--seed <number>', 'seed of all that is drawn at random').argParser(integerFrom(0)).default(1);
}

/** `--no-drivers`. */
export function driversOption(): Option {
  return new Option('--no-drivers', 'leave out the programs in drivers/');
}

/** The values of {@link peerOptions}. */
export interface PeerOptions {
  peer: Contestant[];
  drivers: boolean;
}

/** `--peer NAME=PATH`, which may be repeated, and `--no-drivers`. */
export function peerOptions(): Option[] {
  return [
    new Option('--peer <name=path>', 'a program that speaks the peer protocol; may be repeated')
      .argParser((value, earlier: Contestant[]) => [...earlier, parsePeer(value)])
      .default([], 'none'),
    driversOption(),
  ];
}

/** An option that takes the path of a program. */
export function programOption(flag: string, description: string): Option {
  return new Option(`${flag} <path>`, description).argParser(programPath);
}

function programPath(value: string): string {
  const path = callerPath(value);
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new InvalidArgumentError(`${path} is not a program that can be run.`);
  }
  return path;
}

function parsePeer(value: string): Contestant {
  const parts = /^([^=]+)=(.+)$/s.exec(value);
  if (!parts) throw new InvalidArgumentError('Give it as NAME=PATH.');
  return peer(parts[1], programPath(parts[2]));
}
