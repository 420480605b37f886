/** Where a parser puts the documents that it finds. A sink copies whatever bytes it keeps. */
export interface DocumentSink {
  /** Starts a document. `header` is a record's header line, without its mark. */
  begin(name: Uint8Array, header?: Uint8Array): void;
  /** Adds `bytes[start, end)` to the document that was started last. */
  append(bytes: Uint8Array, start: number, end: number): void;
  /** Adds `bytes[start, end)` to the qualities of the FASTQ record that was started last. */
  appendQualities?(bytes: Uint8Array, start: number, end: number): void;
}

/**
 * Reads one input. How the input is cut into chunks makes no difference to what it finds. Both methods throw an
 * `InputError` that names the file and the line, such as `BAD_FASTA` or `BAD_FASTQ`.
 */
export interface Parser {
  /** Reads the next chunk. */
  push(chunk: Uint8Array): void;
  /** Reads the end of the input. */
  end(): void;
}
