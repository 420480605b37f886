import {
  type BuildControl,
  type IntArray,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkArray, checkIndex, checkRange, describeValue, integerArray } from '@refrain/core/toolkit';
import { PredecessorSet } from '@refrain/predecessor';
import { cellOf, copyNarrow, copyWide } from './copy.js';
import { CopyKernel, KERNEL_CELLS } from './copy-kernel.js';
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
export class RelativeLzArray extends Structure implements IntArray {
  readonly length: number;
  private readonly narrow: boolean;
  private readonly kernel: CopyKernel | undefined;

  private constructor(
    private readonly parse: Parse,
    private readonly samples: PredecessorSet = sampleStarts(parse.lengths),
  ) {
    super();
    this.length = samples.get(samples.length - 1);
    this.narrow = parse.reference instanceof Uint32Array;
    this.kernel = this.narrow ? new CopyKernel(parse) : undefined;
  }

  static from(values: ArrayLike<number>, control: BuildControl = {}): RelativeLzArray {
    checkArray('values', values);
    return new RelativeLzArray(encode([values], control, values.length));
  }

  /**
   * The same from a stream, which is read once and never held. A chunk may be reused for the next.
   * @param options.length the number of cells, if it is known, for reports of progress
   */
  static fromChunks(
    chunks: Iterable<ArrayLike<number>>,
    options: BuildControl & { readonly length?: number } = {},
  ): RelativeLzArray {
    return new RelativeLzArray(encode(chunks, options, options.length));
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    const cell = this.find(i);
    return cellOf(this.parse, Math.floor(cell / 2 ** 16), cell & 0xffff);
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
    const decode = this.kernel?.decoderFor(target.length);
    for (let at = 0; at < target.length; at += decode ? KERNEL_CELLS : target.length) {
      const cell = this.find(start + at);
      const phrase = Math.floor(cell / 2 ** 16);
      const skip = cell & 0xffff;
      if (decode) target.set(decode(phrase, skip, Math.min(KERNEL_CELLS, target.length - at)), at);
      else if (target instanceof Uint32Array) copyNarrow(this.parse, phrase, skip, target);
      else copyWide(this.parse, phrase, skip, target);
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

  static fromRecord(record: RecordReader): RelativeLzArray {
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
    return new RelativeLzArray(parse, samples);
  }

  static fromBytes(bytes: Stored): RelativeLzArray {
    return RelativeLzArray.fromRecord(readRecord(bytes));
  }
}
