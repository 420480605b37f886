import { checkChoice } from '@refrain/core/toolkit';
import { checkString } from '../bytes.js';
import type { NoticeOptions } from '../notice.js';
import { readBatches } from './batches.js';
import type { Input } from './chunks.js';
import { formatOfContent, formatOfName, openingMark } from './detect.js';
import { type PatternSyntax, patternParser } from './pattern-parser.js';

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
  /** Whether a record may be empty, as a trimmed read can be. By default that is an error. */
  readonly allowEmpty?: boolean;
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
