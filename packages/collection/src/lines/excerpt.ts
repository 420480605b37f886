// The part of a line that is shown around one hit.
import type { Range } from '@refrain/core';
import { type BookmarkWindow, fromWholeCharacter, toWholeCharacter } from '../extract.js';
import { SEPARATOR } from '../parts.js';
import { CR, LF } from './line-numbers.js';

/** How far from a hit the ends of its line are looked for at first. */
const FIRST_REACH = 2 ** 10;

export interface Excerpt {
  readonly text: Uint8Array;
  /** How many bytes of `text` come before the hit. */
  readonly lead: number;
  readonly cutBefore: boolean;
  readonly cutAfter: boolean;
  /** Whether the hit starts with the LF of a CRLF. */
  readonly splitsEnd: boolean;
}

/** An excerpt, and the symbols that decided it. Wherever they occur, a hit `lead` symbols in has that same excerpt. */
interface Reading {
  readonly excerpt: Excerpt;
  readonly symbols: Uint16Array;
  readonly lead: number;
}

function endsLine(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** The line of `hit`, up to `context` bytes on each side. Both ranges are positions in the text of all documents. */
export function readExcerpt(window: BookmarkWindow, document: Range, hit: Range, context: number): Reading {
  for (let reach = Math.min(context, FIRST_REACH); ; reach = Math.min(context, 4 * reach)) {
    // One byte more on each side shows whether the line goes on.
    const from = Math.max(document.start, hit.start - reach - 1);
    const bytes = window.view(from, Math.min(document.end, hit.end + reach + 1));
    const [hitStart, hitEnd] = [hit.start - from, hit.end - from];
    const splitsEnd = bytes[hitStart] === LF && bytes[hitStart - 1] === CR;
    let [start, end] = [splitsEnd ? hitStart - 1 : hitStart, hitEnd];
    while (start > 0 && !endsLine(bytes[start - 1])) start--;
    if (!endsLine(bytes[end - 1])) while (end < bytes.length && !endsLine(bytes[end])) end++;
    const [cutBefore, cutAfter] = [hitStart - start > reach, end - hitEnd > reach];
    if ((cutBefore || cutAfter) && reach < context) continue;

    const lead = cutBefore ? fromWholeCharacter(bytes.subarray(hitStart - reach, hitStart)).length : hitStart - start;
    const trail = cutAfter ? toWholeCharacter(bytes.subarray(hitEnd, hitEnd + reach)).length : end - hitEnd;
    const excerpt = { text: bytes.slice(hitStart - lead, hitEnd + trail), lead, cutBefore, cutAfter, splitsEnd };

    // On a side that is not cut, the symbol that ends the line is part of what decided the excerpt.
    const opening = cutBefore ? [] : [start > 0 ? bytes[start - 1] : SEPARATOR];
    const closing = cutAfter ? [] : [end < bytes.length ? bytes[end] : SEPARATOR];
    const symbols = new Uint16Array(opening.length + end - start + closing.length);
    symbols.set(opening);
    symbols.set(bytes.subarray(start, end), opening.length);
    symbols.set(closing, symbols.length - closing.length);
    return { excerpt, symbols, lead: opening.length + hitStart - start };
  }
}
