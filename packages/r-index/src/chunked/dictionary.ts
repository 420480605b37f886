import { Alphabet, type Range, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { EMPTY_SLOT, hashSlots } from '@refrain/core/toolkit';
import { CompactTrie } from '../prefix/compact-trie.js';
import { bitsPerSymbol, hashBits, readBits, sameBits, wordsFor } from './packing.js';

export const MAX_CHUNK_LENGTH = 256;

/** The distinct chunks of a text, which is read as a circle with its sentinel. A chunk's name is its place in their order. */
export interface Chunks {
  readonly alphabet: Alphabet;
  readonly chunkLength: number;
  /** Each chunk, packed, from the start of a word. The sentinel has the code 0 there. */
  readonly keys: Uint32Array;
  /** The name of the chunk that has the sentinel at each offset. */
  readonly withSentinel: Uint32Array;
}

/**
 * Names the chunks of a packed pattern (GNP §4.2, §4.5). A whole chunk is found by hashing, a word at a time. A shorter
 * string descends a compact trie, which is also the table of short patterns of GNP §5.4.
 */
export class ChunkDictionary extends Structure {
  readonly alphabet: Alphabet;
  readonly chunkLength: number;
  readonly bits: number;
  /** How many chunks there are. */
  readonly size: number;
  private readonly keys: Uint32Array;
  private readonly keyBits: number;
  private readonly slots: Int32Array;
  private readonly trie: CompactTrie;

  private constructor(
    private readonly chunks: Chunks,
    storedTrie?: RecordReader,
  ) {
    super();
    const { alphabet, chunkLength, keys, withSentinel } = chunks;
    this.alphabet = alphabet;
    this.chunkLength = chunkLength;
    this.keys = keys;
    this.bits = bitsPerSymbol(alphabet);
    this.keyBits = 32 * wordsFor(chunkLength, this.bits);
    this.size = (32 * keys.length) / this.keyBits;
    const cutLengths = new Map(Array.from(withSentinel, (name, offset) => [name, offset]));
    this.slots = hashSlots(this.size, (name) =>
      cutLengths.has(name) ? undefined : hashBits(keys, name * this.keyBits, chunkLength * this.bits),
    );
    this.trie = storedTrie
      ? CompactTrie.fromRecord(storedTrie, this.size)
      : CompactTrie.from({
          count: this.size,
          lengthOf: (name) => cutLengths.get(name) ?? chunkLength,
          symbolAt: (name, i) => this.codeAt(name, i),
        });
  }

  static from(chunks: Chunks): ChunkDictionary {
    return new ChunkDictionary(chunks);
  }

  codeAt(name: number, offset: number): number {
    return readBits(this.keys, name * this.keyBits + offset * this.bits, this.bits);
  }

  /** The name of the chunk at symbol `start` of `words`, or −1. */
  nameOf(words: Uint32Array, start: number): number {
    const { slots } = this;
    const bit = start * this.bits;
    const width = this.chunkLength * this.bits;
    for (let slot = hashBits(words, bit, width); ; slot++) {
      const name = slots[slot & (slots.length - 1)];
      if (name === EMPTY_SLOT || sameBits(words, bit, this.keys, name * this.keyBits, width)) return name;
    }
  }

  /** The names of the chunks that start with the `length` symbols at symbol `start` of `words`. */
  namesOf(words: Uint32Array, start: number, length: number): Range {
    const { bits } = this;
    const names = this.trie.candidates(length, (i) => readBits(words, (start + i) * bits, bits));
    const found = sameBits(words, start * bits, this.keys, names.start * this.keyBits, length * bits);
    return found ? names : { start: 0, end: 0 };
  }

  protected override derived() {
    return { slots: this.slots };
  }

  toRecord(): StructureRecord {
    return { kind: 'ChunkDictionary', version: 1, fields: { ...this.chunks, trie: this.trie } };
  }

  /** `size` is the number of chunks. */
  static fromRecord(record: RecordReader, size: number): ChunkDictionary {
    const alphabet = Alphabet.fromRecord(record.expect('ChunkDictionary', 1).record('alphabet'));
    const chunkLength = record.integer('chunkLength', 1, MAX_CHUNK_LENGTH);
    const keys = record.array('keys', Uint32Array, size * wordsFor(chunkLength, bitsPerSymbol(alphabet)));
    const withSentinel = record.array('withSentinel', Uint32Array, chunkLength);
    return new ChunkDictionary({ alphabet, chunkLength, keys, withSentinel }, record.record('trie'));
  }
}
