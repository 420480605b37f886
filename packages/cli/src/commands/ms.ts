import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { Output } from '../output.js';
import { addReadCommand, labelOf, openReads, type QueryOptions } from '../query.js';
import { Table } from '../table.js';

async function ms(this: Command): Promise<void> {
  const flags = this.opts<QueryOptions>();
  const { collection, batches } = openReads(this);
  const output = new Output();
  const table = new Table(output, ['read', 'lengths'], flags);
  for await (const reads of batches) {
    for (const read of reads) {
      const { lengths } = collection.matchingStatistics(read.text, flags);
      table.cells(0, [labelOf(read)]);
      table.integers(1, lengths);
      table.endRow();
      if (output.full) await output.flush();
    }
    await output.flush();
  }
}

export function addMs(program: Command): void {
  addReadCommand(program, 'ms')
    .summary('give the matching statistics of reads')
    .description('Print each read and, for each of its offsets, the length of the longest match that starts there.')
    .addHelpText('after', examples('ms genomes.rfn reads.fq.gz --both-strands'))
    .action(ms);
}
