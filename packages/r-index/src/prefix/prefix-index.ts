import type { ConstructionOptions } from '@refrain/construction';
import {
  type Integers,
  type LocateOptions,
  PackedArray,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import { applyLimit, checkIndex, toSymbols } from '@refrain/core/toolkit';
import { BookmarkedText } from './bookmarked-text.js';
import { CompactTrie } from './compact-trie.js';
import { joinStrings, stringOrder } from './joined-strings.js';

/**
 * Finds which of d strings start with a prefix, in O(r + d) words, where r counts the runs of their concatenation
 * (NT §5.3). A search for m symbols takes O(m) expected time, and listing O(1) more for each string.
 *
 * It is a compact trie without its labels. A search descends by the symbols at which the trie branches, and then reads the
 * whole path's label out of the run-length BWT, from the bookmark of one string below.
 *
 * @example
 * const words = PrefixIndex.from(['tea', 'to', 'ten', 'inn']);
 * words.count('te'); // 2
 * words.list('t'); // Uint32Array [0, 2, 1]
 */
export class PrefixIndex extends Structure {
  /** How many strings there are. */
  readonly length: number;

  private constructor(
    /** Bookmark i is the start of string i, and the last is the end of the text. */
    private readonly text: BookmarkedText,
    private readonly order: PackedArray,
    private readonly trie: CompactTrie,
  ) {
    super();
    this.length = order.length;
  }

  /** The strings may come in any order, repeat, be empty and be prefixes of each other. */
  static from(strings: readonly Text[], options: ConstructionOptions = {}): PrefixIndex {
    const { text, starts } = joinStrings(strings);
    const bookmarked = BookmarkedText.from(text, starts, options);
    const order = stringOrder({ text, starts });
    const trie = CompactTrie.from({
      count: order.length,
      lengthOf: (string) => starts[order[string] + 1] - starts[order[string]],
      symbolAt: (string, i) => text[starts[order[string]] + i],
    });
    return new PrefixIndex(bookmarked, PackedArray.from(order), trie);
  }

  /** The string that was given at `index`. */
  get(index: number): Symbols {
    checkIndex('index', index, this.length);
    return this.text.extract(index, this.text.positionOf(index + 1) - this.text.positionOf(index));
  }

  /** How many of the strings start with `prefix`. */
  count(prefix: Text): number {
    const { start, end } = this.search(prefix);
    return end - start;
  }

  /** The indexes of the strings that start with `prefix`, in ascending order of string. */
  list(prefix: Text, { limit }: LocateOptions = {}): Integers {
    const { start, end } = this.search(prefix);
    return this.order.slice(start, start + applyLimit(end - start, limit));
  }

  private search(prefix: Text): Range {
    const symbols = toSymbols('prefix', prefix);
    const found = this.trie.candidates(symbols.length, (i) => symbols[i]);
    if (found.start === found.end) return found;
    const label = this.text.extract(this.order.get(found.start), symbols.length);
    return symbols.every((symbol, i) => symbol === label[i]) ? found : { start: 0, end: 0 };
  }

  toRecord(): StructureRecord {
    const { text, order, trie } = this;
    return { kind: 'PrefixIndex', version: 1, fields: { text, order, trie } };
  }

  static fromRecord(record: RecordReader): PrefixIndex {
    const text = BookmarkedText.fromRecord(record.expect('PrefixIndex', 1).record('text'));
    const order = PackedArray.fromRecord(record.record('order'));
    record.check(text.bookmarks === order.length + 1 && order.length <= 2 ** order.width, 'order');
    return new PrefixIndex(text, order, CompactTrie.fromRecord(record.record('trie'), order.length));
  }

  static fromBytes(bytes: Stored): PrefixIndex {
    return PrefixIndex.fromRecord(readRecord(bytes));
  }
}
