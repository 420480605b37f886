// `words` holds the heads in fields of 4, 8, 16 or 32 bits, so that one word is searched for a head all at once.
//
//   words[w]  ┌─────┬─────┬─────┬─────┐
//             │ 4w+3│ 4w+2│ 4w+1│ 4w  │  intervals, with fields of 8 bits
//             └─────┴─────┴─────┴─────┘
//
// A search that finds nothing in the nearest words ends at an "edge": an interval with a long gap to the next or the
// previous one of its head. `edges` lists them by head. `directory[head·blocks + block]` is the place in it of the head's
// first edge in or after the block.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, highestBit, lowestBit } from '@refrain/core/toolkit';
import type { Placement } from '@refrain/core/wasm';

/** A search looks at this many words beyond its own. */
const NEAR_WORDS = 7;

/** A block is this many bits longer than the alphabet, which gives the directory an entry for every 8 to 16 intervals. */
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

/** Marks the first and last interval of each head, and both ends of each gap that a search may fail to look across. */
function markEdges(heads: Uint32Array, alphabetSize: number, wordShift: number): Uint8Array {
  const isEdge = new Uint8Array(heads.length);
  const latest = new Int32Array(alphabetSize + 1).fill(-1);
  for (let interval = 0; interval < heads.length; interval++) {
    const previous = latest[heads[interval]];
    latest[heads[interval]] = interval;
    if (previous >= 0 && (interval >>> wordShift) - (previous >>> wordShift) <= NEAR_WORDS) continue;
    isEdge[interval] = 1;
    if (previous >= 0) isEdge[previous] = 1;
  }
  for (const last of latest) if (last >= 0) isEdge[last] = 1;
  return isEdge;
}

/**
 * The head of each interval of a move table, with search for the nearest interval of a given head: NT's S_first, in O(r)
 * words. A search looks at up to eight words, and failing that takes O(log σ) steps within one block.
 */
export class IntervalHeads extends Structure {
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
  static from(heads: Uint32Array, alphabetSize: number): IntervalHeads {
    const fieldShift = fieldShiftFor(alphabetSize);
    const blockShift = blockShiftFor(alphabetSize);
    const blocks = blocksFor(heads.length, alphabetSize);
    const words = new Int32Array(wordsFor(heads.length, alphabetSize));
    const directory = new Uint32Array((alphabetSize + 1) * blocks + 1);
    const isEdge = markEdges(heads, alphabetSize, 5 - fieldShift);
    for (let interval = 0; interval < heads.length; interval++) {
      words[interval >>> (5 - fieldShift)] |= heads[interval] << (interval << fieldShift);
      directory[heads[interval] * blocks + (interval >>> blockShift)] += isEdge[interval];
    }
    for (let entry = 1; entry < directory.length; entry++) directory[entry] += directory[entry - 1];
    // Each entry holds where its edges end. Filling them in from the back leaves where they start.
    const edges = new Uint32Array(directory[directory.length - 1]);
    for (let interval = heads.length - 1; interval >= 0; interval--) {
      if (isEdge[interval]) edges[--directory[heads[interval] * blocks + (interval >>> blockShift)]] = interval;
    }
    return new IntervalHeads(heads.length, alphabetSize, words, edges, directory);
  }

  get(interval: number): number {
    return (this.words[interval >>> this.wordShift] >>> (interval << this.fieldShift)) & this.fieldMask;
  }

  /** The first interval that has `head`. */
  first(head: number): number {
    return this.edges[this.directory[head * this.blocks]] | 0;
  }

  /** The last interval that has `head`. */
  last(head: number): number {
    return this.edges[this.directory[(head + 1) * this.blocks] - 1] | 0;
  }

  /** The first interval after `interval` that has `head`, or −1. `head` is not the sentinel's, and not that of `interval`. */
  next(head: number, interval: number): number {
    let word = interval >>> this.wordShift;
    let found = this.fieldsWith(head, word) & (-1 << (interval << this.fieldShift));
    for (const far = word + NEAR_WORDS; found === 0 && word < far; ) found = this.fieldsWith(head, ++word);
    if (found !== 0) return (word << this.wordShift) + (lowestBit(found) >>> this.fieldShift);
    const place = this.placeOf(head, interval);
    return place < this.directory[(head + 1) * this.blocks] ? this.edges[place] | 0 : -1;
  }

  /** The last interval before `interval` that has `head`. There must be one, and `head` is not that of `interval`. */
  previous(head: number, interval: number): number {
    let word = interval >>> this.wordShift;
    let found = this.fieldsWith(head, word) & ~(-1 << (interval << this.fieldShift));
    for (const far = word - NEAR_WORDS; found === 0 && word > far; ) found = this.fieldsWith(head, --word);
    if (found !== 0) return (word << this.wordShift) + (highestBit(found) >>> this.fieldShift);
    return this.edges[this.placeOf(head, interval) - 1] | 0;
  }

  /** The highest bit of each field of `word` that holds `head`. */
  private fieldsWith(head: number, word: number): number {
    const differences = this.words[word] ^ Math.imul(head, this.lowestBits);
    return ~(((differences & this.lowerBits) + this.lowerBits) | differences | this.lowerBits);
  }

  /** The place in `edges` of the first one from `interval` on that has `head`, or of the next head's first. */
  private placeOf(head: number, interval: number): number {
    const entry = head * this.blocks + (interval >>> this.blockShift);
    let low = this.directory[entry] | 0;
    let high = this.directory[entry + 1] | 0;
    while (low < high) {
      const middle = low + ((high - low) >>> 1);
      if (this.edges[middle] < interval) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  get tables(): (Int32Array | Uint32Array)[] {
    return [this.words, this.edges, this.directory];
  }

  /** Moves `tables` into `placement`, and lists their part of the header that assembly/walk.ts declares. */
  moveTo(placement: Placement<unknown>): number[] {
    this.words = placement.keep(this.words);
    this.edges = placement.keep(this.edges);
    this.directory = placement.keep(this.directory);
    const { fieldShift, fieldMask, lowestBits, lowerBits, blockShift, blocks } = this;
    const addresses = [this.words.byteOffset, this.edges.byteOffset, this.directory.byteOffset];
    return [...addresses, fieldShift, fieldMask, lowestBits, lowerBits, blockShift, blocks];
  }

  /** Whether both hold the same tables. */
  equals(other: IntervalHeads): boolean {
    return (['words', 'edges', 'directory'] as const).every(
      (name) => this[name].length === other[name].length && this[name].every((value, i) => value === other[name][i]),
    );
  }

  toRecord(): StructureRecord {
    const { words, edges, directory } = this;
    return { kind: 'PhraseHeads', version: 1, fields: { words, edges, directory } };
  }

  static fromRecord(record: RecordReader, length: number, alphabetSize: number): IntervalHeads {
    record.expect('PhraseHeads', 1);
    const words = record.array('words', Int32Array, wordsFor(length, alphabetSize));
    const directory = record.array('directory', Uint32Array, (alphabetSize + 1) * blocksFor(length, alphabetSize) + 1);
    const edges = record.array('edges', Uint32Array, directory.at(-1));
    return new IntervalHeads(length, alphabetSize, words, edges, directory);
  }
}
