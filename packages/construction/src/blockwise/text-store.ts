// Holds a text in about log₂ σ bits a symbol until its batches are sorted. A group of chunks is one array of words.
//
//   a chunk   │ period │ bits │ palette size │ palette… │ codes of its first `period` symbols, 32 / bits to a word… │
//
// A chunk without a palette holds the symbols themselves. Most chunks have their own length for a period.
import { Alphabet, type Symbols } from '@refrain/core';
import { bitLength, checkMemory, symbolArray } from '@refrain/core/toolkit';

export const GROUP_SYMBOLS = 2 ** 18;
const CHUNK_SYMBOLS = 2 ** 12;
const HEADER_WORDS = 3;

/** A period is looked for where a chunk's first symbols come again. */
const MAX_PERIOD = 2 ** 10;
const PROBE_SYMBOLS = 16;

const MAX_PALETTE = 256;
const TABLED_SYMBOLS = 2 ** 16;

/** The short period that holds furthest from the start of `chunk`, and how far that is; 0 if none holds for a probe. */
function longestPeriod(chunk: Uint32Array): { period: number; reach: number } {
  const best = { period: 0, reach: 0 };
  for (let period = 1, work = 0; period <= MAX_PERIOD && period < chunk.length && work < 4 * CHUNK_SYMBOLS; period++) {
    let reach = period;
    while (reach < chunk.length && chunk[reach] === chunk[reach - period]) reach++;
    work += reach - period;
    if (reach - period >= PROBE_SYMBOLS && reach > best.reach) Object.assign(best, { period, reach });
    if (reach === chunk.length) break;
  }
  return best;
}

export class TextStore {
  /** How many symbols it holds, and in how many bytes. */
  length = 0;
  byteLength = 0;
  /** About how many of the symbols that were appended lie outside stretches with a short period. */
  variedLength = 0;
  private bytesPerSymbol = 1;
  private readonly groups: Uint32Array[] = [];
  /** The symbols after the last group. */
  private readonly chunk = new Uint32Array(CHUNK_SYMBOLS);
  private inChunk = 0;
  private readonly draft = new Uint32Array(
    GROUP_SYMBOLS + (GROUP_SYMBOLS / CHUNK_SYMBOLS) * (HEADER_WORDS + MAX_PALETTE),
  );
  private inDraft = 0;
  private draftWords = 0;
  /** For each small symbol, its code in the chunk's palette plus 1. */
  private readonly codes = new Uint16Array(TABLED_SYMBOLS);
  private readonly seen = new Set<number>();

  append(symbols: Symbols): void {
    this.bytesPerSymbol = Math.max(this.bytesPerSymbol, symbols.BYTES_PER_ELEMENT);
    this.length += symbols.length;
    for (let at = 0; at < symbols.length; ) {
      const count = Math.min(symbols.length - at, CHUNK_SYMBOLS - this.inChunk);
      this.chunk.set(count === symbols.length ? symbols : symbols.subarray(at, at + count), this.inChunk);
      at += count;
      this.inChunk += count;
      if (this.inChunk === CHUNK_SYMBOLS) this.packChunk();
    }
  }

  /** The symbols of all whole groups so far, and of the rest too after `close`. */
  get alphabet(): Alphabet {
    const symbols = symbolArray(this.seen.size, this.bytesPerSymbol);
    symbols.set([...this.seen]);
    return Alphabet.from(symbols);
  }

  /** Makes a last, shorter group of what is left. Nothing may be appended afterwards. */
  close(): void {
    if (this.inChunk > 0) this.packChunk();
    if (this.inDraft > 0) this.endGroup();
  }

  /** Removes the first group, which must be whole, and gives its symbols. */
  shift(): Symbols {
    return this.unpack(this.groups.shift() as Uint32Array, GROUP_SYMBOLS);
  }

  /** Removes the last group of a closed store, and gives its symbols. */
  pop(): Symbols {
    return this.unpack(this.groups.pop() as Uint32Array, this.length % GROUP_SYMBOLS || GROUP_SYMBOLS);
  }

  private packChunk(): void {
    const { draft, codes } = this;
    const found = longestPeriod(this.chunk.subarray(0, this.inChunk));
    const chunk = this.chunk.subarray(0, found.reach === this.inChunk ? found.period : this.inChunk);
    const palette = this.paletteOf(chunk);
    const bits = palette.length > 0 ? Math.max(1, bitLength(palette.length - 1)) : 32;
    draft.set([chunk.length, bits, palette.length, ...palette], this.draftWords);
    let at = this.draftWords + HEADER_WORDS + palette.length;
    for (let i = 0; i < chunk.length; ) {
      let word = bits === 32 ? chunk[i++] : 0;
      for (let shift = 0; bits < 32 && shift + bits <= 32 && i < chunk.length; shift += bits) {
        word |= (codes[chunk[i++]] - 1) << shift;
      }
      draft[at++] = word;
    }
    for (const symbol of palette) codes[symbol] = 0;
    for (const symbol of palette.length > 0 ? palette : chunk) this.seen.add(symbol);
    if (found.period === 0) this.variedLength += this.inChunk;
    this.draftWords = at;
    this.inDraft += this.inChunk;
    this.inChunk = 0;
    if (this.inDraft === GROUP_SYMBOLS) this.endGroup();
  }

  /** The distinct symbols of `chunk`, whose `codes` it sets; or none, if they are too many or too large. */
  private paletteOf(chunk: Uint32Array): number[] {
    const { codes } = this;
    const palette: number[] = [];
    for (let i = 0; i < chunk.length; i++) {
      if (chunk[i] < TABLED_SYMBOLS && codes[chunk[i]] > 0) continue;
      if (chunk[i] >= TABLED_SYMBOLS || palette.length === MAX_PALETTE) {
        for (const symbol of palette) codes[symbol] = 0;
        return [];
      }
      codes[chunk[i]] = palette.push(chunk[i]);
    }
    return palette;
  }

  private endGroup(): void {
    checkMemory(4 * this.draftWords);
    this.groups.push(this.draft.slice(0, this.draftWords));
    this.byteLength += 4 * this.draftWords;
    this.inDraft = this.draftWords = 0;
  }

  private unpack(group: Uint32Array, length: number): Symbols {
    const symbols = symbolArray(length, this.bytesPerSymbol);
    for (let start = 0, at = 0; start < length; start += CHUNK_SYMBOLS) {
      const [period, bits, paletteSize] = group.subarray(at, at + HEADER_WORDS);
      const palette = at + HEADER_WORDS;
      at = palette + paletteSize;
      for (let i = start, end = start + period; i < end; at++) {
        if (bits === 32) symbols[i++] = group[at];
        for (let shift = 0; bits < 32 && shift + bits <= 32 && i < end; shift += bits) {
          symbols[i++] = group[palette + ((group[at] >>> shift) & ~(-1 << bits))];
        }
      }
      for (let i = start + period, end = Math.min(length, start + CHUNK_SYMBOLS); i < end; i++)
        symbols[i] = symbols[i - period];
    }
    this.length -= length;
    this.byteLength -= group.byteLength;
    return symbols;
  }
}
