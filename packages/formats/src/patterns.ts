import { InputError } from '@refrain/core';
import { ByteBuffer, checkChoice, checkString, decodeUtf8, startsWith } from '@refrain/core/toolkit';
import { extend, RecordCollector, readBatches } from './batches.js';
import type { Input } from './chunk-reader.js';
import { UTF8_MARK, Utf8Check } from './encoding.js';
import { formatOfContent, formatOfName, openingMark } from './formats.js';
import { LineParser, skipBlanks, trimBlanks } from './line-parser.js';
import type { NoticeOptions } from './notice.js';
import type { Parser } from './parser.js';

const PATTERN_FORMATS = ['auto', 'lines', 'fasta', 'fastq'] as const;

/** A pattern from a file. */
export interface Pattern {
  /** The name of its record, if the file is FASTA or FASTQ. */
  readonly name?: string;
  readonly text: Uint8Array;
}

/** How `readPatterns` reads a file. */
export interface PatternOptions extends NoticeOptions {
  /** The file's name, for its extension and for messages. */
  readonly name?: string;
  /** `auto` by default: by the extension, then by content. */
  readonly format?: (typeof PATTERN_FORMATS)[number];
  /**
   * Whether the patterns are for a collection of sequences. Blanks around a line are then dropped, and a file that
   * opens with `>` or `@` is always taken for FASTA or FASTQ.
   */
  readonly sequences?: boolean;
  /** Whether a record may be empty, as a trimmed read can be. By default that is an error. */
  readonly allowEmpty?: boolean;
}

/** A file of patterns, as its parser needs to know it. */
export interface PatternSyntax {
  readonly name: string;
  readonly format: 'lines' | 'fasta' | 'fastq';
  readonly sequences: boolean;
  readonly allowEmpty: boolean;
}

/** Copies a pattern out of the parser's buffer. */
type Keep = (bytes: Uint8Array, start: number, end: number) => Uint8Array;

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
    extend(this.text, chunk, start, end, this.name, this.line, 'pattern');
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

class PatternRecords extends RecordCollector {
  private recordName: string | undefined;

  constructor(
    file: string,
    format: 'fasta' | 'fastq',
    private readonly found: Pattern[],
    private readonly allowEmpty: boolean,
    private readonly keep: Keep,
  ) {
    super(file, format, 'pattern');
  }

  begin(name: Uint8Array): void {
    this.endRecord();
    this.recordName = decodeUtf8(name);
  }

  protected endRecord(): void {
    if (this.recordName === undefined) return;
    if (this.letters.length === 0 && !this.allowEmpty) {
      const place = `${this.file}:${this.parser.recordLine}`;
      throw new InputError('EMPTY_PATTERN', `${place}: the pattern "${this.recordName}" is empty; remove its record`);
    }
    this.found.push({ name: this.recordName, text: this.keep(this.letters.bytes, 0, this.letters.length) });
    this.letters.length = 0;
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

function patternFormat(name: string, head: Uint8Array, sequences: boolean): 'lines' | 'fasta' | 'fastq' {
  const mark = sequences ? openingMark(head) : '';
  if (mark === '>' || mark === '@') return mark === '>' ? 'fasta' : 'fastq';
  const format = formatOfName(name) ?? formatOfContent(head);
  return format === 'text' ? 'lines' : format;
}

/** Checks `options`, and gives the file's name and a function from its first bytes to its syntax. */
export function syntaxReader(options: PatternOptions): [name: string, syntaxOf: (head: Uint8Array) => PatternSyntax] {
  const { name = 'patterns', format = 'auto', sequences = false, allowEmpty = false } = options;
  checkString('name', name);
  checkChoice('format', format, PATTERN_FORMATS);
  const formatOf = (head: Uint8Array) => (format === 'auto' ? patternFormat(name, head, sequences) : format);
  return [name, (head) => ({ name, format: formatOf(head), sequences, allowEmpty })];
}

export function notifyNoPatterns(name: string, { onNotice }: NoticeOptions): void {
  onNotice?.({ code: 'NO_PATTERNS', message: `${name} holds no pattern` });
}

/**
 * The patterns of a file, in order and in batches: one a line, blank lines skipped, or one a FASTA or FASTQ record.
 * `onNotice` hears of a file with `NO_PATTERNS`, of lines that are `NOT_UTF8`, and of the first `TRAILING_BLANK` kept.
 *
 * @example
 * for await (const patterns of readPatterns('>p\nTTA\nCA\n')) {
 *   patterns[0].name; // 'p'
 * }
 *
 * @throws InputError: `BAD_FASTA`, `BAD_FASTQ`, `EMPTY_PATTERN`, `BAD_ENCODING` or `COMPRESSED`.
 */
export async function* readPatterns(input: Input, options: PatternOptions = {}): AsyncGenerator<Pattern[]> {
  const [name, syntaxOf] = syntaxReader(options);
  const batches = readBatches<Pattern>(input, name, (head, found) => patternParser(syntaxOf(head), found, options)[0]);
  let isEmpty = true;
  for await (const batch of batches) {
    isEmpty = false;
    yield batch;
  }
  if (isEmpty) notifyNoPatterns(name, options);
}
