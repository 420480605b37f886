import { InputError, type Range } from '@refrain/core';
import { checkInteger } from '@refrain/core/internal';
import { fromWholeCharacter, toWholeCharacter } from '../context.js';
import { isSequenceFormat } from '../formats.js';
import type { Parts } from '../parts.js';
import type { Hits } from '../search/hits.js';
import type { HitOptions } from '../search/search.js';
import { CellWindow } from './cell-window.js';
import { CR, LF, LineNumbers } from './line-numbers.js';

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

type OpenLine = HitLine & { readonly hits: LineHit[] };

const DEFAULT_CONTEXT = 1000;

function endsLine(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** Finds the lines that hits lie in. */
export class HitLines {
  private readonly window: CellWindow;
  private readonly numbers: LineNumbers;

  /** @throws InputError (`NO_LINES`) for sequences. */
  constructor(private readonly parts: Parts) {
    if (isSequenceFormat(parts.format))
      throw new InputError('NO_LINES', 'the index holds sequences, which have no lines');
    this.window = new CellWindow(parts.index);
    this.numbers = new LineNumbers(parts, this.window);
  }

  /** The lines of sorted hits, each of which is `length` bytes long. */
  of(chunks: Iterable<Hits>, length: number, { context = DEFAULT_CONTEXT }: LineOptions): IterableIterator<HitLine> {
    checkInteger('context', context);
    return this.gather(chunks, length, context);
  }

  private *gather(chunks: Iterable<Hits>, length: number, context: number): Generator<HitLine> {
    let open: OpenLine | undefined;
    for (const { documents, starts, mismatches } of chunks) {
      for (let i = 0; i < starts.length; i++) {
        const hit = { start: starts[i], end: starts[i] + length, mismatches: mismatches?.[i] ?? 0 };
        if (open?.document === documents[i] && hit.end <= open.start + open.text.length) {
          open.hits.push(hit);
          continue;
        }
        if (open) yield open;
        open = this.around(documents[i], hit, context);
      }
    }
    if (open) yield open;
  }

  /** Looks ever further for the line's ends, so that a wide `context` costs nothing on short lines. */
  private around(
    document: number,
    hit: LineHit,
    context: number,
    reach = Math.min(context, DEFAULT_CONTEXT),
  ): OpenLine {
    const offset = this.parts.starts.get(document);
    const documentLength = this.parts.starts.get(document + 1) - offset - 1;
    // One byte more on each side shows whether the line goes on.
    const from = Math.max(0, hit.start - reach - 1);
    const bytes = this.window.view(offset + from, offset + Math.min(documentLength, hit.end + reach + 1));
    const [hitStart, hitEnd] = [hit.start - from, hit.end - from];

    const anchor = bytes[hitStart] === LF && bytes[hitStart - 1] === CR ? hitStart - 1 : hitStart;
    let [start, end] = [anchor, hitEnd];
    while (start > 0 && !endsLine(bytes[start - 1])) start--;
    if (!endsLine(bytes[end - 1])) while (end < bytes.length && !endsLine(bytes[end])) end++;
    const [cutBefore, cutAfter] = [hitStart - start > reach, end - hitEnd > reach];
    if ((cutBefore || cutAfter) && reach < context)
      return this.around(document, hit, context, Math.min(context, 4 * reach));
    if (cutBefore) start = hitStart - fromWholeCharacter(bytes.subarray(hitStart - reach, hitStart)).length;
    if (cutAfter) end = hitEnd + toWholeCharacter(bytes.subarray(hitEnd, hitEnd + reach)).length;

    const line = this.numbers.at(offset + from + anchor, offset);
    return { document, line, start: from + start, text: bytes.slice(start, end), cutBefore, cutAfter, hits: [hit] };
  }
}
