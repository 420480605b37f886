// What the readers that give batches of whole items share.

import { ByteBuffer, checkLimit, MAX_ARRAY_LENGTH, withinMemory } from '@refrain/core/toolkit';
import { ChunkReader, HEAD_BYTES, type Input } from './chunk-reader.js';
import { refuseCompressed } from './compression.js';
import { decodeText, refuseUtf32 } from './encoding.js';
import { FastaParser } from './fasta.js';
import { FastqParser } from './fastq.js';
import type { DocumentSink, Parser } from './parser.js';
import type { RecordParser } from './record-parser.js';

/**
 * Decodes the text file `name`, and yields what its parser has found after each chunk. `parserFor` sees the start of
 * the text, and the array that the parser is to fill.
 */
export async function* readBatches<T>(
  input: Input,
  name: string,
  parserFor: (head: Uint8Array, found: T[]) => Parser,
): AsyncGenerator<T[]> {
  const chunks = new ChunkReader(input);
  try {
    const text = await decodeText(chunks, name);
    const head = await text.peek(HEAD_BYTES);
    refuseCompressed(head, name);
    refuseUtf32(head, name);
    const found: T[] = [];
    const parser = parserFor(head, found);
    for await (const chunk of text) {
      parser.push(chunk);
      if (found.length > 0) yield found.splice(0);
    }
    parser.end();
    if (found.length > 0) yield found;
  } finally {
    await chunks.close();
  }
}

/** Adds `bytes[start, end)` to the pattern or the sequence in `text`, which starts on `line` of the file `name`. */
export function extend(
  text: ByteBuffer,
  bytes: Uint8Array,
  start: number,
  end: number,
  name: string,
  line: number,
  what: string,
): void {
  const length = text.length + end - start;
  if (length <= text.bytes.length) {
    text.append(bytes, start, end);
    return;
  }
  checkLimit(`${name}:${line}: the length of a ${what}`, length, MAX_ARRAY_LENGTH);
  const need = { task: `${name}:${line}: holding this ${what}`, remedy: 'cut it into pieces' };
  withinMemory({}, need, () => text.append(bytes, start, end));
}

/** Parses FASTA or FASTQ, and gathers the letters of one record at a time. Messages call a record `what`. */
export abstract class RecordCollector implements Parser, DocumentSink {
  readonly parser: RecordParser;
  protected readonly letters = new ByteBuffer();

  constructor(
    protected readonly file: string,
    format: 'fasta' | 'fastq',
    private readonly what: string,
  ) {
    this.parser = format === 'fasta' ? new FastaParser(file, this) : new FastqParser(file, this);
  }

  abstract begin(name: Uint8Array, header?: Uint8Array): void;

  /** Hands on the record that was begun last, if there is one. */
  protected abstract endRecord(): void;

  append(bytes: Uint8Array, start: number, end: number): void {
    extend(this.letters, bytes, start, end, this.file, this.parser.recordLine, this.what);
  }

  push(chunk: Uint8Array): void {
    this.parser.push(chunk);
  }

  end(): void {
    this.parser.end();
    this.endRecord();
  }
}
