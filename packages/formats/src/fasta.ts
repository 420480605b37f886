import { isBlank } from './line-parser.js';
import { COMMENT_MARK, describeByte, FASTA_MARK, FASTQ_MARK, RecordParser } from './record-parser.js';

type LineKind = 'blank' | 'header' | 'comment' | 'sequence';

/** Reads FASTA. Blank lines, `;` comments and blanks inside a sequence are passed over. */
export class FastaParser extends RecordParser {
  private kind: LineKind = 'blank';

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    let at = start;
    if (this.kind === 'blank') {
      at = this.skipOpening(chunk, at, end);
      if (at === end) return;
      this.kind = this.kindOf(chunk[at]);
      if (this.kind === 'header') at++;
    }
    if (this.kind === 'sequence') this.takeSequence(chunk, at, end);
    else if (this.kind === 'header') this.hold(this.header, chunk, at, end);
  }

  protected endLine(): void {
    this.checkMarkEnded();
    if (this.kind === 'header') this.beginRecord();
    this.header.length = 0;
    this.kind = 'blank';
  }

  private kindOf(first: number): LineKind {
    if (first === FASTA_MARK) return 'header';
    if (first === COMMENT_MARK) return 'comment';
    if (first === FASTQ_MARK) this.invalid('this line starts with "@", as in FASTQ, and not as in FASTA');
    if (this.recordLine === 0) this.invalid(`FASTA starts with a ">" header, not ${describeByte(first)}`);
    return 'sequence';
  }

  private takeSequence(chunk: Uint8Array, start: number, end: number): void {
    for (let at = this.takeResidues(chunk, start, end); at < end; at = this.takeResidues(chunk, at + 1, end)) {
      if (chunk[at] === FASTA_MARK) this.invalid('">" is inside a sequence; a header needs a line of its own');
      if (!isBlank(chunk[at])) this.invalid(`a sequence cannot hold ${describeByte(chunk[at])}`);
    }
  }

  protected invalid(cause: string): never {
    this.fail('BAD_FASTA', cause);
  }
}
