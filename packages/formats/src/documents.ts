import { ByteBuffer, checkChoice, checkString, toBytes } from '@refrain/core/toolkit';
import { refuseCompressed } from './compression.js';
import { refuseUtf32 } from './encoding.js';
import { FastaParser } from './fasta.js';
import { FastqParser } from './fastq.js';
import { FORMATS, type Format, isSequenceFormat } from './formats.js';
import { LineParser } from './line-parser.js';
import type { DocumentSink, Parser } from './parser.js';

const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;

/** Reads each line as a document named `name:number`. */
class LinesParser extends LineParser {
  /** The name of the last document. Its number is counted up in place, which spares a string for each line. */
  private readonly label = new ByteBuffer();
  private labelView: Uint8Array;
  private begun = false;

  constructor(
    name: string,
    private readonly sink: DocumentSink,
  ) {
    super(name);
    this.label.append(toBytes('name', `${name}:0`));
    this.labelView = this.label.view();
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    if (!this.begun) this.begin();
    this.sink.append(chunk, start, end);
  }

  protected endLine(): void {
    if (!this.begun) this.begin();
    this.begun = false;
  }

  private begin(): void {
    const { bytes, length } = this.label;
    let digit = length - 1;
    while (bytes[digit] === NINE) bytes[digit--] = ZERO;
    if (bytes[digit] === COLON) {
      bytes[digit + 1]++;
      this.label.push(ZERO);
      this.labelView = this.label.view();
    } else {
      bytes[digit]++;
    }
    this.sink.begin(this.labelView);
    this.begun = true;
  }
}

/**
 * A parser that hands the documents of the file `name` to `sink` piece by piece, so that none is ever whole in memory.
 * A line is named `name:number`, and a whole file `name`. The parser takes bytes as they are: see `decodeText`.
 *
 * @example
 * const lengths = [];
 * const parser = createParser('fasta', 'genomes.fa', {
 *   begin: () => lengths.push(0),
 *   append: (bytes, start, end) => (lengths[lengths.length - 1] += end - start),
 * });
 * parser.push(new TextEncoder().encode('>a\nGATT\nACA\n>b\nTT\n'));
 * parser.end();
 * lengths; // [7, 2]
 *
 * @throws RangeError for an unknown format.
 */
export function createParser(format: Format, name: string, sink: DocumentSink): Parser {
  checkChoice('format', format, FORMATS);
  checkString('name', name);
  if (format === 'fasta') return new FastaParser(name, sink);
  if (format === 'fastq') return new FastqParser(name, sink);
  if (format === 'lines') return new LinesParser(name, sink);
  sink.begin(toBytes('name', name));
  return { push: (chunk) => sink.append(chunk, 0, chunk.length), end() {} };
}

/**
 * Refuses the file `name`, which opens with `head`, if a parser of `format` would misread it.
 * @throws InputError: `COMPRESSED`, or `BAD_ENCODING` for FASTA or FASTQ in UTF-32.
 */
export function checkReadable(format: Format, name: string, head: Uint8Array): void {
  refuseCompressed(head, name);
  if (isSequenceFormat(format)) refuseUtf32(head, name);
}
