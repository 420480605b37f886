import { openShards } from '@refrain/collection/node';
import type { Command } from 'commander';
import { examples, INDEX_HELP } from '../arguments.js';
import { Output } from '../output.js';
import { indexPaths, opening, type ShardFlags, withShardOptions } from '../shards/options.js';
import { Table, type TableOptions } from '../table.js';

async function list(path: string, options: TableOptions & ShardFlags): Promise<void> {
  const collection = await opening(() => openShards(indexPaths(path, options)));
  const output = new Output();
  const table = new Table(output, ['document', 'length'], options);
  for (let document = 0; document < collection.documentCount; document++) {
    table.row(collection.name(document), collection.lengthOf(document));
    if (output.full) await output.flush();
  }
  await output.flush();
}

export function addList(program: Command): void {
  withShardOptions(program.command('list'))
    .summary('list the documents')
    .description("Print each document's name and length.")
    .argument('<index>', INDEX_HELP)
    .option('--json', 'write JSON Lines')
    .addHelpText('after', examples('list genomes.rfn'))
    .action(list);
}
