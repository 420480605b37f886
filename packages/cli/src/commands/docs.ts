import type { DocumentCounts, Pattern, Searchable } from '@refrain/collection';
import type { Command } from 'commander';
import { examples } from '../arguments.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { Query } from '../query.js';
import { addQueryCommand, type QueryOptions } from '../query-options.js';
import { Table } from '../table.js';

interface DocsFlags extends QueryOptions {
  readonly all?: boolean;
}

/** A printer of the documents that `find` gives for each pattern. */
function printerWith(
  find: (pattern: Pattern, collection: Searchable, flags: DocsFlags) => DocumentCounts,
): PrinterFor<DocsFlags> {
  return (collection, output, flags) => {
    const table = new Table(output, ['document', 'pattern', 'count'], flags);
    return function* (patterns) {
      for (const pattern of patterns) {
        const { length, documents, counts } = find(pattern, collection, flags);
        for (let i = 0; i < length; i++) {
          table.row(collection.name(documents[i]), labelOf(pattern), counts[i]);
          if (output.full) yield;
        }
      }
    };
  };
}

export const docsPrinter = printerWith(({ text }, collection, flags) => collection.documentsWith(text, flags));

/** Nothing can be printed before the last pattern has been searched for. */
async function printInCommon(query: Query, flags: DocsFlags): Promise<void> {
  const patterns: Pattern[] = [];
  for await (const batch of query.batches()) for (const pattern of batch) patterns.push(pattern);
  const texts = patterns.map(({ text }) => text);
  const found = await (query.pool ?? query.collection).documentsWithAll(texts, flags);
  let next = 0;
  await query.printHere(
    printerWith(() => found[next++]),
    [patterns],
  );
}

function docs(this: Command): Promise<void> {
  const flags = this.opts<DocsFlags>();
  return Query.run(this, (query) => (flags.all ? printInCommon(query, flags) : query.print(docsPrinter)));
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
