import {
  type Field,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import { checkChoice, highestBit, queryingParts, symbolArray, toSequence } from '@refrain/core/toolkit';
import { type GmrOptions, GmrSequence } from './gmr/gmr-sequence.js';
import { VARIANTS } from './gmr/layout.js';
import type { BitsOption } from './huffman/bit-kinds.js';
import { HuffmanWaveletTree } from './huffman/huffman-wavelet-tree.js';
import { WaveletMatrix } from './matrix/wavelet-matrix.js';
import { CodeGroups, wrongGroup } from './shared/code-groups.js';
import { CodedSequence, scratch } from './shared/coded-sequence.js';
import { type Coded, countCodes, SymbolMap } from './shared/symbol-map.js';

/** A sequence is shorter than 2^32, so its symbols fall into at most this many classes. */
const MAX_CLASSES = 32;

interface Partition {
  readonly classOfCode: Uint8Array;
  readonly classOfPosition: Uint8Array;
  /** For each class, how many codes it has, and its positions' codes as offsets among them. */
  readonly classes: readonly { readonly size: number; readonly offsets: Symbols }[];
}

/** Puts the codes that have the same ⌊log₂(n / count)⌋ in one class. Empty classes get no number. */
function partition(coded: Coded): Partition {
  const { codes } = coded;
  const counts = countCodes(coded);
  const rarities = new Uint8Array(counts.length).map((_, code) => highestBit(codes.length / counts[code]));
  const used = [...new Set(rarities)].sort((a, b) => a - b);
  const classOfCode = rarities.map((rarity) => used.indexOf(rarity));

  const sizes = new Uint32Array(used.length);
  const lengths = new Uint32Array(used.length);
  const offsetOfCode = new Uint32Array(counts.length);
  for (let code = 0; code < counts.length; code++) {
    offsetOfCode[code] = sizes[classOfCode[code]]++;
    lengths[classOfCode[code]] += counts[code];
  }

  const offsets = Array.from(lengths, (length) => symbolArray(length, codes.BYTES_PER_ELEMENT));
  const classOfPosition = new Uint8Array(codes.length);
  const filled = new Uint32Array(used.length);
  for (let i = 0; i < codes.length; i++) {
    const group = classOfCode[codes[i]];
    classOfPosition[i] = group;
    offsets[group][filled[group]++] = offsetOfCode[codes[i]];
  }
  const classes = offsets.map((inClass, group) => ({ size: sizes[group], offsets: inClass }));
  return { classOfCode, classOfPosition, classes };
}

/** A class of up to log n symbols goes into a wavelet matrix, which then has at most five levels. */
const MAX_MATRIX_SYMBOLS = 32;
const MAX_CLASS_DEPTH = 8;

/**
 * A sequence over a large alphabet in nH₀ + O(n H₀ / log H₀ + n) bits, with the query times of `GmrSequence`.
 *
 * Symbols whose frequencies are within a factor of two form a class. A wavelet tree of at most 8 levels holds each
 * position's class, and a `GmrSequence` for each class tells its symbols apart. `constantTime` picks variant 1
 * (`select`) or 2 (`access`) of Belazzougui and Navarro's Lemma 1. Barbay, Gagie, Navarro and Nekrich 2010.
 *
 * @example
 * const words = PartitionedSequence.from([7, 90_210, 7, 7, 404], { constantTime: 'access' });
 * words.get(1); // 90210
 * words.rank(7, 4); // 3
 */
export class PartitionedSequence extends CodedSequence {
  private constructor(
    alphabet: SymbolMap,
    /** The class of each code. */
    private readonly members: CodeGroups,
    /** The class of each position. */
    private readonly classes: HuffmanWaveletTree,
    /** For each class, the codes at its positions, as offsets in the class. */
    private readonly offsets: readonly (GmrSequence | WaveletMatrix)[],
  ) {
    super(classes.length, alphabet);
  }

  /** `bits` is the class of bitvector that holds the positions' classes. */
  static from(
    symbols: Text | ArrayLike<number>,
    { constantTime = 'select', bits }: GmrOptions & BitsOption = {},
  ): PartitionedSequence {
    checkChoice('constantTime', constantTime, VARIANTS);
    const coded = SymbolMap.encode(toSequence('symbols', symbols));
    const { classOfCode, classOfPosition, classes } = partition(coded);
    return new PartitionedSequence(
      coded.alphabet,
      CodeGroups.from(classOfCode, classes.length, classOfPosition.length),
      HuffmanWaveletTree.from(classOfPosition, { bits, maxDepth: MAX_CLASS_DEPTH }),
      classes.map(({ size, offsets }) =>
        size <= MAX_MATRIX_SYMBOLS ? WaveletMatrix.from(offsets) : GmrSequence.from(offsets, { constantTime }),
      ),
    );
  }

  /** The class at position `i`. Its rank there is left in `scratch[1]`. */
  private classAt(i: number): number {
    const group = this.classes.getAndRank(i, scratch)[0];
    if (group >= this.offsets.length) throw wrongGroup();
    return group;
  }

  protected codeAt(i: number): number {
    const group = this.classAt(i);
    return this.members.codeAt(group, this.offsets[group].get(scratch[1]));
  }

  protected codeAndRank(i: number, pair: Integers): number {
    const group = this.classAt(i);
    this.offsets[group].getAndRank(scratch[1], pair);
    return this.members.codeAt(group, pair[0]);
  }

  protected rankCode(code: number, i: number): number {
    this.members.locate(code, scratch);
    const group = scratch[0];
    const offset = scratch[1];
    return this.offsets[group].rank(offset, this.classes.rank(group, i));
  }

  protected rankCodeRange(code: number, start: number, end: number, pair: Integers): void {
    this.members.locate(code, scratch);
    const group = scratch[0];
    const offset = scratch[1];
    this.classes.rankRange(group, start, end, pair);
    this.offsets[group].rankRange(offset, pair[0], pair[1], pair);
  }

  protected selectCode(code: number, k: number): number {
    this.members.locate(code, scratch);
    const group = scratch[0];
    const inClass = this.offsets[group].select(scratch[1], k);
    return inClass < 0 ? -1 : this.classes.select(group, inClass);
  }

  protected override derived(): Record<string, Field> {
    return { ...super.derived(), ...this.members.derived() };
  }

  toRecord(): StructureRecord {
    const { length, members, classes, offsets, alphabet } = this;
    const fields = { length, members: members.groups, classes, offsets, ...alphabet.fields() };
    return { kind: 'PartitionedSequence', version: 1, fields };
  }

  static fromRecord(record: RecordReader, options?: BitsOption): PartitionedSequence {
    return queryingParts(() => {
      record.expect('PartitionedSequence', 1);
      const classes = HuffmanWaveletTree.fromRecord(record.record('classes'), options);
      const offsets = record
        .records('offsets')
        .map((part) => (part.kind === 'WaveletMatrix' ? WaveletMatrix : GmrSequence).fromRecord(part));
      record.check(offsets.length <= MAX_CLASSES, 'offsets');
      const { groups: members, length } = CodeGroups.read(record, 'members', offsets.length, offsets);
      const total = offsets.reduce((sum, part) => sum + part.length, 0);
      record.check(classes.length === length && total === length, 'length');
      const fitsClass = (part: { length: number }, group: number) => part.length === classes.rank(group, length);
      record.check(offsets.every(fitsClass), 'offsets');
      return new PartitionedSequence(SymbolMap.read(record, members.codes), members, classes, offsets);
    });
  }

  static fromBytes(bytes: Stored, options?: BitsOption): PartitionedSequence {
    return PartitionedSequence.fromRecord(readRecord(bytes), options);
  }
}
