import { type Collection, type Region, readBed } from '@refrain/collection';
import { openCollection, readInput } from '@refrain/collection/node';
import type { Command } from 'commander';
import { collect, examples, INDEX_HELP } from '../arguments.js';
import { asString, visible } from '../escape.js';
import { onNotice } from '../messages.js';
import { Output } from '../output.js';

interface ExtractFlags {
  readonly bed?: readonly string[];
  readonly headers?: boolean;
}

const NEWLINE = 0x0a;
const FASTA_MARK = 0x3e;
const LINE_LETTERS = 60;

/** How much is extracted at once: about 2 MB, in whole lines. */
const BLOCK_BYTES = LINE_LETTERS * 2 ** 15;

/** What follows the first word of a header. */
function descriptionOf(header: Uint8Array): Uint8Array {
  let at = 0;
  while (at < header.length && header[at] <= 0x20) at++;
  while (at < header.length && header[at] > 0x20) at++;
  return header.subarray(at);
}

class RegionPrinter {
  readonly output = new Output();

  constructor(
    private readonly collection: Collection,
    private readonly headers: boolean,
    private readonly endsLines: boolean,
  ) {}

  /** Prints a region. `range` is its label, unless it is a whole document that was asked for by name. */
  async print({ document, start, end }: Region, range?: string): Promise<void> {
    const { collection, output } = this;
    if (collection.holdsSequences) this.printHeader(document, range);
    for (let at = start; at < end; at += BLOCK_BYTES) {
      const block = collection.extract(document, at, Math.min(end, at + BLOCK_BYTES));
      if (collection.holdsSequences) this.printWrapped(block);
      else output.bytes(block);
      if (output.full) await output.flush();
    }
    if (this.endsLines) output.byte(NEWLINE);
    if (output.full) await output.flush();
  }

  private printHeader(document: number, range: string | undefined): void {
    const { collection, output } = this;
    const parts: (string | Uint8Array)[] = [];
    if (range !== undefined || !this.headers) parts.push(range ?? collection.name(document));
    if (this.headers) {
      const header = collection.header(document);
      parts.push(range === undefined ? header : descriptionOf(header));
    }
    output.byte(FASTA_MARK);
    for (const part of parts) {
      if (output.isTerminal) output.text(visible(asString(part)));
      else if (typeof part === 'string') output.text(part);
      else output.bytes(part);
    }
    output.byte(NEWLINE);
  }

  private printWrapped(letters: Uint8Array): void {
    for (let at = 0; at < letters.length; at += LINE_LETTERS) {
      this.output.bytes(letters.subarray(at, at + LINE_LETTERS));
      this.output.byte(NEWLINE);
    }
  }
}

async function extract(path: string, labels: string[], { bed = [], headers = false }: ExtractFlags): Promise<void> {
  const collection = openCollection(path);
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
  await printer.output.flush();
}

export function addExtract(program: Command): void {
  program
    .command('extract')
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
