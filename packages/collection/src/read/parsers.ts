import { toBytes } from '../bytes.js';
import type { Format } from '../formats.js';
import { FastaParser } from './fasta.js';
import { FastqParser } from './fastq.js';
import { LinesParser } from './lines.js';
import type { DocumentSink, Parser } from './parser.js';

/** The parser that puts the documents of the input `name` into `sink`. */
export function parserFor(format: Format, name: string, sink: DocumentSink): Parser {
  if (format === 'fasta') return new FastaParser(name, sink);
  if (format === 'fastq') return new FastqParser(name, sink);
  if (format === 'lines') return new LinesParser(name, sink);
  sink.begin(toBytes('name', name));
  return { push: (chunk) => sink.append(chunk, 0, chunk.length), end() {} };
}
