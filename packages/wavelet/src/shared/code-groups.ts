import type { Field, Integers, RecordReader } from '@refrain/core';
import { MAX_ARRAY_LENGTH } from '@refrain/core/internal';
import { WaveletMatrix } from '../matrix/wavelet-matrix.js';

/** Codes are tabled if they are few, or if the sequence is so long that a table is no burden. */
const ALWAYS_TABLED = 256;
const MIN_LENGTH_PER_TABLED_CODE = 1024;

/**
 * Sorts the codes of an alphabet into a few groups, and numbers them within each: the Huffman codes of one length, or
 * the symbols of similar frequency. It is the sequence of the codes' groups, on which an offset is a rank.
 */
export class CodeGroups {
  /** Whether `locate` and `codeAt` read tables. The owner may then keep tables by code too. */
  readonly tabled: boolean;
  /** How many codes lie in the groups before each. */
  private readonly firsts: Uint32Array;
  private readonly groupTable: Uint8Array;
  private readonly offsetTable: Uint32Array;
  private readonly codeTable: Uint32Array;

  private constructor(
    readonly groups: WaveletMatrix,
    groupCount: number,
    sequenceLength: number,
  ) {
    const codes = groups.length;
    this.firsts = new Uint32Array(groupCount + 1).map((_, group) => groups.rangeCount(0, codes, 0, group));
    this.tabled = codes <= Math.max(ALWAYS_TABLED, sequenceLength / MIN_LENGTH_PER_TABLED_CODE);
    this.groupTable = new Uint8Array(this.tabled ? codes : 0).map((_, code) => groups.get(code));
    this.offsetTable = Uint32Array.from(this.groupTable, (group, code) => groups.rank(group, code));
    this.codeTable = new Uint32Array(this.groupTable.length);
    for (const [code, group] of this.groupTable.entries()) {
      this.codeTable[this.firsts[group] + this.offsetTable[code]] = code;
    }
  }

  static from(groupOfCode: Uint8Array, groupCount: number, sequenceLength: number): CodeGroups {
    return new CodeGroups(WaveletMatrix.from(groupOfCode), groupCount, sequenceLength);
  }

  get codes(): number {
    return this.groups.length;
  }

  sizeOf(group: number): number {
    return this.firsts[group + 1] - this.firsts[group];
  }

  /** Writes the group of `code` to `pair[0]`, and its offset in the group to `pair[1]`. */
  locate(code: number, pair: Integers): void {
    if (this.tabled) {
      pair[0] = this.groupTable[code];
      pair[1] = this.offsetTable[code];
    } else {
      this.groups.getAndRank(code, pair);
    }
  }

  codeAt(group: number, offset: number): number {
    return this.tabled ? this.codeTable[this.firsts[group] + offset] : this.groups.select(group, offset);
  }

  derived(): Record<string, Field> {
    return { groupFirsts: this.firsts, groupOf: this.groupTable, offsetOf: this.offsetTable, codeAt: this.codeTable };
  }

  /** The groups in field `name` of their owner's record, and the length of the owner's sequence. */
  static read(owner: RecordReader, name: string, groupCount: number): { groups: CodeGroups; length: number } {
    const length = owner.integer('length', 0, MAX_ARRAY_LENGTH);
    const matrix = WaveletMatrix.fromRecord(owner.record(name));
    const codes = matrix.length;
    const inGroups = matrix.rangeCount(0, codes, 0, groupCount);
    owner.check(inGroups === codes && codes <= length && (codes > 0 || length === 0), name);
    return { groups: new CodeGroups(matrix, groupCount, length), length };
  }
}
