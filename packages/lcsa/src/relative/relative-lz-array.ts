import {
  type BuildControl,
  type Engine,
  type EngineOptions,
  type EngineReport,
  type IntArray,
  type Integers,
  type RecordReader,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkArray, checkIndex, checkRange, describeValue, integerArray } from '@refrain/core/toolkit';
import { readTables } from '@refrain/core/wasm';
import { PredecessorSet } from '@refrain/predecessor';
import { type Decoder, decoderOf } from './decoder.js';
import { encode } from './encoder.js';
import { MAX_ENTRIES, MAX_PHRASE_LENGTH, type Parse } from './phrases.js';

const PHRASES_PER_SAMPLE = 32;

/** Where every 32nd phrase starts; then the length of the array. */
function sampleStarts(lengths: Uint16Array): PredecessorSet {
  const samples = new Float64Array(Math.ceil(lengths.length / PHRASES_PER_SAMPLE) + 1);
  for (let phrase = 0, start = 0; phrase < lengths.length; phrase++) {
    start += lengths[phrase];
    samples[Math.floor(phrase / PHRASES_PER_SAMPLE) + 1] = start;
  }
  return PredecessorSet.from(samples, { method: 'b-tree' });
}

/**
 * A suffix array, or any integers whose differences repeat, as shifted copies of parts of a plain reference: a relative
 * Lempel-Ziv coding (Puglisi and Zhukova 2020).
 *
 * A phrase takes 10 bytes and a cell of the reference 4; or 14 and 8 if a value passes 2^32. There is no bound in r.
 * A slice takes one predecessor search, and then one addition a cell.
 *
 * @example
 * const cells = RelativeLzArray.from([7, 3, 9, 17, 13, 19]);
 * cells.slice(2, 5); // Uint32Array [9, 17, 13]
 */
export class RelativeLzArray extends Structure implements IntArray, EngineReport {
  readonly length: number;
  private readonly narrow: boolean;
  /** What runs `slice` and `copyTo`. */
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  private readonly parse: Parse;
  private readonly decoder: Decoder;

  private constructor(
    parse: Parse,
    options: EngineOptions,
    private readonly samples: PredecessorSet,
  ) {
    super();
    this.length = samples.get(samples.length - 1);
    this.narrow = parse.reference instanceof Uint32Array;
    this.decoder = decoderOf(parse, options);
    this.parse = this.decoder.parse;
    this.engineReason = this.decoder.reason;
    this.engine = this.engineReason ? 'javascript' : 'webassembly';
  }

  static from(values: ArrayLike<number>, options: BuildControl & EngineOptions = {}): RelativeLzArray {
    checkArray('values', values);
    return RelativeLzArray.fromChunks([values], { ...options, length: values.length });
  }

  /**
   * The same from a stream, which is read once and never held. A chunk may be reused for the next.
   * @param options.length the number of cells, if it is known, for reports of progress
   */
  static fromChunks(
    chunks: Iterable<ArrayLike<number>>,
    options: BuildControl & EngineOptions & { readonly length?: number } = {},
  ): RelativeLzArray {
    const parse = encode(chunks, options, options.length);
    return new RelativeLzArray(parse, options, sampleStarts(parse.lengths));
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    const cell = this.find(i);
    const phrase = Math.floor(cell / 2 ** 16);
    const { reference, firsts, sources } = this.parse;
    return firsts[phrase] + (reference[sources[phrase] + (cell & 0xffff)] - reference[sources[phrase]]);
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const values = integerArray(end - start, this.narrow ? 0 : 2 ** 32);
    this.copyTo(values, start);
    return values;
  }

  /**
   * Fills all of `target` with the cells from `start` on.
   * @throws TypeError unless it can hold every value.
   */
  copyTo(target: Integers, start: number): void {
    if (!(target instanceof Float64Array || (this.narrow && target instanceof Uint32Array))) {
      const types = this.narrow ? 'a Uint32Array or a Float64Array' : 'a Float64Array';
      throw new TypeError(`target must be ${types}, but is ${describeValue(target)}`);
    }
    checkRange(start, start + target.length, this.length);
    const { decoder } = this;
    for (let at = 0; at < target.length; at += decoder.maxCells) {
      const cell = this.find(start + at);
      decoder.copy(
        Math.floor(cell / 2 ** 16),
        cell & 0xffff,
        target,
        at,
        Math.min(decoder.maxCells, target.length - at),
      );
    }
  }

  /** 2^16 times the phrase that holds cell `i`, plus the cell's offset in it. */
  private find(i: number): number {
    const { lengths } = this.parse;
    const sample = this.samples.predecessor(i);
    let phrase = sample * PHRASES_PER_SAMPLE;
    let offset = i - this.samples.get(sample);
    while (offset >= lengths[phrase]) offset -= lengths[phrase++];
    return phrase * 2 ** 16 + offset;
  }

  toRecord(): StructureRecord {
    const fields = { cellBytes: this.parse.reference.BYTES_PER_ELEMENT, ...this.parse, samples: this.samples };
    return { kind: 'RelativeLzArray', version: 1, fields };
  }

  static fromRecord(record: RecordReader, options: EngineOptions = {}): RelativeLzArray {
    record.expect('RelativeLzArray', 1);
    const cellType = record.integer('cellBytes') === 4 ? Uint32Array : Float64Array;
    const lengths = record.array('lengths', Uint16Array);
    const samples = PredecessorSet.fromRecord(record.record('samples'));
    record.check(lengths.length <= MAX_ENTRIES, 'lengths');
    record.check(samples.length === Math.ceil(lengths.length / PHRASES_PER_SAMPLE) + 1, 'samples');
    const length = samples.get(samples.length - 1);
    record.check(Number.isInteger(length) && length >= 0 && length <= lengths.length * MAX_PHRASE_LENGTH, 'samples');
    const parse = {
      reference: record.array<Integers>('reference', cellType),
      firsts: record.array<Integers>('firsts', cellType, lengths.length),
      sources: record.array('sources', Int32Array, lengths.length),
      lengths,
    };
    return new RelativeLzArray(parse, options, samples);
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): RelativeLzArray {
    return RelativeLzArray.fromRecord(readTables(bytes, ['RelativeLzArray'], options), options);
  }
}
