import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { addReadCommand, openReads, type QueryOptions, runQuery } from '../query.js';
import { Table } from '../table.js';

export const msPrinter: PrinterFor<QueryOptions> = (collection, output, flags) => {
  const table = new Table(output, ['read', 'lengths'], flags);
  return function* (reads) {
    for (const read of reads) {
      const { lengths } = collection.matchingStatistics(read.text, flags);
      table.cells(0, [labelOf(read)]);
      table.integers(1, lengths);
      table.endRow();
      if (output.full) yield;
    }
  };
};

function ms(this: Command): Promise<void> {
  return runQuery(openReads(this), msPrinter, this.opts());
}

export function addMs(program: Command): void {
  addReadCommand(program, 'ms')
    .summary('give the matching statistics of reads')
    .description('Print each read and, for each of its offsets, the length of the longest match that starts there.')
    .addHelpText('after', examples('ms genomes.rfn reads.fq.gz --both-strands'))
    .action(ms);
}
