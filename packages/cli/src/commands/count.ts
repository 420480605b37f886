import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { printing } from '../query.js';
import { addQueryCommand, type QueryOptions } from '../query-options.js';
import { Table } from '../table.js';

export const COUNT_COLUMNS = ['pattern', 'count'];

export const countPrinter: PrinterFor<QueryOptions> = (collection, output, flags) => {
  const table = new Table(output, COUNT_COLUMNS, flags);
  return function* (patterns) {
    const texts = patterns.map(({ text }) => text);
    const counts = collection.countMany(texts, flags);
    for (let i = 0; i < patterns.length; i++) {
      table.row(labelOf(patterns[i]), counts[i]);
      if (output.full) yield;
    }
  };
};

export function addCount(program: Command): void {
  addQueryCommand(program, 'count')
    .summary('count the occurrences of patterns')
    .description('Print each pattern and how often it occurs, overlaps included.')
    .addHelpText(
      'after',
      examples('count genomes.rfn GATTACA TTAGGG', 'count genomes.rfn -f primers.fa --both-strands'),
    )
    .action(printing(countPrinter));
}
