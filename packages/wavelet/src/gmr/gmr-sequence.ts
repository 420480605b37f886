import { BitVector } from '@refrain/bitvectors';
import {
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import { checkChoice, checkLimit, toSequence } from '@refrain/core/toolkit';
import { PredecessorSet } from '@refrain/predecessor';
import { CodedSequence } from '../shared/coded-sequence.js';
import { SymbolMap } from '../shared/symbol-map.js';
import {
  buildGmr,
  chunkBitsFor,
  chunksFor,
  type GmrParts,
  MAX_CODES,
  MAX_LENGTH,
  SAMPLE_STEP,
  sampledSlot,
  sampleKey,
  sizeBefore,
  VARIANTS,
} from './layout.js';
import { Permutations } from './permutations.js';

export interface GmrOptions {
  /** Which query reads a permutation, and need not invert it: `select` (the default), or `access` for `get`. */
  readonly constantTime?: 'select' | 'access';
}

/**
 * A sequence over a large alphabet in n log₂ σ + O(n log σ / log log σ) bits, with queries that hardly slow as σ grows.
 *
 * One of `select` and `get` takes O(1) reads and selects on plain bitvectors, and the other O(log log σ). `rank` takes
 * at most two predecessor searches and seven probes, each as slow as the permutation's part in `select`. It holds up
 * to 2^30 symbols, 2^28 of them distinct. Golynski, Munro and Rao 2006.
 *
 * @example
 * const tokens = GmrSequence.from([70_000, 5, 70_000, 912], { constantTime: 'select' });
 * tokens.select(70_000, 1); // 2
 */
export class GmrSequence extends CodedSequence {
  private readonly chunkBits: number;
  private readonly chunks: number;
  private readonly storesPositions: boolean;

  private constructor(
    alphabet: SymbolMap,
    private readonly parts: GmrParts,
  ) {
    super(parts.permutations.images.length, alphabet);
    this.chunkBits = chunkBitsFor(alphabet.size);
    this.chunks = chunksFor(this.length, this.chunkBits);
    this.storesPositions = parts.constantTime === 'select';
  }

  static from(symbols: Text | ArrayLike<number>, { constantTime = 'select' }: GmrOptions = {}): GmrSequence {
    checkChoice('constantTime', constantTime, VARIANTS);
    const sequence = toSequence('symbols', symbols);
    checkLimit('the length of a GmrSequence', sequence.length, MAX_LENGTH);
    const coded = SymbolMap.encode(sequence);
    checkLimit('the number of distinct symbols in a GmrSequence', coded.alphabet.size, MAX_CODES);
    return new GmrSequence(coded.alphabet, buildGmr(coded, constantTime));
  }

  protected codeAt(i: number): number {
    return this.codeInSlot(this.slotOf(i));
  }

  protected codeAndRank(i: number, pair: Integers): number {
    const slot = this.slotOf(i);
    const code = this.codeInSlot(slot);
    const chunk = i >>> this.chunkBits;
    pair[1] = this.countBefore(code, chunk) + slot - this.firstSlot(code, chunk);
    return code;
  }

  protected rankCode(code: number, i: number): number {
    const chunk = i >>> this.chunkBits;
    const before = this.countBefore(code, chunk);
    return chunk === this.chunks ? before : before + this.rankInChunk(code, chunk, i);
  }

  protected rankCodeRange(code: number, start: number, end: number, pair: Integers): void {
    pair[0] = this.rankCode(code, start);
    pair[1] = this.rankCode(code, end);
  }

  protected selectCode(code: number, k: number): number {
    const { byCode } = this.parts;
    const firstCell = code * this.chunks;
    const occurrence = sizeBefore(byCode, firstCell) + k;
    if (occurrence >= this.length) return -1;
    const cell = byCode.select1(occurrence) - occurrence;
    const chunk = cell - firstCell;
    if (chunk >= this.chunks) return -1;
    return this.positionOf(this.firstSlot(code, chunk) + occurrence - sizeBefore(byCode, cell));
  }

  private rankInChunk(code: number, chunk: number, i: number): number {
    const cell = chunk * this.alphabet.size + code;
    const { byChunk, samples } = this.parts;
    const first = sizeBefore(byChunk, cell);
    let low = first;
    let high = byChunk.nextZero(first + cell) - cell;
    if (high - low > SAMPLE_STEP) {
      const key = sampleKey(first, 0, this.chunkBits);
      const passed = samples.rank(key + i - (chunk << this.chunkBits)) - samples.rank(key);
      const nextSample = sampledSlot(first) + passed * SAMPLE_STEP;
      low = Math.max(low, nextSample - SAMPLE_STEP + 1);
      high = Math.min(high, nextSample);
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.positionOf(middle) < i) low = middle + 1;
      else high = middle;
    }
    return low - first;
  }

  /** How often `code` occurs in the chunks before `chunk`. */
  private countBefore(code: number, chunk: number): number {
    const firstCell = code * this.chunks;
    return sizeBefore(this.parts.byCode, firstCell + chunk) - sizeBefore(this.parts.byCode, firstCell);
  }

  private firstSlot(code: number, chunk: number): number {
    return sizeBefore(this.parts.byChunk, chunk * this.alphabet.size + code);
  }

  private codeInSlot(slot: number): number {
    return this.parts.byChunk.select1(slot) - slot - (slot >>> this.chunkBits) * this.alphabet.size;
  }

  private positionOf(slot: number): number {
    return this.storesPositions ? this.parts.permutations.forward(slot) : this.parts.permutations.inverse(slot);
  }

  private slotOf(i: number): number {
    return this.storesPositions ? this.parts.permutations.inverse(i) : this.parts.permutations.forward(i);
  }

  toRecord(): StructureRecord {
    const fields = { alphabetSize: this.alphabet.size, ...this.parts, ...this.alphabet.fields() };
    return { kind: 'GmrSequence', version: 1, fields };
  }

  static fromRecord(record: RecordReader): GmrSequence {
    record.expect('GmrSequence', 1);
    const constantTime = record.string('constantTime') as GmrParts['constantTime'];
    record.check(VARIANTS.includes(constantTime), 'constantTime');
    const permutations = Permutations.fromRecord(record.record('permutations'));
    const { length, width } = permutations.images;
    const size = record.integer('alphabetSize', Math.min(1, length), Math.min(length, MAX_CODES));
    record.check(length <= MAX_LENGTH && width === chunkBitsFor(size), 'permutations');
    const [byChunk, byCode] = ['byChunk', 'byCode'].map((name) => {
      const cells = BitVector.fromRecord(record.record(name), { engine: 'javascript' });
      record.check(cells.ones === length && cells.length === length + size * chunksFor(length, width), name);
      return cells;
    });
    const samples = PredecessorSet.fromRecord(record.record('samples'));
    return new GmrSequence(SymbolMap.read(record, size), { constantTime, permutations, byChunk, byCode, samples });
  }

  static fromBytes(bytes: Stored): GmrSequence {
    return GmrSequence.fromRecord(readRecord(bytes));
  }
}
