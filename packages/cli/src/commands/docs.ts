import type { DocumentCounts, Pattern } from '@refrain/collection';
import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { Output } from '../output.js';
import { addQueryCommand, labelOf, openQuery, type QueryOptions } from '../query.js';
import { Table } from '../table.js';

interface DocsFlags extends QueryOptions {
  readonly all?: boolean;
}

async function docs(this: Command): Promise<void> {
  const flags = this.opts<DocsFlags>();
  const { collection, batches } = openQuery(this);
  const output = new Output();
  const table = new Table(output, ['document', 'pattern', 'count'], flags);
  const print = async (pattern: Pattern, { length, documents, counts }: DocumentCounts) => {
    for (let i = 0; i < length; i++) {
      table.row(collection.name(documents[i]), labelOf(pattern), counts[i]);
      if (output.full) await output.flush();
    }
  };
  const waiting: Pattern[] = [];
  for await (const patterns of batches) {
    for (const pattern of patterns) {
      if (flags.all) waiting.push(pattern);
      else await print(pattern, collection.documentsWith(pattern.text, flags));
    }
    await output.flush();
  }
  const texts = waiting.map(({ text }) => text);
  for (const [i, found] of collection.documentsWithAll(texts, flags).entries()) await print(waiting[i], found);
  await output.flush();
}

export function addDocs(program: Command): void {
  addQueryCommand(program, 'docs')
    .summary('list the documents that hold patterns')
    .description('Print each document that holds a pattern, the pattern, and how often it occurs there.')
    .option('--all', 'keep only the documents that hold every pattern')
    .addHelpText(
      'after',
      examples('docs genomes.rfn GATTACA --both-strands', 'docs releases.rfn debounce throttle --all'),
    )
    .action(docs);
}
