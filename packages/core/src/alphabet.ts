import type { Symbols, Text } from './interfaces.js';
import { readRecord } from './storage/read.js';
import type { RecordReader } from './storage/record-reader.js';
import type { Stored } from './storage/source.js';
import { Structure, type StructureRecord } from './storage/structure.js';
import { largestSymbol, symbolArray, toSequence } from './toolkit/arrays.js';
import { checkIndex, checkSymbol } from './toolkit/checks.js';
import { EMPTY_SLOT, hashSlots, hashWord } from './toolkit/hash-slots.js';

/** A table by symbol is kept when it has at most this many entries, or this many for each symbol in use. */
const TABLE_ENTRIES = 512;
const TABLE_ENTRIES_PER_SYMBOL = 4;

function distinctSorted(text: Symbols): Uint32Array {
  const largest = largestSymbol(text);
  if (largest > text.length) {
    return Uint32Array.from(text)
      .sort()
      .filter((symbol, i, sorted) => i === 0 || symbol !== sorted[i - 1]);
  }
  const seen = new Uint8Array(largest + 1);
  for (let i = 0; i < text.length; i++) seen[text[i]] = 1;
  const symbols = new Uint32Array(seen.reduce((sum, flag) => sum + flag, 0));
  for (let symbol = 0, code = 0; symbol <= largest; symbol++) if (seen[symbol]) symbols[code++] = symbol;
  return symbols;
}

/**
 * Maps the σ symbols that a text uses to the codes 0 … σ − 1, in order, and back, in O(σ) words.
 *
 * `codeOf` takes O(1) time: by a table for bytes and dense alphabets, and in expectation, by hashing, for sparse ones
 * (NT §4.4).
 *
 * @example
 * const alphabet = Alphabet.from('GATTACA');
 * alphabet.size; // 4
 * alphabet.codeOf(0x47); // 2, for G
 */
export class Alphabet extends Structure {
  readonly size: number;
  /** The code of each symbol up to the largest; empty for a sparse alphabet. */
  private readonly table: Int32Array;
  /** The codes of a sparse alphabet, by the hash of their symbols. */
  private readonly slots: Int32Array;

  private constructor(
    private readonly symbols: Uint32Array,
    /** The element size of the text's array: 1, 2 or 4. Text that is given back has the same. */
    readonly bytesPerSymbol: number,
  ) {
    super();
    this.size = symbols.length;
    const span = (symbols.at(-1) ?? -1) + 1;
    const dense = span <= Math.max(TABLE_ENTRIES, TABLE_ENTRIES_PER_SYMBOL * symbols.length);
    this.table = new Int32Array(dense ? span : 0).fill(-1);
    if (dense) for (let code = 0; code < symbols.length; code++) this.table[symbols[code]] = code;
    this.slots = hashSlots(dense ? 0 : symbols.length, (code) => hashWord(0, symbols[code]));
  }

  /** The alphabet of the symbols in `text`. */
  static from(text: Text | ArrayLike<number>): Alphabet {
    const symbols = toSequence('text', text);
    return new Alphabet(distinctSorted(symbols), symbols.BYTES_PER_ELEMENT);
  }

  /** The code of `symbol`, or −1 if the alphabet lacks it. */
  codeOf(symbol: number): number {
    return Number.isInteger(symbol) && symbol >= 0 && symbol < this.table.length
      ? this.table[symbol]
      : this.search(symbol);
  }

  private search(symbol: number): number {
    checkSymbol(symbol);
    const { slots, symbols } = this;
    for (let slot = hashWord(0, symbol); ; slot++) {
      const code = slots[slot & (slots.length - 1)];
      if (code === EMPTY_SLOT || symbols[code] === symbol) return code;
    }
  }

  symbolOf(code: number): number {
    checkIndex('code', code, this.size);
    return this.symbols[code];
  }

  /**
   * The codes of `text`, in the narrowest array that holds them.
   * @throws RangeError if the alphabet lacks one of its symbols.
   */
  encode(text: Text | ArrayLike<number>): Symbols {
    const symbols = toSequence('text', text);
    const codes = symbolArray(symbols.length, this.size <= 2 ** 8 ? 1 : this.size <= 2 ** 16 ? 2 : 4);
    for (let i = 0; i < symbols.length; i++) {
      const code = this.codeOf(symbols[i]);
      if (code < 0) throw new RangeError(`text[${i}] is ${symbols[i]}, which the alphabet lacks`);
      codes[i] = code;
    }
    return codes;
  }

  /** The text whose codes are `codes`. */
  decode(codes: ArrayLike<number>): Symbols {
    const checked = toSequence('codes', codes);
    const text = symbolArray(checked.length, this.bytesPerSymbol);
    for (let i = 0; i < checked.length; i++) text[i] = this.symbolOf(checked[i]);
    return text;
  }

  protected override derived() {
    return { table: this.table, slots: this.slots };
  }

  toRecord(): StructureRecord {
    return { kind: 'Alphabet', version: 1, fields: { bytesPerSymbol: this.bytesPerSymbol, symbols: this.symbols } };
  }

  static fromRecord(record: RecordReader): Alphabet {
    record.expect('Alphabet', 1);
    const bytesPerSymbol = record.integer('bytesPerSymbol', 1, 4);
    const symbols = record.array('symbols', Uint32Array);
    const ascending = symbols.every(
      (symbol, i) => symbol < 256 ** bytesPerSymbol && (i === 0 || symbol > symbols[i - 1]),
    );
    record.check(ascending && bytesPerSymbol !== 3, 'symbols');
    return new Alphabet(symbols, bytesPerSymbol);
  }

  static fromBytes(bytes: Stored): Alphabet {
    return Alphabet.fromRecord(readRecord(bytes));
  }
}
