// Cutting a file of patterns into blocks that can be parsed apart, without parsing it.
//
// A cut is a guess, which the block before it proves by being parsed to its end with no complaint. So by induction
// every block up to the first that fails starts a record, and from that one on a single parser can take over.
import { ByteBuffer } from '@refrain/core/toolkit';
import { readBatches } from './batches.js';
import type { Input } from './chunk-reader.js';
import type { Parser } from './parser.js';
import {
  notifyNoPatterns,
  type Pattern,
  type PatternOptions,
  type PatternSyntax,
  patternParser,
  syntaxReader,
} from './patterns.js';
import { FASTA_MARK, FASTQ_MARK } from './record-parser.js';

const LINE_FEED = 0x0a;
const PLUS = 0x2b;

const BLOCK_BYTES = 2 ** 16;

/** If no record seems to start within this many bytes, they are handed on as they are. */
const MAX_HELD_BYTES = 2 ** 20;

/** A stretch of the decoded text of a file of patterns. It is plain data, so it can be sent to another thread. */
export interface PatternBlock {
  /** How the file is to be parsed. */
  readonly syntax: PatternSyntax;
  readonly bytes: Uint8Array;
  /** Whether it seems to end where a record does. */
  readonly isWhole: boolean;
}

/** Whether the line at `start` seems to open a record. FASTQ is expected to have four lines to one. */
function opensRecord(text: Uint8Array, start: number, format: PatternSyntax['format']): boolean {
  if (format !== 'fastq') return format === 'lines' || text[start] === FASTA_MARK;
  if (text[start] !== FASTQ_MARK) return false;
  const second = text.indexOf(LINE_FEED, start) + 1;
  const third = second > 0 ? text.indexOf(LINE_FEED, second) + 1 : 0;
  return third > 0 && text[third] === PLUS;
}

/** The end of a block of about `length` bytes from `start`: shorter if it can be, otherwise longer. −1 if it has none. */
function blockEnd(text: Uint8Array, start: number, length: number, format: PatternSyntax['format']): number {
  for (let from = start, reach = length; from < text.length; reach *= 2) {
    const to = Math.min(text.length, start + reach);
    for (let at = to; at > from; at--) if (text[at - 1] === LINE_FEED && opensRecord(text, at, format)) return at;
    from = to;
  }
  return -1;
}

/** The text of a file in chunks. Like `readPatterns`, it gives nothing of a file whose first chunk has a fault. */
function readText(input: Input, options: PatternOptions): AsyncGenerator<Omit<PatternBlock, 'isWhole'>[]> {
  const [name, syntaxOf] = syntaxReader(options);
  return readBatches(input, name, (head, found) => {
    const syntax = syntaxOf(head);
    let isFirst = true;
    const push = (bytes: Uint8Array) => {
      if (isFirst) patternParser(syntax, [], {})[0].push(bytes);
      isFirst = false;
      found.push({ syntax, bytes });
    };
    return { push, end() {} };
  });
}

/** How `readPatternBlocks` cuts a file. */
export interface PatternBlockOptions extends PatternOptions {
  /** About how many bytes the next block should have: 64 KiB by default. */
  readonly blockBytes?: () => number;
  /** Copies a block out of the reader's buffer, say to shared memory. By default it goes to a new array. */
  readonly copy?: (bytes: Uint8Array) => Uint8Array;
}

/**
 * Cuts a file of patterns into blocks without parsing it, so that several threads can. Give each to `parsePatternBlock`.
 * Take the results in order up to the first `undefined`, and give that block and all later ones to `resumePatterns`.
 * The patterns, notices and errors are then those of `readPatterns`.
 *
 * @example
 * for await (const block of readPatternBlocks('GATT\nACA\n', { blockBytes: () => 5 })) {
 *   parsePatternBlock(block).patterns.length; // 1
 * }
 */
export async function* readPatternBlocks(
  input: Input,
  options: PatternBlockOptions = {},
): AsyncGenerator<PatternBlock> {
  const { blockBytes = () => BLOCK_BYTES, copy = (bytes: Uint8Array) => bytes.slice() } = options;
  const held = new ByteBuffer();
  let syntax: PatternSyntax | undefined;
  try {
    for await (const [chunk] of readText(input, options)) {
      syntax = chunk.syntax;
      held.append(chunk.bytes);
      const text = held.view();
      let start = 0;
      for (;;) {
        const cut = blockEnd(text, start, Math.max(1, blockBytes()), syntax.format);
        if (cut < 0 && text.length - start < MAX_HELD_BYTES) break;
        const end = cut < 0 ? text.length : cut;
        yield { syntax, bytes: copy(text.subarray(start, end)), isWhole: cut >= 0 };
        start = end;
      }
      text.copyWithin(0, start);
      held.length -= start;
    }
  } catch (error) {
    // What was read before the failure may hold a fault of its own, which comes first.
    if (syntax && held.length > 0) yield { syntax, bytes: copy(held.view()), isWhole: false };
    throw error;
  }
  if (syntax && held.length > 0) yield { syntax, bytes: copy(held.view()), isWhole: true };
}

/** The patterns and the number of lines of a block, unless parsing it alone ends in an error or a notice. */
export function parsePatternBlock({
  syntax,
  bytes,
  isWhole,
}: PatternBlock): { patterns: Pattern[]; lines: number } | undefined {
  if (!isWhole) return undefined;
  const patterns: Pattern[] = [];
  const notices: unknown[] = [];
  // One buffer for all patterns: a buffer each keeps V8's helper threads busy, on cores that the workers need.
  const letters = new ArrayBuffer(bytes.length);
  let used = 0;
  const keep = (source: Uint8Array, start: number, end: number) => {
    const text = new Uint8Array(letters, used, end - start);
    for (let i = start; i < end; i++) text[i - start] = source[i];
    used += text.length;
    return text;
  };
  const [parser, counter] = patternParser(syntax, patterns, { onNotice: (notice) => notices.push(notice) }, keep);
  try {
    parser.push(bytes);
    parser.end();
  } catch {
    return undefined;
  }
  return notices.length === 0 ? { patterns, lines: counter.line - 1 } : undefined;
}

/**
 * Parses the rest of a file on one thread: `blocks` are those from the first that `parsePatternBlock` refused, or none.
 * `before` sums up the earlier blocks, for the line numbers of messages and for the notice `NO_PATTERNS`.
 * @throws what `readPatterns` throws.
 */
export async function* resumePatterns(
  blocks: Iterable<PatternBlock> | AsyncIterable<PatternBlock>,
  before: { readonly lines: number; readonly patterns: number },
  options: PatternOptions = {},
): AsyncGenerator<Pattern[]> {
  const found: Pattern[] = [];
  let parser: Parser | undefined;
  let count = before.patterns;
  for await (const { syntax, bytes } of blocks) {
    if (!parser) {
      const [first, counter] = patternParser(syntax, found, options);
      counter.line += before.lines;
      parser = first;
    }
    parser.push(bytes);
    count += found.length;
    if (found.length > 0) yield found.splice(0);
  }
  parser?.end();
  if (found.length > 0) yield found;
  else if (count === 0) notifyNoPatterns(syntaxReader(options)[0], options);
}
