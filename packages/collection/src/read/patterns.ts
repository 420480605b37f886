import { InputError } from '@refrain/core';
import { checkChoice } from '@refrain/core/internal';
import { ByteBuffer, checkString, decode } from '../bytes.js';
import type { NoticeOptions } from '../notice.js';
import { Chunks, HEAD_BYTES, type Input } from './chunks.js';
import { formatOfContent, formatOfName, openingMark } from './detect.js';
import { decodeText, isUtf32 } from './encoding.js';
import { FastaParser } from './fasta.js';
import { FastqParser } from './fastq.js';
import { LineParser, skipBlanks, trimBlanks } from './line-parser.js';
import type { DocumentSink, Parser } from './parser.js';
import type { RecordParser } from './record-parser.js';
import { Utf8Check } from './utf8.js';

const PATTERN_FORMATS = ['auto', 'lines', 'fasta', 'fastq'] as const;

/** A pattern from a file. */
export interface Pattern {
  /** The name of its record, if the file is FASTA or FASTQ. */
  readonly name?: string;
  readonly text: Uint8Array;
}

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
}

class PatternLines extends LineParser {
  private readonly text = new ByteBuffer();

  constructor(
    name: string,
    private readonly trims: boolean,
    private readonly found: Pattern[],
  ) {
    super(name);
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    this.text.append(chunk, start, end);
  }

  protected endLine(): void {
    const { bytes, length } = this.text;
    const start = skipBlanks(bytes, 0, length);
    if (start < length) {
      this.found.push({ text: this.trims ? bytes.slice(start, trimBlanks(bytes, start, length)) : this.text.copy() });
    }
    this.text.length = 0;
  }
}

class PatternRecords implements Parser, DocumentSink {
  private readonly parser: RecordParser;
  private readonly text = new ByteBuffer();
  private recordName: string | undefined;

  constructor(
    private readonly name: string,
    format: 'fasta' | 'fastq',
    private readonly found: Pattern[],
  ) {
    this.parser = format === 'fasta' ? new FastaParser(name, this) : new FastqParser(name, this);
  }

  begin(name: Uint8Array): void {
    this.endRecord();
    this.recordName = decode(name);
  }

  append(bytes: Uint8Array, start: number, end: number): void {
    this.text.append(bytes, start, end);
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
    if (this.text.length === 0) {
      const place = `${this.name}:${this.parser.recordLine}`;
      throw new InputError('EMPTY_PATTERN', `${place}: the pattern "${this.recordName}" is empty; remove its record`);
    }
    this.found.push({ name: this.recordName, text: this.text.copy() });
    this.text.length = 0;
  }
}

function patternFormat(name: string, head: Uint8Array, sequences: boolean): 'lines' | 'fasta' | 'fastq' {
  const mark = sequences ? openingMark(head) : '';
  if (mark === '>' || mark === '@') return mark === '>' ? 'fasta' : 'fastq';
  const format = formatOfName(name) ?? formatOfContent(head);
  return format === 'text' ? 'lines' : format;
}

/**
 * The patterns of a file, in order and in batches: one a line, blank lines skipped, or one a FASTA or FASTQ record.
 *
 * @example
 * for await (const patterns of readPatterns('>p\nTTA\nCA\n')) {
 *   patterns[0].name; // 'p'
 * }
 *
 * @throws InputError: `BAD_FASTA`, `BAD_FASTQ`, `EMPTY_PATTERN`, `BAD_ENCODING` or `COMPRESSED`.
 */
export async function* readPatterns(input: Input, options: PatternOptions = {}): AsyncGenerator<Pattern[]> {
  const { name = 'patterns', format = 'auto', sequences = false } = options;
  checkString('name', name);
  checkChoice('format', format, PATTERN_FORMATS);
  const chunks = new Chunks(input);
  try {
    const text = await decodeText(chunks, name);
    const head = await text.peek(HEAD_BYTES);
    if (isUtf32(head)) throw new InputError('BAD_ENCODING', `${name}: the file is UTF-32; save it as UTF-8`);
    const chosen = format === 'auto' ? patternFormat(name, head, sequences) : format;
    const found: Pattern[] = [];
    const parser =
      chosen === 'lines' ? new PatternLines(name, sequences, found) : new PatternRecords(name, chosen, found);
    const utf8 = new Utf8Check();
    for await (const chunk of text) {
      utf8.push(chunk);
      parser.push(chunk);
      if (found.length > 0) yield found.splice(0);
    }
    parser.end();
    if (found.length > 0) yield found;
    if (chosen === 'lines' && !utf8.valid) {
      options.onNotice?.({ code: 'NOT_UTF8', message: `${name} is not valid UTF-8; its patterns are taken as bytes` });
    }
  } finally {
    await chunks.close();
  }
}
