// How a command is given a set of shards in place of one index.
import { shardsIn } from '@refrain/collection/node';
import { InputError } from '@refrain/core';
import type { Command } from 'commander';
import { collect } from '../arguments.js';
import { Remedied } from '../messages.js';

export interface ShardFlags {
  readonly shard?: readonly string[];
  readonly shards?: boolean;
}

export function withShardOptions(command: Command): Command {
  return command
    .option('--shard <index>', 'a further index, whose documents follow; may be repeated', collect)
    .option('--shards', 'the index is a folder of shards, named *.rfn');
}

/** The files that the argument `index` and the options stand for. */
export function indexPaths(index: string, { shard = [], shards }: ShardFlags): string[] {
  return [...(shards ? shardsIn(index) : [index]), ...shard];
}

/** Runs `open`. If shards do not fit together, the remedy is not that of a build. */
export async function opening<T>(open: () => T | Promise<T>): Promise<T> {
  try {
    return await open();
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'MIXED_FORMATS') throw error;
    throw new Remedied(error, 'Search them apart, or build every shard with the same --format.');
  }
}
