import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { Output } from '../output.js';
import { addQueryCommand, labelOf, openQuery, type QueryOptions } from '../query.js';
import { Table } from '../table.js';

async function count(this: Command): Promise<void> {
  const options = this.opts<QueryOptions>();
  const { collection, batches } = openQuery(this);
  const output = new Output();
  const table = new Table(output, ['pattern', 'count'], options);
  for await (const patterns of batches) {
    const texts = patterns.map(({ text }) => text);
    const counts = collection.countMany(texts, options);
    for (let i = 0; i < patterns.length; i++) table.row(labelOf(patterns[i]), counts[i]);
    await output.flush();
  }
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
