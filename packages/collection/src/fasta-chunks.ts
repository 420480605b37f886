import { describeValue } from '@refrain/core/toolkit';
import { ByteBuffer, checkString, toBytes } from './bytes.js';
import { skipBlanks, skipWord } from './read/line-parser.js';
import { FASTA_MARK } from './read/record-parser.js';
import type { Region } from './region.js';
import type { Searchable } from './shards/searchable.js';

export interface FastaOptions {
  /** What follows `>`. The document's name by default. */
  readonly label?: string;
  /** Whether to write the record's header line as it was read. A `label` then takes the place of its first word. */
  readonly wholeHeader?: boolean;
}

const NEWLINE = 0x0a;
const LINE_LETTERS = 60;

function headerLine(collection: Searchable, document: number, { label, wholeHeader }: FastaOptions): Uint8Array {
  const line = new ByteBuffer();
  line.push(FASTA_MARK);
  if (label !== undefined || !wholeHeader) line.append(toBytes('label', label ?? collection.name(document)));
  if (wholeHeader) {
    const header = collection.header(document);
    line.append(
      header,
      label === undefined ? 0 : skipWord(header, skipBlanks(header, 0, header.length), header.length),
    );
  }
  line.push(NEWLINE);
  return line.view();
}

function* record(header: Uint8Array, chunks: Iterable<Uint8Array>, length: number): Generator<Uint8Array> {
  yield header;
  let written = 0;
  for (const letters of chunks) {
    const lines = new Uint8Array(letters.length + Math.ceil(letters.length / LINE_LETTERS) + 1);
    let to = 0;
    for (let from = 0; from < letters.length; ) {
      const piece = letters.subarray(from, from + LINE_LETTERS - (written % LINE_LETTERS));
      lines.set(piece, to);
      from += piece.length;
      to += piece.length;
      written += piece.length;
      if (written % LINE_LETTERS === 0 || written === length) lines[to++] = NEWLINE;
    }
    yield lines.subarray(0, to);
  }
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
  const chunks = collection.extractChunks(document, start, end);
  return record(headerLine(collection, document, options), chunks, end - start);
}
