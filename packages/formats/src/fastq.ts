import { ByteBuffer, sameBytes } from '@refrain/core/toolkit';
import { isBlank, skipBlanks, trimBlanks } from './line-parser.js';
import { COMMENT_MARK, describeByte, FASTQ_MARK, isPrintable, RecordParser } from './record-parser.js';

const PLUS = 0x2b;

/** `closed` is a line of sequence or qualities after a blank, where only more blanks may follow. */
type LineKind = 'blank' | 'comment' | 'header' | 'sequence' | 'plus' | 'qualities' | 'closed';

/**
 * Reads FASTQ as Cock et al. (2010) define it. Sequences and qualities may be wrapped, and a line of qualities may
 * start with `@` or `+`, so a record ends when it has as many qualities as letters.
 */
export class FastqParser extends RecordParser {
  private expected: 'header' | 'sequence' | 'qualities' = 'header';
  private kind: LineKind = 'blank';
  private letters = 0;
  private qualities = 0;
  private readonly repeatedHeader = new ByteBuffer();

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    let at = start;
    if (this.kind === 'blank') {
      at = this.skipOpening(chunk, at, end);
      if (at === end) return;
      this.kind = this.kindOf(chunk[at]);
      if (this.kind === 'header') this.header.length = 0;
      if (this.kind === 'header' || this.kind === 'plus') at++;
    }
    if (this.kind === 'header') this.hold(this.header, chunk, at, end);
    else if (this.kind === 'plus') this.hold(this.repeatedHeader, chunk, at, end);
    else if (this.kind !== 'comment') this.takeValues(chunk, at, end);
  }

  private kindOf(first: number): LineKind {
    if (this.expected === 'qualities') return 'qualities';
    if (this.expected === 'sequence') {
      if (first === FASTQ_MARK) this.invalid(`the record of line ${this.recordLine} has no "+" line`);
      return first === PLUS ? 'plus' : 'sequence';
    }
    if (first === COMMENT_MARK) return 'comment';
    if (first !== FASTQ_MARK) this.invalid(`a FASTQ record starts with "@", not ${describeByte(first)}`);
    return 'header';
  }

  private takeValues(chunk: Uint8Array, start: number, end: number): void {
    let at = start;
    if (this.kind === 'sequence') {
      at = this.takeResidues(chunk, start, end);
      this.letters += at - start;
    } else if (this.kind === 'qualities') {
      while (at < end && isPrintable(chunk[at])) at++;
      this.qualities += at - start;
      this.sink.appendQualities?.(chunk, start, at);
    }
    if (at === end) return;
    const next = skipBlanks(chunk, at, end);
    if (next < end) {
      const found = this.kind === 'closed' || isBlank(chunk[at]) ? 'a space or a tab' : describeByte(chunk[at]);
      this.invalid(`${this.expected === 'sequence' ? 'a sequence' : 'qualities'} cannot hold ${found}`);
    }
    this.kind = 'closed';
  }

  protected endLine(): void {
    this.checkMarkEnded();
    if (this.kind === 'header') {
      this.beginRecord();
      this.letters = 0;
      this.qualities = 0;
      this.expected = 'sequence';
    } else if (this.kind === 'plus') {
      this.checkRepeatedHeader();
      this.expected = 'qualities';
    }
    if (this.expected === 'qualities' && this.qualities >= this.letters) {
      if (this.qualities > this.letters) {
        this.invalid(`the record of line ${this.recordLine} has ${this.letters} letters, but not as many qualities`);
      }
      this.expected = 'header';
    }
    this.kind = 'blank';
  }

  private checkRepeatedHeader(): void {
    const repeated = this.repeatedHeader;
    repeated.length = trimBlanks(repeated.bytes, 0, repeated.length);
    if (repeated.length > 0 && !sameBytes(repeated.view(), this.header.view())) {
      this.invalid(`the "+" line differs from the header on line ${this.recordLine}`);
    }
    repeated.length = 0;
  }

  override end(): void {
    super.end();
    if (this.expected === 'header') return;
    const lacks = this.expected === 'sequence' ? 'no "+" line' : `${this.qualities} of ${this.letters} qualities`;
    this.fail('BAD_FASTQ', `the file is cut short: its last record has ${lacks}`, this.recordLine);
  }

  protected invalid(cause: string): never {
    this.fail('BAD_FASTQ', cause);
  }
}
