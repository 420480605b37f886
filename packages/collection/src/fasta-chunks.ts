import { checkString, describeValue } from '@refrain/core/toolkit';
import { type Region, writeFasta } from '@refrain/formats';
import type { Searchable } from './loaded-collection.js';

export interface FastaOptions {
  /** What follows `>`. The document's name by default. */
  readonly label?: string;
  /** Whether to write the record's header line as it was read. A `label` then takes the place of its first word. */
  readonly wholeHeader?: boolean;
}

/**
 * A region of a sequence as a FASTA record in lines of 60, in pieces of about 2 MiB at most.
 *
 * @example
 * const genomes = Collection.from([{ name: 'a', text: 'GATTACA' }], { format: 'fasta' });
 * const [header, bases] = fastaChunks(genomes, genomes.region('a:2-4'), { label: 'a:2-4' });
 * header; // the bytes of '>a:2-4\n'
 * bases; // the bytes of 'ATT\n'
 *
 * @throws RangeError if there is no such region, the documents are not sequences, or the label is not one line.
 */
export function fastaChunks(
  collection: Searchable,
  { document, start, end }: Region,
  options: FastaOptions = {},
): IterableIterator<Uint8Array> {
  const { label = '' } = options;
  checkString('label', label);
  if (/[\r\n]/.test(label)) throw new RangeError(`label must be one line, but is ${describeValue(label)}`);
  if (!collection.holdsSequences) throw new RangeError(`FASTA needs sequences, but the format is ${collection.format}`);
  const sequence = collection.extractChunks(document, start, end);
  if (options.wholeHeader) return writeFasta({ name: options.label, header: collection.header(document), sequence });
  return writeFasta({ name: options.label ?? collection.name(document), sequence });
}
