// Whole FASTA and FASTQ records, read and written.
import { ByteBuffer, checkChoice, checkString, decodeUtf8, isBytes, toBytes } from '@refrain/core/toolkit';
import { extend, RecordCollector, readBatches } from './batches.js';
import type { Input } from './chunk-reader.js';
import { openingMark } from './formats.js';
import { skipBlanks, skipWord } from './line-parser.js';
import { FASTA_MARK } from './record-parser.js';

/** A record of a FASTA or FASTQ file. */
export interface SequenceRecord {
  /** The first word of the header. */
  readonly name: string;
  /** The header line without its mark and trailing blanks. Both strings have U+FFFD for bytes that are not UTF-8. */
  readonly header: string;
  /** The letters, in their own case. */
  readonly sequence: Uint8Array;
  /** For FASTQ, the character that the file has for each letter. */
  readonly qualities?: Uint8Array;
}

/** How `readSequences` reads a file. */
export interface SequenceOptions {
  /** The file's name, for messages. */
  readonly name?: string;
  /** `auto`, the default, reads FASTQ if the first record starts with `@`, and otherwise FASTA. */
  readonly format?: 'auto' | 'fasta' | 'fastq';
}

/** A record for `writeFasta`. A `SequenceRecord` is one. */
export interface FastaRecord {
  /** What follows `>`. With a `header`, it takes the place of the first word. */
  readonly name?: string;
  /** The whole line that follows `>`. */
  readonly header?: string | Uint8Array;
  /** The letters, whole or in chunks. They are written as they are. */
  readonly sequence: string | Uint8Array | Iterable<Uint8Array>;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const LINE_LETTERS = 60;

class SequenceCollector extends RecordCollector {
  private readonly qualities = new ByteBuffer();
  private open: Pick<SequenceRecord, 'name' | 'header'> | undefined;

  constructor(
    file: string,
    private readonly isFastq: boolean,
    private readonly found: SequenceRecord[],
  ) {
    super(file, isFastq ? 'fastq' : 'fasta', 'sequence');
  }

  begin(name: Uint8Array, header = name): void {
    this.endRecord();
    this.open = { name: decodeUtf8(name), header: decodeUtf8(header) };
  }

  appendQualities(bytes: Uint8Array, start: number, end: number): void {
    extend(this.qualities, bytes, start, end, this.file, this.parser.recordLine, 'sequence');
  }

  protected endRecord(): void {
    if (!this.open) return;
    const { name, header } = this.open;
    const sequence = this.letters.copy();
    this.found.push(
      this.isFastq ? { name, header, sequence, qualities: this.qualities.copy() } : { name, header, sequence },
    );
    this.letters.length = this.qualities.length = 0;
  }
}

/**
 * The records of a FASTA or FASTQ file, in order and in batches. Each is held whole; `createParser` streams longer ones.
 *
 * @example
 * for await (const records of readSequences('>a first\nGATT\nACA\n')) {
 *   records[0].header; // 'a first'
 *   records[0].sequence; // the bytes of 'GATTACA'
 * }
 *
 * @throws InputError, naming the file and the line: `BAD_FASTA`, `BAD_FASTQ`, `BAD_ENCODING` or `COMPRESSED`.
 */
export async function* readSequences(input: Input, options: SequenceOptions = {}): AsyncGenerator<SequenceRecord[]> {
  const { name = 'sequences', format = 'auto' } = options;
  checkString('name', name);
  checkChoice('format', format, ['auto', 'fasta', 'fastq']);
  yield* readBatches<SequenceRecord>(input, name, (head, found) => {
    return new SequenceCollector(name, format === 'auto' ? openingMark(head) === '@' : format === 'fastq', found);
  });
}

function headerLine({ name, header }: FastaRecord): Uint8Array {
  if (name === undefined && header === undefined) throw new TypeError('a FASTA record must have a name or a header');
  const line = new ByteBuffer();
  line.push(FASTA_MARK);
  const whole = toBytes('header', header ?? '');
  if (name !== undefined) line.append(toBytes('name', name));
  line.append(whole, name === undefined ? 0 : skipWord(whole, skipBlanks(whole, 0, whole.length), whole.length));
  if (line.view().some((byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN)) {
    throw new RangeError('the name and the header of a FASTA record must be one line');
  }
  line.push(LINE_FEED);
  return line.view();
}

function* wrapped(header: Uint8Array, chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield header;
  // The lines of a chunk wait for the next chunk, so that the last piece can take the final line end.
  let [lines, used, column] = [new Uint8Array(0), 0, 0];
  for (const letters of chunks) {
    if (!isBytes(letters)) throw new TypeError('a chunk of a sequence must be a Uint8Array');
    if (used > 0) yield lines.subarray(0, used);
    [lines, used] = [new Uint8Array(letters.length + Math.ceil(letters.length / LINE_LETTERS) + 1), 0];
    for (let from = 0; from < letters.length; ) {
      const piece = letters.subarray(from, from + LINE_LETTERS - column);
      lines.set(piece, used);
      from += piece.length;
      used += piece.length;
      column = (column + piece.length) % LINE_LETTERS;
      if (column === 0) lines[used++] = LINE_FEED;
    }
  }
  if (column > 0) lines[used++] = LINE_FEED;
  if (used > 0) yield lines.subarray(0, used);
}

/**
 * A record as FASTA in lines of 60 letters: its header line, and then one piece for each chunk of its sequence.
 *
 * @example
 * const [header, letters] = writeFasta({ name: 'a', sequence: 'GATTACA' });
 * header; // the bytes of '>a\n'
 * letters; // the bytes of 'GATTACA\n'
 *
 * @throws TypeError if it has neither a name nor a header; RangeError if those are not one line.
 */
export function writeFasta(record: FastaRecord): IterableIterator<Uint8Array> {
  const { sequence } = record;
  const isWhole = typeof sequence === 'string' || isBytes(sequence);
  return wrapped(headerLine(record), isWhole ? [toBytes('sequence', sequence)] : sequence);
}
