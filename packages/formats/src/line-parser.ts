import { InputError, LimitError } from '@refrain/core';
import type { ByteBuffer } from '@refrain/core/toolkit';
import { viewOf } from './chunk-reader.js';
import type { Parser } from './parser.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** The longest line that is held whole: a header or a line of BED. Sequences and text are streamed. */
const MAX_HELD_BYTES = 2 ** 26;

/** Space, tab, vertical tab or form feed, given that `byte` does not end a line. */
export function isBlank(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0c);
}

/** The first position in [start, end) that is not blank, or `end`. */
export function skipBlanks(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isBlank(bytes[at])) at++;
  return at;
}

/** The first position in [start, end) that is blank, or `end`. */
export function skipWord(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && !isBlank(bytes[at])) at++;
  return at;
}

/** Where [start, end) ends without the blanks that close it. */
export function trimBlanks(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start && isBlank(bytes[at - 1])) at--;
  return at;
}

/** Whether any of the four bytes of `word` is a carriage return or lower. */
function holdsControl(word: number): boolean {
  return ((word - 0x0e0e0e0e) & ~word & 0x80808080) !== 0;
}

function lineEnd(chunk: Uint8Array, words: DataView, start: number): number {
  const { length } = chunk;
  for (let at = start; at < length; at++) {
    while (at + 4 < length && !holdsControl(words.getInt32(at, true))) at += 4;
    if (chunk[at] === LINE_FEED || chunk[at] === CARRIAGE_RETURN) return at;
  }
  return length;
}

/** Cuts an input at LF, CRLF and CR. A line is handed on in pieces, so it may have any length. */
export abstract class LineParser implements Parser {
  /** The line that is being read, from 1. Set it to start in the middle of a file. */
  line = 1;
  /** The chunk that is being read, for scans of four bytes at a time. */
  protected words: DataView = new DataView(new ArrayBuffer(0));
  private inLine = false;
  private afterReturn = false;

  constructor(protected readonly name: string) {}

  /** Reads `chunk[start, end)`, the next part of the line. It is not empty. */
  protected abstract piece(chunk: Uint8Array, start: number, end: number): void;

  protected abstract endLine(): void;

  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.words = viewOf(chunk);
    let at = this.afterReturn && chunk[0] === LINE_FEED ? 1 : 0;
    while (at < chunk.length) {
      const end = lineEnd(chunk, this.words, at);
      this.inLine = end === chunk.length;
      if (end > at) this.piece(chunk, at, end);
      if (this.inLine) break;
      this.endLine();
      this.line++;
      at = chunk[end] === CARRIAGE_RETURN && chunk[end + 1] === LINE_FEED ? end + 2 : end + 1;
    }
    this.afterReturn = chunk[chunk.length - 1] === CARRIAGE_RETURN;
  }

  end(): void {
    if (this.inLine) this.endLine();
  }

  protected fail(code: string, cause: string, line = this.line): never {
    throw new InputError(code, `${this.name}:${line}: ${cause}`);
  }

  /** Adds a piece to a line that must be held whole. */
  protected hold(held: ByteBuffer, chunk: Uint8Array, start: number, end: number): void {
    if (held.length + end - start > MAX_HELD_BYTES) {
      throw new LimitError('TOO_LARGE', `${this.name}:${this.line}: such a line is limited to ${MAX_HELD_BYTES} bytes`);
    }
    held.append(chunk, start, end);
  }
}
