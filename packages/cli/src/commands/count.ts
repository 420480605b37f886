import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { addQueryCommand, openQuery, type QueryOptions, runQuery } from '../query.js';
import { Table } from '../table.js';

export const countPrinter: PrinterFor<QueryOptions> = (collection, output, flags) => {
  const table = new Table(output, ['pattern', 'count'], flags);
  return function* (patterns) {
    const texts = patterns.map(({ text }) => text);
    const counts = collection.countMany(texts, flags);
    for (let i = 0; i < patterns.length; i++) {
      table.row(labelOf(patterns[i]), counts[i]);
      if (output.full) yield;
    }
  };
};

function count(this: Command): Promise<void> {
  return runQuery(openQuery(this), countPrinter, this.opts());
}

export function addCount(program: Command): void {
  addQueryCommand(program, 'count')
    .summary('count the occurrences of patterns')
    .description('Print each pattern and how often it occurs, overlaps included.')
    .addHelpText(
      'after',
      examples('count genomes.rfn GATTACA TTAGGG', 'count genomes.rfn -f primers.fa --both-strands'),
    )
    .action(count);
}
