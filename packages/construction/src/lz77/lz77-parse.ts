import {
  type Integers,
  type MemoryControl,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
} from '@refrain/core';
import {
  checkInteger,
  checkIntegers,
  checkLimit,
  integerArray,
  symbolArray,
  withinMemory,
} from '@refrain/core/toolkit';
import { storedIntegers } from '../transform/transform.js';

/** Phrase k copies `lengths[k]` symbols from position `sources[k]`. If that length is 0, it is the symbol `sources[k]`. */
export interface Lz77Phrases {
  readonly sources: ArrayLike<number>;
  readonly lengths: ArrayLike<number>;
  /** The width of the text's kind of array: 1, 2 or 4. It is 1 by default. */
  readonly bytesPerSymbol?: number;
}

const WIDTHS = [1, 2, 4];
/** Below this length a loop copies faster than `copyWithin`. */
const SHORT_COPY = 32;

/** The length of the text, and the first phrase that is no symbol and no copy of earlier text, or −1. */
function measure({ sources, lengths, bytesPerSymbol = 1 }: Lz77Phrases): { textLength: number; bad: number } {
  let textLength = 0;
  for (let phrase = 0; phrase < lengths.length; phrase++) {
    const [source, length] = [sources[phrase], lengths[phrase]];
    const whole = Number.isInteger(source) && Number.isInteger(length) && source >= 0 && length >= 0;
    if (!whole || source >= (length === 0 ? 256 ** bytesPerSymbol : textLength)) return { textLength, bad: phrase };
    textLength += Math.max(1, length);
  }
  return { textLength, bad: -1 };
}

/**
 * A text as z phrases, each a new symbol or a copy of earlier text, which may overlap the phrase itself (Kempa §7.1).
 * `lz77` and `lz77OfText` make one. A phrase takes 8 bytes, or 16 from 2^32 symbols on.
 *
 * @example
 * const parse = lz77OfText('zzzzzipzip');
 * parse.lengths; // Uint32Array [0, 4, 0, 0, 3]
 * parse.sources; // Uint32Array [122, 0, 105, 112, 4]
 */
export class Lz77Parse extends Structure implements Lz77Phrases {
  /** z: the number of phrases. */
  readonly length: number;

  private constructor(
    readonly textLength: number,
    readonly bytesPerSymbol: number,
    /** Where each phrase is copied from; or its symbol, if its length is 0. It must not be changed. */
    readonly sources: Integers,
    /** How many symbols each phrase copies. It must not be changed. */
    readonly lengths: Integers,
  ) {
    super();
    this.length = lengths.length;
  }

  /**
   * A parse from its phrases, which need not be greedy.
   * @throws RangeError or TypeError unless each is a symbol, or has a source before it.
   */
  static from(phrases: Lz77Phrases): Lz77Parse {
    const { sources, lengths, bytesPerSymbol = 1 } = phrases;
    checkIntegers('sources', sources);
    checkIntegers('lengths', lengths);
    checkInteger('sources.length', sources.length, lengths.length, lengths.length);
    if (!WIDTHS.includes(bytesPerSymbol))
      throw new RangeError(`bytesPerSymbol must be 1, 2 or 4, but is ${bytesPerSymbol}`);
    const { textLength, bad } = measure(phrases);
    if (bad >= 0) {
      const valid = lengths[bad] === 0 ? `a symbol below ${256 ** bytesPerSymbol}` : `a position before ${textLength}`;
      throw new RangeError(`sources[${bad}] must be ${valid}, but is ${sources[bad]}`);
    }
    checkLimit('the length of the text', textLength, Number.MAX_SAFE_INTEGER);
    const [ownSources, ownLengths] = [sources, lengths].map((values) => {
      const copy = integerArray(values.length, textLength);
      copy.set(values);
      return copy;
    });
    return new Lz77Parse(textLength, bytesPerSymbol, ownSources, ownLengths);
  }

  /**
   * The whole text, in O(n) time. `BalancedGrammar` gives any part of it without the rest.
   * @throws LimitError from 2^32 symbols on, or if there is no memory for it.
   */
  decode(options: MemoryControl = {}): Symbols {
    const { sources, lengths } = this;
    const need = { task: 'decoding LZ77', remedy: 'extract parts from a BalancedGrammar' };
    const text = withinMemory(options, need, () => symbolArray(this.textLength, this.bytesPerSymbol));
    for (let phrase = 0, at = 0; phrase < lengths.length; phrase++) {
      const source = sources[phrase];
      const end = at + lengths[phrase];
      if (end === at) {
        text[at++] = source;
      } else if (end - at < SHORT_COPY) {
        for (let from = source; at < end; ) text[at++] = text[from++];
      } else {
        // A phrase that overlaps its source is periodic, so each copy doubles what there is to copy.
        for (; at < end; at = Math.min(end, 2 * at - source))
          text.copyWithin(at, source, source + Math.min(end - at, at - source));
      }
    }
    return text;
  }

  toRecord(): StructureRecord {
    const { textLength, bytesPerSymbol, sources, lengths } = this;
    return { kind: 'Lz77Parse', version: 1, fields: { textLength, bytesPerSymbol, sources, lengths } };
  }

  static fromRecord(record: RecordReader): Lz77Parse {
    const textLength = record.expect('Lz77Parse', 1).integer('textLength');
    const bytesPerSymbol = record.integer('bytesPerSymbol');
    const lengths = storedIntegers(record, 'lengths', textLength);
    const sources = storedIntegers(record, 'sources', textLength, lengths.length);
    const found = measure({ sources, lengths, bytesPerSymbol });
    record.check(WIDTHS.includes(bytesPerSymbol) && found.bad < 0 && found.textLength === textLength, 'phrases');
    return new Lz77Parse(textLength, bytesPerSymbol, sources, lengths);
  }

  static fromBytes(bytes: Stored): Lz77Parse {
    return Lz77Parse.fromRecord(readRecord(bytes));
  }
}
