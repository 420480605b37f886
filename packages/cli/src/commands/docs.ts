import type { Collection, DocumentCounts, Pattern } from '@refrain/collection';
import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { Output, type Printed } from '../output.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { addQueryCommand, openQuery, type QueryOptions, runQuery } from '../query.js';
import { Table } from '../table.js';

interface DocsFlags extends QueryOptions {
  readonly all?: boolean;
}

function rowPrinter(collection: Collection, output: Printed, flags: DocsFlags) {
  const table = new Table(output, ['document', 'pattern', 'count'], flags);
  return function* (pattern: Pattern, { length, documents, counts }: DocumentCounts): Generator<void> {
    for (let i = 0; i < length; i++) {
      table.row(collection.name(documents[i]), labelOf(pattern), counts[i]);
      if (output.full) yield;
    }
  };
}

export const docsPrinter: PrinterFor<DocsFlags> = (collection, output, flags) => {
  const print = rowPrinter(collection, output, flags);
  return function* (patterns) {
    for (const pattern of patterns) yield* print(pattern, collection.documentsWith(pattern.text, flags));
  };
};

async function docs(this: Command): Promise<void> {
  const flags = this.opts<DocsFlags>();
  const query = openQuery(this);
  if (!flags.all) return runQuery(query, docsPrinter, flags);
  const patterns: Pattern[] = [];
  for await (const batch of query.batches) for (const pattern of batch) patterns.push(pattern);
  const output = new Output();
  const print = rowPrinter(query.collection, output, flags);
  const texts = patterns.map(({ text }) => text);
  for (const [i, found] of query.collection.documentsWithAll(texts, flags).entries()) {
    for (const _ of print(patterns[i], found)) await output.flush();
  }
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
