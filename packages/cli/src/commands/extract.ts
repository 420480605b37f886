import { fastaChunks, type Region, readBed, type Searchable } from '@refrain/collection';
import { openShards, readInput } from '@refrain/collection/node';
import type { Command } from 'commander';
import { collect, examples, INDEX_HELP } from '../arguments.js';
import { asString, visible } from '../escape.js';
import { onNotice } from '../messages.js';
import { Output } from '../output.js';
import { indexPaths, opening, type ShardFlags, withShardOptions } from '../shards/options.js';

interface ExtractFlags extends ShardFlags {
  readonly bed?: readonly string[];
  readonly headers?: boolean;
}

const NEWLINE = 0x0a;

class RegionPrinter {
  readonly output = new Output();

  constructor(
    private readonly collection: Searchable,
    private readonly headers: boolean,
    private readonly endsLines: boolean,
  ) {}

  /** Prints a region. It has a `label` unless it is a whole document that was asked for by name. */
  async print(region: Region, label?: string): Promise<void> {
    const { collection, output } = this;
    const chunks = collection.holdsSequences
      ? fastaChunks(collection, region, { label, wholeHeader: this.headers })
      : collection.extractChunks(region.document, region.start, region.end);
    for (const chunk of chunks) {
      if (collection.holdsSequences && output.isTerminal) output.text(asString(chunk).replace(/[^\n]+/g, visible));
      else output.bytes(chunk);
      if (output.full) await output.flush();
    }
    if (this.endsLines) output.byte(NEWLINE);
    if (output.full) await output.flush();
  }
}

async function extract(path: string, labels: string[], flags: ExtractFlags): Promise<void> {
  const { bed = [], headers = false } = flags;
  const collection = await opening(() => openShards(indexPaths(path, flags)));
  // All are read first, so that a mistake in the last comes before any output.
  const regions = labels.map((label) => collection.region(label, { onNotice }));
  const isOneRegion = labels.length === 1 && bed.length === 0;
  const printer = new RegionPrinter(collection, headers, collection.format === 'lines' && !isOneRegion);
  for (const [i, region] of regions.entries()) {
    await printer.print(region, labels[i] === collection.name(region.document) ? undefined : labels[i]);
  }
  for (const name of bed) {
    for await (const batch of readBed(readInput(name), collection, { name })) {
      for (const region of batch) {
        await printer.print(region, `${collection.name(region.document)}:${region.start + 1}-${region.end}`);
      }
      await printer.output.flush();
    }
  }
  if (labels.length + bed.length === 0) {
    for (let document = 0; document < collection.documentCount; document++) {
      await printer.print({ document, start: 0, end: collection.lengthOf(document) });
    }
  }
  await printer.output.end();
}

export function addExtract(program: Command): void {
  withShardOptions(program.command('extract'))
    .summary('read documents, or parts of them, back')
    .description('Print regions, or with none every document: sequences as FASTA, other documents as their bytes.')
    .argument('<index>', INDEX_HELP)
    .argument('[region...]', 'name, or name:from-to, from 1 and inclusive')
    .option('--bed <file>', 'read regions from BED, such as the output of locate; - is standard input', collect)
    .option('--headers', "print each sequence's whole header line")
    .addHelpText(
      'after',
      examples(
        'extract genomes.rfn chr1:101-200',
        'extract genomes.rfn --headers > genomes.fa',
        'locate genomes.rfn GATTACA | refrain extract genomes.rfn --bed -',
      ),
    )
    .action(extract);
}
