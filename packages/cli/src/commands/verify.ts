import { openCollection } from '@refrain/collection/node';
import { FormatError } from '@refrain/core';
import type { Command } from 'commander';
import { examples, INDEX_HELP } from '../arguments.js';
import { visible } from '../escape.js';
import { Output } from '../output.js';
import { withProgress } from '../progress.js';
import { indexPaths, type ShardFlags, withShardOptions } from '../shards/options.js';

async function verifyFile(path: string): Promise<void> {
  const collection = openCollection(path);
  try {
    await withProgress((control) => collection.verify(control));
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(error.code, `${path}: ${error.message}`) : error;
  }
  const output = new Output();
  output.text(`${visible(path)}: OK\n`);
  await output.flush();
}

async function verify(index: string, flags: ShardFlags): Promise<void> {
  for (const path of indexPaths(index, flags)) await verifyFile(path);
}

export function addVerify(program: Command): void {
  withShardOptions(program.command('verify'))
    .summary('check an index for damage')
    .description('Check the checksum and the whole structure of an index. The exit code is 1 if it is damaged.')
    .argument('<index>', INDEX_HELP)
    .addHelpText('after', examples('verify genomes.rfn'))
    .action(verify);
}
