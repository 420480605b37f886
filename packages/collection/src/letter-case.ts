// Sequences are indexed in capitals. Their case is kept as the ascending positions at which it flips: every letter
// from the first flip to the second was small, from the second to the third a capital, and so on.
import { EliasFano } from '@refrain/bitvectors';
import type { TextIndex } from '@refrain/core';
import { IntegerBuffer } from './integer-buffer.js';

const CAPITAL_A = 0x41;
export const SMALL_A = 0x61;
export const LETTERS = 26;
export const CASE_BIT = 0x20;
const SCAN_SYMBOLS = 2 ** 16;

/** The position of the first letter in a text of capitals, or −1. */
function firstLetter(text: TextIndex): number {
  for (let start = 0; start < text.length; start += SCAN_SYMBOLS) {
    const symbols = text.extract(start, Math.min(text.length, start + SCAN_SYMBOLS));
    const at = symbols.findIndex((symbol) => (symbol - CAPITAL_A) >>> 0 < LETTERS);
    if (at >= 0) return start + at;
  }
  return -1;
}

/** Turns a text into capitals, piece by piece, and notes its flips. */
export class CaseRecorder {
  private readonly flips = new IntegerBuffer();
  private small = false;

  /** Changes `bytes[0, length)` in place. They stand at `position` in the text, and `words` views them. */
  capitalise(bytes: Uint8Array, words: Int32Array, length: number, position: number): void {
    for (let at = 0; at < length; at++) {
      if (!this.small && at % 4 === 0) while (at + 4 < length && (words[at >>> 2] & 0x20202020) === 0) at += 4;
      const byte = bytes[at];
      if (((byte | CASE_BIT) - SMALL_A) >>> 0 >= LETTERS) continue;
      if (byte >= SMALL_A !== this.small) {
        this.small = !this.small;
        this.flips.push(position + at);
      }
      bytes[at] = byte & ~CASE_BIT;
    }
  }

  /** Goes on with a whole `text` that stands at `position`, and whose own `flips` start from capitals. */
  include(text: TextIndex, flips: EliasFano, position: number): void {
    let first = 0;
    if (this.small) {
      const letter = firstLetter(text);
      if (letter < 0) return;
      // After a small letter, a small one is no flip and a capital is.
      if (flips.length > 0 && flips.get(0) === letter) first = 1;
      else this.flips.push(position + letter);
    }
    for (const flip of flips.values(first)) this.flips.push(position + flip);
    this.small = flips.length % 2 === 1;
  }

  finish(): EliasFano {
    return EliasFano.from(this.flips.view());
  }
}

/** Gives `bytes`, which stand at `position` in the text, their case back. */
export function restoreCase(bytes: Uint8Array, position: number, flips: EliasFano): void {
  const passed = flips.rank(position + 1);
  for (let flip = passed - (passed % 2); flip < flips.length; flip += 2) {
    const start = Math.max(0, flips.get(flip) - position);
    if (start >= bytes.length) return;
    const end = flip + 1 < flips.length ? Math.min(bytes.length, flips.get(flip + 1) - position) : bytes.length;
    for (let at = start; at < end; at++) if ((bytes[at] - CAPITAL_A) >>> 0 < LETTERS) bytes[at] |= CASE_BIT;
  }
}
