// `words` holds the heads in fields of 4, 8, 16 or 32 bits, so that one word is searched for a head all at once.
//
//   words[w]  ┌─────┬─────┬─────┬─────┐
//             │ 4w+3│ 4w+2│ 4w+1│ 4w  │  phrases, with fields of 8 bits
//             └─────┴─────┴─────┴─────┘
//
// A search that finds nothing in the nearest words ends at an "edge": a phrase with a long gap to the next or the
// previous one of its head. `edges` lists them by head. `directory[head·blocks + block]` is the place in it of the head's
// first edge in or after the block.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, highestBit, lowestBit } from '@refrain/core/toolkit';
import type { Mirrored, Relocation } from '@refrain/core/wasm';

/** A search looks at this many words beyond its own. */
const NEAR_WORDS = 7;

/** A block is this many bits longer than the alphabet, which gives the directory an entry for every 8 to 16 phrases. */
const BLOCK_EXCESS_BITS = 3;

/** log₂ of the bits in a field. */
function fieldShiftFor(alphabetSize: number): number {
  return bitLength(Math.max(4, bitLength(alphabetSize)) - 1);
}

function blockShiftFor(alphabetSize: number): number {
  return Math.min(31, bitLength(alphabetSize) + BLOCK_EXCESS_BITS);
}

function blocksFor(length: number, alphabetSize: number): number {
  return (length >>> blockShiftFor(alphabetSize)) + 1;
}

/** With words to spare, so that a search may look ahead. */
function wordsFor(length: number, alphabetSize: number): number {
  return (length >>> (5 - fieldShiftFor(alphabetSize))) + 1 + NEAR_WORDS;
}

/** Marks the first and last phrase of each head, and both ends of each gap that a search may fail to look across. */
function markEdges(heads: Uint32Array, alphabetSize: number, wordShift: number): Uint8Array {
  const isEdge = new Uint8Array(heads.length);
  const latest = new Int32Array(alphabetSize + 1).fill(-1);
  for (let phrase = 0; phrase < heads.length; phrase++) {
    const previous = latest[heads[phrase]];
    latest[heads[phrase]] = phrase;
    if (previous >= 0 && (phrase >>> wordShift) - (previous >>> wordShift) <= NEAR_WORDS) continue;
    isEdge[phrase] = 1;
    if (previous >= 0) isEdge[previous] = 1;
  }
  for (const last of latest) if (last >= 0) isEdge[last] = 1;
  return isEdge;
}

/**
 * The head of each phrase of a move table, with search for the nearest phrase of a given head: NT's S_first, in O(r)
 * words. A search looks at up to eight words, and failing that takes O(log σ) steps within one block.
 */
export class PhraseHeads extends Structure implements Mirrored {
  private readonly fieldShift: number;
  private readonly wordShift: number;
  private readonly fieldMask: number;
  /** The lowest bit of every field, and all bits but the highest. */
  private readonly lowestBits: number;
  private readonly lowerBits: number;
  private readonly blockShift: number;
  private readonly blocks: number;

  private constructor(
    length: number,
    alphabetSize: number,
    private words: Int32Array,
    private edges: Uint32Array,
    private directory: Uint32Array,
  ) {
    super();
    this.fieldShift = fieldShiftFor(alphabetSize);
    this.wordShift = 5 - this.fieldShift;
    const largest = 2 ** (1 << this.fieldShift) - 1;
    this.fieldMask = largest | 0;
    this.lowestBits = (0xffffffff / largest) | 0;
    this.lowerBits = Math.imul(this.lowestBits, largest >>> 1);
    this.blockShift = blockShiftFor(alphabetSize);
    this.blocks = blocksFor(length, alphabetSize);
  }

  /** `heads` lie in [0, alphabetSize]. */
  static from(heads: Uint32Array, alphabetSize: number): PhraseHeads {
    const fieldShift = fieldShiftFor(alphabetSize);
    const blockShift = blockShiftFor(alphabetSize);
    const blocks = blocksFor(heads.length, alphabetSize);
    const words = new Int32Array(wordsFor(heads.length, alphabetSize));
    const directory = new Uint32Array((alphabetSize + 1) * blocks + 1);
    const isEdge = markEdges(heads, alphabetSize, 5 - fieldShift);
    for (let phrase = 0; phrase < heads.length; phrase++) {
      words[phrase >>> (5 - fieldShift)] |= heads[phrase] << (phrase << fieldShift);
      directory[heads[phrase] * blocks + (phrase >>> blockShift)] += isEdge[phrase];
    }
    for (let entry = 1; entry < directory.length; entry++) directory[entry] += directory[entry - 1];
    // Each entry holds where its edges end. Filling them in from the back leaves where they start.
    const edges = new Uint32Array(directory[directory.length - 1]);
    for (let phrase = heads.length - 1; phrase >= 0; phrase--) {
      if (isEdge[phrase]) edges[--directory[heads[phrase] * blocks + (phrase >>> blockShift)]] = phrase;
    }
    return new PhraseHeads(heads.length, alphabetSize, words, edges, directory);
  }

