import type { Hits, MaximalMatchOptions, Searchable } from '@refrain/collection';
import type { Command } from 'commander';
import { examples, numberWithin, wholeNumber } from '../arguments.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { printing } from '../query.js';
import { addReadCommand } from '../query-options.js';
import { Table, type TableOptions } from '../table.js';

type MemFlags = MaximalMatchOptions & TableOptions;

export const MEM_COLUMNS = ['read', 'start', 'end', 'count', 'positions'];
export const POSITIONS = 4;

function placesOf(collection: Searchable, { documents, starts, strands }: Hits) {
  return Array.from(documents, (document, i) => {
    return { document: collection.name(document), strand: strands[i] > 0 ? '+' : '-', start: starts[i] };
  });
}

export const memPrinter: PrinterFor<MemFlags> = (collection, output, flags) => {
  const table = new Table(output, MEM_COLUMNS, flags);
  return function* (reads) {
    for (const read of reads) {
      const { length, starts, ends, counts, hits } = collection.maximalMatches(read.text, flags);
      for (let i = 0; i < length; i++) {
        table.cells(0, [labelOf(read), starts[i], ends[i], counts[i]]);
        if (hits) table.records(POSITIONS, placesOf(collection, hits[i]));
        table.endRow();
        if (output.full) yield;
      }
    }
  };
};

export function addMem(program: Command): void {
  addReadCommand(program, 'mem')
    .summary('find the super-maximal exact matches of reads')
    .description(
      'Print each part of a read that occurs, and lies within no longer one that does: read, start, end, count. ' +
        'Offsets are from 0, and the end is not included.',
    )
    .option('-l, --min-length <n>', 'the shortest match to print', numberWithin(1), 19)
    .option('--positions <n>', 'add up to n places of each: their number, then document:strand:start', wholeNumber)
    .addHelpText(
      'after',
      examples('mem genomes.rfn reads.fq.gz --both-strands', 'mem genomes.rfn contigs.fa -l 100 --positions 5'),
    )
    .action(printing(memPrinter));
}
