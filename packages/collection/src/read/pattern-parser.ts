import { InputError } from '@refrain/core';
import { checkLimit, MAX_ARRAY_LENGTH, withinMemory } from '@refrain/core/toolkit';
import { ByteBuffer, decode, startsWith } from '../bytes.js';
import type { NoticeOptions } from '../notice.js';
import { UTF8_MARK } from './encoding.js';
import { FastaParser } from './fasta.js';
import { FastqParser } from './fastq.js';
import { LineParser, skipBlanks, trimBlanks } from './line-parser.js';
import type { DocumentSink, Parser } from './parser.js';
import type { Pattern } from './patterns.js';
import type { RecordParser } from './record-parser.js';
import { Utf8Check } from './utf8.js';

/** A file of patterns, as its parser needs to know it. */
export interface PatternSyntax {
  readonly name: string;
  readonly format: 'lines' | 'fasta' | 'fastq';
  readonly sequences: boolean;
  readonly allowEmpty: boolean;
}

/** Copies a pattern out of the parser's buffer. */
type Keep = (bytes: Uint8Array, start: number, end: number) => Uint8Array;

/** Adds `bytes[start, end)` to the pattern in `text`, which starts on `line` of the file `name`. */
function extend(text: ByteBuffer, bytes: Uint8Array, start: number, end: number, name: string, line: number): void {
  const length = text.length + end - start;
  if (length <= text.bytes.length) {
    text.append(bytes, start, end);
    return;
  }
  checkLimit(`${name}:${line}: the length of a pattern`, length, MAX_ARRAY_LENGTH);
  const need = { task: `${name}:${line}: holding this pattern`, remedy: 'cut it into pieces' };
  withinMemory({}, need, () => text.append(bytes, start, end));
}

class PatternLines extends LineParser {
  private readonly text = new ByteBuffer();
  private readonly utf8 = new Utf8Check();
  private sawTrailingBlank = false;

  constructor(
    name: string,
    private readonly trims: boolean,
    private readonly found: Pattern[],
    private readonly notify: (code: string, message: string) => void,
    private readonly keep: Keep,
  ) {
    super(name);
  }

  override push(chunk: Uint8Array): void {
    this.utf8.push(chunk);
    super.push(chunk);
  }

  override end(): void {
    super.end();
    if (!this.utf8.valid) this.notify('NOT_UTF8', `${this.name} is not valid UTF-8; its patterns are taken as bytes`);
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    extend(this.text, chunk, start, end, this.name, this.line);
  }

  protected endLine(): void {
    const { bytes, length } = this.text;
    this.text.length = 0;
    // Where files were joined, a line opens with a byte-order mark. In text, that might be what is looked for.
    const isMarked = this.trims && length >= UTF8_MARK.length && startsWith(bytes, UTF8_MARK);
    const start = skipBlanks(bytes, isMarked ? UTF8_MARK.length : 0, length);
    if (start === length) return;
    const end = trimBlanks(bytes, start, length);
    this.found.push({ text: this.trims ? this.keep(bytes, start, end) : this.keep(bytes, 0, length) });
    if (this.trims || end === length || this.sawTrailingBlank) return;
    this.sawTrailingBlank = true;
    this.notify('TRAILING_BLANK', `${this.name}:${this.line}: the blank that ends this line is part of its pattern`);
  }
}

class PatternRecords implements Parser, DocumentSink {
  readonly parser: RecordParser;
  private readonly text = new ByteBuffer();
  private recordName: string | undefined;

  constructor(
    private readonly name: string,
    format: 'fasta' | 'fastq',
    private readonly found: Pattern[],
    private readonly allowEmpty: boolean,
    private readonly keep: Keep,
  ) {
    this.parser = format === 'fasta' ? new FastaParser(name, this) : new FastqParser(name, this);
  }

  begin(name: Uint8Array): void {
    this.endRecord();
    this.recordName = decode(name);
  }

  append(bytes: Uint8Array, start: number, end: number): void {
    extend(this.text, bytes, start, end, this.name, this.parser.recordLine);
  }

  push(chunk: Uint8Array): void {
    this.parser.push(chunk);
  }

  end(): void {
    this.parser.end();
    this.endRecord();
  }

  private endRecord(): void {
    if (this.recordName === undefined) return;
    if (this.text.length === 0 && !this.allowEmpty) {
      const place = `${this.name}:${this.parser.recordLine}`;
      throw new InputError('EMPTY_PATTERN', `${place}: the pattern "${this.recordName}" is empty; remove its record`);
    }
    this.found.push({ name: this.recordName, text: this.keep(this.text.bytes, 0, this.text.length) });
    this.text.length = 0;
  }
}

/** A parser that fills `found`, and the part of it that counts the lines. */
export function patternParser(
  { name, format, sequences, allowEmpty }: PatternSyntax,
  found: Pattern[],
  { onNotice }: NoticeOptions,
  keep: Keep = (bytes, start, end) => bytes.slice(start, end),
): [parser: Parser, lines: { line: number }] {
  if (format === 'lines') {
    const lines = new PatternLines(name, sequences, found, (code, message) => onNotice?.({ code, message }), keep);
    return [lines, lines];
  }
  const records = new PatternRecords(name, format, found, allowEmpty, keep);
  return [records, records.parser];
}