  get(phrase: number): number {
    return (this.words[phrase >>> this.wordShift] >>> (phrase << this.fieldShift)) & this.fieldMask;
  }

  /** The first phrase that has `head`. */
  first(head: number): number {
    return this.edges[this.directory[head * this.blocks]] | 0;
  }

  /** The last phrase that has `head`. */
  last(head: number): number {
    return this.edges[this.directory[(head + 1) * this.blocks] - 1] | 0;
  }

  /** The first phrase after `phrase` that has `head`, or −1. `head` is not the sentinel's, and not that of `phrase`. */
  next(head: number, phrase: number): number {
    let word = phrase >>> this.wordShift;
    let found = this.fieldsWith(head, word) & (-1 << (phrase << this.fieldShift));
    for (const far = word + NEAR_WORDS; found === 0 && word < far; ) found = this.fieldsWith(head, ++word);
    if (found !== 0) return (word << this.wordShift) + (lowestBit(found) >>> this.fieldShift);
    const place = this.placeOf(head, phrase);
    return place < this.directory[(head + 1) * this.blocks] ? this.edges[place] | 0 : -1;
  }

  /** The last phrase before `phrase` that has `head`. There must be one, and `head` is not that of `phrase`. */
  previous(head: number, phrase: number): number {
    let word = phrase >>> this.wordShift;
    let found = this.fieldsWith(head, word) & ~(-1 << (phrase << this.fieldShift));
    for (const far = word - NEAR_WORDS; found === 0 && word > far; ) found = this.fieldsWith(head, --word);
    if (found !== 0) return (word << this.wordShift) + (highestBit(found) >>> this.fieldShift);
    return this.edges[this.placeOf(head, phrase) - 1] | 0;
  }

  /** The highest bit of each field of `word` that holds `head`. */
  private fieldsWith(head: number, word: number): number {
    const differences = this.words[word] ^ Math.imul(head, this.lowestBits);
    return ~(((differences & this.lowerBits) + this.lowerBits) | differences | this.lowerBits);
  }

  /** The place in `edges` of the first one from `phrase` on that has `head`, or of the next head's first. */
  private placeOf(head: number, phrase: number): number {
    const entry = head * this.blocks + (phrase >>> this.blockShift);
    let low = this.directory[entry] | 0;
    let high = this.directory[entry + 1] | 0;
    while (low < high) {
      const middle = low + ((high - low) >>> 1);
      if (this.edges[middle] < phrase) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** What `Heads` of assembly/heads.ts adds to `Rows`. */
  header() {
    const { words, edges, directory, fieldShift, lowestBits, lowerBits, blockShift, blocks } = this;
    return [words, edges, directory, fieldShift, lowestBits, lowerBits, blockShift, blocks];
  }

  relocate(moved: Relocation): void {
    this.words = moved(this.words);
    this.edges = moved(this.edges);
    this.directory = moved(this.directory);
  }

  /** Whether both hold the same tables. */
  equals(other: PhraseHeads): boolean {
    return (['words', 'edges', 'directory'] as const).every(
      (name) => this[name].length === other[name].length && this[name].every((value, i) => value === other[name][i]),
    );
  }

  toRecord(): StructureRecord {
    const { words, edges, directory } = this;
    return { kind: 'PhraseHeads', version: 1, fields: { words, edges, directory } };
  }

  static fromRecord(record: RecordReader, length: number, alphabetSize: number): PhraseHeads {
    record.expect('PhraseHeads', 1);
    const words = record.array('words', Int32Array, wordsFor(length, alphabetSize));
    const directory = record.array('directory', Uint32Array, (alphabetSize + 1) * blocksFor(length, alphabetSize) + 1);
    const edges = record.array('edges', Uint32Array, directory.at(-1));
    return new PhraseHeads(length, alphabetSize, words, edges, directory);
  }
}
