// Reading the text of documents back.
import { checkLimit, MAX_ARRAY_LENGTH } from '@refrain/core/toolkit';
import type { LoadedIndex } from '@refrain/r-index';
import { restoreCase } from './letter-case.js';
import type { Parts } from './parts.js';

/** A region with its surroundings. */
export interface Context {
  readonly before: Uint8Array;
  readonly match: Uint8Array;
  readonly after: Uint8Array;
}

/** The most bytes that follow the first of a UTF-8 character. */
const MAX_CONTINUATIONS = 3;

function continues(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** `bytes` without the rest of a UTF-8 character that began before them. */
export function fromWholeCharacter(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (start < Math.min(MAX_CONTINUATIONS, bytes.length) && continues(bytes[start])) start++;
  return bytes.subarray(start);
}

/** `bytes` without a UTF-8 character that they cut short. */
export function toWholeCharacter(bytes: Uint8Array): Uint8Array {
  for (let have = 1; have <= Math.min(MAX_CONTINUATIONS, bytes.length); have++) {
    const byte = bytes[bytes.length - have];
    if (continues(byte)) continue;
    const needs = byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    return have < needs ? bytes.subarray(0, bytes.length - have) : bytes;
  }
  return bytes;
}

/** The most that is decoded at once. */
const BLOCK_BYTES = 2 ** 21;

/** Reading on through a gap this long costs no more than starting afresh after it. */
const NEAR = 256;

/**
 * Reads a collection's text, with its letter case.
 *
 * Every read of the index starts with a walk from a bookmark, which can be far longer than a small document. So while
 * reads follow one another closely, the window decodes ahead by as much as they have covered: reading in order takes
 * linear time, and no more is decoded in vain than was used.
 */
export class TextWindow {
  private bytes = new Uint8Array(0);
  private start = 0;
  /** What the present series of close reads covers. */
  private seriesStart = 0;
  private seriesEnd = 0;

  constructor(private readonly parts: Parts) {}

  /** A copy of the text in [start, end). */
  read(start: number, end: number): Uint8Array {
    checkLimit('the length of one extract', end - start, MAX_ARRAY_LENGTH);
    const text = new Uint8Array(end - start);
    const continues = start >= this.seriesStart && start <= this.seriesEnd + NEAR;
    if (!continues) this.seriesStart = start;
    this.seriesEnd = continues ? Math.max(this.seriesEnd, end) : end;
    for (let at = start; at < end; ) {
      if (at < this.start || at >= this.start + this.bytes.length) this.decode(at, end + (start - this.seriesStart));
      const piece = this.bytes.subarray(at - this.start, Math.min(end - this.start, this.bytes.length));
      text.set(piece, at - start);
      at += piece.length;
    }
    return text;
  }

  /** Copies of the text in [start, end), block by block. */
  *chunks(start: number, end: number): Generator<Uint8Array> {
    for (let at = start; at < end; at += BLOCK_BYTES) yield this.read(at, Math.min(end, at + BLOCK_BYTES));
  }

  private decode(start: number, wantedEnd: number): void {
    const { index, caseFlips } = this.parts;
    this.bytes = new Uint8Array(index.extract(start, Math.min(wantedEnd, start + BLOCK_BYTES, index.length)));
    this.start = start;
    if (caseFlips.length > 0) restoreCase(this.bytes, start, caseFlips);
  }
}

/**
 * Views of a text for reads that are scattered, but move forward. Unlike a `TextWindow`, it keeps all that the walk from
 * a bookmark has passed, so the reads between two bookmarks share one walk.
 */
export class BookmarkWindow {
  private bytes = new Uint8Array(0);
  private start = 0;

  constructor(private readonly index: LoadedIndex) {}

  holds(start: number, end: number): boolean {
    return start >= this.start && end <= this.start + this.bytes.length;
  }

  /** The text in [start, end), with 0 for a separator. */
  view(start: number, end: number): Uint8Array {
    if (!this.holds(start, end)) this.move(start, end);
    return this.bytes.subarray(start - this.start, end - this.start);
  }

  private move(start: number, end: number): void {
    const { index } = this;
    const bookmark = Math.min(index.length, Math.ceil(end / index.bookmarkSpacing) * index.bookmarkSpacing);
    const kept = start >= this.start ? this.bytes.subarray(start - this.start) : [];
    this.bytes = new Uint8Array(bookmark - start);
    this.bytes.set(kept);
    this.bytes.set(index.extract(start + kept.length, bookmark), kept.length);
    this.start = start;
  }
}
