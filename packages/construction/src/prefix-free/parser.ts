import type { Symbols } from '@refrain/core';
import { checkLimit, withRoom } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { SymbolBuffer } from '../symbol-buffer.js';
import { PAST_PARSE_LIMITS, PhraseDictionary } from './dictionary.js';
import type { Parse, ParseSize } from './parse.js';

export interface ParseShape {
  /** How far the window's 32-bit hash shifts for each symbol. A symbol has left it after ⌈32 / shift⌉ more. */
  readonly shift: number;
  /** One window in 2^rarity is a trigger. */
  readonly rarity: number;
}

/** Windows of 11 symbols, and a trigger every 64 on average. */
const DEFAULT_SHAPE: ParseShape = { shift: 3, rarity: 6 };

/** Symbols are gathered until there are this many to scan, so that tiny chunks cost little. */
const SCAN_LENGTH = 2 ** 14;

/** Where windows vary, fewer than one phrase in a thousand is longer than this. */
const LONG_PHRASE = 2 ** 9;

const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** Marks an unknown successor. Phrase 0 starts the text and follows no other phrase, so 0 is free for this. */
const NO_PHRASE = 0;

function isOneLetter(symbols: Symbols, start: number, end: number): boolean {
  for (let i = start + 1; i < end; i++) if (symbols[i] !== symbols[start]) return false;
  return true;
}

/** Parses a stream. It holds the distinct phrases and one number for each phrase of the text, but never the text. */
export class Parser {
  private textLength = 0;
  private bytesPerSymbol = 1;
  private readonly window: number;
  private readonly dictionary = new PhraseDictionary();
  private phrases = new Uint32Array(0);
  private phraseCount = 0;
  private periodicLength = 0;
  /** The phrase that is still open, and symbols not yet scanned. At least 16 bits wide, so that `scan` sees one type. */
  private readonly pending = new SymbolBuffer(2);
  private scanned = 1;
  private latest = 0;
  /** The phrase that came after each when it was last seen. */
  private successors = new Int32Array(0);

  constructor(private readonly shape: ParseShape = DEFAULT_SHAPE) {
    this.window = Math.ceil(32 / shape.shift);
    this.pending.append(new Uint8Array(1));
  }

  /** The open phrase counts towards the dictionary. */
  get size(): ParseSize {
    const { textLength, dictionary, pending, phraseCount } = this;
    const periodicLength = this.periodicLength + (pending.length > SCAN_LENGTH + LONG_PHRASE ? pending.length : 0);
    return { textLength, dictionaryLength: dictionary.symbols.length + pending.length, phraseCount, periodicLength };
  }

  append(chunk: Symbols): void {
    this.textLength += chunk.length;
    this.bytesPerSymbol = Math.max(this.bytesPerSymbol, chunk.BYTES_PER_ELEMENT);
    let at = 0;
    do {
      this.pending.append(chunk.length <= SCAN_LENGTH ? chunk : chunk.subarray(at, at + SCAN_LENGTH));
      if (this.pending.length - this.scanned >= SCAN_LENGTH) this.scan();
      at += SCAN_LENGTH;
    } while (at < chunk.length);
  }

  finish(): Parse {
    this.scan();
    const { dictionary, pending, textLength, bytesPerSymbol, window } = this;
    this.push(dictionary.add(pending.array, 0, pending.length));
    pending.drop(pending.length);
    return {
      textLength,
      bytesPerSymbol,
      window,
      dictionary: dictionary.symbols.view(),
      starts: dictionary.starts.subarray(0, dictionary.count + 1),
      phrases: this.phrases.subarray(0, this.phraseCount),
    };
  }

  private scan(): void {
    const { window, pending, dictionary } = this;
    const { array: symbols, length } = pending;
    checkLimit('the length of a stretch without a phrase boundary', length, MAX_SORTED_LENGTH, PAST_PARSE_LIMITS);
    let start = 0;
    for (;;) {
      // Most phrases of a repetitive text follow the same one as last time. Equal symbols have equal triggers, so one
      // comparison confirms that guess, without any hashing.
      let phrase = start > 0 ? this.successors[this.latest] : NO_PHRASE;
      if (phrase === NO_PHRASE || !dictionary.isAt(phrase, symbols, start, length)) {
        const end = this.nextTrigger(symbols, Math.max(this.scanned, start + window) + 1, length);
        if (end > length) break;
        const known = dictionary.count;
        phrase = this.phraseCount > 0 ? dictionary.intern(symbols, start, end) : dictionary.add(symbols, start, end);
        if (phrase === known && end - start > LONG_PHRASE) this.periodicLength += end - start;
        this.successors = withRoom(this.successors, dictionary.count);
        this.successors[this.latest] = phrase;
      }
      this.push(phrase);
      start += dictionary.lengthOf(phrase) - window;
    }
    if (start > 0) pending.drop(start);
    this.scanned = pending.length;
  }

  /** Where the first trigger ends, of those that end in [from, length]; or a greater number. */
  private nextTrigger(symbols: Symbols, from: number, length: number): number {
    const { window } = this;
    const { shift, rarity } = this.shape;
    const triggerMask = ~(-1 >>> rarity);
    let hash = 0;
    for (let at = from - window; at < length; at++) {
      hash = ((hash << shift) + Math.imul(symbols[at] + 1, GOLDEN_RATIO)) | 0;
      if ((Math.imul(hash ^ (hash >>> 15), GOLDEN_RATIO) & triggerMask) !== 0 || at + 1 < from) continue;
      // A window of one letter is no trigger, or a long run of that letter would make a phrase of every position.
      if (!isOneLetter(symbols, at + 1 - window, at + 1)) return at + 1;
    }
    return length + 1;
  }

  private push(phrase: number): void {
    if (this.phraseCount === this.phrases.length) this.phrases = withRoom(this.phrases, this.phraseCount + 1);
    checkLimit('the number of phrases', this.phraseCount + 1, MAX_SORTED_LENGTH, PAST_PARSE_LIMITS);
    this.phrases[this.phraseCount++] = phrase;
    this.latest = phrase;
  }
}
