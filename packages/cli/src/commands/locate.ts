import type { Command } from 'commander';
import { examples, wholeNumber } from '../arguments.js';
import { type HitFlags, HitPrinter } from '../hits/hit-printer.js';
import { linePrinter } from '../line-printer.js';
import type { PrinterFor } from '../printer.js';
import { printing } from '../query.js';
import { addQueryCommand } from '../query-options.js';

interface LocateFlags extends HitFlags {
  readonly lines?: boolean;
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
