import type { Pattern, Searchable } from '@refrain/collection';
import type { Command } from 'commander';
import { examples, wholeNumber } from '../arguments.js';
import { linePrinter } from '../line-printer.js';
import type { Printed } from '../output.js';
import { labelOf, type PrinterFor } from '../printer.js';
import { printing } from '../query.js';
import { addQueryCommand, type QueryOptions } from '../query-options.js';
import { Table } from '../table.js';

interface LocateFlags extends QueryOptions {
  readonly limit?: number;
  readonly context?: number;
  readonly lines?: boolean;
}

const COLUMNS = ['document', 'start', 'end', 'pattern', 'mismatches', 'strand', 'before', 'match', 'after'];
const [DOCUMENT, START, END, PATTERN, BEFORE] = [0, 1, 2, 3, 6];

/** How many documents' names are kept ready to print. Document d has the slot d mod this. */
const NAME_SLOTS = 2 ** 16;

class HitPrinter {
  private readonly table: Table;
  private readonly names: Uint8Array[];
  private readonly namedDocuments: Int32Array;

  constructor(
    private readonly collection: Searchable,
    private readonly output: Printed,
    private readonly flags: LocateFlags,
  ) {
    this.table = new Table(output, COLUMNS, flags);
    this.namedDocuments = new Int32Array(Math.min(NAME_SLOTS, collection.documentCount)).fill(-1);
    this.names = new Array(this.namedDocuments.length);
  }

  *print(pattern: Pattern): Generator<void> {
    const { table, output, flags } = this;
    // The last three columns, for each number of mismatches on each strand.
    const endings: Uint8Array[] = [];
    for (const { length, documents, starts, strands, mismatches } of this.collection.locateChunks(
      pattern.text,
      flags,
    )) {
      for (let i = 0; i < length; i++) {
        const differing = mismatches ? mismatches[i] : 0;
        const kind = 2 * differing + (strands[i] > 0 ? 0 : 1);
        endings[kind] ??= table.prepare(PATTERN, [labelOf(pattern), differing, strands[i] > 0 ? '+' : '-']);
        this.printHit(documents[i], starts[i], starts[i] + pattern.text.length, endings[kind]);
        if (output.full) yield;
      }
    }
  }

  private printHit(document: number, start: number, end: number, patternCells: Uint8Array): void {
    const { table, output, collection } = this;
    const slot = document % NAME_SLOTS;
    if (this.namedDocuments[slot] !== document) {
      this.namedDocuments[slot] = document;
      this.names[slot] = table.prepare(DOCUMENT, [collection.name(document)]);
    }
    output.bytes(this.names[slot]);
    table.integer(START, start);
    table.integer(END, end);
    output.bytes(patternCells);
    if (this.flags.context !== undefined) {
      const { before, match, after } = collection.context({ document, start, end }, this.flags.context);
      table.cells(BEFORE, [before, match, after]);
    }
    table.endRow();
  }
}

export const locatePrinter: PrinterFor<LocateFlags> = (collection, output, flags) => {
  if (flags.lines) return linePrinter(collection, output, flags);
  const printer = new HitPrinter(collection, output, flags);
  return function* (patterns) {
    for (const pattern of patterns) yield* printer.print(pattern);
  };
};

export function addLocate(program: Command): void {
  addQueryCommand(program, 'locate')
    .summary('list the occurrences of patterns, as BED')
    .description(
      'Print every hit as BED6: document, start, end, pattern, mismatches, strand. ' +
        'Positions are byte offsets from 0 on the forward strand, and the end is not included.',
    )
    .option('--limit <n>', 'print at most n hits of each pattern, not always the first', wholeNumber)
    .option('--context <n>', 'add columns: up to n bytes before the hit, the hit, up to n after', wholeNumber)
    .option('--lines', 'print document:line:text, not BED; --context then cuts long lines (default: 1000)')
    .addHelpText(
      'after',
      examples(
        'locate genomes.rfn GATTACA --both-strands',
        'locate genomes.rfn -f primers.fa --mismatches 2',
        "locate releases.rfn 'function debounce' --context 30 --limit 5",
        'locate history.rfn TODO --lines',
      ),
    )
    .action(printing(locatePrinter));
}
