import { ByteBuffer } from '@refrain/core/toolkit';
import { UTF8_MARK } from './encoding.js';
import { isBlank, LineParser, skipBlanks, skipWord, trimBlanks } from './line-parser.js';
import type { DocumentSink } from './parser.js';

export const FASTA_MARK = 0x3e; // >
export const FASTQ_MARK = 0x40; // @
export const COMMENT_MARK = 0x3b; // ;

export function isPrintable(byte: number): boolean {
  return byte > 0x20 && byte < 0x7f;
}

export function describeByte(byte: number): string {
  return isPrintable(byte) ? `"${String.fromCharCode(byte)}"` : `the byte 0x${byte.toString(16).padStart(2, '0')}`;
}

/** Whether all four bytes of `word` lie in [0x40, 0x7f), where the letters are. */
function holdsLetters(word: number): boolean {
  return (word & 0xc0c0c0c0) === 0x40404040 && ((word + 0x01010101) & 0x80808080) === 0;
}

/** What FASTA and FASTQ share: a header line that names a record, and lines of residues. */
export abstract class RecordParser extends LineParser {
  /** The line of the header of the last record that was started, or 0. */
  recordLine = 0;
  protected readonly header = new ByteBuffer();
  /** How many bytes of a byte-order mark the line has opened with. */
  private markBytes = 0;

  constructor(
    name: string,
    protected readonly sink: DocumentSink,
  ) {
    super(name);
  }

  /**
   * The first byte from `start` on that tells what a line is, or `end`. Before it come blanks, and where files were
   * joined a byte-order mark.
   */
  protected skipOpening(chunk: Uint8Array, start: number, end: number): number {
    let at = start;
    for (; at < end; at++) {
      if (chunk[at] === UTF8_MARK[this.markBytes]) this.markBytes = (this.markBytes + 1) % UTF8_MARK.length;
      else if (this.markBytes > 0) this.checkMarkEnded();
      else if (!isBlank(chunk[at])) break;
    }
    return at;
  }

  protected checkMarkEnded(): void {
    if (this.markBytes > 0) this.invalid(`a line cannot start with ${describeByte(UTF8_MARK[0])}`);
  }

  protected abstract invalid(cause: string): never;

  /** Starts the record of `header`, which is named by its first word. */
  protected beginRecord(): void {
    const { bytes } = this.header;
    this.header.length = trimBlanks(bytes, 0, this.header.length);
    const start = skipBlanks(bytes, 0, this.header.length);
    this.sink.begin(bytes.subarray(start, skipWord(bytes, start, this.header.length)), this.header.view());
    this.recordLine = this.line;
  }

  /**
   * Adds the residues from `start` on to the record, and returns where they stop. A residue is any printable
   * character but `>`, which inside a line shows that a file with no final newline was joined to another.
   */
  protected takeResidues(chunk: Uint8Array, start: number, end: number): number {
    const { words } = this;
    let at = start;
    for (; at < end; at++) {
      while (at + 4 < end && holdsLetters(words.getInt32(at, true))) at += 4;
      if (!isPrintable(chunk[at]) || chunk[at] === FASTA_MARK) break;
    }
    this.sink.append(chunk, start, at);
    return at;
  }
}
