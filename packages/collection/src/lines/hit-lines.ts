import { InputError, type Range } from '@refrain/core';
import { checkInteger, damaged } from '@refrain/core/toolkit';
import { isSequenceFormat } from '@refrain/formats';
import { BookmarkWindow } from '../extract.js';
import { boundsOf, type Parts } from '../parts.js';
import type { Hits } from '../search/hits.js';
import type { HitOptions } from '../search/search.js';
import { type Excerpt, readExcerpt } from './excerpt.js';
import { LineNumbers } from './line-numbers.js';

export interface LineOptions extends HitOptions {
  /** A line is cut this many bytes before and after its first hit, 1,000 by default. Hits beyond get another `HitLine`. */
  readonly context?: number;
}

/** A hit, as byte offsets in its document. */
export interface LineHit extends Range {
  readonly mismatches: number;
}

/** A line that has hits. It ends at LF, CRLF or CR. */
export interface HitLine {
  readonly document: number;
  /** Its number in the document, from 1. */
  readonly line: number;
  /** Where `text` starts in the document. */
  readonly start: number;
  /** The line without its end. If a hit spans lines, all of them. */
  readonly text: Uint8Array;
  /** Whether the line has more before `text`, and after it. */
  readonly cutBefore: boolean;
  readonly cutAfter: boolean;
  /** In order, and each within `text`. They may overlap. */
  readonly hits: readonly LineHit[];
}

type ExcerptFinder = (document: Range, hit: Range) => Excerpt;

const DEFAULT_CONTEXT = 1000;

/** The most hits of a pattern whose excerpts are remembered. Each 16 bytes of an excerpt count as one more. */
const MAX_KNOWN = 2 ** 21;

/** Remembering this many hits takes about as long as it does to decode one line. */
const KNOWN_FOR_A_DECODE = 256;

/**
 * Finds the lines that hits lie in. Decoding one takes a walk from a bookmark, and the more versions a collection has,
 * the further apart those are. So a line is decoded once and then searched for, which gives its copies in all versions.
 */
export class HitLines {
  private readonly window: BookmarkWindow;
  private readonly numbers: LineNumbers;

  /** @throws InputError (`NO_LINES`) for sequences. */
  constructor(private readonly parts: Parts) {
    if (isSequenceFormat(parts.format))
      throw new InputError('NO_LINES', 'the index holds sequences, which have no lines');
    this.window = new BookmarkWindow(parts.index);
    this.numbers = new LineNumbers(parts.index, this.window);
  }

  /** The lines of sorted hits, each of which is `length` bytes long. */
  of(chunks: Iterable<Hits>, length: number, options: LineOptions): IterableIterator<HitLine> {
    const { context = DEFAULT_CONTEXT, limit = MAX_KNOWN } = options;
    checkInteger('context', context);
    return this.gather(chunks, length, this.excerpts(context, Math.min(MAX_KNOWN, (limit - 1) * KNOWN_FOR_A_DECODE)));
  }

  private *gather(chunks: Iterable<Hits>, length: number, excerptOf: ExcerptFinder): Generator<HitLine> {
    let open: (HitLine & { readonly hits: LineHit[] }) | undefined;
    for (const { documents, starts, mismatches } of chunks) {
      for (let i = 0; i < starts.length; i++) {
        const document = documents[i];
        const hit = { start: starts[i], end: starts[i] + length, mismatches: mismatches?.[i] ?? 0 };
        if (open?.document === document && hit.end <= open.start + open.text.length) {
          open.hits.push(hit);
          continue;
        }
        if (open) yield open;
        const bounds = boundsOf(this.parts, document);
        const inText = { start: bounds.start + hit.start, end: bounds.start + hit.end };
        if (!(hit.start >= 0 && inText.end <= bounds.end)) throw damaged('a hit lies outside its document');
        const { text, lead, cutBefore, cutAfter, splitsEnd } = excerptOf(bounds, inText);
        const line = this.numbers.at(inText.start - Number(splitsEnd), bounds.start);
        open = { document, line, start: hit.start - lead, text: text.slice(), cutBefore, cutAfter, hits: [hit] };
      }
    }
    if (open) yield open;
  }

  /** Gives the excerpts of one pattern's hits, in order, and remembers those of up to `most` later hits. */
  private excerpts(context: number, most: number): ExcerptFinder {
    const { index } = this.parts;
    const known = new Map<number, Excerpt>();
    let room = most;
    return (document, hit) => {
      const remembered = known.get(hit.start);
      if (remembered) return remembered;

      const { excerpt, symbols, lead } = readExcerpt(this.window, document, hit, context);
      const copies = room > 0 ? index.search(symbols) : undefined;
      if (copies && copies.count > 1 && copies.count <= room) {
        room -= copies.count + excerpt.text.length / 16;
        for (const position of copies.locate()) known.set(position + lead, excerpt);
      }
      return excerpt;
    };
  }
}
