import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { printing } from '../query.js';
import { addReadCommand, type QueryOptions } from '../query-options.js';
import { Table } from '../table.js';

export const MS_COLUMNS = ['read', 'lengths'];

export const msPrinter: PrinterFor<QueryOptions> = (collection, output, flags) => {
  const table = new Table(output, MS_COLUMNS, flags);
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

export function addMs(program: Command): void {
  addReadCommand(program, 'ms')
    .summary('give the matching statistics of reads')
    .description('Print each read and, for each of its offsets, the length of the longest match that starts there.')
    .addHelpText('after', examples('ms genomes.rfn reads.fq.gz --both-strands'))
    .action(printing(msPrinter));
}
